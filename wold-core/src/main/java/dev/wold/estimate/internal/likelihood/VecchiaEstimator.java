package dev.wold.estimate.internal.likelihood;

import dev.wold.estimate.Method;
import dev.wold.estimate.internal.problem.Estimate;
import dev.wold.estimate.internal.problem.Estimator;
import dev.wold.estimate.internal.problem.Maximiser;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.estimate.internal.problem.Uncertainty;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Minimiser;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.space.ParameterSpace;
import java.util.Optional;
import java.util.OptionalDouble;

/** Maximises the Vecchia likelihood, on a sample of the cells where the grid is large. */
public final class VecchiaEstimator implements Estimator {
    /** Sampled cells for a fit that only serves to predict. */
    private static final int PREDICTION_BUDGET = 12_000;
    /** Sampled cells times likelihood evaluations for any other fit. */
    private static final int WORK_BUDGET = 1_500_000;

    private static final int EVALUATIONS_TO_CONVERGE = 12;
    private static final double TOLERANCE = 1e-4;
    /** Per parameter, in units of the sampling noise: a shrunk fit stops well within that noise. */
    private static final double SHRUNK_TOLERANCE = 0.002;

    @Override
    public Method method() {
        return Method.VECCHIA;
    }

    @Override
    public Optional<String> objection(Problem problem) {
        return problem.gaussian() ? Optional.empty() : Optional.of("it is for Gaussian fields");
    }

    @Override
    public boolean automatic(Problem problem) {
        return true;
    }

    @Override
    public boolean takesErrors() {
        return true;
    }

    @Override
    public Estimate estimate(Problem problem) {
        if (problem.predictive()) {
            return PredictiveFit.of(problem, PREDICTION_BUDGET);
        }
        Observations data = problem.data();
        ParameterSpace space = problem.space();
        long seed = problem.options().settings().seed();
        int budget = problem.options().standardErrors()
                ? Math.max(PREDICTION_BUDGET, WORK_BUDGET / (space.size() + EVALUATIONS_TO_CONVERGE))
                : PREDICTION_BUDGET;
        BlockSample sample = new BlockSample(data, budget, seed);
        VecchiaLikelihood likelihood = new VecchiaLikelihood(data, sample);
        Maximiser maximiser = new Maximiser(problem, likelihood);
        double tolerance = sample.designEffect() * (space.shrunk() ? SHRUNK_TOLERANCE * space.size() : TOLERANCE);
        double[] start = space.shrunk() ? likelihood.levelled(space, space.start()) : Starts.point(problem);
        Minimiser.Result best = maximiser.maximise(start, tolerance);
        Whitening all = Whitening.of(data, Families.spectrum(space.model(best.point)), seed);
        Minimiser.Result refined = new Maximiser(problem, MeanAllowance.added(problem, likelihood, all, best.point))
                .maximise(best.point, tolerance);
        Model model = space.model(refined.point);
        Whitening last = refined.evaluations == 1 ? all : Whitening.of(data, Families.spectrum(model), seed);
        Uncertainty trend = new Uncertainty(
                data.design.names(), data.design.covariance(MeanAllowance.trendCovariance(problem, last)));
        return Estimate.of(
                        model.with(data.mean(last.trend(data.values))),
                        OptionalDouble.of(last.logLikelihood()),
                        refined.converged,
                        () -> maximiser
                                .uncertainty(refined.point)
                                .times(sample.designEffect())
                                .and(trend))
                .withDetail("sampledCells", sample.size);
    }
}
