package dev.wold.internal.kriging;

import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.run.ComputationException;
import dev.wold.run.internal.Parallel;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The error variances of kriging, with the uncertainty of an estimated trend. They are exact where a dense solve is
 * quick. Elsewhere each target gets a small multi-scale neighbourhood, which errs slightly on the large side.
 */
public final class ErrorVariances {
    /** How much work the variances are worth. */
    public enum Effort {
        /** A dense solve may take about a second. */
        FULL(1.5e9, DEEP),
        /** For variances that will be rescaled by far more than a neighbourhood or interpolation changes them. */
        QUICK(3e7, GapLattice.LEAST_DEPTH_PER_STEP);

        private final double denseMultiplications;
        private final int depthPerStep;

        Effort(double denseMultiplications, int depthPerStep) {
            this.denseMultiplications = denseMultiplications;
            this.depthPerStep = depthPerStep;
        }
    }

    private static final int DENSE_TARGETS_PER_TASK = 256;
    /** Near the data, where the nearest cells say nearly all. It takes half the time of the next. */
    private static final Neighbourhood NARROW = new Neighbourhood(new int[] {0, 2, 4}, new int[] {24, 32, 36}, 1);

    private static final Neighbourhood AROUND = new Neighbourhood(new int[] {0, 2, 4}, new int[] {24, 36, 48}, 1);
    /** In a hole, a smooth field needs the slope of the whole rim. This halves the excess, at eight times the cost. */
    private static final Neighbourhood WIDE =
            new Neighbourhood(new int[] {0, 1, 2, 3, 4, 5}, new int[] {16, 32, 48, 64, 80, 96}, 1);
    /** Under strong anisotropy even a gap beside data is deep in a hole along the long axis, so all take one size. */
    private static final Neighbourhood STRETCHED =
            new Neighbourhood(new int[] {0, 1, 2, 3, 4}, new int[] {24, 36, 46, 54, 60}, 1);

    private static final Neighbourhood STRETCHED_WIDE =
            new Neighbourhood(new int[] {0, 1, 2, 3, 4}, new int[] {32, 48, 64, 76, 84}, 1);
    /** Three grids of the suite have ratios of 2.3 to 3.1, where the model's distance adds 35% to a fill's time and gains nothing. */
    private static final double QUICK_RATIO = 3.5;
    /** From this depth on a gap takes the next larger neighbourhood. Interpolation makes up for it. */
    private static final int DEEP = 6;

    private final Whitening whitening;
    private final Observations data;
    private final EvenTable target;
    private final int[] cells;
    private final double[][] basis;
    private final double[] variances;

    private ErrorVariances(Whitening whitening, EvenTable target, int[] cells, boolean withMean) {
        this.whitening = whitening;
        this.data = whitening.data;
        this.target = target;
        this.cells = cells;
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
        return of(whitening, target, cells, withMean, Effort.FULL);
    }

    /** The same, with more or less effort. */
    public static double[] of(Whitening whitening, EvenTable target, int[] cells, boolean withMean, Effort effort) {
        ErrorVariances errors = new ErrorVariances(whitening, target, cells, withMean);
        double n = whitening.data.count();
        if (n * n * (n / 6 + cells.length / 2.0) <= effort.denseMultiplications) {
            errors.dense();
        } else {
            errors.local(effort, 0);
        }
        return errors.variances;
    }

    /** The variances on a grid of every {@code 2^levels}-th row and column, from neighbourhoods as wide as the full grid's. */
    public static double[] onCoarserGrid(Whitening whitening, int[] cells, int levels, Effort effort) {
        ErrorVariances errors = new ErrorVariances(whitening, whitening.covariance, cells, false);
        errors.local(effort, levels);
        return errors.variances;
    }

    private static ComputationException singular() {
        return new ComputationException("The standard errors cannot be computed: the model's covariance is singular on"
                + " this grid. Add a nugget to the model.");
    }

