package dev.wold.estimate.internal.bayes;

import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Method;
import dev.wold.estimate.internal.likelihood.BlockSample;
import dev.wold.estimate.internal.likelihood.ExactLikelihood;
import dev.wold.estimate.internal.likelihood.Starts;
import dev.wold.estimate.internal.likelihood.VecchiaLikelihood;
import dev.wold.estimate.internal.problem.Draws;
import dev.wold.estimate.internal.problem.Estimate;
import dev.wold.estimate.internal.problem.Estimator;
import dev.wold.estimate.internal.problem.Likelihood;
import dev.wold.estimate.internal.problem.Maximiser;
import dev.wold.estimate.internal.problem.Mixing;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.family.Prior;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.run.ComputationException;
import dev.wold.run.Warning;
import dev.wold.run.WoldException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The posterior under a Gaussian likelihood: the exact one on a small grid, else Vecchia's. The trend is integrated out
 * of what the chains see, and drawn exactly given each of their states.
 */
public final class BayesEstimator implements Estimator {
    /** The exact likelihood costs the cube of the cells at each of thousands of draws. */
    private static final int MOST_EXACT_CELLS = 1000;

    private static final int MOST_CELLS = 20_000;
    private static final int[] WARM_UP = {60, 120};
    /** Draws per chain between two looks at the mixing, and between two reports of progress. */
    private static final int ROUND = 500;

    private static final int BATCH = 50;
    /** Unless the user sets their length, chains stop at this many draws times observed cells, or at ten rounds. */
    private static final int WORK_PER_CHAIN = 3_000_000;

    private static final int MOST_ROUNDS = 10;
    private static final Mixing ACCEPTABLE = new Mixing(1.01, 400);
    /** Stricter, so that no verdict rests on a lucky stop. */
    private static final Mixing ENOUGH = new Mixing(1.007, 600);

    @Override
    public Method method() {
        return Method.BAYES;
    }

    @Override
    public Optional<String> objection(Problem problem) {
        if (!problem.gaussian()) {
            return Optional.of("it is for Gaussian fields");
        }
        if (problem.space().size() == 0) {
            return Optional.of("every parameter of the spectrum is fixed");
        }
        return problem.data().count() > MOST_CELLS
                ? Optional.of("it takes at most " + MOST_CELLS
                        + " observed cells, beyond which the posterior is as good as normal")
                : Optional.empty();
    }

    @Override
    public boolean takesErrors() {
        return true;
    }

    @Override
    public Estimate estimate(Problem problem) {
        ParameterSpace space = problem.space();
        Observations data = problem.data();
        long seed = problem.options().settings().seed();
        List<Prior> priors = Priors.of(space, data.variance(), problem.options().priors());
        boolean exact = data.count() <= MOST_EXACT_CELLS;
        Likelihood likelihood = exact
                ? new ExactLikelihood(data, true)
                : new VecchiaLikelihood(data, new BlockSample(data, data.count(), seed));
        Maximiser laplace = new Maximiser(problem, likelihood, priors);
        double[] mode = laplace.maximise(Starts.point(problem), 0.01).point;
        double[][] covariance = laplace.covariance(mode)
                .filter(matrix -> Cholesky.of(matrix).isPresent())
                .orElseGet(() ->
                        Cholesky.inPlace(laplace.curvature(mode)).orElseThrow().inverse());
        Function<Model, Profiled> profile = exact ? exactProfile(data) : model -> vecchiaProfile(data, model, seed);
        Sampler sampler = new Sampler(
                point -> state(problem, laplace, profile, point),
                mode,
                covariance,
                problem.options().chains(),
                seed);
        Draws draws = run(sampler, problem, Priors.stated(space, priors, data.design.names()));
        Model model = space.template().with(data.mean()).with(draws.means());
        Estimate estimate = Estimate.of(model, logLikelihood(problem, profile, model), true, draws::uncertainty)
                .withDraws(draws)
                .withDetail("likelihood", exact ? "exact" : "vecchia")
                .withDetail(
                        "acceptance",
                        (double) sampler.accepted()
                                / problem.options().chains()
                                / draws.of(space.names().get(0))[0].length);
        Mixing worst = draws.worst();
        return meets(worst, ACCEPTABLE)
                ? estimate
                : estimate.withWarning(new Warning(
                        "poor-mixing",
                        String.format(
                                Locale.ROOT,
                                "The chains have not mixed: R-hat reaches %.3f (want under 1.01) and effective draws fall to %.0f (want 400)."
                                        + " Raise {@draws}, lower the order, or {@fix} a parameter that the data do not pin down.",
                                worst.rHat(),
                                worst.effectiveDraws())));
    }

