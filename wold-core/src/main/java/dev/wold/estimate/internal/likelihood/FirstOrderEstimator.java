package dev.wold.estimate.internal.likelihood;

import dev.wold.estimate.Method;
import dev.wold.estimate.internal.problem.Estimate;
import dev.wold.estimate.internal.problem.Estimator;
import dev.wold.estimate.internal.problem.Maximiser;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.estimate.internal.problem.Uncertainty;
import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Minimiser;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.causal.ArmaFamily;
import dev.wold.model.internal.mean.Observations;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Exact maximum likelihood for the first-order autoregression, on a whole grid of any size. */
public final class FirstOrderEstimator implements Estimator {
    private static final List<Lag> LAGS = List.of(new Lag(1, 0), new Lag(0, 1), new Lag(1, 1));

    @Override
    public Method method() {
        return Method.ML;
    }

    /** It stays out of a search, whose candidates must all be open to one method. */
    @Override
    public Optional<String> objection(Problem problem) {
        Model template = problem.space().template();
        boolean suits = template.family().equals(ArmaFamily.NAME)
                && Families.recursive(template).isPresent()
                && ArmaFamily.movingAverage(template).coefficients().isEmpty()
                && LAGS.containsAll(
                        ArmaFamily.autoregression(template).coefficients().keySet())
                && problem.data().complete()
                && problem.highestOrder().isEmpty();
        return suits ? Optional.empty() : Optional.of("it is for a first-order autoregression on a grid without gaps");
    }

    @Override
    public boolean automatic(Problem problem) {
        return true;
    }

    @Override
    public Estimate estimate(Problem problem) {
        Observations data = problem.data();
        FirstOrderLikelihood likelihood = new FirstOrderLikelihood(data);
        Maximiser maximiser = new Maximiser(problem, likelihood);
        Minimiser.Result best = maximiser.maximise(Starts.point(problem), Maximiser.TIGHT);
        Model model = problem.space().model(best.point);
        FirstOrderLikelihood.Solved solved = likelihood.solve(model);
        Uncertainty trend = new Uncertainty(data.design.names(), data.design.covariance(solved.trendCovariance));
        return Estimate.of(
                model.with(data.mean(solved.trend)),
                OptionalDouble.of(solved.logLikelihood()),
                best.converged,
                () -> maximiser.uncertainty(best.point).and(trend));
    }
}