    private void dense() {
        int[] positions = target.positions(cells, data.cols);
        Cholesky factor = Cholesky.inPlace(whitening.dense()).orElseThrow(ErrorVariances::singular);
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

    /** A covariate may be rough inside a gap, so it is the covariate's prediction that is interpolated. */
    private void local(Effort effort, int coarser) {
        Optional<StretchedPyramid> stretched =
                StretchedPyramid.of(whitening, effort == Effort.FULL ? StretchedPyramid.LEAST_RATIO : QUICK_RATIO);
        // Across the long axis the errors change so many times faster.
        double ratio = stretched.map(pyramid -> pyramid.metric.ratio()).orElse(1.0);
        GapLattice lattice = new GapLattice(whitening, cells, (int) (effort.depthPerStep * ratio));
        Local local = new Local(lattice.cells, stretched);
        IntPredicate deep = t -> whitening.depth(lattice.cells[t]) * (1 << coarser) >= DEEP;
        boolean full = effort == Effort.FULL;
        if (stretched.isPresent()) {
            local.solve((full ? STRETCHED_WIDE : STRETCHED).lowered(coarser), t -> true);
        } else {
            local.solve((full ? AROUND : NARROW).lowered(coarser), deep.negate());
            local.solve((full ? WIDE : AROUND).lowered(coarser), deep);
        }
        double[][] misses = new double[basis.length][];
        Arrays.setAll(misses, b -> Vectors.plus(basis[b], -1, lattice.spread(local.predictedBasis[b])));
        keep(0, cells.length, lattice.spreadVariances(local.simple), misses, whitening.trendCovariance());
    }

    /** Simple kriging of some cells from their neighbourhoods: its variances, and what it makes of each regressor. */
    private final class Local {
        final double[] simple;
        final double[][] predictedBasis;

        private final int[] targets;
        private final int[] positions;

        private final Optional<StretchedPyramid> stretched;

        Local(int[] targets, Optional<StretchedPyramid> stretched) {
            this.stretched = stretched;
            this.simple = new double[targets.length];
            this.predictedBasis = new double[basis.length][targets.length];
            this.targets = targets;
            this.positions = target.positions(targets, data.cols);
        }

        /** Solves for those of the targets that pass a test. */
        void solve(Neighbourhood around, IntPredicate chosen) {
            int[] places = IntStream.range(0, targets.length).filter(chosen).toArray();
            if (places.length > 0) {
                Parallel.forEachWith(BlockBatch.batches(places.length), () -> worker(around, places));
            }
        }

        private IntConsumer worker(Neighbourhood around, int[] places) {
            BlockBatch batch = new BlockBatch(around.size());
            int[] found = new int[around.size()];
            double[][] values = new double[around.size()][BlockBatch.LANES];
            return index -> {
                int first = index * BlockBatch.LANES;
                int[] lanes = Arrays.copyOfRange(places, first, Math.min(places.length, first + BlockBatch.LANES));
                for (int lane = 0; lane < lanes.length; lane++) {
                    int cell = targets[lanes[lane]];
                    int count = around.find(whitening, stretched, cell, found);
                    batch.set(lane, positions[lanes[lane]], found, 0, count, whitening.positions);
                }
                batch.clearFrom(lanes.length);
                finish(batch, values, lanes);
            };
        }

        private void finish(BlockBatch batch, double[][] values, int[] lanes) {
            double jitter = whitening.factor.jitter();
            if (!batch.factor(whitening.covariance, target, jitter, data.noise)
                    && !batch.factor(whitening.covariance, target, 1000 * jitter, data.noise)) {
                throw singular();
            }
            for (int lane = 0; lane < lanes.length; lane++) {
                simple[lanes[lane]] = batch.variances()[lane];
            }
            if (basis.length > 0) {
                batch.weights();
            }
            for (int b = 0; b < basis.length; b++) {
                double[] misses = new double[BlockBatch.LANES];
                batch.read(data.design.basis()[b], values);
                batch.subtractPredictions(misses, values);
                for (int lane = 0; lane < lanes.length; lane++) {
                    predictedBasis[b][lanes[lane]] = -misses[lane];
                }
            }
        }
    }
}
