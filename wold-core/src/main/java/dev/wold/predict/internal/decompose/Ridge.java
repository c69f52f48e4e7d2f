package dev.wold.predict.internal.decompose;

import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * How high a continuous spectrum could stand on a line, given the parallel lines beside it. Long memory along one
 * direction makes a ridge {@code |2·sin(ν/2)|^(−2d)} whose crest looks like stripes; only its flanks tell them apart.
 */
final class Ridge {
    private static final int MOST_STEPS = 16;

    /** With fewer lines beside it, the short-memory term is left out. */
    private static final int STEPS_FOR_CURVATURE = 6;

    /** About a standard error of {@code d}. */
    private static final double MARGIN = 0.06;

    /** Gaps blur a ridge, which lowers the estimate of {@code d} by up to this times their share. */
    private static final double BLUR = 0.2;

    private static final double MOST_MEMORY = 0.475;

    private Ridge() {}

    /**
     * Regresses the log-power on the memory term and {@code cos ν}, and carries the fit from the first Fourier frequency
     * to the crest, where the mean of fractional noise has at most {@code (2π)^(2d)/(1 − 4d²)} times that power.
     *
     * @param length the cells in a line of the grid
     * @param gapShare the share of the grid that is missing
     * @param power the power so many Fourier frequencies from the line
     */
    static double crest(int length, double gapShare, IntToDoubleFunction power) {
        int steps = Math.min(MOST_STEPS, Math.max(length / 3, Math.min(length / 2, STEPS_FOR_CURVATURE)));
        double[][] regressors = new double[steps < STEPS_FOR_CURVATURE ? 2 : 3][steps];
        double[] logs = new double[steps];
        Arrays.setAll(logs, i -> Math.log(Math.max(Double.MIN_NORMAL, power.applyAsDouble(i + 1))));
        for (int i = 0; i < steps; i++) {
            double chord = Math.sin(Math.PI * (i + 1) / length) / Math.sin(Math.PI / length);
            regressors[0][i] = 1;
            regressors[1][i] = -2 * Math.log(chord);
            if (regressors.length > 2) {
                regressors[2][i] = chord * chord - 1;
            }
        }
        double[] fit =
                Cholesky.inPlace(Matrices.gram(regressors)).orElseThrow().solve(Matrices.multiply(regressors, logs));
        double memory = Math.max(0, Math.min(MOST_MEMORY, fit[1] + MARGIN + BLUR * gapShare));
        return Math.exp(fit[0]) * Math.pow(2 * Math.PI, 2 * memory) / (1 - 4 * memory * memory);
    }
}
