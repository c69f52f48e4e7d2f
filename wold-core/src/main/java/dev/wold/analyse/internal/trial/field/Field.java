package dev.wold.analyse.internal.trial.field;

import dev.wold.internal.kriging.Convolution;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.run.internal.Parallel;
import java.util.Arrays;

/** The analysed plots of one field, on the smallest rectangle that holds all its plots. */
public final class Field {
    public final int rows;
    public final int cols;
    /** The cell of each plot, numbered row after row. */
    public final int[] cells;
    /** Where its plots start among those of all fields. */
    public final int first;

    public Field(int rows, int cols, int[] cells, int first) {
        this.rows = rows;
        this.cols = cols;
        this.cells = cells;
        this.first = first;
    }

    /** This field's rows of a matrix that has one for each plot of the trial. */
    public double[][] part(double[][] byPlot) {
        return Arrays.copyOfRange(byPlot, first, first + cells.length);
    }

    /** The matrix of a table over this field's plots, times a matrix with a row for each of them. */
    double[][] times(EvenTable table, double[][] byPlot) {
        double[][] columns = Matrices.transpose(byPlot);
        Parallel.forEachWith(columns.length, () -> {
            Convolution convolution = new Convolution(table, rows, cols);
            return column -> columns[column] = Vectors.pick(spread(convolution, columns[column]), cells);
        });
        return Matrices.transpose(columns);
    }

    /** The convolution of values at the plots, at every cell. */
    public double[] spread(Convolution convolution, double[] values) {
        double[] all = new double[rows * cols];
        for (int plot = 0; plot < cells.length; plot++) {
            all[cells[plot]] = values[plot];
        }
        convolution.apply(all);
        return all;
    }
}
