package dev.wold.model.internal.mean;

import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import java.util.Arrays;

/**
 * The trend and variance of a field that is seen through known noise, as if its cells were independent. Each counts by
 * {@code 1/(variance + noise)}, so a few worthless values spoil neither.
 *
 * @param trend along the design's basis
 * @param variance of the field about it, without the noise
 */
record WeightedMoments(double[] trend, double variance) {
    /** They only start a fit, so a few digits are enough. */
    private static final double TOLERANCE = 1e-3;

    private static final int MOST_ROUNDS = 30;

    /** Takes the weights and the moments in turn. A variance that the noise hides is given as its standard error. */
    static WeightedMoments of(Design design, double[] values, double[] noise) {
        double[] trend = new double[design.basis().length];
        double variance = (Vectors.dot(values, values) + Vectors.sum(noise)) / values.length;
        double before = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS && Math.abs(before - variance) > TOLERANCE * variance; round++) {
            double unit = variance;
            double[] weights = new double[values.length];
            Arrays.setAll(weights, i -> unit / (unit + noise[i]));
            trend = trend(design, values, weights);
            double[] residuals = design.residuals(values, trend);
            double[] excess = Vectors.plus(Vectors.product(residuals, residuals), -1, noise);
            double total = Vectors.dot(weights, weights);
            before = variance;
            variance = Math.max(
                    Vectors.dot(Vectors.product(weights, weights), excess) / total, unit / Math.sqrt(2 + total));
        }
        return new WeightedMoments(trend, variance);
    }

    private static double[] trend(Design design, double[] values, double[] weights) {
        double[][] weighted = Arrays.stream(design.basis())
                .map(column -> Vectors.product(column, weights))
                .toArray(double[][]::new);
        double[][] normal = Arrays.stream(weighted)
                .map(column -> Matrices.multiply(design.basis(), column))
                .toArray(double[][]::new);
        return Cholesky.inPlace(normal)
                .map(factor -> factor.backSolve(factor.whiten(Matrices.multiply(weighted, values))))
                .orElse(new double[weighted.length]);
    }
}
