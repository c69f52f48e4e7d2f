package dev.wold.estimate.internal.likelihood;

import dev.wold.estimate.internal.problem.Likelihood;
import dev.wold.internal.kriging.BlockBatch;
import dev.wold.internal.kriging.VecchiaChain;
import dev.wold.internal.numeric.GoldenSection;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.model.internal.spectrum.Covariance;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.run.internal.Parallel;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The weighted sum of each sampled cell's log density given its neighbours, at a fixed trend.
 *
 * <p>Let {@code a} be a block's filter (minus the kriging weights, then 1), {@code e} its error, {@code d} that error's
 * variance, and {@code u} the neighbours' values times their inverse covariance. The block's derivative is
 * {@code vᵀ·∂Σ·a} with {@code v = (1 − e²/d)/(2d)·a − (e/d)·u}. It is summed by lag, so that one pass back through the
 * quadrature gives the derivative by every parameter. Under another {@link Law}, {@code e} enters times its slope.
 */
public final class VecchiaLikelihood implements Likelihood {
    /** The sum is cut into this many shares, whatever the number of threads. */
    private static final int SHARES = 4;

    private static final int NEIGHBOURS = BlockSample.NEIGHBOURS;
    private static final int LANES = BlockBatch.LANES;

    /** Under known noise the logarithm of the level is sought so far down and up, to this precision. */
    private static final double LEVEL_DOWN = 14;

    private static final double LEVEL_UP = 5;
    private static final double LEVEL_PRECISION = 0.02;

    private final Observations data;
    private final BlockSample sample;
    private final int[] positions;
    private final EvenTable[] slopes = new EvenTable[SHARES];
    private final Queue<Worker> spare = new ConcurrentLinkedQueue<>();
    private final double[] squares;
    private final double[] logVariances;
    private final double[] roughness;
    private double[] residuals;
    private Law law;
    /** The model to which the arrays by block belong. */
    private @Nullable Model evaluated;

    /** The law of a block's error, through its square over its variance. The defaults are the normal law's. */
    interface Law {
        double weight(int block);

        /** Minus twice the log density, less the logarithm of the variance and a constant. */
        default double loss(int block, double squared) {
            return squared;
        }

        /** The derivative of the loss. */
        default double slope(int block, double squared) {
            return 1;
        }
    }

    public VecchiaLikelihood(Observations data, BlockSample sample) {
        this.data = data;
        this.sample = sample;
        Arrays.setAll(slopes, share -> new EvenTable(sample.maxRow, sample.maxCol));
        this.positions = slopes[0].positions(data.cells, data.cols);
        this.residuals = data.values;
        this.law = block -> sample.weights[block];
        this.squares = new double[sample.size];
        this.logVariances = new double[sample.size];
        this.roughness = new double[sample.size];
    }

    /** Moves to another law of the errors. */
    void useLaw(Law other) {
        law = other;
    }

    /** Moves to another trend, given the residuals from it. */
    void useResiduals(double[] others) {
        residuals = others;
        evaluated = null;
    }

    @Override
    public double evaluate(Model model, List<String> parameters, double[] gradient) {
        evaluated = null;
        Covariance covariance = Families.spectrum(model).covariance(sample.maxRow, sample.maxCol);
        double[] sums = new double[SHARES];
        Parallel.forEach(SHARES, share -> {
            Worker worker = spare.poll();
            worker = worker == null ? new Worker() : worker;
            Arrays.fill(slopes[share].values, 0);
            for (int b = share; b < BlockBatch.batches(sample.size) && Double.isFinite(sums[share]); b += SHARES) {
                sums[share] += worker.evaluate(b, covariance.table());
                if (!parameters.isEmpty() && Double.isFinite(sums[share])) {
                    worker.addSlopes(slopes[share].values);
                }
            }
            spare.add(worker);
        });
        if (!Double.isFinite(Vectors.sum(sums))) {
            return Double.POSITIVE_INFINITY;
        }
        evaluated = model;
        if (parameters.isEmpty()) {
            return Vectors.sum(sums);
        }
        for (int share = 1; share < SHARES; share++) {
            Vectors.addScaled(slopes[0].values, 1, slopes[share].values);
        }
        System.arraycopy(covariance.gradient(parameters, slopes[0]), 0, gradient, 0, gradient.length);
        return Vectors.sum(sums);
    }

    /**
     * A point of a space, moved to the level at which the standardised errors have a mean square of 1. Scoring moves the
     * level by at most 1 a step, and a smooth field's is often 8 below the first guess.
     */
    double[] levelled(ParameterSpace space, double[] point) {
        Model model = space.model(point);
        double ratio = data.noisy() ? likeliestRatio(space.startingAt(model)) : meanSquaredResidual(model);
        return ratio > 0 ? space.startingAt(model).scaled(ratio).start() : point;
    }

