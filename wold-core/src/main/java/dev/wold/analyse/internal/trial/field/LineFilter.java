package dev.wold.analyse.internal.trial.field;

import dev.wold.internal.numeric.Blocks;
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
 *
 * <p>With {@code S} the covariance of a line's innovations, the gain at its plots is {@code I − nugget·S⁻¹}. So only the
 * gain at its empty places is kept.
 */
final class LineFilter {
    private final int width;
    private final int size;
    private final double along;
    private final double nugget;
    private final List<Line> lines = new ArrayList<>();
    private double logDeterminant;

    /** One line's plots, their places in it and the empty places; {@code S⁻¹}; and the gain at each empty place. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Line(int[] plots, int[] places, int[] empty, double[][] inverse, double[][] gain) {}

    LineFilter(Field field, double variance, double nugget, double down, double across) {
        boolean byRow = field.rows >= field.cols;
        this.width = byRow ? field.cols : field.rows;
        this.size = field.cells.length;
        this.along = byRow ? down : across;
        this.nugget = nugget;
        double[] byLag = new double[width];
        Arrays.setAll(byLag, lag -> variance * Math.pow(byRow ? across : down, lag));
        double[][] within = new double[width][width];
        for (int i = 0; i < width; i++) {
            for (int j = 0; j < width; j++) {
                within[i][j] = byLag[Math.abs(i - j)];
            }
        }
        int[][] plotAt = new int[Math.max(field.rows, field.cols)][width];
        Arrays.stream(plotAt).forEach(line -> Arrays.fill(line, -1));
        for (int plot = 0; plot < size; plot++) {
            int row = field.cells[plot] / field.cols;
            int col = field.cells[plot] % field.cols;
            plotAt[byRow ? row : col][byRow ? col : row] = plot;
        }
        double[][] state = Matrices.copy(within);
        for (int[] line : plotAt) {
            observe(line, state);
            for (int i = 0; i < width; i++) {
                Vectors.scale(state[i], along * along);
                Vectors.addScaled(state[i], 1 - along * along, within[i]);
            }
        }
    }

    /** Adds a line, and conditions the covariance of its field on its plots. */
    private void observe(int[] plotAt, double[][] state) {
        int[] places = IntStream.range(0, width).filter(i -> plotAt[i] >= 0).toArray();
        int[] empty = IntStream.range(0, width).filter(i -> plotAt[i] < 0).toArray();
        double[][] innovations = new double[places.length][];
        for (int i = 0; i < places.length; i++) {
            innovations[i] = Vectors.pick(state[places[i]], places);
            innovations[i][i] += nugget;
        }
        Cholesky factor = Cholesky.inPlace(innovations)
                .orElseThrow(() -> new ComputationException("The covariance of the plots is singular."));
        logDeterminant += factor.logDeterminant();
        double[][] inverse = factor.inverse();
        double[][] cross = new double[empty.length][];
        Arrays.setAll(cross, e -> Vectors.pick(state[empty[e]], places));
        double[][] gain = Matrices.multiply(cross, inverse);
        lines.add(new Line(IntStream.of(places).map(i -> plotAt[i]).toArray(), places, empty, inverse, gain));
        for (int e = 0; e < empty.length; e++) {
            for (int other = 0; other <= e; other++) {
                state[empty[e]][empty[other]] -= Vectors.dot(gain[e], cross[other]);
                state[empty[other]][empty[e]] = state[empty[e]][empty[other]];
            }
            for (int i = 0; i < places.length; i++) {
                state[empty[e]][places[i]] = nugget * gain[e][i];
                state[places[i]][empty[e]] = nugget * gain[e][i];
            }
        }
        for (int i = 0; i < places.length; i++) {
            for (int j = 0; j < places.length; j++) {
                state[places[i]][places[j]] = -nugget * nugget * inverse[i][j];
            }
            state[places[i]][places[i]] += nugget;
        }
    }

    double logDeterminant() {
        return logDeterminant;
    }

    /** Replaces a matrix with a row for each plot by the precision times it, and returns it. */
    double[][] solve(double[][] values) {
        int count = values[0].length;
        double[][] state = new double[width][count];
        double[][] scratch = new double[width][count];
        for (Line line : lines) {
            double[][] here = rows(values, line.plots);
            double[][] atPlots = rows(state, line.places);
            double[][] innovations = Arrays.copyOf(scratch, here.length);
            for (int i = 0; i < here.length; i++) {
                System.arraycopy(here[i], 0, innovations[i], 0, count);
                Vectors.addScaled(innovations[i], -1, atPlots[i]);
                System.arraycopy(here[i], 0, atPlots[i], 0, count);
                Arrays.fill(here[i], 0);
            }
            addProduct(here, line.inverse, innovations);
            addProduct(rows(state, line.empty), line.gain, innovations);
            Blocks.add(atPlots, -nugget, here);
            Arrays.stream(state).forEach(row -> Vectors.scale(row, along));
        }
        // What the later lines say of this one's field, with its sign turned.
        double[][] later = new double[width][count];
        for (int t = lines.size() - 1; t >= 0; t--) {
            Line line = lines.get(t);
            double[][] here = rows(values, line.plots);
            double[][] atPlots = rows(later, line.places);
            for (int i = 0; i < here.length; i++) {
                System.arraycopy(atPlots[i], 0, scratch[i], 0, count);
                Vectors.scale(scratch[i], -nugget);
            }
            addProduct(Blocks.add(here, 1, atPlots), line.inverse, Arrays.copyOf(scratch, here.length));
            addProduct(here, Matrices.transpose(line.gain), rows(later, line.empty));
            Blocks.add(atPlots, -1, here);
            Arrays.stream(later).forEach(row -> Vectors.scale(row, along));
        }
        return values;
    }

    private static double[][] rows(double[][] matrix, int[] chosen) {
        double[][] rows = new double[chosen.length][];
        Arrays.setAll(rows, i -> matrix[chosen[i]]);
        return rows;
    }

    private static void addProduct(double[][] sum, double[][] left, double[][] right) {
        for (int i = 0; i < left.length; i++) {
            Vectors.addCombination(sum[i], left[i], right, 0, right.length, 0, sum[i].length);
        }
    }

    /** The precision's diagonal, from the covariance of what the later lines say in {@link #solve}. */
    double[] inverseDiagonal() {
        double[] diagonal = new double[size];
        double[][] later = new double[width][width];
        for (int t = lines.size() - 1; t >= 0; t--) {
            Line line = lines.get(t);
            int[] places = line.places;
            double[][] gain = new double[width][];
            IntStream.range(0, line.empty.length).forEach(e -> gain[line.empty[e]] = line.gain[e]);
            for (int i = 0; i < places.length; i++) {
                gain[places[i]] = Vectors.scaled(line.inverse[i], -nugget);
                gain[places[i]][i] += 1;
            }
            double[][] cross = Matrices.multiply(later, gain);
            double[][] own = Blocks.add(Matrices.multiply(Matrices.transpose(gain), cross), 1, line.inverse);
            for (int i = 0; i < places.length; i++) {
                diagonal[line.plots[i]] = own[i][i];
                for (int k = 0; k < width; k++) {
                    later[k][places[i]] -= cross[k][i];
                    later[places[i]][k] -= cross[k][i];
                }
                for (int j = 0; j < places.length; j++) {
                    later[places[i]][places[j]] += own[i][j];
                }
            }
            Arrays.stream(later).forEach(row -> Vectors.scale(row, along * along));
        }
        return diagonal;
    }
}
