package dev.wold.internal.numeric;

import dev.wold.run.internal.Parallel;
import java.util.Arrays;
import java.util.Optional;

/**
 * The factor {@code A = UᵀU} of a positive definite matrix. It is written here, not taken from EJML, because exact
 * likelihoods spend nearly all their time in it, and these row updates vectorise and run on all cores.
 */
public final class Cholesky {
    /** Rows eliminated together: more reuse each row that is loaded, until they no longer fit in the cache. */
    private static final int PANEL = 48;

    private static final int ROWS_PER_TASK = 64;

    private final double[][] upper;
    private final int size;

    private Cholesky(double[][] upper) {
        this.upper = upper;
        this.size = upper.length;
    }

    /** Factors a matrix, or finds that it is not positive definite. Only the upper triangle is read. */
    public static Optional<Cholesky> of(double[][] matrix) {
        return inPlace(Matrices.copy(matrix));
    }

    /** The same, overwriting the matrix. */
    public static Optional<Cholesky> inPlace(double[][] a) {
        int n = a.length;
        double[] factors = new double[n];
        for (int start = 0; start < n; start += PANEL) {
            int first = start;
            int last = Math.min(n, start + PANEL);
            for (int i = first; i < last; i++) {
                eliminate(a, i, first, i, factors);
                if (!(a[i][i] > 0 && a[i][i] < Double.POSITIVE_INFINITY)) {
                    return Optional.empty();
                }
                Arrays.fill(a[i], 0, i, 0);
                Vectors.scale(a[i], 1 / Math.sqrt(a[i][i]));
            }
            Parallel.forEach(tasks(n - last), task -> {
                double[] scratch = new double[last];
                for (int i = last + task * ROWS_PER_TASK; i < Math.min(n, last + (task + 1) * ROWS_PER_TASK); i++) {
                    eliminate(a, i, first, last, scratch);
                }
            });
        }
        return Optional.of(new Cholesky(a));
    }

    private static int tasks(int rows) {
        return (rows + ROWS_PER_TASK - 1) / ROWS_PER_TASK;
    }

    private static void eliminate(double[][] a, int row, int first, int last, double[] factors) {
        for (int k = first; k < last; k++) {
            factors[k] = -a[k][row];
        }
        Vectors.addCombination(a[row], factors, a, first, last, row, a.length);
    }

    /** {@code log det A}. */
    public double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += Math.log(upper[i][i]);
        }
        return 2 * sum;
    }

    /** {@code U⁻ᵀb}, which turns a vector of covariance {@code A} into white noise. */
    public double[] whiten(double[] b) {
        double[] x = b.clone();
        for (int i = 0; i < size; i++) {
            x[i] /= upper[i][i];
            Vectors.addScaled(x, -x[i], upper[i], i + 1, size);
        }
        return x;
    }

    /** {@code U⁻ᵀB} in place, for all columns of {@code B} at once. */
    public void whitenColumns(double[][] b) {
        double[] factors = new double[size];
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < i; k++) {
                factors[k] = -upper[k][i];
            }
            Vectors.addCombination(b[i], factors, b, 0, i, 0, b[i].length);
            Vectors.scale(b[i], 1 / upper[i][i]);
        }
    }

    /** {@code Uᵀz}, which gives white noise the covariance {@code A}. */
    public double[] colour(double[] z) {
        double[] x = new double[size];
        Vectors.addCombination(x, z, upper, 0, size, 0, size);
        return x;
    }

    /** {@code U⁻¹z}, which gives white noise the covariance {@code A⁻¹}. */
    public double[] backSolve(double[] z) {
        double[] x = new double[size];
        for (int i = size - 1; i >= 0; i--) {
            x[i] = (z[i] - Vectors.dot(upper[i], x)) / upper[i][i];
        }
        return x;
    }

    /** {@code A⁻¹b}. */
    public double[] solve(double[] b) {
        return backSolve(whiten(b));
    }

    /** {@code A⁻¹}, from the last row up: row {@code i} of {@code U·A⁻¹} is zero beyond the diagonal. */
    public double[][] inverse() {
        double[][] inverse = new double[size][size];
        for (int end = size; end > 0; end -= PANEL) {
            int last = end;
            int first = Math.max(0, end - PANEL);
            int parts = size - last > 4 * PANEL ? 2 : 1;
            Parallel.forEach(parts, part -> {
                for (int k = last; k < size; k += PANEL) {
                    for (int i = first + part; i < last; i += parts) {
                        Vectors.addCombination(inverse[i], upper[i], inverse, k, Math.min(size, k + PANEL), last, size);
                    }
                }
            });
            for (int i = last - 1; i >= first; i--) {
                finishInverseRow(inverse, i, last);
            }
        }
        return inverse;
    }

    private void finishInverseRow(double[][] inverse, int i, int last) {
        double[] row = inverse[i];
        double[] factor = upper[i];
        Vectors.addCombination(row, factor, inverse, i + 1, last, last, size);
        for (int j = i + 1; j < last; j++) {
            row[j] = Vectors.dot(factor, inverse[j]);
        }
        Vectors.scale(row, -1 / factor[i]);
        row[i] = (1 / factor[i] - Vectors.dot(factor, row)) / factor[i];
        for (int j = i + 1; j < size; j++) {
            inverse[j][i] = row[j];
        }
    }
}
