package dev.wold.internal.kriging;

import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.spectrum.EvenTable;
import java.util.Arrays;
import java.util.Optional;

/**
 * Exact kriging from all observed cells: solves {@code Σ·x + X·β = y} with {@code Xᵀx = 0} by conjugate gradients. The
 * product with {@code Σ} is an FFT plus each cell's known noise, and the preconditioner the Vecchia factor. Taking the trend out of the residual at
 * every step keeps the constraint, so one solve gives both the weights and the generalised least-squares trend. For one
 * thread at a time.
 */
public final class KrigingSystem {
    /** A relative error at which results agree with a dense solve to about seven digits. */
    public static final double EXACT = 1e-9;

    private static final int MAX_ITERATIONS = 1000;
    /** Beyond this the error is far below any standard error, although the tolerance asked for was missed. */
    private static final double ACCEPTABLE = 1e-4;

    /** The surface may miss the observations by the tolerance over this, in their standard errors. */
    private static final double MISS_WEIGHT = 0.01;

    private final Whitening whitening;
    private final Observations data;
    private final Convolution convolution;
    private final double[] scratch;

    /** The answer for one set of values. */
    public static final class Solution {
        /** {@code x}, per observed cell. */
        public final double[] weights;
        /** {@code β}, along the design's basis. */
        public final double[] trend;

        public final boolean converged;
        public final int iterations;

        Solution(double[] weights, double[] trend, boolean converged, int iterations) {
            this.weights = weights;
            this.trend = trend;
            this.converged = converged;
            this.iterations = iterations;
        }
    }

    /** The system of some observations and their covariance. */
    public KrigingSystem(Whitening whitening) {
        this.whitening = whitening;
        this.data = whitening.data;
        this.convolution = new Convolution(whitening.covariance, data.rows, data.cols);
        this.scratch = new double[data.rows * data.cols];
    }

    /** Solves for values at the observed cells, until the whitened residual has shrunk by {@code tolerance}. */
    public Solution solve(double[] values, double tolerance) {
        double[] weights = new double[values.length];
        double[] trend = new double[data.design.basis().length];
        double[] residual = detrend(values, trend);
        double[] direction = whitening.factor.precision(residual);
        double size = Vectors.dot(residual, direction);
        double firstSize = size;
        int iteration = 0;
        double enough = tolerance * tolerance * firstSize;
        for (; iteration < MAX_ITERATIONS && (size > enough || misses(residual) > enough); iteration++) {
            double[] product = multiply(direction);
            double curvature = Vectors.dot(direction, product);
            if (!(curvature > 0)) {
                break;
            }
            Vectors.addScaled(weights, size / curvature, direction);
            Vectors.addScaled(residual, -size / curvature, product);
            residual = detrend(residual, trend);
            double[] preconditioned = whitening.factor.precision(residual);
            double nextSize = Vectors.dot(residual, preconditioned);
            Vectors.addScaled(preconditioned, nextSize / size, direction);
            direction = preconditioned;
            size = nextSize;
        }
        return new Solution(
                weights, trend, size <= Math.pow(Math.max(tolerance, ACCEPTABLE), 2) * firstSize, iteration);
    }

    /**
     * The covariance of the error of kriging at one gap with that at some gaps. It solves for that gap's weights, starting
     * from some that already reproduce its regressors.
     */
    public Optional<double[]> errorCovariances(int gap, int[] gaps, double tolerance) {
        EvenTable table = whitening.covariance;
        int[] origin = table.positions(new int[] {gap}, data.cols);
        double[] start = whitening.weightsFor(Arrays.stream(data.design.basisAt(new int[] {gap}))
                .mapToDouble(at -> at[0])
                .toArray());
        Solution rest =
                solve(Vectors.plus(table.between(origin, whitening.positions)[0], -1, multiply(start)), tolerance);
        double[] explained = data.spread(Vectors.plus(rest.weights, 1, start), 0);
        convolution.apply(explained);
        double[] covariances = Vectors.plus(
                table.between(origin, table.positions(gaps, data.cols))[0], -1, Vectors.pick(explained, gaps));
        double[][] basis = data.design.basisAt(gaps);
        for (int b = 0; b < basis.length; b++) {
            Vectors.addScaled(covariances, -rest.trend[b], basis[b]);
        }
        return Optional.of(covariances).filter(found -> rest.converged);
    }

    /**
     * How far the surface passes from the observations, against their own prediction errors. In a smooth field a broad
     * miss can be larger than those errors and still vanish when it is whitened.
     */
    private double misses(double[] residual) {
        return MISS_WEIGHT * MISS_WEIGHT * whitening.factor.standardisedSquares(residual);
    }

    private double[] detrend(double[] values, double[] trend) {
        double[] found = whitening.trend(values);
        Vectors.addScaled(trend, 1, found);
        return data.design.residuals(values, found);
    }

    private double[] multiply(double[] weights) {
        Arrays.fill(scratch, 0);
        for (int i = 0; i < weights.length; i++) {
            scratch[data.cells[i]] = weights[i];
        }
        convolution.apply(scratch);
        double[] product = Vectors.pick(scratch, data.cells);
        Vectors.addScaled(product, whitening.factor.jitter(), weights);
        if (data.noisy()) {
            Vectors.addScaled(product, 1, Vectors.product(data.noise, weights));
        }
        return product;
    }

    /** The prediction of the field less its mean at every cell, row after row. */
    public double[] predict(Solution solution) {
        return predict(solution, whitening.covariance);
    }

    /** The same for a part of the field, given its covariance. */
    public double[] predict(Solution solution, EvenTable part) {
        double[] field = data.spread(solution.weights, 0);
        (part.equals(whitening.covariance) ? convolution : new Convolution(part, data.rows, data.cols)).apply(field);
        return field;
    }
}
