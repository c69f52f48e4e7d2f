package dev.wold.estimate.internal.likelihood;

import dev.wold.model.internal.mean.Observations;
import dev.wold.run.internal.Seeds;

/**
 * A trace of white noise, which the default fill adds wherever it learns from the data, and never to what it predicts
 * from. Without it the likelihood of a noise-free surface has no maximum: the search goes on until rounding stops it,
 * and ends at a model that claims more digits than any solver gives.
 */
public final class Dither {
    /** In standard deviations of the data: far below the noise of any measurement. */
    private static final double LEAST = 1e-4;
    /** Data with a few distinct levels, such as a step, get this share of the gap between levels. */
    private static final double SHARE_OF_STEP = 0.01;

    private static final double MOST = 0.02;
    /** The values count as levels if more than this share of neighbouring cells are equal. */
    private static final double EQUAL_SHARE = 0.5;
    /** The noise is the same at every seed, so that it adds nothing to their differences. */
    private static final long SEED = 0;

    private Dither() {}

    /** Values of the observed cells, with the noise that suits those observations. */
    public static double[] added(Observations data, double[] values) {
        double width = Math.sqrt(12) * deviation(data);
        double[] noisy = new double[values.length];
        for (int i = 0; i < noisy.length; i++) {
            noisy[i] = values[i] + width * (Seeds.uniform(SEED, data.cells[i]) - 0.5);
        }
        return noisy;
    }

    /** The standard deviation of the noise. */
    static double deviation(Observations data) {
        double spread = Math.sqrt(data.variance());
        double step = Double.POSITIVE_INFINITY;
        int equal = 0;
        for (int i = 1; i < data.count(); i++) {
            double difference = Math.abs(data.values[i] - data.values[i - 1]);
            if (difference == 0) {
                equal++;
            } else if (difference < step) {
                step = difference;
            }
        }
        double ofLevels = equal > EQUAL_SHARE * data.count() ? Math.min(SHARE_OF_STEP * step, MOST * spread) : 0;
        return Math.max(LEAST * spread, ofLevels);
    }
}
