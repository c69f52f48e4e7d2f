package dev.wold.model.internal.factor;

import java.util.Arrays;

/** The exponential of a power series in two variables, by Kohli's Theorem 4 with its parts (c) and (f) corrected. */
final class Recursion {
    private Recursion() {}

    /**
     * The coefficients {@code b} of {@code exp(sign·Σ c(k,l)·z^k·w^l)}, without {@code c(0,0)}. For {@code k ≥ 1},
     * {@code k·b(k,l) = Σ i·sign·c(i,j)·b(k−i,l−j)} over {@code 1 ≤ i ≤ k} and {@code 0 ≤ j ≤ l}; row 0 goes likewise
     * along {@code l}.
     */
    static double[][] exponential(double[][] c, int sign) {
        int cols = c[0].length;
        double[][] b = new double[c.length][cols];
        b[0][0] = 1;
        double[] weighted = new double[cols];
        Arrays.setAll(weighted, j -> sign * j * c[0][j]);
        for (int l = 1; l < cols; l++) {
            b[0][l] = convolved(weighted, b[0], l) / l;
        }
        for (int k = 1; k < c.length; k++) {
            for (int i = 1; i <= k; i++) {
                for (int l = 0; l < cols; l++) {
                    b[k][l] += sign * i * convolved(c[i], b[k - i], l) / k;
                }
            }
        }
        return b;
    }

    private static double convolved(double[] x, double[] y, int at) {
        double sum = 0;
        for (int j = 0; j <= at; j++) {
            sum += x[j] * y[at - j];
        }
        return sum;
    }
}
