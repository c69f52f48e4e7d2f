package dev.wold.internal.estimate;

import dev.wold.estimate.Method;
import dev.wold.estimate.Selection;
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
        double k = parameterCount();
        double n = problem.data().count();
        double penalty =
                switch (criterion) {
                    case AIC -> 2 * k;
                    case AICC -> n > k + 1 ? 2 * k * n / (n - k - 1) : Double.NaN;
                    case BIC -> k * Math.log(n);
                    case HQ -> 2 * k * Math.log(Math.log(n));
                    default -> Double.NaN;
                };
        return logLikelihood().stream()
                .map(value -> penalty - 2 * value)
                .filter(Double::isFinite)
                .findFirst();
    }
}
