package dev.wold.internal.kriging;

import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.run.ComputationException;
import dev.wold.run.internal.Parallel;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Vecchia's sparse approximation {@code Σ⁻¹ ≈ WᵀW}: row {@code i} of {@code W} takes from cell {@code i} its prediction
 * from its nearest earlier cells, and divides by that prediction's standard error.
 */
public final class VecchiaFactor {
    /** Neighbours per cell. */
    public static final int NEIGHBOURS = 30;
    /** The share of the variance added as white noise, so that rounding cannot make a smooth field singular. */
    public static final double JITTER = 1e-11;

    private static final double LARGEST_JITTER = 1e-5;
    /** Enough work to outweigh handing out a task, and little enough to share evenly. */
    private static final int BATCHES_PER_TASK = 32;
    /** Rows add to their neighbours, so each share of them needs a vector of its own. */
    private static final int MOST_SHARES = 2;

    private final int size;
    private final int width;
    private final double jitter;
    /** By batch, so that no single array is huge; {@code width} entries per cell. */
    private final int[][] neighbours;

    private final float[][] weights;
    private final double[] inverseErrors;
    private final byte[] counts;

    private VecchiaFactor(int size, int width, double jitter) {
        this.size = size;
        this.width = width;
        this.jitter = jitter;
        this.neighbours = new int[BlockBatch.batches(size)][];
        this.weights = new float[neighbours.length][];
        this.inverseErrors = new double[size];
        this.counts = new byte[size];
    }

    /** Factors the covariance of the observed cells, given by their positions in the table. */
    public static VecchiaFactor of(Pyramid pyramid, int[] positions, EvenTable covariance, int width) {
        for (double share = JITTER; share <= LARGEST_JITTER; share *= 100) {
            VecchiaFactor factor = new VecchiaFactor(positions.length, width, share * covariance.values[0]);
            if (factor.compute(pyramid, positions, covariance)) {
                return factor;
            }
        }
        throw new ComputationException("The model's covariance is singular on this grid. Add a nugget to the model.");
    }

    private boolean compute(Pyramid pyramid, int[] positions, EvenTable covariance) {
        AtomicBoolean failed = new AtomicBoolean();
        Parallel.forEachWith(neighbours.length, () -> {
            BlockBatch batch = new BlockBatch(width);
            return b -> {
                if (!failed.get()) {
                    load(b, batch, pyramid, positions);
                    if (!batch.factor(covariance, covariance, jitter) || !keep(b, batch)) {
                        failed.set(true);
                    }
                }
            };
        });
        return !failed.get();
    }

    private int lanes(int b) {
        return Math.min(BlockBatch.LANES, size - b * BlockBatch.LANES);
    }

    private void load(int b, BlockBatch batch, Pyramid pyramid, int[] positions) {
        int[] found = new int[width];
        neighbours[b] = new int[lanes(b) * width];
        for (int lane = 0; lane < lanes(b); lane++) {
            int i = b * BlockBatch.LANES + lane;
            int count = pyramid.earlier(i, found);
            counts[i] = (byte) count;
            System.arraycopy(found, 0, neighbours[b], lane * width, count);
            batch.set(lane, positions[i], found, 0, count, positions);
        }
        batch.clearFrom(lanes(b));
    }

    private boolean keep(int b, BlockBatch batch) {
        double[][] found = batch.weights();
        weights[b] = new float[neighbours[b].length];
        for (int k = 0; k < width; k++) {
            interleave(found[k], weights[b], k);
        }
        for (int lane = 0; lane < lanes(b); lane++) {
            double variance = batch.variances()[lane] + jitter;
            if (!(variance > 0)) {
                return false;
            }
            inverseErrors[b * BlockBatch.LANES + lane] = 1 / Math.sqrt(variance);
        }
        return true;
    }

    private void interleave(double[] lanes, float[] kept, int slot) {
        for (int lane = 0, at = slot; at < kept.length; lane++, at += width) {
            kept[at] = (float) lanes[lane];
        }
    }

    /** Fills {@code found} with the nearest of a cell's neighbours, and returns how many there are. */
    public int nearest(int i, int[] found) {
        int count = Math.min(counts[i], found.length);
        System.arraycopy(neighbours[i / BlockBatch.LANES], i % BlockBatch.LANES * width, found, 0, count);
        return count;
    }

