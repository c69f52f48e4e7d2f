package dev.wold.predict.internal.fill;

import dev.wold.grid.Grid;
import dev.wold.model.Transform;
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
    private final Scale scale;
    private final Grid values;
    private final Grid errors;
    private final int negativeFills;

    /** Lays predictions over a grid, whose other cells stay as they are. */
    public UserUnits(Grid input, Kriged kriged) {
        this.input = input;
        this.kriged = kriged;
        this.scale = Scale.of(kriged.model);
        double[] means = input.toArray();
        double[] deviations = new double[means.length];
        boolean anyNegative = false;
        for (int cell = 0; cell < means.length; cell++) {
            deviations[cell] = Double.isNaN(means[cell]) ? Double.NaN : 0;
            anyNegative |= means[cell] < 0;
        }
        int negative = 0;
        for (int t = 0; t < kriged.cells.length; t++) {
            if (!Double.isFinite(kriged.means[t] + kriged.variances[t])) {
                throw new ComputationException("A prediction is not finite under this model. Check its parameters.");
            }
            int cell = kriged.cells[t];
            double[] moments = scale.moments(kriged.means[t], Math.sqrt(kriged.variances[t]));
            negative += moments[0] < 0 && Double.isNaN(means[cell]) ? 1 : 0;
            means[cell] = moments[0];
            deviations[cell] = moments[1];
        }
        this.values = input.withValues(means);
        this.errors = input.withValues(deviations);
        this.negativeFills = anyNegative || scale.transform() != Transform.NONE ? 0 : negative;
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
        double[] ends = input.toArray();
        for (int t = 0; t < kriged.cells.length; t++) {
            ends[kriged.cells[t]] = scale.quantile(kriged.means[t], Math.sqrt(kriged.variances[t]), score);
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
        return warnings(negativeFills);
    }

    /** The same for a grid without a negative value, given how many of its fills are negative. */
    public static List<Warning> warnings(long negativeFills) {
        return negativeFills == 0
                ? List.of()
                : List.of(new Warning(
                        "negative-fill",
                        "No observed value is negative, but " + negativeFills + " of the filled cells "
                                + (negativeFills == 1 ? "is" : "are")
                                + ". {@transform log} or sqrt keeps fills positive."));
    }
}
