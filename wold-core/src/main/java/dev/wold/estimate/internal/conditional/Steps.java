package dev.wold.estimate.internal.conditional;

import dev.wold.estimate.internal.conditional.LossMinimiser.Minimum;
import dev.wold.estimate.internal.problem.Maximiser;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.causal.ArmaFamily;
import dev.wold.model.internal.causal.CausalFamily;
import dev.wold.model.internal.family.Term.Domain;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.model.internal.space.ParameterSpace.Coordinate;
import dev.wold.run.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The steps that conditional estimators are made of. Each takes a model and moves some of its free parameters.
 *
 * @param problem what is estimated
 * @param sample the cells that are scored
 */
record Steps(Problem problem, Sample sample) {
    static final Predicate<Coordinate> MEAN = coordinate -> coordinate.domain() == Domain.REAL;
    static final Predicate<Coordinate> AUTOREGRESSION = coordinate -> isOf(ArmaFamily.AR, coordinate);
    static final Predicate<Coordinate> LEVEL = coordinate -> coordinate.domain().logarithmic();

    /** A gain in log-likelihood that cannot change which order is chosen. */
    private static final double SEARCH_TOLERANCE = 0.005;

    /** Errors below this share of the variance are rounding. */
    private static final double ROUNDING = 1e-13;

    /** Minimises a loss over the free parameters that pass a test. */
    Minimum minimise(Loss.Kind kind, Model start, Predicate<Coordinate> moved) {
        problem.options().settings().progress().report("Fitting " + problem.family(), 0, 1);
        double tolerance = problem.highestOrder().isEmpty() ? Maximiser.TIGHT : SEARCH_TOLERANCE;
        return LossMinimiser.minimise(sample, kind, space(start, moved), tolerance);
    }

    /** The free parameters that pass a test, started from a model. */
    ParameterSpace space(Model start, Predicate<Coordinate> moved) {
        return problem.space().around(start).keeping(moved);
    }

    /** Least squares for the mean: the autoregression first, since moving averages have local minima. */
    Minimum mean() {
        Minimum autoregression = autoregression();
        return names(MEAN.and(AUTOREGRESSION.negate())).isEmpty()
                ? autoregression
                : minimise(Loss.Kind.ERRORS, autoregression.model(), MEAN);
    }

    /** Least squares for the autoregression alone. It refuses a grid that leaves no noise. */
    Minimum autoregression() {
        Minimum best = minimise(Loss.Kind.ERRORS, problem.space().template(), AUTOREGRESSION);
        if (!(meanSquare(best.model()) > ROUNDING * sample.data.variance())) {
            throw new InputException("Every cell follows exactly from earlier ones, so there is no noise to model."
                    + " Remove the trend with {@trend}, or use another family.");
        }
        return best;
    }

    /** Whether the problem has free moving-average terms. */
    boolean hasMovingAverage() {
        return !names(coordinate -> isOf(ArmaFamily.MA, coordinate)).isEmpty();
    }

    private static boolean isOf(String series, Coordinate coordinate) {
        return coordinate.name().startsWith(series + "[");
    }

    /** Refuses a grid whose cells follow exactly from their neighbours. */
    void requireNoise() {
        autoregression();
    }

    /** The mean square of the one-step errors. */
    double meanSquare(Model model) {
        double[] errors = Innovations.of(model, sample).errors();
        return Vectors.dot(errors, errors) / errors.length;
    }

    /** The model with its free variances at values that add up to the mean square of its errors. */
    Model withStartingVariances(Model model) {
        double meanSquare = meanSquare(model);
        Map<String, Double> start = new LinkedHashMap<>();
        double left = 1;
        for (CausalFamily.VarianceSeries series : Conditioning.family(model).varianceSeries()) {
            List<String> names = names(coordinate -> isOf(series.name(), coordinate));
            double share = names.isEmpty() ? 0 : series.startingShare();
            names.forEach(name -> start.put(name, share / names.size() * meanSquare / sample.data.variance()));
            left -= share;
        }
        for (String level : names(LEVEL)) {
            start.put(level, left * meanSquare);
        }
        names(coordinate -> coordinate.domain() == Domain.COVARIANCE).forEach(name -> start.put(name, 0.0));
        // A fixed covariance needs variances that are large enough for it.
        model.parameters().forEach((name, value) -> Conditioning.family(model).prerequisites(name).stream()
                .filter(needed -> !start.containsKey(name))
                .forEach(needed -> start.computeIfPresent(needed, (key, variance) -> variance + Math.abs(value))));
        return model.with(start);
    }

    /** The free parameters that pass a test. */
    List<String> names(Predicate<Coordinate> test) {
        return problem.space().keeping(test).names();
    }

    /** The model with its fixed parameters put back. */
    Model keepingFixed(Model model) {
        Map<String, Double> free = new LinkedHashMap<>();
        problem.space().names().forEach(name -> free.put(name, model.parameter(name)));
        return problem.space().template().with(free);
    }
}
