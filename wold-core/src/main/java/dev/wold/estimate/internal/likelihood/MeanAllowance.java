package dev.wold.estimate.internal.likelihood;

import dev.wold.estimate.Method;
import dev.wold.estimate.internal.problem.Likelihood;
import dev.wold.estimate.internal.problem.LinearTrend;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.memory.Memory;
import java.util.Arrays;
import java.util.List;

/**
 * Allows for the estimated trend in a Vecchia fit of long memory. The trend takes up the field's longest waves, which
 * puts the exponent too low by a good part of its standard error; and nearest neighbours say little about those waves,
 * so the trend's nominal variance can be several times too small. Both are mended with the exact covariance {@code Σ}.
 *
 * <p>Let {@code Q} be Vecchia's precision, {@code A} the weights that estimate the trend, and {@code V = A·Σ·Aᵀ}. The
 * gradient's bias is minus the derivative of {@code tr XᵀQ·(Σ·Aᵀ − X·V/2)} through {@code Q} alone. Where {@code Q} is
 * exact, adding it gives the restricted likelihood's gradient.
 */
final class MeanAllowance {
    private final Observations data;
    /** {@code A·Σ}, by regressor. */
    private final double[][] spread;

    private final double[][] covariance;

    private MeanAllowance(Whitening whitening) {
        this.data = whitening.data;
        double[][] weights = Matrices.multiply(
                whitening.trendCovariance(),
                Arrays.stream(data.design.basis())
                        .map(whitening.factor::precision)
                        .toArray(double[][]::new));
        this.spread = LinearTrend.times(whitening.covariance, data, weights);
        for (int b = 0; b < spread.length && data.noisy(); b++) {
            Vectors.addScaled(spread[b], 1, Vectors.product(data.noise, weights[b]));
        }
        this.covariance = LinearTrend.products(spread, weights);
    }

    private static boolean concerns(Problem problem) {
        return !problem.data().design.names().isEmpty()
                && !Memory.limits(problem.space().template()).isEmpty();
    }

    /** The covariance of the trend along the design's basis. */
    static double[][] trendCovariance(Problem problem, Whitening whitening) {
        return concerns(problem) ? new MeanAllowance(whitening).covariance : whitening.trendCovariance();
    }

    /** The likelihood at the trend of a first estimate; for {@code auto} with long memory, tilted to remove the bias. */
    static Likelihood added(Problem problem, VecchiaLikelihood likelihood, Whitening first, double[] point) {
        Observations data = problem.data();
        Model origin = problem.space().model(point);
        double[] slopes = problem.options().method() == Method.AUTO && concerns(problem)
                ? new MeanAllowance(first)
                        .slopes(likelihood, origin, problem.space().names())
                : new double[0];
        likelihood.useResiduals(data.design.residuals(data.values, first.trend(data.values)));
        return (model, parameters, gradient) -> {
            double value = likelihood.evaluate(model, parameters, gradient);
            for (int p = 0; p < slopes.length; p++) {
                value += slopes[p] * (model.parameter(parameters.get(p)) - origin.parameter(parameters.get(p)));
                gradient[p] += slopes[p];
            }
            return value;
        };
    }

    /** The likelihood holds {@code yᵀQy/2}, so {@code xᵀQu} is half its difference between {@code x + u} and {@code x − u}. */
    private double[] slopes(VecchiaLikelihood likelihood, Model model, List<String> parameters) {
        double[] slopes = new double[parameters.size()];
        for (int b = 0; b < spread.length; b++) {
            double size = Math.sqrt(covariance[b][b]);
            double[] regressor = Vectors.scaled(data.design.basis()[b], size);
            double[] partner = data.design.residuals(spread[b], Vectors.scaled(covariance[b], 0.5));
            for (int sign = -1; sign <= 1; sign += 2) {
                double[] gradient = new double[slopes.length];
                likelihood.useResiduals(Vectors.plus(regressor, sign / size, partner));
                likelihood.evaluate(model, parameters, gradient);
                Vectors.addScaled(slopes, sign / 2.0, gradient);
            }
        }
        return slopes;
    }
}
