package dev.wold.analyse.internal.trial;

import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A matrix whose rows each weigh a few of its columns, as a plot's terms and a treatment's mean do. */
final class SparseRows {
    final int width;
    private final int[][] columns;
    private final double[][] values;

    /** From a function that gives each row in full. */
    SparseRows(int count, int width, IntFunction<double[]> rows) {
        this.width = width;
        this.columns = new int[count][];
        this.values = new double[count][];
        int[] used = new int[width];
        for (int i = 0; i < count; i++) {
            double[] row = rows.apply(i);
            int found = 0;
            for (int c = 0; c < width; c++) {
                if (row[c] != 0) {
                    used[found++] = c;
                }
            }
            columns[i] = Arrays.copyOf(used, found);
            values[i] = Vectors.pick(row, columns[i]);
        }
    }

    int size() {
        return columns.length;
    }

    /** Some columns in full. */
    double[][] columns(int from, int to) {
        double[][] dense = new double[size()][to - from];
        for (int row = 0; row < dense.length; row++) {
            for (int i = 0; i < columns[row].length; i++) {
                if (columns[row][i] >= from && columns[row][i] < to) {
                    dense[row][columns[row][i] - from] = values[row][i];
                }
            }
        }
        return dense;
    }

    /** Adds a multiple of a row to a vector, and returns the vector. */
    double[] addRow(double[] sum, double factor, int row) {
        for (int i = 0; i < columns[row].length; i++) {
            sum[columns[row][i]] += factor * values[row][i];
        }
        return sum;
    }

    /** Weighted sums of the rows. */
    SparseRows combined(double[][] weights) {
        return new SparseRows(weights.length, width, sum -> {
            double[] row = new double[width];
            IntStream.range(0, size()).filter(i -> weights[sum][i] != 0).forEach(i -> addRow(row, weights[sum][i], i));
            return row;
        });
    }

    /** Each row but the first, less the first. */
    SparseRows differences() {
        return new SparseRows(size() - 1, width, row -> addRow(addRow(new double[width], 1, row + 1), -1, 0));
    }

    /** This times a matrix. Columns of this beyond the matrix's rows are left out. */
    double[][] times(double[][] byColumn) {
        double[][] product = new double[size()][byColumn[0].length];
        for (int row = 0; row < product.length; row++) {
            for (int i = 0; i < columns[row].length && columns[row][i] < byColumn.length; i++) {
                Vectors.addScaled(product[row], values[row][i], byColumn[columns[row][i]]);
            }
        }
        return product;
    }

    /** The same for a vector. */
    double[] times(double[] byColumn) {
        return IntStream.range(0, size()).mapToDouble(row -> dot(row, byColumn)).toArray();
    }

    /** One entry of that product. */
    double dot(int row, double[] byColumn) {
        double sum = 0;
        for (int i = 0; i < columns[row].length && columns[row][i] < byColumn.length; i++) {
            sum += values[row][i] * byColumn[columns[row][i]];
        }
        return sum;
    }

    /** The transpose of so many columns of this, from the first, times a matrix. */
    double[][] transposedTimes(double[][] byRow, int count) {
        double[][] product = new double[count][byRow[0].length];
        for (int row = 0; row < byRow.length; row++) {
            for (int i = 0; i < columns[row].length && columns[row][i] < count; i++) {
                Vectors.addScaled(product[columns[row][i]], values[row][i], byRow[row]);
            }
        }
        return product;
    }

    /** The covariance of the rows' combinations, from that of the first columns. */
    double[][] covariance(double[][] ofColumns) {
        return times(Matrices.transpose(times(ofColumns)));
    }

    /** One entry of its diagonal. */
    double variance(int row, double[][] ofColumns) {
        double sum = 0;
        for (int i = 0; i < columns[row].length && columns[row][i] < ofColumns.length; i++) {
            sum += values[row][i] * dot(row, ofColumns[columns[row][i]]);
        }
        return sum;
    }

    /** The inner products of the columns. */
    double[][] gram() {
        double[][] gram = new double[width][width];
        for (int row = 0; row < size(); row++) {
            for (int i = 0; i < columns[row].length; i++) {
                addRow(gram[columns[row][i]], values[row][i], row);
            }
        }
        return gram;
    }
}