    private static boolean meets(Mixing found, Mixing wanted) {
        return found.rHat() < wanted.rHat() && found.effectiveDraws() >= wanted.effectiveDraws();
    }

    private static Draws run(Sampler sampler, Problem problem, Map<String, String> priors) {
        FitOptions options = problem.options();
        for (int stage = 0; stage < WARM_UP.length; stage++) {
            options.settings().progress().report("Warming up", stage, WARM_UP.length);
            sampler.warmUp(WARM_UP[stage]);
        }
        int most = options.draws()
                .orElse(ROUND
                        * Math.max(
                                1,
                                Math.min(
                                        MOST_ROUNDS,
                                        WORK_PER_CHAIN / ROUND / problem.data().count())));
        List<List<double[]>> chains = Stream.<List<double[]>>generate(ArrayList::new)
                .limit(options.chains())
                .toList();
        for (int done = 0; ; ) {
            int goal = options.draws().orElse(done + ROUND);
            for (; done < goal; done = chains.get(0).size()) {
                options.settings().progress().report("Sampling", done, goal);
                List<List<double[]>> more = sampler.sample(Math.min(BATCH, goal - done));
                IntStream.range(0, chains.size())
                        .forEach(chain -> chains.get(chain).addAll(more.get(chain)));
            }
            Draws draws = new Draws(priors, chains);
            if (done >= most || meets(draws.worst(), ENOUGH)) {
                return draws;
            }
        }
    }

    /** The log-likelihood at the best trend along the design's basis, with that trend and a root of its covariance. */
    private record Profiled(double logLikelihood, double[] trend, Cholesky root) {
        Profiled(double logLikelihood, double[] trend, double[][] covariance) {
            this(
                    logLikelihood,
                    trend,
                    Cholesky.of(covariance).orElseThrow(() -> new ComputationException("The trend is undetermined.")));
        }
    }

    private static Function<Model, Profiled> exactProfile(Observations data) {
        ExactLikelihood likelihood = new ExactLikelihood(data, false);
        return model -> {
            ExactLikelihood.Solved solved = likelihood.solve(model);
            return new Profiled(solved.logLikelihood(), solved.trend, solved.trendCovariance);
        };
    }

    private static Profiled vecchiaProfile(Observations data, Model model, long seed) {
        Whitening whitening = Whitening.of(data, Families.spectrum(model), seed);
        return new Profiled(whitening.logLikelihood(), whitening.trend(data.values), whitening.trendCovariance());
    }

    private static Optional<Sampler.State> state(
            Problem problem, Maximiser priors, Function<Model, Profiled> profile, double[] point) {
        try {
            Model model = problem.space().model(point);
            Profiled found = profile.apply(model);
            double logDensity = found.logLikelihood + found.root.logDeterminant() / 2 - priors.penalty(point);
            return Optional.of(new Sampler.State(point, logDensity, random -> {
                double[] trend =
                        Vectors.plus(found.trend, 1, found.root.colour(Sampler.noise(random, found.trend.length)));
                Map<String, Double> mean = problem.data().mean(trend);
                return DoubleStream.concat(
                                problem.space().names().stream().mapToDouble(model::parameter),
                                problem.data().design.names().stream()
                                        .mapToDouble(name -> mean.getOrDefault(name, 0.0)))
                        .toArray();
            }));
        } catch (WoldException outsideTheFamily) {
            return Optional.empty();
        }
    }

    /** At the posterior mean of the spectrum's parameters, which a region that is not convex may fail to hold. */
    private static OptionalDouble logLikelihood(Problem problem, Function<Model, Profiled> profile, Model mean) {
        try {
            return OptionalDouble.of(
                    profile.apply(problem.space().model(problem.space().point(mean))).logLikelihood);
        } catch (WoldException invalid) {
            return OptionalDouble.empty();
        }
    }
}
