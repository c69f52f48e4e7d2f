package dev.wold.analyse.internal.trial;

import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Regressors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Regressors as a sparse matrix with a row for each plot, since a plot has one level of each factor. */
final class Incidence {
    final int width;
    private final int[][] columns;
    private final double[][] values;

    /** The groups' columns side by side, at some lines of the table. */
    Incidence(List<Regressors> groups, int[] lines) {
        this.width = groups.stream().mapToInt(Regressors::size).sum();
        this.columns = new int[lines.length][];
        this.values = new double[lines.length][];
        double[] row = new double[width];
        for (int plot = 0; plot < lines.length; plot++) {
            List<Integer> used = new ArrayList<>();
            int at = 0;
            for (Regressors group : groups) {
                for (int column = 0; column < group.size(); column++, at++) {
                    row[at] = group.values().at(column, lines[plot]);
                    if (row[at] != 0) {
                        used.add(at);
                    }
                }
            }
            columns[plot] = used.stream().mapToInt(Integer::intValue).toArray();
            values[plot] = Vectors.pick(row, columns[plot]);
        }
    }

    int plots() {
        return columns.length;
    }

    /** The matrix in full. */
    double[][] dense() {
        double[][] dense = new double[plots()][width];
        for (int plot = 0; plot < dense.length; plot++) {
            for (int i = 0; i < columns[plot].length; i++) {
                dense[plot][columns[plot][i]] = values[plot][i];
            }
        }
        return dense;
    }

    /** This times a matrix. Columns of this beyond the matrix's rows are left out. */
    double[][] times(double[][] byColumn) {
        return times(byColumn, 0, plots());
    }

    /** So many rows of that product, from the first. */
    double[][] times(double[][] byColumn, int first, int count) {
        double[][] product = new double[count][byColumn[0].length];
        for (int plot = first; plot < first + count; plot++) {
            for (int i = 0; i < columns[plot].length && columns[plot][i] < byColumn.length; i++) {
                Vectors.addScaled(product[plot - first], values[plot][i], byColumn[columns[plot][i]]);
            }
        }
        return product;
    }

    /** The transpose of so many columns of this, from the first, times a matrix. */
    double[][] transposedTimes(double[][] byPlot, int count) {
        double[][] product = new double[width][byPlot[0].length];
        for (int plot = 0; plot < byPlot.length; plot++) {
            for (int i = 0; i < columns[plot].length; i++) {
                Vectors.addScaled(product[columns[plot][i]], values[plot][i], byPlot[plot]);
            }
        }
        return Arrays.copyOf(product, count);
    }

    /** The inner products of the columns. */
    double[][] gram() {
        return transposedTimes(dense(), width);
    }
}
