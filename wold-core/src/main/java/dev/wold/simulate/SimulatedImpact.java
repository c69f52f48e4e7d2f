package dev.wold.simulate;

import dev.wold.grid.Grid;
import dev.wold.grid.Lag;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.Predictor;
import dev.wold.run.InputException;
import dev.wold.run.Settings;
import dev.wold.run.Warning;
import dev.wold.run.internal.Parallel;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Arezki's mean square prediction impact (MSPI): the root mean square, over drawn fields, of the difference between
 * the predictions with and without the missing cells. It estimates {@link Predictor#impact}. Immutable.
 */
public final class SimulatedImpact {
    private static final int MOST_DRAWS = 100_000;
    private static final double MOST_DRAWN_CELLS = 1e8;
    /** Chance alone goes this far once in 16,000 runs. */
    private static final double SURPRISING_ERRORS = 4;

    private static final double ROUNDING = 1e-6;

    private final double mspi;
    private final int draws;
    private final List<Warning> warnings;

    private SimulatedImpact(Predictor predictor, double mspi, int draws, List<Warning> drawn) {
        this.mspi = mspi;
        this.draws = draws;
        List<Warning> all = new ArrayList<>(drawn);
        double allowed = SURPRISING_ERRORS * predictor.impact() / Math.sqrt(2.0 * draws);
        if (Math.abs(mspi - predictor.impact()) > allowed + ROUNDING * Math.sqrt(predictor.errorVariance())) {
            all.add(
                    new Warning(
                            "weights-cut-off",
                            "The MSPI is far from the impact, most likely because the weights reach beyond {@lags}. Raise it."));
        }
        this.warnings = List.copyOf(all);
    }

    /** Applies the predictor's weights to so many fields, drawn with the seed of its options. */
    public static SimulatedImpact of(Predictor predictor, int draws) {
        if (predictor.options().missing().isEmpty()) {
            throw new InputException("The MSPI measures what missing cells cost. Name at least one with {@missing}.");
        }
        SortedMap<Lag, Double> changes = new TreeMap<>(predictor.weightsIfNoneMissing());
        predictor.weights().forEach((cell, weight) -> changes.merge(cell, -weight, Double::sum));
        int top = changes.firstKey().row();
        int left = changes.keySet().stream().mapToInt(Lag::col).min().orElseThrow();
        int rows = changes.lastKey().row() - top + 1;
        int cols = changes.keySet().stream().mapToInt(Lag::col).max().orElseThrow() - left + 1;
        int most = (int) Math.min(MOST_DRAWS, MOST_DRAWN_CELLS / rows / cols);
        if (draws < 2 || draws > most) {
            throw new InputException("The MSPI of these cells takes from 2 to " + most + " draws, not " + draws + ".");
        }
        Settings settings = predictor.options().settings();
        Model centred = Scale.of(Transform.NONE).mark(Mean.without(predictor.model()));
        Simulation fields = Simulation.of(centred, rows, cols, settings);
        List<Double> differences = Parallel.within(
                settings,
                () -> Parallel.map(draws, number -> {
                    Grid field = fields.draw(number);
                    return changes.entrySet().stream()
                            .mapToDouble(change -> change.getValue()
                                    * field.get(
                                            change.getKey().row() - top,
                                            change.getKey().col() - left))
                            .sum();
                }));
        double squares = differences.stream().mapToDouble(x -> x * x).sum();
        return new SimulatedImpact(predictor, Math.sqrt(squares / draws), draws, fields.warnings());
    }

    /** The estimate. */
    public double mspi() {
        return mspi;
    }

    /** Its standard error, if the field is Gaussian. */
    public double standardError() {
        return mspi / Math.sqrt(2.0 * draws);
    }

    /** The number of fields drawn. */
    public int draws() {
        return draws;
    }

    /** What limits the trust in the estimate. */
    public List<Warning> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "MSPI %.6g ± %.3g from %d draws", mspi(), standardError(), draws());
    }
}
