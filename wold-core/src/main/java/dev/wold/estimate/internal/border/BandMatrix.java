package dev.wold.estimate.internal.border;

import dev.wold.internal.numeric.Vectors;

/**
 * A symmetric band matrix that is factored, and then inverted within its band, in place. Hipparchus has neither a banded
 * factorisation nor that inverse.
 */
final class BandMatrix {
    /** {@code rows[i][d]} is the entry {@code i, i + d}. */
    private final double[][] rows;

    private final int width;

    BandMatrix(int size, int width) {
        this.width = width;
        this.rows = new double[size][width + 1];
    }

    void add(int i, int j, double amount) {
        rows[Math.min(i, j)][Math.abs(i - j)] += amount;
    }

    double get(int i, int j) {
        return rows[Math.min(i, j)][Math.abs(i - j)];
    }

    /** Factors the matrix as {@code UᵀDU}, and returns its log-determinant: NaN unless it is positive definite. */
    double factor() {
        double logDeterminant = 0;
        double[] shifted = new double[width + 1];
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            if (!(row[0] > 0)) {
                return Double.NaN;
            }
            logDeterminant += Math.log(row[0]);
            for (int d = 1; d <= reach(i); d++) {
                // The JIT vectorises only loops that use one index for both arrays.
                System.arraycopy(row, d, shifted, 0, width + 1 - d);
                Vectors.addScaled(rows[i + d], -row[d] / row[0], shifted, 0, width + 1 - d);
            }
        }
        return logDeterminant;
    }

    /** Replaces the factor by the inverse's entries within the band, by Takahashi's recursion. */
    void invert() {
        double[] shifted = new double[width + 1];
        for (int i = rows.length - 1; i >= 0; i--) {
            double[] weights = Vectors.scaled(rows[i], -1 / rows[i][0]);
            double[] inverse = new double[width + 1];
            for (int d = 1; d <= reach(i); d++) {
                int length = width + 1 - d;
                double[] later = rows[i + d];
                System.arraycopy(weights, d, shifted, 0, length);
                inverse[d] += Vectors.dot(later, shifted, length) - later[0] * weights[d];
                System.arraycopy(later, 0, shifted, d, length);
                Vectors.addScaled(inverse, weights[d], shifted, d, width + 1);
            }
            inverse[0] = 1 / rows[i][0] + Vectors.dot(inverse, weights);
            rows[i] = inverse;
        }
    }

    private int reach(int i) {
        return Math.min(width, rows.length - 1 - i);
    }
}
