package dev.wold.estimate.internal.likelihood;

import dev.wold.estimate.internal.problem.Likelihood;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.spectrum.Covariance;
import dev.wold.model.internal.spectrum.EvenTable;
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
    private final List<Contrasts> blocks;

    /** The likelihood of some observations. */
    public ExactLikelihood(Observations data, boolean restricted) {
        this.data = data;
        this.restricted = restricted;
        this.blocks = Contrasts.of(data);
    }

    /** The observations under one model. */
    public final class Solved {
        /** The trend along the design's basis. */
        public final double[] trend;

        public final double[][] trendCovariance;

        private final Covariance covariance;
        private final List<Cholesky> factors;
        private final double[][] whiteBasis;
        private final double[] residuals;

        private Solved(Model model) {
            covariance = Families.spectrum(model).covariance(data.rows - 1, data.cols - 1);
            factors = blocks.stream()
                    .map(block -> block.factor(covariance.table()))
                    .toList();
            whiteBasis = Arrays.stream(data.design.basis()).map(this::whiten).toArray(double[][]::new);
            trendCovariance = Whitening.invertInformation(whiteBasis);
            trend = Matrices.multiply(trendCovariance, Matrices.multiply(whiteBasis, whiten(data.values)));
            residuals = whiten(data.design.residuals(data.values, trend));
        }

        private double[] whiten(double[] values) {
            double[] white = new double[values.length];
            for (int b = 0, at = 0; b < blocks.size(); at += blocks.get(b++).size()) {
                double[] part = factors.get(b).whiten(blocks.get(b).take(values));
                System.arraycopy(part, 0, white, at, part.length);
            }
            return white;
        }

        /** The log-likelihood with its constants. */
        public double logLikelihood() {
            double deviance = data.count() * Math.log(2 * Math.PI)
                    + factors.stream().mapToDouble(Cholesky::logDeterminant).sum()
                    + Vectors.dot(residuals, residuals);
            if (restricted) {
                deviance -= trend.length * Math.log(2 * Math.PI)
                        + Cholesky.of(trendCovariance).orElseThrow().logDeterminant();
            }
            return -deviance / 2;
        }

        private EvenTable slopesByLag() {
            EvenTable byLag = new EvenTable(data.rows - 1, data.cols - 1);
            for (int b = 0, at = 0; b < blocks.size(); at += blocks.get(b++).size()) {
                blocks.get(b)
                        .addSlopes(slopes(factors.get(b), at, at + blocks.get(b).size()), byLag.values);
            }
            return byLag;
        }

        private double[][] slopes(Cholesky factor, int from, int to) {
            double[][] slopes = factor.inverse();
            double[] weights = factor.backSolve(Arrays.copyOfRange(residuals, from, to));
            double[][] solvedBasis = Arrays.stream(restricted ? whiteBasis : new double[0][])
                    .map(white -> factor.backSolve(Arrays.copyOfRange(white, from, to)))
                    .toArray(double[][]::new);
            double[][] projected = restricted ? Matrices.multiply(trendCovariance, solvedBasis) : solvedBasis;
            for (int i = 0; i < slopes.length; i++) {
                Vectors.addScaled(slopes[i], -weights[i], weights);
                for (int b = 0; b < solvedBasis.length; b++) {
                    Vectors.addScaled(slopes[i], -solvedBasis[b][i], projected[b]);
                }
            }
            return slopes;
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
