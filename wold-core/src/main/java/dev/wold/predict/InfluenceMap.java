package dev.wold.predict;

import dev.wold.grid.Grid;
import dev.wold.grid.Lag;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.predict.internal.past.Entries;
import dev.wold.predict.internal.past.Projection;
import dev.wold.run.Warning;
import java.util.Arrays;
import java.util.List;

/**
 * The worth of adding, or the impact of losing, each single cell near a predictor's target, on top of the changes that
 * the predictor already has. Each grid is a square with the target, a gap, at its centre. Immutable.
 */
public final class InfluenceMap {
    private final Grid worth;
    private final Grid impact;
    private final List<Warning> warnings;

    InfluenceMap(Model model, PredictorOptions options) {
        Lag target = options.target();
        List<Lag> cells = options.around(target);
        Projection projection = new Projection(
                Families.spectrum(model), options.past().region(), Entries.of(options.named(), cells, true));
        projection.setKnown(List.of(target), false);
        projection.setKnown(options.added(), true);
        projection.setKnown(options.lost(), false);
        double[] worths = new double[cells.size()];
        double[] impacts = new double[cells.size()];
        for (int i = 0; i < worths.length; i++) {
            Lag cell = cells.get(i);
            double link = Math.abs(projection.get(target, cell));
            double own = Math.max(Double.MIN_NORMAL, projection.errorVariance(cell));
            boolean known = projection.isKnown(cell);
            impacts[i] = known ? link * Math.sqrt(own) : Double.NaN;
            worths[i] = known || cell.equals(target)
                    ? Double.NaN
                    : Math.min(1, link / own * (link / projection.errorVariance(target)));
        }
        int side = 2 * options.lags() + 1;
        this.worth = Grid.of(side, side, worths);
        this.impact = Grid.of(side, side, impacts);
        this.warnings = Caveats.of(model, List.of(projection.warnings()));
    }

    /** The worth of each cell that is not observed. Observed cells are gaps. */
    public Grid worth() {
        return worth;
    }

    /** The impact of each cell that is observed. The others are gaps. */
    public Grid impact() {
        return impact;
    }

    /** The impact of the observed cells and the worth of the others, in one grid. */
    public Grid both() {
        double[] values = worth.toArray();
        double[] impacts = impact.toArray();
        Arrays.setAll(values, i -> Double.isNaN(values[i]) ? impacts[i] : values[i]);
        return worth.withValues(values);
    }

    /** What limits the trust in these figures. */
    public List<Warning> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return "Worth and impact of " + worth().rows() + " × " + worth().cols() + " cells";
    }
}
