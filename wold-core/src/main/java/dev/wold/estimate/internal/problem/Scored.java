package dev.wold.estimate.internal.problem;

import dev.wold.estimate.Method;
import dev.wold.estimate.Selection;
import dev.wold.run.Warning;
import java.util.OptionalDouble;

/**
 * An estimate with what is needed to rank it.
 *
 * @param problem what was estimated
 * @param method how
 * @param estimate the result
 * @param logJacobian what takes its likelihood to the user's units
 * @param otherParameters how many were estimated outside the problem: a Box-Cox power, or row and column effects
 */
public record Scored(Problem problem, Method method, Estimate estimate, double logJacobian, int otherParameters) {
    /** The detail that says by how much a taper inflates chance gains in the likelihood. Penalties grow with it. */
    public static final String INFLATION = "varianceInflation";

    /** The number of estimated parameters, the trend's included. */
    public int parameterCount() {
        return problem.space().size() + problem.data().design.names().size() + otherParameters;
    }

    /** The log-likelihood in the user's units. */
    public OptionalDouble logLikelihood() {
        return estimate.logLikelihood().stream()
                .map(value -> value + logJacobian)
                .findFirst();
    }

    /** The value of a criterion, where the method defines it. */
    public OptionalDouble criterion(Selection criterion) {
        Double own = estimate.criteria().get(criterion);
        if (own != null) {
            return OptionalDouble.of(own);
        }

        double penalty = inflation()
                * penalty(criterion, parameterCount(), problem.data().count());
        return logLikelihood().stream()
                .map(value -> penalty - 2 * value)
                .filter(Double::isFinite)
                .findFirst();
    }

    /** How many times too large a difference in this method's log-likelihood is by chance. */
    public double inflation() {
        return estimate.details().get(INFLATION) instanceof Double factor ? factor : 1;
    }

    /** What a criterion adds to {@code −2·log L} for {@code k} parameters and {@code n} cells; NaN if it is no such one. */
    public static double penalty(Selection criterion, double k, double n) {
        return switch (criterion) {
            case AIC -> 2 * k;
            case AICC -> n > k + 1 ? 2 * k * n / (n - k - 1) : Double.NaN;
            case BIC -> k * Math.log(n);
            case HQ -> 2 * k * Math.log(Math.log(n));
            default -> Double.NaN;
        };
    }

    /** This with one more warning in its estimate. */
    public Scored withWarning(Warning warning) {
        return new Scored(problem, method, estimate.withWarning(warning), logJacobian, otherParameters);
    }

    /** This with one more detail in its estimate. */
    public Scored withDetail(String key, Object value) {
        return new Scored(problem, method, estimate.withDetail(key, value), logJacobian, otherParameters);
    }
}
