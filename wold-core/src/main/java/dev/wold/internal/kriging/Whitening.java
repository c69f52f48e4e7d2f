package dev.wold.internal.kriging;

import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.run.ComputationException;
import dev.wold.run.internal.Parallel;
import java.util.Arrays;

/** Observations under a covariance, through the Vecchia factor over all of them: their trend, residuals and density. */
public final class Whitening {
    public final Observations data;
    /** The covariance at every lag of the grid. */
    public final EvenTable covariance;

    public final Pyramid pyramid;
    public final VecchiaChain factor;
    /** Where each observed cell lies in the covariance table. */
    public final int[] positions;

    private final double[] distances;
    /** {@code Σ⁻¹} times each column of the design's basis. */
    private final double[][] weightedBasis;

    private final double[][] trendCovariance;

    /** Factors a covariance that holds every lag of the grid. */
    public Whitening(Observations data, EvenTable covariance, long seed) {
        this(data, covariance, seed, VecchiaChain.NEIGHBOURS);
    }

    /** The same with so many neighbours for each cell. */
    public Whitening(Observations data, EvenTable covariance, long seed, int neighbours) {
        this.data = data;
        this.covariance = covariance;
        this.pyramid = new Pyramid(data.rows, data.cols, data.cells, seed);
        this.positions = covariance.positions(data.cells, data.cols);
        this.factor = VecchiaChain.of(pyramid, positions, data.noise, covariance, neighbours);
        this.distances = Distances.toNearest(data.rows, data.cols, data.cells);
        double[][] whiteBasis =
                Arrays.stream(data.design.basis()).map(factor::whiten).toArray(double[][]::new);
        this.trendCovariance = invertInformation(whiteBasis);
        this.weightedBasis = Parallel.map(whiteBasis.length, b -> factor.transposed(whiteBasis[b]))
                .toArray(double[][]::new);
    }

    /** Factors the covariance of a spectrum. */
    public static Whitening of(Observations data, Spectrum spectrum, long seed) {
        return new Whitening(
                data, spectrum.covariance(data.rows - 1, data.cols - 1).table(), seed);
    }

    /** The covariance of the coefficients of whitened regressors. */
    public static double[][] invertInformation(double[][] whiteBasis) {
        return Cholesky.inPlace(Matrices.gram(whiteBasis))
                .orElseThrow(() -> new ComputationException(
                        "The trend cannot be told from the field under this model. Choose a simpler {@trend}."))
                .inverse();
    }

    /** The dense covariance of the observations, with their noise. */
    public double[][] dense() {
        double[][] matrix = covariance.between(positions, positions);
        for (int i = 0; i < matrix.length; i++) {
            matrix[i][i] += factor.jitter() + data.noise(i);
        }
        return matrix;
    }

    /** The generalised least-squares coefficients of some values along the design's basis. */
    public double[] trend(double[] values) {
        return Matrices.multiply(trendCovariance, Matrices.multiply(weightedBasis, values));
    }

    /** The weights on the observations that give a combination of those coefficients. */
    double[] weightsFor(double[] combination) {
        double[] weights = new double[data.count()];
        double[] shares = Matrices.multiply(trendCovariance, combination);
        for (int b = 0; b < shares.length; b++) {
            Vectors.addScaled(weights, shares[b], weightedBasis[b]);
        }
        return weights;
    }

    /** The covariance of those coefficients. */
    public double[][] trendCovariance() {
        return trendCovariance;
    }

    /** The observations less their trend, whitened. */
    public double[] residuals() {
        return factor.whiten(data.design.residuals(data.values, trend(data.values)));
    }

    /** The Vecchia log-likelihood at the best trend. */
    public double logLikelihood() {
        double[] residuals = residuals();
        return -(data.count() * Math.log(2 * Math.PI) + factor.logDeterminant() + Vectors.dot(residuals, residuals))
                / 2;
    }

    /** The distance from a cell to the nearest observed one. */
    public double depth(int cell) {
        return distances[cell];
    }
}
