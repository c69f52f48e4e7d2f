package dev.wold.internal.estimate;

import dev.wold.internal.family.Families;
import dev.wold.internal.kriging.VecchiaFactor;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.mean.Observations;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.internal.spectrum.Covariance;
import dev.wold.internal.spectrum.EvenTable;
import dev.wold.model.Model;
import dev.wold.run.ComputationException;
import java.util.Arrays;
import java.util.List;

/**
 * The exact Gaussian likelihood by a dense factorisation, with the trend profiled out or, if restricted, integrated
 * out. Its derivative by {@code γ(h)} is the sum of {@code (Σ⁻¹ − x·xᵀ)/2} over the pairs of cells at lag {@code h},
 * where {@code x = Σ⁻¹·residuals}.
 */
public final class ExactLikelihood implements Likelihood {
    private final Observations data;
    private final boolean restricted;

    /** The likelihood of some observations. */
    public ExactLikelihood(Observations data, boolean restricted) {
        this.data = data;
        this.restricted = restricted;
    }

    /** The observations under one model. */
    public final class Solved {
        /** The trend along the design's basis. */
        public final double[] trend;

        public final double[][] trendCovariance;
        public final Cholesky factor;
        /** The whitened residuals. */
        public final double[] residuals;

        private final Covariance covariance;
        private final int[] positions;
        private final double[][] whiteBasis;

        private Solved(Model model) {
            covariance = Families.spectrum(model).covariance(data.rows - 1, data.cols - 1);
            positions = covariance.table().positions(data.cells, data.cols);
            double[][] matrix = covariance.table().between(positions, positions);
            for (int i = 0; i < matrix.length; i++) {
                matrix[i][i] *= 1 + VecchiaFactor.JITTER;
            }
            factor = Cholesky.inPlace(matrix)
                    .orElseThrow(() -> new ComputationException("The model's covariance is singular. Add --nugget."));
            whiteBasis = Arrays.stream(data.design.basis()).map(factor::whiten).toArray(double[][]::new);
            trendCovariance = Whitening.invertInformation(whiteBasis);
            trend = Matrices.multiply(trendCovariance, Matrices.multiply(whiteBasis, factor.whiten(data.values)));
            residuals = factor.whiten(data.design.residuals(data.values, trend));
        }

        /** The log-likelihood with its constants. */
        public double logLikelihood() {
            double deviance =
                    data.count() * Math.log(2 * Math.PI) + factor.logDeterminant() + Vectors.dot(residuals, residuals);
            if (restricted) {
                deviance -= trend.length * Math.log(2 * Math.PI)
                        + Cholesky.of(trendCovariance).orElseThrow().logDeterminant();
            }
            return -deviance / 2;
        }

        private EvenTable slopesByLag() {
            double[][] slopes = factor.inverse();
            double[] weights = factor.backSolve(residuals);
            double[][] solvedBasis = restricted
                    ? Arrays.stream(whiteBasis).map(factor::backSolve).toArray(double[][]::new)
                    : new double[0][];
            double[][] projected = restricted ? Matrices.multiply(trendCovariance, solvedBasis) : solvedBasis;
            EvenTable byLag = new EvenTable(data.rows - 1, data.cols - 1);
            for (int i = 0; i < slopes.length; i++) {
                Vectors.addScaled(slopes[i], -weights[i], weights);
                for (int b = 0; b < solvedBasis.length; b++) {
                    Vectors.addScaled(slopes[i], -solvedBasis[b][i], projected[b]);
                }
                addRow(slopes[i], i, byLag.values);
            }
            return byLag;
        }

        private void addRow(double[] slopes, int i, double[] byLag) {
            byLag[0] += slopes[i] / 2;
            for (int j = 0; j < i; j++) {
                byLag[positions[i] - positions[j]] += slopes[j];
            }
        }
    }

    /** Factors the covariance of a model. */
    public Solved solve(Model model) {
        return new Solved(model);
    }

    @Override
    public double evaluate(Model model, List<String> parameters, double[] gradient) {
        Solved solved = solve(model);
        System.arraycopy(solved.covariance.gradient(parameters, solved.slopesByLag()), 0, gradient, 0, gradient.length);
        return -solved.logLikelihood();
    }
}
