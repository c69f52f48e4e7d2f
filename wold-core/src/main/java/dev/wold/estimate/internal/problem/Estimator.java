package dev.wold.estimate.internal.problem;

import dev.wold.estimate.Method;
import java.util.Optional;

/** One way to estimate, for every family to which it applies. List a new one in {@code Estimators}. */
public interface Estimator {
    /** The name that it answers to. Several estimators may share one, for different families. */
    Method method();

    /** Why it cannot take a problem, as a clause such as "it needs a grid without gaps"; empty if it can. */
    Optional<String> objection(Problem problem);

    /** Whether {@code auto} should use it for a problem that it can take. The first that says so is used. */
    default boolean automatic(Problem problem) {
        return false;
    }

    /** Whether its likelihood allows for the known errors of the observations. */
    default boolean takesErrors() {
        return false;
    }

    /** Whether it looks only near a pole, so that there is no order to select. */
    default boolean narrowBand() {
        return false;
    }

    /** Estimates the problem's parameters and mean. */
    Estimate estimate(Problem problem);
}
