package dev.wold.estimate.internal.likelihood;

import dev.wold.internal.kriging.VecchiaChain;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.run.ComputationException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Orthonormal combinations of the observed cells that are independent of all the others under any stationary model.
 * Where a half turn maps the cells onto themselves, as on a complete grid, the sums and the differences of opposite
 * cells are two such sets, and factoring both takes a quarter of the work of factoring the cells.
 */
public final class Contrasts {
    private static final double ROOT_HALF = Math.sqrt(0.5);

    private final int[] positions;
    /** 1 for sums of opposite cells, −1 for differences, 0 for the cells themselves. */
    private final int sign;
    /** The sum of the positions of two opposite cells. */
    private final int turn;
    /** 1, but less for a centre cell, which is its own opposite. */
    private final double[] scales;

    /** The known variance of each cell's noise; empty if there is none. */
    private final double[] noise;

    private Contrasts(int[] all, int size, int sign, double[] noise) {
        this.noise = noise;
        this.positions = Arrays.copyOf(all, size);
        this.sign = sign;
        this.turn = all[0] + all[all.length - 1];
        this.scales = Arrays.stream(positions)
                .mapToDouble(at -> sign != 0 && 2 * at == turn ? ROOT_HALF : 1)
                .toArray();
    }

    /** One or two sets that together span the observed cells. Known errors break the symmetry. */
    static List<Contrasts> of(Observations data) {
        int[] all = positions(data);
        int count = all.length;
        return !data.noisy()
                        && IntStream.range(0, count)
                                .allMatch(i -> all[i] + all[count - 1 - i] == all[0] + all[count - 1])
                ? List.of(
                        new Contrasts(all, (count + 1) / 2, 1, data.noise),
                        new Contrasts(all, count / 2, -1, data.noise))
                : List.of(cells(data));
    }

    /** The cells themselves, in reading order. */
    public static Contrasts cells(Observations data) {
        return new Contrasts(positions(data), data.count(), 0, data.noise);
    }

    private static int[] positions(Observations data) {
        return new EvenTable(data.rows - 1, data.cols - 1).positions(data.cells, data.cols);
    }

    int size() {
        return positions.length;
    }

    /** These combinations of values at the observed cells. */
    double[] take(double[] values) {
        double[] taken = new double[size()];
        Arrays.setAll(
                taken,
                i -> sign == 0
                        ? values[i]
                        : ROOT_HALF * scales[i] * (values[i] + sign * values[values.length - 1 - i]));
        return taken;
    }

    /** The factor of their covariance, from a table that holds every lag of the grid. */
    public Cholesky factor(EvenTable covariance) {
        double[][] matrix = new double[size()][];
        for (int i = 0; i < matrix.length; i++) {
            matrix[i] = upperRow(covariance.values, i);
            matrix[i][i] += VecchiaChain.JITTER * covariance.values[0] + (noise.length > 0 ? noise[i] : 0);
        }
        return Cholesky.inPlace(matrix)
                .orElseThrow(() -> new ComputationException("The model's covariance is singular. Add {@nugget}."));
    }

    private double[] upperRow(double[] byLag, int i) {
        double[] row = new double[size()];
        for (int j = i; j < row.length; j++) {
            double opposite = sign == 0 ? 0 : sign * byLag[turn - positions[i] - positions[j]];
            row[j] = scales[i] * scales[j] * (byLag[positions[j] - positions[i]] + opposite);
        }
        return row;
    }

    /** Adds half the derivative of {@code Σ slopes·covariance} by each lag's autocovariance. */
    void addSlopes(double[][] slopes, double[] byLag) {
        for (int i = 0; i < slopes.length; i++) {
            addRow(slopes[i], i, byLag);
        }
    }

    private void addRow(double[] slopes, int i, double[] byLag) {
        for (int j = i; j < slopes.length; j++) {
            double slope = (j == i ? 0.5 : 1) * scales[i] * scales[j] * slopes[j];
            byLag[positions[j] - positions[i]] += slope;
            if (sign != 0) {
                byLag[turn - positions[i] - positions[j]] += sign * slope;
            }
        }
    }
}
