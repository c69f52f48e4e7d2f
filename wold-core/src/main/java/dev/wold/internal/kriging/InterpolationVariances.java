package dev.wold.internal.kriging;

import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Observations;
import dev.wold.run.ComputationException;
import dev.wold.run.internal.Parallel;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The variance of each observed cell given all the others, which is one over the diagonal of {@code Σ⁻¹}. It is exact
 * where a dense inverse is quick. Elsewhere cells deep within the data share the value of a large complete window, and
 * the rest use their nearest cells, corrected by as much as those miss in that window.
 */
public final class InterpolationVariances {
    /** Up to here the exact inverse, whose cost is cubic, is quick enough. */
    private static final int DENSE_CELLS = 1500;

    private static final int REACH = 3;
    private static final int NEIGHBOURS = (2 * REACH + 1) * (2 * REACH + 1) - 1;
    private static final int WIDE_REACH = 12;

    private InterpolationVariances() {}

    /** The variance at each observed cell. */
    public static double[] of(Whitening whitening) {
        Observations data = whitening.data;
        if (data.count() <= DENSE_CELLS) {
            double[][] precision = Cholesky.inPlace(whitening.dense())
                    .orElseThrow(InterpolationVariances::singular)
                    .inverse();
            return IntStream.range(0, precision.length)
                    .mapToDouble(i -> 1 / precision[i][i])
                    .toArray();
        }
        double deep = atCentre(whitening, WIDE_REACH);
        // Known errors make every cell differ from the complete window.
        double correction = data.noisy() ? 1 : deep / atCentre(whitening, REACH);
        double[] shares = observedShares(data);
        int[] exposed = IntStream.range(0, data.count())
                .filter(i -> shares[i] < 1 || data.noisy())
                .toArray();
        double[] variances = new double[data.count()];
        Arrays.fill(variances, deep);
        Parallel.forEachWith(BlockBatch.batches(exposed.length), () -> {
            BlockBatch batch = new BlockBatch(NEIGHBOURS);
            return index -> {
                int first = index * BlockBatch.LANES;
                int[] targets = Arrays.copyOfRange(exposed, first, Math.min(exposed.length, first + BlockBatch.LANES));
                solve(whitening, batch, targets);
                for (int lane = 0; lane < targets.length; lane++) {
                    variances[targets[lane]] = (Math.max(0, batch.variances()[lane])
                                    + whitening.factor.jitter()
                                    + data.noise(targets[lane]))
                            * Math.pow(correction, shares[targets[lane]]);
                }
            };
        });
        return variances;
    }

    private static void solve(Whitening whitening, BlockBatch batch, int[] targets) {
        int[] found = new int[NEIGHBOURS + 1];
        for (int lane = 0; lane < targets.length; lane++) {
            int target = targets[lane];
            // The nearest cell is the target itself.
            int count = whitening.pyramid.nearest(whitening.data.cells[target], 0, 0, found, 0, found.length);
            batch.set(lane, whitening.positions[target], found, 1, count - 1, whitening.positions);
        }
        batch.clearFrom(targets.length);
        if (!batch.factor(
                whitening.covariance, whitening.covariance, whitening.factor.jitter(), whitening.data.noise)) {
            throw singular();
        }
    }

    /** The share of the square around each observed cell that is observed. */
    private static double[] observedShares(Observations data) {
        double[] all = data.spread(data.values, Double.NaN);
        double[] shares = new double[data.count()];
        for (int i = 0; i < shares.length; i++) {
            int row = data.cells[i] / data.cols;
            int col = data.cells[i] % data.cols;
            int observed = -1;
            for (int r = Math.max(0, row - REACH); r <= Math.min(data.rows - 1, row + REACH); r++) {
                for (int c = Math.max(0, col - REACH); c <= Math.min(data.cols - 1, col + REACH); c++) {
                    observed += Double.isNaN(all[r * data.cols + c]) ? 0 : 1;
                }
            }
            shares[i] = (double) observed / NEIGHBOURS;
        }
        return shares;
    }

    /** The variance of the centre of a complete window, cut to the grid's size, given the rest of it. */
    private static double atCentre(Whitening whitening, int reach) {
        int rows = Math.min(2 * reach + 1, whitening.data.rows);
        int cols = Math.min(2 * reach + 1, whitening.data.cols);
        int[] positions =
                whitening.covariance.positions(IntStream.range(0, rows * cols).toArray(), cols);
        double[] unit = new double[positions.length];
        unit[rows / 2 * cols + cols / 2] = 1;
        double[] white = factor(whitening, positions).whiten(unit);
        return 1 / Vectors.dot(white, white);
    }

    private static Cholesky factor(Whitening whitening, int[] positions) {
        double[][] matrix = whitening.covariance.between(positions, positions);
        for (int i = 0; i < matrix.length; i++) {
            matrix[i][i] += whitening.factor.jitter();
        }
        return Cholesky.inPlace(matrix).orElseThrow(InterpolationVariances::singular);
    }

    private static ComputationException singular() {
        return new ComputationException("Under this model the other cells fix a cell exactly, so it has no residual."
                + " Add a nugget to the model.");
    }
}
