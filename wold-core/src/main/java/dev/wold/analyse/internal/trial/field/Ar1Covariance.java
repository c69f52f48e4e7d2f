package dev.wold.analyse.internal.trial.field;

import dev.wold.internal.numeric.Blocks;
import dev.wold.internal.numeric.Vectors;
import java.util.Arrays;

/** {@link Ar1Model} on one field. A product with the covariance is two recursions down the columns and two along the rows. */
final class Ar1Covariance implements FieldCovariance {
    /** The step of a forward difference of the log-determinant, at which its own error and rounding are both small. */
    private static final double STEP = 1e-6;

    private final Field field;
    private final double[] point;
    private final double variance;
    private final double nugget;
    private final LineFilter filter;

    Ar1Covariance(Field field, double[] point) {
        this.field = field;
        this.point = point.clone();
        this.variance = Math.exp(point[0]);
        this.nugget = Math.exp(point[1]);
        this.filter =
                new LineFilter(field, variance, nugget, Ar1Model.correlation(point[2]), Ar1Model.correlation(point[3]));
    }

    @Override
    public double logDeterminant() {
        return filter.logDeterminant();
    }

    @Override
    public double[][] solve(double[][] byPlot) {
        return filter.solve(byPlot);
    }

    @Override
    public double[] inverseDiagonal() {
        return filter.inverseDiagonal();
    }

    /** They are the log-determinant's derivatives. The first two add up to the number of plots. */
    @Override
    public double[] traces() {
        double[] traces = new double[point.length];
        for (int i = 1; i < traces.length; i++) {
            double[] moved = point.clone();
            moved[i] += STEP;
            traces[i] = (new Ar1Covariance(field, moved).logDeterminant() - logDeterminant()) / STEP;
        }
        traces[0] = field.cells.length - traces[1];
        return traces;
    }

    @Override
    public double[] forms(double[][] byPlot) {
        double[][] cells = onCells(byPlot);
        double[][] across = along(false, cells, variance, 0, empty(cells));
        double[][] scratch = along(true, cells, 0, 1, empty(cells));
        double[] forms = {0, nugget * Blocks.dot(byPlot, byPlot), Blocks.dot(scratch, across), 0};
        double[][] down = along(true, cells, 1, 0, cleared(scratch));
        forms[0] = Blocks.dot(down, across);
        forms[3] = Blocks.dot(down, along(false, cells, 0, variance, cleared(across)));
        return forms;
    }

    @Override
    public double[][] change(double[] direction, double[][] byPlot) {
        double[][] cells = onCells(byPlot);
        double[][] across = along(false, cells, variance, 0, empty(cells));
        double[][] product = along(true, across, direction[0], direction[2], empty(cells));
        if (direction[3] != 0) {
            along(true, along(false, cells, 0, variance, cleared(across)), direction[3], 0, product);
        }
        double[][] atPlots =
                Arrays.stream(field.cells).mapToObj(cell -> product[cell]).toArray(double[][]::new);
        return Blocks.add(atPlots, direction[1] * nugget, byPlot);
    }

    /** The same rows by cell, with zeros where there is no plot. */
    private double[][] onCells(double[][] byPlot) {
        double[][] cells = new double[field.rows * field.cols][];
        Arrays.fill(cells, new double[byPlot[0].length]);
        for (int plot = 0; plot < byPlot.length; plot++) {
            cells[field.cells[plot]] = byPlot[plot];
        }
        return cells;
    }

    private static double[][] empty(double[][] like) {
        return new double[like.length][like[0].length];
    }

    private static double[][] cleared(double[][] matrix) {
        Arrays.stream(matrix).forEach(row -> Arrays.fill(row, 0));
        return matrix;
    }

    /**
     * Adds {@code (level·R + slope·R′)·values} to a sum and returns it, where {@code R} is the correlation down each column
     * or along each row, and {@code R′} its derivative by the coordinate.
     */
    private double[][] along(boolean down, double[][] values, double level, double slope, double[][] sum) {
        double coordinate = point[down ? 2 : 3];
        double correlation = Ar1Model.correlation(coordinate);
        double rate = slope * Ar1Model.correlationSlope(coordinate);
        int length = down ? field.rows : field.cols;
        for (int pass = 0; pass < 2 * (down ? field.cols : field.rows); pass++) {
            double[] before = new double[values[0].length];
            double[] derivative = new double[before.length];
            for (int step = 0; step < length; step++) {
                int place = pass % 2 == 0 ? step : length - 1 - step;
                int cell = down ? place * field.cols + pass / 2 : pass / 2 * field.cols + place;
                if (rate != 0) {
                    advance(derivative, correlation, before);
                    Vectors.addScaled(sum[cell], rate, derivative);
                }
                // The cell's own value is counted on the way out, and not again on the way back.
                if (level != 0 && pass % 2 == 1) {
                    Vectors.addScaled(sum[cell], level * correlation, before);
                }
                advance(before, correlation, values[cell]);
                if (level != 0 && pass % 2 == 0) {
                    Vectors.addScaled(sum[cell], level, before);
                }
            }
        }
        return sum;
    }

    private static void advance(double[] state, double correlation, double[] input) {
        for (int i = 0; i < state.length; i++) {
            state[i] = correlation * state[i] + input[i];
        }
    }
}
