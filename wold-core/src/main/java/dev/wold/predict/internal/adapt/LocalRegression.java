package dev.wold.predict.internal.adapt;

import dev.wold.internal.numeric.Vectors;

/**
 * Regression coefficients that vary smoothly over a grid. They are estimated in Gaussian windows that halve in width,
 * and each estimate is shrunk towards the one from the window before. So the coefficients follow fine detail where data
 * are dense, broad features inside a gap, and the prior far from all data.
 */
final class LocalRegression {
    /** The widest window works on boxes of {@code 2^TOP_LEVEL} cells a side. */
    private static final int TOP_LEVEL = 5;
    /** A Gaussian of 1.2 boxes, from its centre outwards. */
    private static final double[] WINDOW = {1, 0.707, 0.249, 0.044};

    private final int cols;
    private final int size;
    private final int level;
    /** By regressor, box row and box column. */
    private final double[][][] coefficients;

    /**
     * How far estimates are shrunk.
     *
     * @param level the narrowest window works on boxes of {@code 2^level} cells a side
     * @param prior every coefficient's value far from the data
     * @param precision how strongly each is held to the next wider window's estimate, in the narrowest
     * @param growth the factor by which that grows with each doubling of the window
     */
    record Shrinkage(int level, double prior, double[] precision, double growth) {}

    /** Regresses a response on some regressors, all given at the listed cells. */
    LocalRegression(int rows, int cols, int[] cells, double[][] regressors, double[] response, Shrinkage shrinkage) {
        this.cols = cols;
        this.size = regressors.length;
        this.level = shrinkage.level();
        double[][][] sums = new double[size * (size + 3) / 2][][];
        for (int a = 0; a < size; a++) {
            for (int b = a; b <= size; b++) {
                sums[field(a, b)] = boxSums(rows, cells, regressors[a], b < size ? regressors[b] : response);
            }
        }
        this.coefficients = estimate(sums, level, shrinkage);
    }

    /** Where the sum of regressor {@code a} times regressor {@code b ≥ a}, or times the response, is kept. */
    private int field(int a, int b) {
        return a * (2 * size + 1 - a) / 2 + b;
    }

    private double[][] boxSums(int rows, int[] cells, double[] a, double[] b) {
        double[][] sums = new double[((rows - 1) >> level) + 1][((cols - 1) >> level) + 1];
        for (int i = 0; i < cells.length; i++) {
            int row = cells[i] / cols;
            sums[row >> level][(cells[i] - row * cols) >> level] += a[i] * b[i];
        }
        return sums;
    }

    private double[][][] estimate(double[][][] sums, int at, Shrinkage shrinkage) {
        int height = sums[0].length;
        int width = sums[0][0].length;
        double[][][] coarse = new double[sums.length][][];
        double[][][] local = new double[sums.length][][];
        for (int f = 0; f < sums.length; f++) {
            coarse[f] = halve(sums[f]);
            local[f] = blur(sums[f]);
        }
        double[][][] wider = at < TOP_LEVEL ? estimate(coarse, at + 1, shrinkage) : new double[size][1][1];
        double[][][] found = new double[size][height][];
        for (int r = 0; r < height; r++) {
            for (int a = 0; a < size; a++) {
                double precision = shrinkage.precision()[a] * Math.pow(shrinkage.growth(), at - level);
                double[] prior = enlarge(wider[a], r, width, at < TOP_LEVEL ? 0 : shrinkage.prior());
                shrink(local[field(a, a)][r], local[field(a, size)][r], precision, prior);
                found[a][r] = local[field(a, size)][r];
            }
            solve(local, r);
        }
        return found;
    }

    private static void shrink(double[] diagonal, double[] right, double precision, double[] prior) {
        for (int c = 0; c < diagonal.length; c++) {
            diagonal[c] += precision;
            right[c] += precision * prior[c];
        }
    }

