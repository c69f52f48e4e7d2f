package dev.wold.analyse.internal.trial;

import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.run.ComputationException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The exact precision of AR1 × AR1 with a nugget on any outline. Each line of plots depends on the line before alone, so a
 * Kalman filter runs along the field's longer side and the disturbance smoother runs back. A solve then costs the shorter
 * side for each plot, where a dense one costs the number of plots.
 */
final class LineFilter {
    private final int width;
    private final double along;
    private final List<Line> lines = new ArrayList<>();
    private double logDeterminant;

    /** One line's plots and their places in it, the inverse of their innovations' covariance, and the gain. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Line(int[] plots, int[] places, double[][] inverse, double[][] gain, double[][] gainBack) {}

    static Precision of(Field field, double variance, double nugget, double down, double across) {
        boolean byRow = field.rows >= field.cols;
        LineFilter filter = new LineFilter(byRow ? field.cols : field.rows, byRow ? down : across);
        double[][] within = new double[filter.width][filter.width];
        for (int i = 0; i < within.length; i++) {
            for (int j = 0; j < within.length; j++) {
                within[i][j] = variance * Math.pow(byRow ? across : down, Math.abs(i - j));
            }
        }
        double[][] state = Matrices.copy(within);
        for (int t = 0; t < Math.max(field.rows, field.cols); t++) {
            int line = t;
            int[] plots = IntStream.range(0, field.cells.length)
                    .filter(plot -> line == (byRow ? field.cells[plot] / field.cols : field.cells[plot] % field.cols))
                    .toArray();
            int[] places = IntStream.of(plots)
                    .map(plot -> byRow ? field.cells[plot] % field.cols : field.cells[plot] / field.cols)
                    .toArray();
            filter.observe(plots, places, state, nugget);
            for (int i = 0; i < state.length; i++) {
                Vectors.scale(state[i], filter.along * filter.along);
                Vectors.addScaled(state[i], 1 - filter.along * filter.along, within[i]);
            }
        }
        return new Precision(filter.logDeterminant, filter::solve);
    }

    private LineFilter(int width, double along) {
        this.width = width;
        this.along = along;
    }

    /** Adds a line, and conditions the covariance of its field on its plots. */
    private void observe(int[] plots, int[] places, double[][] state, double nugget) {
        double[][] cross = IntStream.of(places).mapToObj(i -> state[i].clone()).toArray(double[][]::new);
        double[][] innovations = new double[places.length][];
        for (int i = 0; i < places.length; i++) {
            innovations[i] = Vectors.pick(cross[i], places);
            innovations[i][i] += nugget;
        }
        Cholesky factor = Cholesky.inPlace(innovations)
                .orElseThrow(() -> new ComputationException("The covariance of the plots is singular."));
        logDeterminant += factor.logDeterminant();
        double[][] inverse = factor.inverse();
        double[][] gainBack = Matrices.multiply(inverse, cross);
        lines.add(new Line(plots, places, inverse, Matrices.transpose(gainBack), gainBack));
        factor.whitenColumns(cross);
        for (double[] row : cross) {
            for (int i = 0; i < width; i++) {
                Vectors.addScaled(state[i], -row[i], row);
            }
        }
    }

    private double[][] solve(double[][] values) {
        int count = values[0].length;
        double[][] solved = new double[values.length][count];
        double[][] state = new double[width][count];
        for (Line line : lines) {
            double[][] innovations = new double[line.plots.length][];
            Arrays.setAll(innovations, i -> Vectors.plus(values[line.plots[i]], -1, state[line.places[i]]));
            for (int i = 0; i < innovations.length; i++) {
                Vectors.addCombination(
                        solved[line.plots[i]], line.inverse[i], innovations, 0, innovations.length, 0, count);
            }
            for (int i = 0; i < width; i++) {
                if (innovations.length > 0) {
                    Vectors.addCombination(state[i], line.gain[i], innovations, 0, innovations.length, 0, count);
                }
                Vectors.scale(state[i], along);
            }
        }
        // What the later lines say of this one's field, with its sign turned.
        double[][] later = new double[width][count];
        for (int t = lines.size() - 1; t >= 0; t--) {
            Line line = lines.get(t);
            for (int i = 0; i < line.plots.length; i++) {
                Vectors.addCombination(solved[line.plots[i]], line.gainBack[i], later, 0, width, 0, count);
            }
            for (int i = 0; i < line.plots.length; i++) {
                Vectors.addScaled(later[line.places[i]], -1, solved[line.plots[i]]);
            }
            Arrays.stream(later).forEach(row -> Vectors.scale(row, along));
        }
        return solved;
    }
}
