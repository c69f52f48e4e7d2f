package dev.wold.estimate.internal.spectral;

import dev.wold.estimate.Method;
import dev.wold.estimate.internal.likelihood.Starts;
import dev.wold.estimate.internal.problem.Estimate;
import dev.wold.estimate.internal.problem.Estimator;
import dev.wold.estimate.internal.problem.LinearTrend;
import dev.wold.estimate.internal.problem.Maximiser;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.estimate.internal.problem.Uncertainty;
import dev.wold.internal.kriging.GaussianField;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Minimiser;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.family.Prior;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.model.internal.spectrum.Covariance;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.run.Warning;
import dev.wold.run.internal.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The debiased Whittle estimator. Leakage and gaps correlate the ordinates, so its covariance is {@code H⁻¹·V·H⁻¹},
 * with the variance {@code V} of the gradient taken from simulated fields where that is quick.
 */
public final class DebiasedEstimator implements Estimator {
    private static final double TOLERANCE = 1e-4;
    /** So many draws give a standard error to 5%. */
    private static final int DRAWS = 200;
    /** On more cells the draws are dear, and the ordinates nearly independent. */
    private static final int MOST_SIMULATED_CELLS = 40_000;
    /** The mean ratio of the expected periodogram to the spectrum above which a taper would pay. */
    private static final double MUCH_LEAKAGE = 1.5;

    private static final double LITTLE_LEAKAGE = 1.02;

    @Override
    public Method method() {
        return Method.WHITTLE_DEBIASED;
    }

    @Override
    public Optional<String> objection(Problem problem) {
        return problem.gaussian() ? Optional.empty() : Optional.of(TaperedSample.SPECTRUM_ONLY);
    }

    @Override
    public Estimate estimate(Problem problem) {
        Observations data = problem.data();
        TaperedSample window = new TaperedSample(data, problem.options().taper());
        DebiasedLikelihood likelihood = new DebiasedLikelihood(data, window);
        Maximiser maximiser = new Maximiser(problem, likelihood);
        boolean large = data.rows * data.cols > MOST_SIMULATED_CELLS;
        double[] start = Starts.point(problem);
        Minimiser.Result best =
                maximiser.maximise(large ? WhittleEstimator.improved(problem, start) : start, TOLERANCE);
        Model model = problem.space().model(best.point);
        double leakage = leakage(data, likelihood, model);
        // With next to no leakage the curvature is the Fisher information, which costs no transforms.
        Supplier<Optional<double[][]>> inverseCurvature = large && leakage < LITTLE_LEAKAGE && data.complete()
                ? () -> Cholesky.inPlace(maximiser.curvature(best.point)).map(Cholesky::inverse)
                : () -> maximiser.covariance(best.point);
        Estimate estimate = window.noted(Estimate.of(
                model.with(data.mean()),
                OptionalDouble.of(maximiser.penalty(best.point) - best.value),
                best.converged,
                () -> inverseCurvature
                        .get()
                        .map(inverse -> large
                                ? Uncertainty.of(problem.space(), best.point, inverse)
                                        .times(window.inflation())
                                : simulated(problem, likelihood, best.point, inverse))
                        .orElse(Uncertainty.NONE)
                        .and(LinearTrend.ordinary(data).uncertainty(model))));
        return leakage > MUCH_LEAKAGE
                ? estimate.withWarning(new Warning(
                        "leakage",
                        "Edges or gaps swamp the weak frequencies, so the estimate is noisy, and criteria and errors may"
                                + " understate that. Use " + (data.complete() ? "{@taper 0.2} or " : "")
                                + "{@method vecchia}."))
                : estimate;
    }

    private static double leakage(Observations data, DebiasedLikelihood likelihood, Model model) {
        double[] expected = likelihood.expected(likelihood.covariance(model).table());
        double[] log = Families.spectrum(model)
                .on(Mesh.halfTorus(data.rows, data.cols))
                .log();
        return Vectors.dot(expected, Vectors.exp(Vectors.scaled(log, -1))) / log.length;
    }

    private static Uncertainty simulated(
            Problem problem, DebiasedLikelihood likelihood, double[] point, double[][] inverse) {
        Observations data = problem.data();
        ParameterSpace space = problem.space();
        Model model = space.model(point);
        Covariance covariance = likelihood.covariance(model);
        double[] expected = likelihood.expected(covariance.table());
        GaussianField field = GaussianField.of(Families.spectrum(model), data.rows, data.cols);
        long seed = problem.options().settings().seed();
        List<Prior> priors = space.priors();
        double[][] shifts = new double[DRAWS][];
        double standardised = 0;
        for (int draw = 0; draw < DRAWS; draw++) {
            problem.options().settings().progress().report("Standard errors", draw, DRAWS);
            double[] values = Vectors.pick(field.draw().apply(Seeds.generator(seed, draw)), data.cells);
            double[] score = space.chain(point, likelihood.scoreOf(values, covariance, expected, space.names()));
            shifts[draw] = Vectors.scaled(Matrices.multiply(inverse, score), 1 / Math.sqrt(DRAWS));
            standardised += Vectors.dot(shifts[draw], score) / Math.sqrt(DRAWS);
        }
        // A prior counts as one more observation of its coordinate.
        double[][] fromPriors = new double[point.length][];
        Arrays.setAll(
                fromPriors,
                i -> Vectors.scaled(inverse[i], Math.sqrt(priors.get(i).precision())));
        double[][] all = Stream.of(shifts, fromPriors).flatMap(Arrays::stream).toArray(double[][]::new);
        Uncertainty found = Uncertainty.of(space, point, Matrices.gram(Matrices.transpose(all)));
        return new Uncertainty(
                found.names(), found.among(found.names()), Math.max(1, standardised / Math.max(1, point.length)));
    }
}