    /** The white noise that was added to every cell's variance. */
    public double jitter() {
        return jitter;
    }

    /** {@code log det Σ}. */
    public double logDeterminant() {
        double sum = 0;
        for (double inverse : inverseErrors) {
            sum -= 2 * Math.log(inverse);
        }
        return sum;
    }

    /** The sum of the squared values, each over the variance of its cell's prediction. */
    public double standardisedSquares(double[] values) {
        double[] standardised = Vectors.product(values, inverseErrors);
        return Vectors.dot(standardised, standardised);
    }

    /** {@code W·values}: independent standard normal residuals if the model holds. */
    public double[] whiten(double[] values) {
        double[] white = new double[size];
        Parallel.forEach((neighbours.length + BATCHES_PER_TASK - 1) / BATCHES_PER_TASK, task -> {
            for (int b = task * BATCHES_PER_TASK; b < Math.min(neighbours.length, (task + 1) * BATCHES_PER_TASK); b++) {
                whitenBatch(b, values, white);
            }
        });
        return white;
    }

    private void whitenBatch(int b, double[] values, double[] white) {
        int[] index = neighbours[b];
        float[] weight = weights[b];
        for (int i = b * BlockBatch.LANES, at = 0; at < index.length; i++, at += width) {
            double error = values[i];
            for (int k = at; k < at + width; k++) {
                error -= weight[k] * values[index[k]];
            }
            white[i] = error * inverseErrors[i];
        }
    }

    /** Writes row {@code i} of {@code W}: the cell and then its neighbours, with their weights, which may be 0. */
    public void row(int i, int[] cells, double[] rowWeights) {
        int first = i % BlockBatch.LANES * width;
        cells[0] = i;
        rowWeights[0] = inverseErrors[i];
        for (int k = 0; k < width; k++) {
            cells[k + 1] = neighbours[i / BlockBatch.LANES][first + k];
            rowWeights[k + 1] = -weights[i / BlockBatch.LANES][first + k] * inverseErrors[i];
        }
    }

    /** {@code WᵀW·values}. */
    public double[] precision(double[] values) {
        return transposed(whiten(values));
    }

    /** {@code Wᵀ·white}. */
    double[] transposed(double[] white) {
        int shares = Math.min(MOST_SHARES, 1 + neighbours.length / BATCHES_PER_TASK);
        List<double[]> parts = Parallel.map(shares, share -> {
            double[] part = new double[size];
            for (int b = share * neighbours.length / shares; b < (share + 1) * neighbours.length / shares; b++) {
                spreadBatch(b, white, part);
            }
            return part;
        });
        parts.subList(1, shares).forEach(part -> Vectors.addScaled(parts.get(0), 1, part));
        return parts.get(0);
    }

    /** The diagonal of {@code WᵀW}. */
    public double[] precisionDiagonal() {
        double[] diagonal = Vectors.product(inverseErrors, inverseErrors);
        for (int b = 0; b < neighbours.length; b++) {
            addSquares(b, diagonal);
        }
        return diagonal;
    }

    private void addSquares(int b, double[] diagonal) {
        int[] index = neighbours[b];
        float[] weight = weights[b];
        for (int i = b * BlockBatch.LANES, at = 0; at < index.length; i++, at += width) {
            double precision = inverseErrors[i] * inverseErrors[i];
            for (int k = at; k < at + width; k++) {
                diagonal[index[k]] += precision * weight[k] * weight[k];
            }
        }
    }

    private void spreadBatch(int b, double[] white, double[] result) {
        int[] index = neighbours[b];
        float[] weight = weights[b];
        for (int i = b * BlockBatch.LANES, at = 0; at < index.length; i++, at += width) {
            double share = white[i] * inverseErrors[i];
            result[i] += share;
            for (int k = at; k < at + width; k++) {
                result[index[k]] -= weight[k] * share;
            }
        }
    }

    /** Each cell's prediction from its neighbours, given the values and what {@link #whiten} made of them. */
    public double[] predictions(double[] values, double[] white) {
        double[] predictions = new double[size];
        for (int i = 0; i < size; i++) {
            predictions[i] = values[i] - white[i] / inverseErrors[i];
        }
        return predictions;
    }
}
