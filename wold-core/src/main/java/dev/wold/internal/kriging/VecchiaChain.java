package dev.wold.internal.kriging;

import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.run.ComputationException;
import dev.wold.run.internal.Parallel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;

/**
 * Vecchia's chain: each cell is predicted from a few cells that come before it. Its error, over that prediction's
 * standard error, is its innovation. As a matrix this is the sparse {@code W} with {@code Σ⁻¹ ≈ WᵀW}.
 *
 * <p>The chain whitens a field by taking it to its innovations. It predicts gaps by building them up from innovations of
 * 0, and draws them from random ones. Cells are named by their index among the members. Members past the chain's own
 * are given: they may be neighbours, and are not predicted.
 */
public final class VecchiaChain {
    /** Neighbours per cell. */
    public static final int NEIGHBOURS = 30;
    /** The share of the variance added as white noise, so that rounding cannot make a smooth field singular. */
    public static final double JITTER = 1e-11;

    private static final double LARGEST_JITTER = 1e-5;
    /** Enough work to outweigh handing out a task, and little enough to share evenly. */
    private static final int BATCHES_PER_TASK = 32;
    /** Rows add to their neighbours, so each share of them needs a vector of its own. */
    private static final int MOST_SHARES = 2;

    /** A gap's neighbours among the observed cells and among the earlier gaps. The cost grows as the cube of their number. */
    private static final Neighbourhood OBSERVED = new Neighbourhood(new int[] {0, 2, 4}, new int[] {16, 24, 28}, 0.5);

    private static final int EARLIER_GAPS = 24;
    /** The correlation assumed between the errors of a gap's neighbours, where only their variances are kept. */
    private static final double SHARED_ERROR = 0.6;

    /** Finds a member's neighbours, from any thread. */
    @FunctionalInterface
    public interface Search {
        /** Writes them to {@code found}, and returns how many there are. */
        int find(int member, int[] found);
    }

    private final int size;
    private final int width;
    private final double jitter;
    /** By batch, so that no single array is huge; {@code width} entries per cell. */
    private final int[][] neighbours;

    private final float[][] weights;
    private final double[] inverseErrors;
    private final byte[] counts;
    /** In a chain over gaps, an order in which each comes after its neighbours. */
    private int[] order = new int[0];

    private VecchiaChain(int size, int width, double jitter) {
        this.size = size;
        this.width = width;
        this.jitter = jitter;
        this.neighbours = new int[BlockBatch.batches(size)][];
        this.weights = new float[neighbours.length][];
        this.inverseErrors = new double[size];
        this.counts = new byte[size];
    }

    /** The chain of the observed cells, given by their positions in the table. */
    static VecchiaChain of(Pyramid pyramid, int[] positions, double[] noise, EvenTable covariance, int width) {
        return of(positions.length, positions, noise, covariance, width, JITTER, pyramid::earlier);
    }

    /** The chain of some gaps given the observed cells. The gaps are its first members, and the observed cells follow. */
    public static VecchiaChain overGaps(Whitening whitening, int[] gaps, long seed) {
        return overGaps(whitening, gaps, seed, OBSERVED, EARLIER_GAPS);
    }

    /** The same with other neighbours among the observed cells, and so many among the earlier gaps. */
    public static VecchiaChain overGaps(
            Whitening whitening, int[] gaps, long seed, Neighbourhood observed, int earlierGaps) {
        Observations data = whitening.data;
        EvenTable covariance = whitening.covariance;
        Pyramid pyramid = new Pyramid(data.rows, data.cols, gaps, seed);
        int[] positions = IntStream.concat(
                        Arrays.stream(covariance.positions(gaps, data.cols)), Arrays.stream(whitening.positions))
                .toArray();
        Optional<StretchedPyramid> stretched = StretchedPyramid.of(whitening, StretchedPyramid.LEAST_RATIO);
        double jitter = Math.min(LARGEST_JITTER, whitening.factor.jitter / covariance.values[0]);
        double[] noise = new double[data.noisy() ? positions.length : 0];
        Arrays.setAll(noise, member -> member < gaps.length ? 0 : data.noise[member - gaps.length]);
        VecchiaChain chain =
                of(gaps.length, positions, noise, covariance, observed.size() + earlierGaps, jitter, (gap, found) -> {
                    int[] earlier = new int[earlierGaps];
                    int known = observed.find(whitening, stretched, gaps[gap], found);
                    int more = pyramid.earlier(gap, earlier);
                    for (int k = 0; k < known; k++) {
                        found[k] += gaps.length;
                    }
                    System.arraycopy(earlier, 0, found, known, more);
                    return known + more;
                });
        chain.order = pyramid.order();
        return chain;
    }

