package dev.wold.estimate.internal.conditional;

import dev.wold.estimate.Method;
import dev.wold.estimate.internal.conditional.LossMinimiser.Minimum;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.causal.ArmaFamily;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.memory.Memory;
import dev.wold.run.Warning;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Conditional least squares for ARMA: the least sum of squared one-step errors, over the cells with a whole past. With
 * long memory it is the estimator of Beran, Ghosh and Schell for FARIMA (Kohli 4.2.1).
 */
public final class LeastSquaresEstimator extends ConditionalEstimator {
    /** From this side on, a whole grid loses too little at its edges to be worth a slower likelihood. */
    private static final int AUTOMATIC_SIDE = 50;

    private static final Warning RESTARTS = new Warning(
            "ma-across-gaps",
            "Least squares restarts the moving average at every gap, which biases it. {@method ml} or vecchia does not.");

    /** The estimator for arma. */
    public LeastSquaresEstimator() {
        super(ArmaFamily.NAME);
    }

    @Override
    public Method method() {
        return Method.LEAST_SQUARES;
    }

    @Override
    Optional<String> notFollowed(Model template, Observations data) {
        Optional<Memory> memory = Memory.in(template);
        if (memory.isEmpty() || template.parameter(Families.NUGGET.name()) != 0) {
            return super.notFollowed(template, data);
        }
        return data.complete() && !memory.get().directions().isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "long memory can only be differenced away if it is separable or a line, on a grid without gaps");
    }

    @Override
    public boolean automatic(Problem problem) {
        Observations data = problem.data();
        return data.complete()
                && Memory.in(problem.space().template()).isEmpty()
                && Math.min(data.rows, data.cols) >= AUTOMATIC_SIDE
                && problem.options().covariates().isEmpty();
    }

    @Override
    Raw search(Steps steps) {
        Minimum mean = steps.mean();
        boolean restarts = steps.hasMovingAverage() && !steps.problem().data().complete();
        return new Raw(
                steps.withStartingVariances(mean.model()),
                mean.converged(),
                Map.of(),
                restarts ? List.of(RESTARTS) : List.of());
    }
}