    /** Gaussian elimination along a whole row of boxes, which leaves the coefficients in the response's fields. */
    private void solve(double[][][] fields, int r) {
        for (int a = 0; a < size; a++) {
            for (int b = a + 1; b < size; b++) {
                for (int c = b; c <= size; c++) {
                    eliminate(
                            fields[field(b, c)][r],
                            fields[field(a, b)][r],
                            fields[field(a, c)][r],
                            fields[field(a, a)][r]);
                }
            }
        }
        for (int a = size - 1; a >= 0; a--) {
            double[] right = fields[field(a, size)][r];
            for (int b = a + 1; b < size; b++) {
                Vectors.addScaled(right, -1, Vectors.product(fields[field(a, b)][r], fields[field(b, size)][r]));
            }
            divide(right, fields[field(a, a)][r]);
        }
    }

    private static void eliminate(double[] target, double[] a, double[] b, double[] pivot) {
        for (int c = 0; c < target.length; c++) {
            target[c] -= a[c] * b[c] / pivot[c];
        }
    }

    private static void divide(double[] target, double[] pivot) {
        for (int c = 0; c < target.length; c++) {
            target[c] /= pivot[c];
        }
    }

    private static double[][] halve(double[][] sums) {
        double[][] halved = new double[(sums.length + 1) / 2][(sums[0].length + 1) / 2];
        for (int r = 0; r < sums.length; r++) {
            addPairs(sums[r], halved[r / 2]);
        }
        return halved;
    }

    private static void addPairs(double[] row, double[] halved) {
        for (int c = 0; c < row.length; c++) {
            halved[c >> 1] += row[c];
        }
    }

    private static double[][] blur(double[][] sums) {
        int width = sums[0].length;
        int reach = WINDOW.length - 1;
        double[][] blurred = new double[sums.length][width];
        double[] padded = new double[width + 2 * reach];
        double[] shifted = new double[width];
        for (int r = 0; r < sums.length; r++) {
            double[] down = new double[width];
            for (int k = Math.max(-reach, -r); k <= Math.min(reach, sums.length - 1 - r); k++) {
                Vectors.addScaled(down, WINDOW[Math.abs(k)], sums[r + k]);
            }
            System.arraycopy(down, 0, padded, reach, width);
            for (int l = -reach; l <= reach; l++) {
                System.arraycopy(padded, reach + l, shifted, 0, width);
                Vectors.addScaled(blurred[r], WINDOW[Math.abs(l)], shifted);
            }
        }
        return blurred;
    }

    /** One row of a field on boxes half as large, plus a constant. */
    private static double[] enlarge(double[][] field, int r, int width, double constant) {
        double[] near = field[Math.min(r / 2, field.length - 1)];
        double[] far = field[Math.max(0, Math.min(r / 2 + (r % 2 == 0 ? -1 : 1), field.length - 1))];
        double[] row = new double[width];
        for (int c = 0; c < width; c++) {
            int a = Math.min(c >> 1, near.length - 1);
            int b = Math.max(0, Math.min((c >> 1) + 2 * (c & 1) - 1, near.length - 1));
            row[c] = constant + (9 * near[a] + 3 * (near[b] + far[a]) + far[b]) / 16;
        }
        return row;
    }

    /** A regressor's coefficient at some cells, numbered row after row. */
    double[] at(int regressor, int[] cells) {
        double[] values = new double[cells.length];
        for (int i = 0; i < cells.length; i++) {
            values[i] = at(coefficients[regressor], cells[i] / cols, cells[i] % cols);
        }
        return values;
    }

    private double at(double[][] field, int row, int col) {
        double down = (row + 0.5) / (1 << level) + 0.5;
        double across = (col + 0.5) / (1 << level) + 0.5;
        int r = (int) down;
        int c = (int) across;
        double[] above = field[Math.max(0, r - 1)];
        double[] below = field[Math.min(r, field.length - 1)];
        int left = Math.max(0, c - 1);
        int right = Math.min(c, above.length - 1);
        double top = above[left] + (across - c) * (above[right] - above[left]);
        double bottom = below[left] + (across - c) * (below[right] - below[left]);
        return top + (down - r) * (bottom - top);
    }
}
