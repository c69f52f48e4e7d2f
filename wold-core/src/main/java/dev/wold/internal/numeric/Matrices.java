package dev.wold.internal.numeric;

import dev.wold.run.internal.Parallel;
import java.util.Arrays;

/** Products of matrices kept as arrays of rows, in loops that the JIT vectorises. */
public final class Matrices {
    /** Enough multiplications to outweigh handing out a task. */
    private static final long WORK_PER_TASK = 1 << 20;
    /** So many rows of the right factor stay in cache, while at least so many of the left one use them. */
    private static final int PANEL = 32;

    private static final int LEAST_ROWS = 16;
    /** With fewer rows, a loop across them is too short to gain from vectors. */
    private static final int LEAST_VECTOR = 32;
    /** So many columns of a hundred rows fit the first cache. */
    private static final int CACHED_COLUMNS = 48;

    private Matrices() {}

    /** {@code a·b}. */
    public static double[][] multiply(double[][] a, double[][] b) {
        int width = b.length == 0 ? 0 : b[0].length;
        double[][] product = new double[a.length][width];
        int rowsPerTask = (int) Math.max(LEAST_ROWS, WORK_PER_TASK / Math.max(1, (long) b.length * width));
        Parallel.forEach((a.length + rowsPerTask - 1) / rowsPerTask, task -> {
            for (int k = 0; k < b.length; k += PANEL) {
                for (int i = task * rowsPerTask; i < Math.min(a.length, (task + 1) * rowsPerTask); i++) {
                    Vectors.addCombination(product[i], a[i], b, k, Math.min(b.length, k + PANEL), 0, width);
                }
            }
        });
        return product;
    }

    /** {@code a·x}. */
    public static double[] multiply(double[][] a, double[] x) {
        double[] product = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            product[i] = Vectors.dot(a[i], x);
        }
        return product;
    }

    /** The inner products of the rows with each other. */
    public static double[][] gram(double[][] rows) {
        double[][] gram = new double[rows.length][rows.length];
        if (rows.length < LEAST_VECTOR) {
            for (int i = 0; i < rows.length; i++) {
                for (int j = 0; j <= i; j++) {
                    gram[i][j] = Vectors.dot(rows[i], rows[j]);
                }
            }
        } else {
            for (int first = 0; first < rows[0].length; first += CACHED_COLUMNS) {
                addProducts(gram, rows, first, Math.min(rows[0].length, first + CACHED_COLUMNS));
            }
        }
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < i; j++) {
                gram[j][i] = gram[i][j];
            }
        }
        return gram;
    }

    /** Adds the outer products of some columns to the lower triangle. Unlike a dot product's sum, that vectorises. */
    private static void addProducts(double[][] gram, double[][] rows, int from, int to) {
        double[][] parts = new double[rows.length][];
        Arrays.setAll(parts, i -> Arrays.copyOfRange(rows[i], from, to));
        double[][] columns = transpose(parts);
        for (int i = 0; i < rows.length; i++) {
            Vectors.addCombination(gram[i], parts[i], columns, 0, to - from, 0, i + 1);
        }
    }

    /** The transpose. */
    public static double[][] transpose(double[][] a) {
        double[][] transposed = new double[a.length == 0 ? 0 : a[0].length][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < transposed.length; j++) {
                transposed[j][i] = a[i][j];
            }
        }
        return transposed;
    }

    /** A deep copy. */
    public static double[][] copy(double[][] a) {
        double[][] copy = new double[a.length][];
        for (int i = 0; i < a.length; i++) {
            copy[i] = a[i].clone();
        }
        return copy;
    }

    /** {@code G·Λ·Gᵀ}. */
    public static double[][] sandwich(double[][] outer, double[][] inner) {
        return multiply(multiply(outer, inner), transpose(outer));
    }
}
