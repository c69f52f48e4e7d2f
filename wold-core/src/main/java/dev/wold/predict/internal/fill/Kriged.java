package dev.wold.predict.internal.fill;

import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Normal predictions of some cells, on the model's scale. The arrays are shared: callers must not change them. */
public final class Kriged {
    /** The cells, numbered row after row. */
    public final int[] cells;

    public final double[] means;
    public final double[] variances;
    /** The model, with the trend that kriging estimated. */
    public final Model model;

    public final List<Warning> warnings;

    /** What the layer's values showed, if they were screened. */
    public final Optional<Screening> screening;

    /** Gathers the predictions. */
    public Kriged(int[] cells, double[] means, double[] variances, Model model, List<Warning> warnings) {
        this(cells, means, variances, model, warnings, Optional.empty());
    }

    private Kriged(
            int[] cells,
            double[] means,
            double[] variances,
            Model model,
            List<Warning> warnings,
            Optional<Screening> screening) {
        this.cells = cells;
        this.means = means;
        this.variances = variances;
        this.model = model;
        this.warnings = List.copyOf(warnings);
        this.screening = screening;
    }

    /** The same predictions with one more warning. */
    public Kriged withWarning(Warning warning) {
        return withWarnings(List.of(warning));
    }

    /** The same predictions with more warnings. */
    public Kriged withWarnings(List<Warning> others) {
        List<Warning> more = new ArrayList<>(warnings);
        more.addAll(others);
        return new Kriged(cells, means, variances, model, more, screening);
    }

    /** The same predictions of a layer that was screened. */
    public Kriged with(Screening found) {
        return new Kriged(cells, means, variances, model, warnings, Optional.of(found));
    }

    /** No predictions, under a model. */
    public static Kriged none(Model model, List<Warning> warnings) {
        return new Kriged(new int[0], new double[0], new double[0], model, warnings);
    }

    /** The same predictions with their cells numbered anew, and without those that are given a negative number. */
    public Kriged moved(IntUnaryOperator number, Model there) {
        int[] kept = IntStream.range(0, cells.length)
                .filter(t -> number.applyAsInt(cells[t]) >= 0)
                .toArray();
        return new Kriged(
                Arrays.stream(kept).map(t -> number.applyAsInt(cells[t])).toArray(),
                Vectors.pick(means, kept),
                Vectors.pick(variances, kept),
                there,
                warnings,
                screening.map(found -> new Screening(
                        Arrays.stream(found.wild())
                                .map(number)
                                .filter(cell -> cell >= 0)
                                .toArray(),
                        found.bounds(),
                        found.classes())));
    }
}
