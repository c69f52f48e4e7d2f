package dev.wold.estimate.internal.likelihood;

import dev.wold.estimate.Method;
import dev.wold.estimate.internal.problem.Estimate;
import dev.wold.estimate.internal.problem.Estimator;
import dev.wold.estimate.internal.problem.Maximiser;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.estimate.internal.problem.Uncertainty;
import dev.wold.internal.numeric.Minimiser;
import dev.wold.model.Model;
import dev.wold.model.internal.mean.Observations;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Exact maximum likelihood, plain or restricted.
 *
 * @param method {@code ML} or {@code REML}
 */
public record ExactEstimator(Method method) implements Estimator {
    /** Three matrices of this order take 2.4 GB. */
    private static final int MAX_CELLS = 10_000;
    /** Up to here the exact likelihood, whose cost is cubic, is worth its time against Vecchia's. */
    private static final int QUICK_CELLS = 600;
    /** A shrunk fit is a means to predict, and needs its many parameters to a tenth of a standard error only. */
    private static final double SHRUNK_TOLERANCE = 0.005;

    @Override
    public Optional<String> objection(Problem problem) {
        int cells = problem.data().count();
        if (!problem.gaussian()) {
            return Optional.of("it is for Gaussian fields");
        }
        if (cells > MAX_CELLS) {
            return Optional.of("it takes at most " + MAX_CELLS + " observed cells, and this grid has " + cells);
        }
        long megabytes = (24L * cells * cells) >> 20;
        return megabytes > Runtime.getRuntime().maxMemory() >> 20
                ? Optional.of("it needs a heap of " + megabytes + " MB for " + cells + " cells")
                : Optional.empty();
    }

    @Override
    public boolean automatic(Problem problem) {
        return method == Method.ML && !problem.predictive() && problem.data().count() <= QUICK_CELLS;
    }

    @Override
    public boolean takesErrors() {
        return true;
    }

    @Override
    public Estimate estimate(Problem problem) {
        Observations data = problem.data();
        ExactLikelihood likelihood = new ExactLikelihood(data, method == Method.REML);
        Maximiser maximiser = new Maximiser(problem, likelihood);
        Minimiser.Result best = maximiser.maximise(
                Starts.point(problem), problem.space().shrunk() ? SHRUNK_TOLERANCE : Maximiser.TIGHT);
        Model model = problem.space().model(best.point);
        ExactLikelihood.Solved solved = likelihood.solve(model);
        Uncertainty trend = new Uncertainty(data.design.names(), data.design.covariance(solved.trendCovariance));
        return Estimate.of(
                model.with(data.mean(solved.trend)),
                OptionalDouble.of(solved.logLikelihood()),
                best.converged,
                () -> maximiser.uncertainty(best.point).and(trend));
    }
}
