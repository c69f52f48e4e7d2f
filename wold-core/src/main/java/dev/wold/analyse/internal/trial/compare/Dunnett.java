package dev.wold.analyse.internal.trial.compare;

import org.apache.commons.statistics.distribution.NormalDistribution;

/** Dunnett's (1955) p-value for one of several comparisons with a control. No library at hand has its law. */
public final class Dunnett {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
    /** The trapezoid rule's points to each side of the middle, and the standard deviations that they span. */
    private static final int POINTS = 40;

    private static final double REACH = 8;
    /** Nearer to 1 the integrand would be too steep for those points. A lower correlation errs on the safe side. */
    private static final double MOST_CORRELATION = 0.9;

    private Dunnett() {}

    /** The chance that the largest of so many absolute t statistics, each pair with one correlation, exceeds {@code t}. */
    public static double p(double t, double freedom, int comparisons, double correlation) {
        double shared = Math.max(0, Math.min(MOST_CORRELATION, correlation));
        // The integral is over the logarithm of the estimated error's ratio to the true one, about where the tail has
        // its mass.
        double spread = 1 / Math.sqrt(2 * freedom);
        double middle = -Math.log1p(t * t / freedom) / 2;
        double sum = 0;
        double total = 0;
        for (int i = -2 * POINTS; i <= POINTS; i++) {
            double offset = i * spread * REACH / POINTS;
            total += density(offset, freedom);
            double weight = density(middle + offset, freedom);
            sum += weight == 0 ? 0 : weight * beyond(t * Math.exp(middle + offset), comparisons, shared);
        }
        return Math.min(1, sum / total);
    }

    private static double density(double logRatio, double freedom) {
        return Math.exp(freedom * (logRatio - Math.expm1(2 * logRatio) / 2));
    }

    /** The same chance for normal statistics, which are independent given the control's error. */
    private static double beyond(double limit, int comparisons, double shared) {
        double own = Math.sqrt(1 - shared);
        double step = (REACH + limit * Math.sqrt(shared)) / POINTS;
        double sum = 0;
        for (int i = 0; i <= POINTS; i++) {
            double shift = i * step * Math.sqrt(shared);
            double one = NORMAL.survivalProbability((limit - shift) / own)
                    + NORMAL.survivalProbability((limit + shift) / own);
            sum -= (i == 0 ? 1 : 2)
                    * NORMAL.density(i * step)
                    * Math.expm1(comparisons * Math.log1p(-Math.min(1, one)));
        }
        return sum * step;
    }
}