    /** Known noise does not scale with the model, so the level has no closed form. It leaves the best one evaluated. */
    private double likeliestRatio(ParameterSpace space) {
        DoubleUnaryOperator loss = log -> {
            ParameterSpace scaled = space.scaled(Math.exp(log));
            return Double.isNaN(meanSquaredResidual(scaled.model(scaled.start())))
                    ? Double.MAX_VALUE
                    : -meanDensity(false);
        };
        double best = GoldenSection.minimise(loss, -LEVEL_DOWN, LEVEL_UP, LEVEL_PRECISION);
        return loss.applyAsDouble(best) < Double.MAX_VALUE ? Math.exp(best) : Double.NaN;
    }

    /** The mean square of the standardised errors, which is 1 at the best level; NaN if the model is singular. */
    double meanSquaredResidual(Model model) {
        return model.equals(evaluated) || Double.isFinite(evaluate(model, List.of(), new double[0]))
                ? mean(squares)
                : Double.NaN;
    }

    /** The normal log density of one cell, on average, under the last model as it was or as {@link #levelled}. */
    double meanDensity(boolean levelled) {
        double ratio = levelled && !data.noisy() ? mean(squares) : 1;
        return -(mean(logVariances) + Math.log(2 * Math.PI * ratio) + mean(squares) / ratio) / 2;
    }

    /** For each block, the mean square of its whitened neighbours under the last model. */
    double[] roughness() {
        return roughness;
    }

    /** The median size of the blocks' errors under the last model. */
    double medianError() {
        double[] errors = Vectors.product(squares, Vectors.exp(logVariances));
        Arrays.sort(errors);
        return Math.sqrt(errors[errors.length / 2]);
    }

    private double mean(double[] byBlock) {
        return Vectors.dot(byBlock, sample.weights, sample.size) / Vectors.sum(sample.weights);
    }

    /** One thread's scratch space. */
    private final class Worker {
        private final BlockBatch batch = new BlockBatch(NEIGHBOURS);
        private final double[][] filter = new double[NEIGHBOURS + 1][LANES];
        private final double[][] adjoint = new double[NEIGHBOURS + 1][LANES];
        private final double[] errors = new double[LANES];
        private final double[] sizes = new double[LANES];
        private final double[] byVariance = new double[LANES];
        private final double[] byError = new double[LANES];
        private double[][] weights = new double[0][];

        double evaluate(int index, EvenTable covariance) {
            int first = index * LANES;
            int count = Math.min(LANES, sample.size - first);
            load(first, count);
            double jitter = VecchiaChain.JITTER * covariance.values[0];
            if (!batch.factor(covariance, covariance, jitter, data.noise)) {
                return Double.POSITIVE_INFINITY;
            }
            weights = batch.weights();
            batch.read(residuals, adjoint);
            batch.subtractPredictions(errors, adjoint);
            batch.solve(adjoint, sizes);
            return densities(first, count, jitter);
        }

        /** Adds the derivatives of the batch that was last evaluated. */
        void addSlopes(double[] byLag) {
            for (int i = 0; i < NEIGHBOURS; i++) {
                combine(weights[i], filter[i], adjoint[i]);
            }
            Arrays.fill(filter[NEIGHBOURS], 1);
            System.arraycopy(byVariance, 0, adjoint[NEIGHBOURS], 0, LANES);
            batch.addBilinear(adjoint, filter, byLag);
        }

        private void load(int first, int count) {
            for (int lane = 0; lane < count; lane++) {
                int block = first + lane;
                int target = sample.targets[block];
                batch.set(
                        lane,
                        positions[target],
                        sample.neighbours,
                        block * NEIGHBOURS,
                        sample.counts[block],
                        positions);
                errors[lane] = residuals[target];
            }
            batch.clearFrom(count);
        }

        private double densities(int first, int count, double jitter) {
            Arrays.fill(byVariance, 0);
            Arrays.fill(byError, 0);
            double sum = 0;
            for (int lane = 0; lane < count; lane++) {
                int block = first + lane;
                double weight = law.weight(block);
                double variance = batch.variances()[lane] + jitter + data.noise(sample.targets[block]);
                double squared = errors[lane] * errors[lane] / variance;
                double slope = law.slope(block, squared);
                squares[block] = squared;
                logVariances[block] = Math.log(variance);
                roughness[block] = sizes[lane] / Math.max(1, sample.counts[block]);
                sum += weight * (Math.log(2 * Math.PI) + logVariances[block] + law.loss(block, squared)) / 2;
                byVariance[lane] = weight * (1 - slope * squared) / (2 * variance);
                byError[lane] = weight * slope * errors[lane] / variance;
            }
            return sum;
        }

        private void combine(double[] weights, double[] a, double[] v) {
            for (int lane = 0; lane < weights.length; lane++) {
                a[lane] = -weights[lane];
                v[lane] = byVariance[lane] * a[lane] - byError[lane] * v[lane];
            }
        }
    }
}
