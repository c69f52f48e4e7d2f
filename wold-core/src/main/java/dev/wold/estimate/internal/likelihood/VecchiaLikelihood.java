package dev.wold.estimate.internal.likelihood;

import dev.wold.estimate.internal.problem.Likelihood;
import dev.wold.internal.kriging.BlockBatch;
import dev.wold.internal.kriging.VecchiaFactor;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.family.Term;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.spectrum.Covariance;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.run.internal.Parallel;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * The weighted sum of each sampled cell's log density given its neighbours, at a fixed trend.
 *
 * <p>Let {@code a} be a block's filter (minus the kriging weights, then 1), {@code e} its error, {@code d} that error's
 * variance, and {@code u} the neighbours' values times their inverse covariance. The block's derivative is
 * {@code vᵀ·∂Σ·a} with {@code v = (1 − e²/d)/(2d)·a − (e/d)·u}. It is summed by lag, so that one pass back through the
 * quadrature gives the derivative by every parameter.
 */
public final class VecchiaLikelihood implements Likelihood {
    /** The sum is cut into this many shares, whatever the number of threads. */
    private static final int SHARES = 4;

    private static final int NEIGHBOURS = BlockSample.NEIGHBOURS;
    private static final int LANES = BlockBatch.LANES;

    private final BlockSample sample;
    private final int[] positions;
    private final EvenTable[] slopes = new EvenTable[SHARES];
    private final Queue<Worker> spare = new ConcurrentLinkedQueue<>();
    private double[] residuals;

    public VecchiaLikelihood(Observations data, BlockSample sample) {
        this.sample = sample;
        Arrays.setAll(slopes, share -> new EvenTable(sample.maxRow, sample.maxCol));
        this.positions = slopes[0].positions(data.cells, data.cols);
        this.residuals = data.values;
    }

    /** Moves to another trend, given the residuals from it. */
    void useResiduals(double[] others) {
        residuals = others;
    }

    @Override
    public double evaluate(Model model, List<String> parameters, double[] gradient) {
        Covariance covariance = Families.spectrum(model).covariance(sample.maxRow, sample.maxCol);
        double[] sums = new double[SHARES];
        Parallel.forEach(SHARES, share -> {
            Worker worker = spare.poll();
            worker = worker == null ? new Worker() : worker;
            Arrays.fill(slopes[share].values, 0);
            for (int b = share; b < BlockBatch.batches(sample.size) && Double.isFinite(sums[share]); b += SHARES) {
                sums[share] += worker.add(b, covariance.table(), slopes[share].values);
            }
            spare.add(worker);
        });
        if (!Double.isFinite(Vectors.sum(sums))) {
            return Double.POSITIVE_INFINITY;
        }
        for (int share = 1; share < SHARES; share++) {
            Vectors.addScaled(slopes[0].values, 1, slopes[share].values);
        }
        System.arraycopy(covariance.gradient(parameters, slopes[0]), 0, gradient, 0, gradient.length);
        return Vectors.sum(sums);
    }

    /** The mean square of the standardised residuals, which is 1 at the best scale; NaN if the model is singular. */
    double meanSquaredResidual(Model model) {
        double[] slope = new double[1];
        Term level = Families.named(model.family()).level(model.options()).orElseThrow();
        double byLogarithm = level.domain().logarithmic() ? model.parameter(level.name()) : 1;
        return Double.isFinite(evaluate(model, List.of(level.name()), slope))
                ? 1 - 2 * slope[0] * byLogarithm / Vectors.sum(sample.weights)
                : Double.NaN;
    }

    /** One thread's scratch space. */
    private final class Worker {
        private final BlockBatch batch = new BlockBatch(NEIGHBOURS);
        private final double[][] filter = new double[NEIGHBOURS + 1][LANES];
        private final double[][] adjoint = new double[NEIGHBOURS + 1][LANES];
        private final double[] errors = new double[LANES];
        private final double[] byVariance = new double[LANES];
        private final double[] byError = new double[LANES];

        double add(int index, EvenTable covariance, double[] byLag) {
            int first = index * LANES;
            int count = Math.min(LANES, sample.size - first);
            load(first, count);
            double jitter = VecchiaFactor.JITTER * covariance.values[0];
            if (!batch.factor(covariance, covariance, jitter)) {
                return Double.POSITIVE_INFINITY;
            }
            double[][] weights = batch.weights();
            batch.read(residuals, adjoint);
            batch.subtractPredictions(errors, adjoint);
            batch.solve(adjoint);
            double sum = densities(first, count, jitter);
            for (int i = 0; i < NEIGHBOURS; i++) {
                combine(weights[i], filter[i], adjoint[i]);
            }
            Arrays.fill(filter[NEIGHBOURS], 1);
            System.arraycopy(byVariance, 0, adjoint[NEIGHBOURS], 0, LANES);
            batch.addBilinear(adjoint, filter, byLag);
            return sum;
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
                double weight = sample.weights[first + lane];
                double variance = batch.variances()[lane] + jitter;
                double squared = errors[lane] * errors[lane] / variance;
                sum += weight * (Math.log(2 * Math.PI * variance) + squared) / 2;
                byVariance[lane] = weight * (1 - squared) / (2 * variance);
                byError[lane] = weight * errors[lane] / variance;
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