    /**
     * The chain of the first {@code size} members.
     *
     * @param positions where each member lies in the table
     * @param width the most neighbours that the search finds
     * @param leastJitter the share of the variance that is added as white noise; it is raised if that is not enough
     */
    public static VecchiaChain of(
            int size, int[] positions, EvenTable covariance, int width, double leastJitter, Search search) {
        return of(size, positions, new double[0], covariance, width, leastJitter, search);
    }

    /**
     * The same for members that are observed with independent noise.
     *
     * @param noise the variance of each member's noise; empty if there is none
     */
    public static VecchiaChain of(
            int size,
            int[] positions,
            double[] noise,
            EvenTable covariance,
            int width,
            double leastJitter,
            Search search) {
        for (double share = leastJitter; share <= LARGEST_JITTER; share *= 100) {
            VecchiaChain chain = new VecchiaChain(size, width, share * covariance.values[0]);
            if (chain.compute(search, positions, noise, covariance)) {
                return chain;
            }
        }
        throw new ComputationException("The model's covariance is singular on this grid. Add a nugget to the model.");
    }

    private boolean compute(Search search, int[] positions, double[] noise, EvenTable covariance) {
        AtomicBoolean failed = new AtomicBoolean();
        Parallel.forEachWith(neighbours.length, () -> {
            BlockBatch batch = new BlockBatch(width);
            return b -> {
                if (!failed.get()) {
                    load(b, batch, search, positions);
                    if (!batch.factor(covariance, covariance, jitter, noise) || !keep(b, batch, noise)) {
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

    private void load(int b, BlockBatch batch, Search search, int[] positions) {
        int[] found = new int[width];
        neighbours[b] = new int[lanes(b) * width];
        for (int lane = 0; lane < lanes(b); lane++) {
            int i = b * BlockBatch.LANES + lane;
            int count = search.find(i, found);
            counts[i] = (byte) count;
            System.arraycopy(found, 0, neighbours[b], lane * width, count);
            batch.set(lane, positions[i], found, 0, count, positions);
        }
        batch.clearFrom(lanes(b));
    }

    private boolean keep(int b, BlockBatch batch, double[] noise) {
        double[][] found = batch.weights();
        weights[b] = new float[neighbours[b].length];
        for (int k = 0; k < width; k++) {
            interleave(found[k], weights[b], k);
        }
        for (int lane = 0; lane < lanes(b); lane++) {
            double variance =
                    batch.variances()[lane] + jitter + (noise.length > 0 ? noise[b * BlockBatch.LANES + lane] : 0);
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

    /** The standard error of a member's prediction from its neighbours. */
    public double error(int i) {
        return 1 / inverseErrors[i];
    }

    /** A member's prediction from its neighbours in a field of single precision. The width must be even. */
    public double predict(float[] field, int i) {
        int[] index = neighbours[i / BlockBatch.LANES];
        float[] weight = weights[i / BlockBatch.LANES];
        double even = 0;
        double odd = 0;
        for (int k = i % BlockBatch.LANES * width, end = k + width; k < end; k += 2) {
            even += (double) weight[k] * field[index[k]];
            odd += (double) weight[k + 1] * field[index[k + 1]];
        }
        return even + odd;
    }

    /** Writes the innovations of some members in fields of single precision, each at its place. */
    public void whiten(float[][] fields, int[] members, int[] places, float[][] innovations) {
        int f = 0;
        for (; f + 3 < fields.length; f += 4) {
            for (int from = 0; from < members.length; from += BlockBatch.LANES) {
                whitenFour(fields, f, members, places, from, innovations);
            }
        }
        for (; f < fields.length; f++) {
            for (int m = 0; m < members.length; m++) {
                int i = members[m];
                innovations[f][places[m]] = (float) ((fields[f][i] - predict(fields[f], i)) * inverseErrors[i]);
            }
        }
    }

    /** Four fields share each weight and its index, whose loads cost as much as the values'. */
    private void whitenFour(float[][] fields, int f, int[] members, int[] places, int from, float[][] innovations) {
        float[] a = fields[f];
        float[] b = fields[f + 1];
        float[] c = fields[f + 2];
        float[] d = fields[f + 3];
        for (int m = from; m < Math.min(members.length, from + BlockBatch.LANES); m++) {
            int i = members[m];
            int[] index = neighbours[i / BlockBatch.LANES];
            float[] weight = weights[i / BlockBatch.LANES];
            float first = a[i];
            float second = b[i];
            float third = c[i];
            float fourth = d[i];
            for (int k = i % BlockBatch.LANES * width, end = k + width; k < end; k++) {
                first -= weight[k] * a[index[k]];
                second -= weight[k] * b[index[k]];
                third -= weight[k] * c[index[k]];
                fourth -= weight[k] * d[index[k]];
            }
            float inverse = (float) inverseErrors[i];
            innovations[f][places[m]] = first * inverse;
            innovations[f + 1][places[m]] = second * inverse;
            innovations[f + 2][places[m]] = third * inverse;
            innovations[f + 3][places[m]] = fourth * inverse;
        }
    }

    /** Roughly the variance that a member's prediction inherits from the errors of its neighbours. */
    public double inheritedVariance(float[] variances, float[] deviations, int i) {
        int[] index = neighbours[i / BlockBatch.LANES];
        float[] weight = weights[i / BlockBatch.LANES];
        double together = predict(deviations, i);
        double apart = 0;
        double most = 0;
        for (int k = i % BlockBatch.LANES * width, end = k + width; k < end; k++) {
            apart += weight[k] * weight[k] * variances[index[k]];
            most = Math.max(most, variances[index[k]]);
        }
        return Math.min(most, SHARED_ERROR * together * together + (1 - SHARED_ERROR) * apart);
    }

    /**
     * In a chain over gaps, adds to each gap its prediction from its neighbours. From gaps of 0 that kriges them.
     *
     * @param entries many fields at once, as one array for each member; members past its end count as 0
     */
    public void build(double[][] entries) {
        for (int gap : order) {
            int[] index = neighbours[gap / BlockBatch.LANES];
            float[] weight = weights[gap / BlockBatch.LANES];
            for (int k = gap % BlockBatch.LANES * width, end = k + counts[gap]; k < end; k++) {
                if (index[k] < entries.length) {
                    Vectors.addScaled(entries[gap], weight[k], entries[index[k]]);
                }
            }
        }
    }

    /** The transpose of {@link #build}. */
    public void buildTransposed(double[][] entries) {
        for (int place = order.length - 1; place >= 0; place--) {
            int gap = order[place];
            int[] index = neighbours[gap / BlockBatch.LANES];
            float[] weight = weights[gap / BlockBatch.LANES];
            for (int k = gap % BlockBatch.LANES * width, end = k + counts[gap]; k < end; k++) {
                if (index[k] < entries.length) {
                    Vectors.addScaled(entries[index[k]], weight[k], entries[gap]);
                }
            }
        }
    }

    /** Turns standard normal noise at the gaps into draws of their kriging errors, in place. */
    public void draw(double[][] atGaps) {
        for (int gap = 0; gap < size; gap++) {
            Vectors.scale(atGaps[gap], error(gap));
        }
        build(atGaps);
    }

    /** Multiplies vectors over the gaps by the covariance of their kriging errors, in place. */
    public void timesCovariance(double[][] atGaps) {
        buildTransposed(atGaps);
        for (int gap = 0; gap < size; gap++) {
            Vectors.scale(atGaps[gap], error(gap));
        }
        draw(atGaps);
    }
}
