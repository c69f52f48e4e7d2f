package dev.wold.internal.kriging;

import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.run.ComputationException;
import dev.wold.run.internal.Parallel;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The error variances of kriging, with the uncertainty of an estimated trend. They are exact where a dense solve is
 * quick. Elsewhere each target gets a small multi-scale neighbourhood, which errs slightly on the large side.
 */
public final class ErrorVariances {
    /** The multiplications that are worth spending on exact variances: about a second. */
    public static final double DENSE_WORK = 1.5e9;
    /** The same where the variances will be rescaled by far more than a neighbourhood changes them. */
    public static final double QUICK_WORK = 3e7;

    private static final int DENSE_TARGETS_PER_TASK = 256;
    private static final Neighbourhood AROUND = new Neighbourhood(new int[] {0, 2, 4}, new int[] {24, 36, 48}, 1);
    private static final int NEIGHBOURS = AROUND.size();

    private final Whitening whitening;
    private final Observations data;
    private final EvenTable target;
    private final int[] cells;
    private final int[] positions;
    private final double[][] basis;
    private final double[] variances;

    private ErrorVariances(Whitening whitening, EvenTable target, int[] cells, boolean withMean) {
        this.whitening = whitening;
        this.data = whitening.data;
        this.target = target;
        this.cells = cells;
        this.positions = target.positions(cells, data.cols);
        this.basis = withMean ? data.design.basisAt(cells) : new double[data.design.basis().length][cells.length];
        this.variances = new double[cells.length];
    }

    /**
     * The variances at some cells.
     *
     * @param target the covariance of what is predicted: the whole field or a part of it
     * @param withMean whether what is predicted includes the mean
     */
    public static double[] of(Whitening whitening, EvenTable target, int[] cells, boolean withMean) {
        return of(whitening, target, cells, withMean, DENSE_WORK);
    }

    /** The same, exact if that takes no more than so many multiplications. */
    public static double[] of(Whitening whitening, EvenTable target, int[] cells, boolean withMean, double denseWork) {
        ErrorVariances errors = new ErrorVariances(whitening, target, cells, withMean);
        double n = whitening.data.count();
        if (n * n * (n / 6 + cells.length / 2.0) <= denseWork) {
            errors.dense();
        } else {
            Parallel.forEachWith(BlockBatch.batches(cells.length), () -> errors.new Local(AROUND));
        }
        return errors.variances;
    }

    /** The variances on a grid of every {@code 2^levels}-th row and column, from neighbourhoods as wide as the full grid's. */
    public static double[] onCoarserGrid(Whitening whitening, int[] cells, int levels) {
        ErrorVariances errors = new ErrorVariances(whitening, whitening.covariance, cells, false);
        Parallel.forEachWith(BlockBatch.batches(cells.length), () -> errors.new Local(AROUND.lowered(levels)));
        return errors.variances;
    }

    private static ComputationException singular() {
        return new ComputationException("The standard errors cannot be computed: the model's covariance is singular on"
                + " this grid. Add a nugget to the model.");
    }

    private void dense() {
        double[][] matrix = whitening.covariance.between(whitening.positions, whitening.positions);
        for (int i = 0; i < matrix.length; i++) {
            matrix[i][i] += whitening.factor.jitter();
        }
        Cholesky factor = Cholesky.inPlace(matrix).orElseThrow(ErrorVariances::singular);
        double[][] whiteBasis =
                Arrays.stream(data.design.basis()).map(factor::whiten).toArray(double[][]::new);
        double[][] trendCovariance = Whitening.invertInformation(whiteBasis);
        Parallel.forEach((cells.length + DENSE_TARGETS_PER_TASK - 1) / DENSE_TARGETS_PER_TASK, task -> {
            int first = task * DENSE_TARGETS_PER_TASK;
            int count = Math.min(DENSE_TARGETS_PER_TASK, cells.length - first);
            double[][] cross = target.between(whitening.positions, Arrays.copyOfRange(positions, first, first + count));
            factor.whitenColumns(cross);
            double[] simple = new double[count];
            Arrays.fill(simple, target.values[0]);
            for (double[] row : cross) {
                Vectors.addScaled(simple, -1, Vectors.product(row, row));
            }
            double[][] misses = Matrices.multiply(whiteBasis, cross);
            for (int b = 0; b < misses.length; b++) {
                Vectors.addScaled(misses[b], -1, Arrays.copyOfRange(basis[b], first, first + count));
            }
            keep(first, count, simple, misses, trendCovariance);
        });
    }

    /** Adds {@code uᵀ·V·u}, where {@code u} is how far the weights miss each regressor at the target. */
    private void keep(int first, int count, double[] simple, double[][] misses, double[][] trendCovariance) {
        double[][] weighted = Matrices.multiply(trendCovariance, misses);
        for (int t = 0; t < count; t++) {
            double variance = Math.max(0, simple[t]);
            for (int b = 0; b < misses.length; b++) {
                variance += misses[b][t] * weighted[b][t];
            }
            variances[first + t] = Math.max(0, variance);
        }
    }

    /** One thread's worker for batches of neighbourhoods. */
    private final class Local implements IntConsumer {
        private final BlockBatch batch = new BlockBatch(NEIGHBOURS);
        private final int[] found = new int[NEIGHBOURS];
        private final double[][] values = new double[NEIGHBOURS][BlockBatch.LANES];

        private final Neighbourhood around;

        Local(Neighbourhood around) {
            this.around = around;
        }

        @Override
        public void accept(int index) {
            int first = index * BlockBatch.LANES;
            int count = Math.min(BlockBatch.LANES, cells.length - first);
            for (int lane = 0; lane < count; lane++) {
                batch.set(
                        lane,
                        positions[first + lane],
                        found,
                        0,
                        around.find(whitening, cells[first + lane], found),
                        whitening.positions);
            }
            batch.clearFrom(count);
            double jitter = whitening.factor.jitter();
            if (!batch.factor(whitening.covariance, target, jitter)
                    && !batch.factor(whitening.covariance, target, 1000 * jitter)) {
                throw singular();
            }
            double[][] misses = new double[basis.length][];
            if (basis.length > 0) {
                batch.weights();
            }
            for (int b = 0; b < basis.length; b++) {
                misses[b] = Arrays.copyOfRange(basis[b], first, first + BlockBatch.LANES);
                batch.read(data.design.basis()[b], values);
                batch.subtractPredictions(misses[b], values);
            }
            keep(first, count, batch.variances(), misses, whitening.trendCovariance());
        }
    }
}
