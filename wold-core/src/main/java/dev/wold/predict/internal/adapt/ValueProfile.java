package dev.wold.predict.internal.adapt;

import dev.wold.predict.internal.law.BrokenLine;
import java.util.Arrays;

/**
 * How the size of the residuals goes with the value that was predicted. Peaks are often rougher than plains, land than
 * sea, fronts than what they divide.
 */
final class ValueProfile {
    private static final int CLASSES = 32;
    private static final int KNOT_SAMPLE = 4096;
    /** A class of values counts this many residuals of size 1 besides its own. */
    private static final double CLASS_PRIOR = 60;

    /** The middles of equally full classes of the predicted values. */
    private final double[] knots = new double[CLASSES];
    /** The mean size at each knot, every residual being shared between the two knots around it. */
    private final double[] means = new double[CLASSES];

    ValueProfile(double[] predicted, double[] sizes) {
        double[] sample = new double[Math.min(KNOT_SAMPLE, predicted.length)];
        Arrays.setAll(sample, i -> predicted[(int) ((long) i * predicted.length / sample.length)]);
        Arrays.sort(sample);
        Arrays.setAll(knots, k -> sample[(2 * k + 1) * sample.length / (2 * CLASSES)]);
        double[] counts = new double[CLASSES];
        for (int i = 0; i < predicted.length; i++) {
            double place = place(predicted[i]);
            int k = Math.min((int) place, CLASSES - 2);
            double share = place - k;
            means[k] += (1 - share) * sizes[i];
            counts[k] += 1 - share;
            means[k + 1] += share * sizes[i];
            counts[k + 1] += share;
        }
        Arrays.setAll(means, k -> (means[k] + CLASS_PRIOR) / (counts[k] + CLASS_PRIOR));
    }

    /** The mean size at each of some values. */
    double[] at(double[] values) {
        double[] result = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            double place = place(values[i]);
            int k = Math.min((int) place, CLASSES - 2);
            result[i] = means[k] + (place - k) * (means[k + 1] - means[k]);
        }
        return result;
    }

    /** The increasing function of the values whose slope is the mean size to a power. */
    BrokenLine integral(double power) {
        double[] slopes = new double[CLASSES];
        Arrays.setAll(slopes, k -> Math.pow((means[k] + means[Math.min(k + 1, CLASSES - 1)]) / 2, power));
        return BrokenLine.withSlopes(knots, slopes);
    }

    /** Where a value lies among the knots, as a fractional index. */
    private double place(double value) {
        int k = BrokenLine.segment(knots, value);
        return k == CLASSES - 1 || value <= knots[k] ? k : k + (value - knots[k]) / (knots[k + 1] - knots[k]);
    }
}
