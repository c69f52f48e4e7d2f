package dev.wold.internal.fill;

import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.mean.Observations;
import java.util.Arrays;

/**
 * How much rougher than the model a scene is at each place. The whitened residuals are standard normal if the model
 * holds. Their sizes, to the power 3/2 so that one outlier counts for less than its square, are averaged over space, and also by the value that was predicted, since peaks are often rougher than
 * plains, land than sea, fronts than what they divide.
 */
final class LocalErrors {
    private static final LocalRegression.Shrinkage SHRINKAGE = new LocalRegression.Shrinkage(0, 1, new double[] {8}, 1);
    /** The mean of {@code |z|^(3/2)} for a standard normal {@code z}. */
    private static final double NORMAL_SIZE = 0.86003998732;

    private static final int CLASSES = 32;
    private static final int KNOT_SAMPLE = 4096;
    /** A class of values counts this many residuals of size 1 besides its own. */
    private static final double CLASS_PRIOR = 60;
    /** No variance is scaled below this share, so that a flat patch cannot claim certainty. */
    private static final double FLOOR = 0.002;

    private final Observations data;
    private final double[] expected;
    private final double[] sizes;
    private final LocalRegression byPlace;

    LocalErrors(Whitening whitening, double[] values) {
        this.data = whitening.data;
        double[] residuals = whitening.factor.whiten(values);
        this.expected = whitening.factor.predictions(values, residuals);
        this.sizes = new double[residuals.length];
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = Math.abs(residuals[i]) * Math.sqrt(Math.abs(residuals[i])) / NORMAL_SIZE;
        }
        this.byPlace = localMean(sizes);
    }

    private LocalRegression localMean(double[] values) {
        double[] ones = new double[values.length];
        Arrays.fill(ones, 1);
        return new LocalRegression(data.rows, data.cols, data.cells, new double[][] {ones}, values, SHRINKAGE);
    }

    /** The variance factor around each observed cell. */
    double[] atObserved() {
        double[] factors = byPlace.at(0, data.cells);
        for (int i = 0; i < factors.length; i++) {
            factors[i] = varianceFactor(factors[i]);
        }
        return factors;
    }

    /** The variance factor of each gap, given its prediction less the mean. */
    double[] atGaps(int[] cells, double[] predicted) {
        double[] knots = knots();
        double[] profile = profile(knots);
        double[] around = localMean(interpolate(knots, profile, expected)).at(0, cells);
        double[] own = interpolate(knots, profile, predicted);
        double[] factors = byPlace.at(0, cells);
        for (int t = 0; t < factors.length; t++) {
            // The average over space already reflects the values around the gap; only the difference is new.
            factors[t] = varianceFactor(factors[t] * own[t] / around[t]);
        }
        return factors;
    }

    private static double varianceFactor(double size) {
        return Math.max(FLOOR, size * Math.cbrt(size));
    }

    /** The middles of equally full classes of the predicted values. */
    private double[] knots() {
        double[] sample = new double[Math.min(KNOT_SAMPLE, expected.length)];
        Arrays.setAll(sample, i -> expected[(int) ((long) i * expected.length / sample.length)]);
        Arrays.sort(sample);
        double[] knots = new double[CLASSES];
        Arrays.setAll(knots, k -> sample[(2 * k + 1) * sample.length / (2 * CLASSES)]);
        return knots;
    }

    /** The mean size at each knot, every residual being shared between the two knots around it. */
    private double[] profile(double[] knots) {
        double[] sums = new double[CLASSES];
        double[] counts = new double[CLASSES];
        for (int i = 0; i < expected.length; i++) {
            double place = place(knots, expected[i]);
            int k = Math.min((int) place, CLASSES - 2);
            double share = place - k;
            sums[k] += (1 - share) * sizes[i];
            counts[k] += 1 - share;
            sums[k + 1] += share * sizes[i];
            counts[k + 1] += share;
        }
        Arrays.setAll(sums, k -> (sums[k] + CLASS_PRIOR) / (counts[k] + CLASS_PRIOR));
        return sums;
    }

    private static double[] interpolate(double[] knots, double[] profile, double[] values) {
        double[] result = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            double place = place(knots, values[i]);
            int k = Math.min((int) place, CLASSES - 2);
            result[i] = profile[k] + (place - k) * (profile[k + 1] - profile[k]);
        }
        return result;
    }

    /** Where a value lies among the knots, as a fractional index. */
    private static double place(double[] knots, double value) {
        int k = 0;
        for (int step = CLASSES / 2; step > 0; step /= 2) {
            k += value > knots[k + step] ? step : 0;
        }
        return k == CLASSES - 1 || value <= knots[k] ? k : k + (value - knots[k]) / (knots[k + 1] - knots[k]);
    }
}
