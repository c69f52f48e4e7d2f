package dev.wold.predict.internal.sites;

import dev.wold.internal.kriging.BlockBatch;
import dev.wold.internal.kriging.Neighbourhood;
import dev.wold.internal.kriging.Pyramid;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Vectors;
import dev.wold.run.ComputationException;
import dev.wold.run.internal.Parallel;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Vecchia's approximation of the gaps given the observed cells. Coarse to fine, each gap is regressed on some observed
 * cells and on its nearest earlier gaps: {@code x = A·observed + B·x + noise} with variances {@code D}. The errors'
 * covariance is then {@code (I−B)⁻¹·D·(I−B)⁻ᵀ}, and the kriging weights are {@code (I−B)⁻¹·A}.
 *
 * <p>The products take many vectors at once, as one array of entries for each cell.
 */
final class GapChain {
    private static final Neighbourhood OBSERVED = new Neighbourhood(new int[] {0, 2, 4}, new int[] {16, 24, 28}, 0.5);
    /** Gaps that each gap is conditioned on: the cost grows as the cube of the neighbours. */
    private static final int EARLIER_GAPS = 24;

    private final int observed;
    /** By gap; the observed cells are numbered first, and the gaps after them. */
    private final int[][] neighbours;

    private final float[][] weights;
    private final double[] noise;
    /** Each gap comes after its neighbours. */
    private final int[] order;

    private int ordered;

    GapChain(Whitening whitening, int[] gaps, long seed) {
        this.observed = whitening.data.count();
        this.neighbours = new int[gaps.length][];
        this.weights = new float[gaps.length][];
        this.noise = new double[gaps.length];
        this.order = new int[gaps.length];
        if (gaps.length > 0) {
            regress(whitening, gaps, seed);
        }
        boolean[] placed = new boolean[gaps.length];
        for (int gap = 0; gap < gaps.length; gap++) {
            place(gap, placed);
        }
    }

    private void regress(Whitening whitening, int[] gaps, long seed) {
        Pyramid pyramid = new Pyramid(whitening.data.rows, whitening.data.cols, gaps, seed);
        int[] positions = IntStream.concat(
                        Arrays.stream(whitening.positions),
                        Arrays.stream(whitening.covariance.positions(gaps, whitening.data.cols)))
                .toArray();
        Parallel.forEachWith(BlockBatch.batches(gaps.length), () -> {
            BlockBatch batch = new BlockBatch(OBSERVED.size() + EARLIER_GAPS);
            return index -> {
                int first = index * BlockBatch.LANES;
                int lanes = Math.min(BlockBatch.LANES, gaps.length - first);
                for (int gap = first; gap < first + lanes; gap++) {
                    neighbours[gap] = find(whitening, pyramid, gap, gaps[gap]);
                    batch.set(
                            gap - first,
                            positions[observed + gap],
                            neighbours[gap],
                            0,
                            neighbours[gap].length,
                            positions);
                }
                batch.clearFrom(lanes);
                solve(whitening, batch, first, lanes);
            };
        });
    }

    private int[] find(Whitening whitening, Pyramid pyramid, int gap, int cell) {
        int[] around = new int[OBSERVED.size()];
        int[] earlier = new int[EARLIER_GAPS];
        int known = OBSERVED.find(whitening, cell, around);
        int[] found = Arrays.copyOf(around, known + pyramid.earlier(gap, earlier));
        for (int k = known; k < found.length; k++) {
            found[k] = observed + earlier[k - known];
        }
        return found;
    }

    private void solve(Whitening whitening, BlockBatch batch, int first, int lanes) {
        double jitter = whitening.factor.jitter();
        if (!batch.factor(whitening.covariance, whitening.covariance, jitter)
                && !batch.factor(whitening.covariance, whitening.covariance, 1000 * jitter)) {
            throw new ComputationException(
                    "The model's covariance is singular in the gaps. Add a nugget to the model.");
        }
        double[][] solved = batch.weights();
        for (int lane = 0; lane < lanes; lane++) {
            float[] own = new float[neighbours[first + lane].length];
            for (int k = 0; k < own.length; k++) {
                own[k] = (float) solved[k][lane];
            }
            weights[first + lane] = own;
            noise[first + lane] = Math.max(0, batch.variances()[lane]) + jitter;
        }
    }

    /** The shuffled order keeps chains of neighbours short, so the recursion stays shallow. */
    private void place(int gap, boolean[] placed) {
        if (!placed[gap]) {
            placed[gap] = true;
            for (int neighbour : neighbours[gap]) {
                if (neighbour >= observed) {
                    place(neighbour - observed, placed);
                }
            }
            order[ordered++] = gap;
        }
    }

    /** Multiplies vectors over the gaps by the errors' covariance, in place. */
    void timesCovariance(double[][] atGaps) {
        backward(atGaps, new double[0][]);
        for (int gap = 0; gap < noise.length; gap++) {
            Vectors.scale(atGaps[gap], noise[gap]);
        }
        forward(atGaps, new double[0][]);
    }

    /** Replaces {@code x} at the gaps by {@code (I−B)⁻¹·(x + A·y)}. An empty {@code y} at the observed cells is 0. */
    void forward(double[][] atGaps, double[][] atObserved) {
        for (int gap : order) {
            for (int k = 0; k < neighbours[gap].length; k++) {
                int other = neighbours[gap][k];
                if (other >= observed || atObserved.length > 0) {
                    Vectors.addScaled(atGaps[gap], weights[gap][k], entries(other, atGaps, atObserved));
                }
            }
        }
    }

    /** The transpose: replaces {@code x} by {@code (I−B)⁻ᵀ·x}, and adds {@code Aᵀ} times that to {@code y} unless it is empty. */
    void backward(double[][] atGaps, double[][] atObserved) {
        for (int i = order.length - 1; i >= 0; i--) {
            int gap = order[i];
            for (int k = 0; k < neighbours[gap].length; k++) {
                int other = neighbours[gap][k];
                if (other >= observed || atObserved.length > 0) {
                    Vectors.addScaled(entries(other, atGaps, atObserved), weights[gap][k], atGaps[gap]);
                }
            }
        }
    }

    private double[] entries(int cell, double[][] atGaps, double[][] atObserved) {
        return cell < observed ? atObserved[cell] : atGaps[cell - observed];
    }
}
