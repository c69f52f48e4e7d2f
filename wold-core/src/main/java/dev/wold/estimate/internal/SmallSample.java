package dev.wold.estimate.internal;

import dev.wold.estimate.FTest;
import dev.wold.estimate.Method;
import dev.wold.estimate.internal.likelihood.Contrasts;
import dev.wold.estimate.internal.problem.LinearTrend;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.estimate.internal.problem.Scored;
import dev.wold.estimate.internal.problem.Uncertainty;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.family.Prior;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.space.ParameterSpace;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * What the estimated covariance adds to the errors of a large mean under REML: Kenward and Roger's first-order terms,
 * averaged over the coefficients but the intercept.
 *
 * @param inflation the factor by which the coefficients' variances exceed those under a known covariance
 * @param common the relative variance of the estimate of their average variance
 * @param separate that of each entry of their covariance about that average, with the coefficients made independent
 * @param applied whether the fit's standard errors hold the inflation
 */
record SmallSample(double inflation, double common, double separate, boolean applied) {
    static final String KEY = "smallSample";

    /** The allowance for a fit that needs one. A user who names REML gets its textbook standard errors. */
    static Optional<SmallSample> of(Scored fit) {
        Problem problem = fit.problem();
        if (fit.method() != Method.REML
                || !LargeMean.wantsReml(problem)
                || !problem.options().standardErrors()) {
            return Optional.empty();
        }
        Observations data = problem.data();
        ParameterSpace space = problem.space();
        CovarianceSlopes slopes =
                CovarianceSlopes.of(space, space.point(fit.estimate().model()), data.rows, data.cols);
        Cholesky factor = Contrasts.cells(data).factor(slopes.covariance);
        double[][] basis =
                Arrays.stream(data.design.basis()).map(factor::whiten).toArray(double[][]::new);
        // With the intercept first, the later vectors of this orthonormal basis estimate the other coefficients.
        Cholesky.inPlace(Matrices.gram(basis)).orElseThrow().whitenColumns(basis);
        int first = data.design.names().get(0).equals(Mean.INTERCEPT) ? 1 : 0;
        double[][] weights =
                Arrays.stream(basis, first, basis.length).map(factor::backSolve).toArray(double[][]::new);
        int q = weights.length;
        double lost = 0;
        double a1 = 0;
        double a2 = 0;
        for (double[] direction : CovarianceSlopes.independentDirections(information(problem, slopes, factor, basis))) {
            double[][] moved = LinearTrend.times(slopes.along(direction), data, weights);
            double trace = 0;
            for (int b = 0; b < q; b++) {
                double[] white = factor.whiten(moved[b]);
                double[] along = Matrices.multiply(basis, white);
                lost += Vectors.dot(white, white) - Vectors.dot(along, along);
                a2 += Vectors.dot(along, along) - first * along[0] * along[0];
                trace += along[first + b];
            }
            a1 += trace * trace;
        }
        return Optional.of(new SmallSample(
                1 + 2 * lost / q,
                a1 / q / q,
                (a2 - a1 / q) / q / (q + 1),
                problem.options().method() == Method.AUTO));
    }

    /** The average information, with that of any priors. Unlike the observed, it is never near 0 where the slopes are not. */
    private static double[][] information(Problem problem, CovarianceSlopes slopes, Cholesky factor, double[][] basis) {
        UnaryOperator<double[]> residuals = values -> {
            double[] white = factor.whiten(values);
            Arrays.stream(basis).forEach(vector -> Vectors.addScaled(white, -Vectors.dot(white, vector), vector));
            return white;
        };
        double[][] weights = {factor.backSolve(residuals.apply(problem.data().values))};
        double[][] information = Matrices.gram(slopes.derivatives.stream()
                .map(derivative -> residuals.apply(LinearTrend.times(derivative, problem.data(), weights)[0]))
                .toArray(double[][]::new));
        List<Prior> priors = problem.space().priors();
        for (int i = 0; i < information.length; i++) {
            Vectors.scale(information[i], 0.5);
            information[i][i] += priors.get(i).precision();
        }
        return information;
    }

    /** The test of {@code q} coefficients, from Wald's statistic over {@code q} under the covariance that the fit states. */
    FTest test(double f, int q, int residualFreedom) {
        return Wald.matched(
                applied ? f : f / inflation, q, common * q * q, q * (common + separate * (q + 1)), residualFreedom);
    }

    /** The allowance among a fit's details. */
    static Optional<SmallSample> in(Map<String, Object> details) {
        return details.get(KEY) instanceof Map<?, ?> saved
                        && saved.get("inflation") instanceof Number inflation
                        && saved.get("common") instanceof Double common
                        && saved.get("separate") instanceof Double separate
                        && inflation.doubleValue() >= 1
                ? Optional.of(new SmallSample(
                        inflation.doubleValue(), common, separate, Boolean.TRUE.equals(saved.get("applied"))))
                : Optional.empty();
    }

    Map<String, Object> detail() {
        Map<String, Object> detail = new LinkedHashMap<>();
        detail.put("inflation", inflation);
        detail.put("common", common);
        detail.put("separate", separate);
        detail.put("applied", applied);
        return detail;
    }

    /** The covariance of the estimates as the fit states it. */
    Uncertainty stated(Uncertainty plain) {
        List<String> names = plain.names();
        double[][] covariance = plain.among(names);
        for (int i = 0; applied && i < covariance.length; i++) {
            // A Gaussian field's mean is uncorrelated with its other parameters, so whole rows can be scaled.
            Vectors.scale(covariance[i], Mean.isParameter(names.get(i)) ? inflation : 1);
        }
        return new Uncertainty(names, covariance, plain.inflation());
    }
}
