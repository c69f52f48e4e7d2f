package dev.wold.analyse.internal.zones;

import dev.wold.analyse.ZonalStatistics.Estimate;
import dev.wold.internal.numeric.Vectors;
import dev.wold.predict.internal.law.UserUnits;
import java.util.Arrays;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * A weighted sum over cells, with how each member of an ensemble departs from it. The members come in pairs with opposite
 * scores, which tells a skew from chance.
 */
final class Sum {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
    /** Once the pairs' means scatter by this share of the members' deviation, the interval is the members' own. */
    private static final double FULL_SKEW = 0.25;
    /** An end is the mean of the members within so many normal scores of it, which steadies it. */
    private static final double SMOOTHING = 0.25;

    double value;
    /** How far below and above the value the sum can possibly be. */
    double least;

    double most;
    /** The sums of the cells' half intervals and of their standard errors, whose ratio tells the margins' tails. */
    double reaches;

    double errors;
    /** Empty while the sum is certain. */
    double[] members = new double[0];

    /** Adds a multiple of another sum. */
    void add(double factor, Sum other) {
        value += factor * other.value;
        least += factor * other.least;
        most += factor * other.most;
        reaches += factor * other.reaches;
        errors += factor * other.errors;
        if (other.members.length > 0) {
            members = members.length > 0 ? members : new double[other.members.length];
            Vectors.addScaled(members, factor, other.members);
        }
    }

    /** The estimate of a multiple of it, if it is a sum of values. */
    Estimate ofValues(double level, double factor) {
        if (members.length == 0) {
            return estimate(0, 0, 0, factor);
        }
        double centre = Vectors.sum(members) / members.length;
        double deviation = deviation(centre);
        double even = 0;
        for (int pair = 0; pair < members.length; pair += 2) {
            even += Math.pow((members[pair] + members[pair + 1]) / 2 - centre, 2);
        }
        double skew = deviation > 0 ? Math.min(1, Math.sqrt(2 * even / members.length) / deviation / FULL_SKEW) : 0;
        double reach = deviation * (errors > 0 ? reaches / errors : UserUnits.reach(level));
        double lower = centre - reach;
        double upper = centre + reach;
        if (skew > 1e-3) {
            double[] sorted = sorted();
            lower += skew * (quantile(sorted, -UserUnits.reach(level)) - lower);
            upper += skew * (quantile(sorted, UserUnits.reach(level)) - upper);
        }
        return estimate(deviation, lower, upper, factor);
    }

    /** The same if it is a part of an area. Rounding must not keep the interval from none of that, or all of it. */
    Estimate ofArea(double level, double factor, double whole) {
        Estimate own = inSteps(level, factor);
        double rounding = members.length == 0 ? 0 : 1e-11 * whole;
        return new Estimate(
                own.value(),
                own.standardError(),
                Math.max(0, own.lower() - rounding),
                Math.max(own.value(), Math.min(whole, own.upper() + rounding)));
    }

    /** An area goes in steps of a cell, so the ends are members, which can be met. */
    private Estimate inSteps(double level, double factor) {
        if (members.length == 0) {
            return estimate(0, 0, 0, factor);
        }
        double[] sorted = sorted();
        double rank = (1 - level) / 2 * (sorted.length + 1) - 1;
        double beyond = UserUnits.reach(level);
        return rank >= 0
                ? estimate(deviation(0), sorted[(int) rank], sorted[sorted.length - 1 - (int) rank], factor)
                : estimate(
                        deviation(0),
                        Math.min(sorted[0], quantile(sorted, -beyond)),
                        Math.max(sorted[sorted.length - 1], quantile(sorted, beyond)),
                        factor);
    }

    private double deviation(double centre) {
        double squares = 0;
        for (double member : members) {
            squares += (member - centre) * (member - centre);
        }
        return Math.sqrt(squares / members.length);
    }

    private double[] sorted() {
        double[] sorted = members.clone();
        Arrays.sort(sorted);
        return sorted;
    }

    /** The members' quantile at a normal score, carried on in a straight line where they are too few. */
    private static double quantile(double[] sorted, double score) {
        double known = Math.min(Math.abs(score), NORMAL.inverseSurvivalProbability(3.0 / sorted.length));
        double sum = 0;
        for (int step = -2; step <= 2; step++) {
            sum += at(sorted, NORMAL.cumulativeProbability(Math.copySign(known, score) + step * SMOOTHING / 2));
        }
        double median = at(sorted, 0.5);
        return median + (sum / 5 - median) * Math.abs(score) / known;
    }

    private static double at(double[] sorted, double chance) {
        double rank = Math.max(0, Math.min(sorted.length - 1.001, chance * (sorted.length + 1) - 1));
        return sorted[(int) rank] + (rank - (int) rank) * (sorted[(int) rank + 1] - sorted[(int) rank]);
    }

    /** The interval holds the value, and nothing impossible. */
    private Estimate estimate(double error, double lower, double upper, double factor) {
        return new Estimate(
                factor * value,
                factor * error,
                factor * (value + Math.min(0, Math.max(least, lower))),
                factor * (value + Math.max(0, Math.min(most, upper))));
    }
}
