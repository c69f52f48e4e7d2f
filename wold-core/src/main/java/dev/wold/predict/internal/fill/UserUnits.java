package dev.wold.predict.internal.fill;

import dev.wold.grid.Grid;
import dev.wold.model.internal.mean.Scale;
import dev.wold.run.ComputationException;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.List;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Predictions laid over their grid and taken back to the user's units. */
public final class UserUnits {
    private final Grid input;
    private final Kriged kriged;
    private final Screening screening;
    private final BoundedLaw law;
    private final Grid values;
    private final Grid errors;

    /** Lays predictions over a grid, whose other cells stay as they are. */
    public UserUnits(Grid input, Kriged kriged) {
        this.input = input;
        this.kriged = kriged;
        this.screening =
                kriged.screening.orElseGet(() -> new Screening(new int[0], Bounds.none(Extremes.of(input)), false));
        this.law = new BoundedLaw(Scale.of(kriged.model), screening.bounds());
        double[] means = input.toArray();
        double[] deviations = new double[means.length];
        for (int cell = 0; cell < means.length; cell++) {
            deviations[cell] = Double.isNaN(means[cell]) ? Double.NaN : 0;
        }
        for (int t = 0; t < kriged.cells.length; t++) {
            if (!Double.isFinite(kriged.means[t] + kriged.variances[t])) {
                throw new ComputationException("A prediction is not finite under this model. Check its parameters.");
            }
            double[] moments = {kriged.means[t], Math.sqrt(kriged.variances[t])};
            moments = screening.classes() ? moments : law.moments(moments[0], moments[1]);
            means[kriged.cells[t]] = moments[0];
            deviations[kriged.cells[t]] = moments[1];
        }
        this.values = input.withValues(means);
        this.errors = input.withValues(deviations);
    }

    public Screening screening() {
        return screening;
    }

    public Grid values() {
        return values;
    }

    public Grid standardErrors() {
        return errors;
    }

    /** The ends of the central intervals at a level: the lower for side −1, the upper for 1. */
    public Grid bound(double level, int side) {
        requireLevel(level);
        double score = side * NormalDistribution.of(0, 1).inverseSurvivalProbability((1 - level) / 2);
        double[] ends = values.toArray();
        for (int t = 0; t < kriged.cells.length && !screening.classes(); t++) {
            int cell = kriged.cells[t];
            double end = law.quantile(kriged.means[t], Math.sqrt(kriged.variances[t]), score);
            // A cell that is all but surely on a bound has its mean just off it, and the interval must still hold that.
            boolean onBound =
                    end == screening.bounds().low() || end == screening.bounds().high();
            ends[cell] = onBound && side * (end - ends[cell]) < 0 ? ends[cell] : end;
        }
        return input.withValues(ends);
    }

    /** Refuses a level that no interval has. */
    public static void requireLevel(double level) {
        if (!(level > 0 && level < 1)) {
            throw new InputException(
                    "The level of an interval must lie between 0 and 1, such as 0.95, not " + level + ".");
        }
    }

    /** What the values themselves give cause to say. */
    public List<Warning> warnings() {
        Plausibility review = new Plausibility();
        review.add(input, values, errors, screening.outliers(input.cols()));
        return review.warnings();
    }
}
