package dev.wold.predict.internal.guides;

import dev.wold.predict.internal.adapt.Adjustment;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.recipe.CallKind;
import dev.wold.predict.internal.recipe.Stage;
import java.util.Arrays;
import java.util.List;

/**
 * Cells that hold one value on every other date, such as open water in a series of sea ice. A regression on other dates
 * cannot know that, and lets the layer's own changes leak in. Such a gap is drawn to its value as far as the steady cells
 * around it that this date observes have kept theirs.
 */
final class SteadyCells {
    /** A cell is steady if so many other dates see it, and agree within this share of the layer's spread. */
    private static final int LEAST_DATES = 4;

    private static final double ROUNDING = 1e-5;
    /** The steady cells within about so many cells count, and none is drawn if this share of them has changed. */
    private static final int REACH = 4;

    private static final double CHANGED = 0.2;

    private SteadyCells() {}

    /** The stage for a layer, given the layers of its band. */
    static Adjustment of(ScaledLayer layer, List<ScaledLayer> band) {
        return new Adjustment(Stage.STEADY_CELLS, law -> band.size() > LEAST_DATES ? apply(law, layer, band) : law);
    }

    private static GapLaw apply(GapLaw law, ScaledLayer layer, List<ScaledLayer> band) {
        double[] steady = Arrays.stream(law.cells())
                .mapToDouble(cell -> value(cell, layer, band))
                .toArray();
        if (Arrays.stream(steady).allMatch(Double::isNaN)) {
            return law;
        }
        float[] changed = new float[layer.size()];
        int[] witnesses = layer.seen.stream()
                .filter(cell -> {
                    double usual = value(cell, layer, band);
                    changed[cell] = Math.abs(layer.at(cell) - usual) > ROUNDING * layer.deviation ? 1 : 0;
                    return !Double.isNaN(usual);
                })
                .toArray();
        float[] around = witnesses.length == 0 ? changed : FloatGrids.localMean(changed, witnesses, layer.cols, REACH);
        double[] means = law.means().clone();
        double[] moves = new double[means.length];
        for (int t = 0; t < means.length; t++) {
            if (!Double.isNaN(steady[t])) {
                // By the rule of succession, a value that has held so far fails with this chance.
                double chance = Math.min(1, 1.0 / (band.size() + 1) + around[law.cells()[t]] / CHANGED);
                moves[t] = Math.sqrt(chance * (1 - chance)) * (means[t] - steady[t]);
                means[t] = steady[t] + chance * (means[t] - steady[t]);
            }
        }
        return law.after(CallKind.STEADY_CELLS, means, moves);
    }

    /** The value that a cell holds on all the other dates; NaN if it has no one value. */
    private static double value(int cell, ScaledLayer layer, List<ScaledLayer> band) {
        double first = Double.NaN;
        int dates = 0;
        for (ScaledLayer other : band) {
            if (other.index != layer.index && other.seen.get(cell)) {
                first = dates++ == 0 ? other.at(cell) : first;
                if (Math.abs(other.at(cell) - first) > ROUNDING * layer.deviation) {
                    return Double.NaN;
                }
            }
        }
        return dates < LEAST_DATES ? Double.NaN : first;
    }
}
