package dev.wold.predict.internal.fill;

import dev.wold.model.Model;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.List;

/** Normal predictions of some cells, on the model's scale. The arrays are shared: callers must not change them. */
public final class Kriged {
    /** The cells, numbered row after row. */
    public final int[] cells;

    public final double[] means;
    public final double[] variances;
    /** The model, with the trend that kriging estimated. */
    public final Model model;

    public final List<Warning> warnings;

    /** Gathers the predictions. */
    public Kriged(int[] cells, double[] means, double[] variances, Model model, List<Warning> warnings) {
        this.cells = cells;
        this.means = means;
        this.variances = variances;
        this.model = model;
        this.warnings = List.copyOf(warnings);
    }

    /** The same predictions with one more warning. */
    public Kriged withWarning(Warning warning) {
        List<Warning> more = new ArrayList<>(warnings);
        more.add(warning);
        return new Kriged(cells, means, variances, model, more);
    }

    /** No predictions, under a model. */
    public static Kriged none(Model model, List<Warning> warnings) {
        return new Kriged(new int[0], new double[0], new double[0], model, warnings);
    }
}
