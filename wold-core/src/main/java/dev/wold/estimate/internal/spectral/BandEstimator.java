package dev.wold.estimate.internal.spectral;

import dev.wold.estimate.Method;
import dev.wold.estimate.Selection;
import dev.wold.estimate.internal.likelihood.Starts;
import dev.wold.estimate.internal.problem.Estimate;
import dev.wold.estimate.internal.problem.Estimator;
import dev.wold.estimate.internal.problem.LinearTrend;
import dev.wold.estimate.internal.problem.Maximiser;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.estimate.internal.problem.Scored;
import dev.wold.estimate.internal.problem.Uncertainty;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Minimiser;
import dev.wold.model.Model;
import dev.wold.model.internal.memory.Memory;
import dev.wold.model.internal.spectrum.Series;
import dev.wold.run.ComputationException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The estimators on a band of Fourier frequencies: regression on all of them, and the three narrow-band methods, which
 * look only near the pole so that the short memory need not be modelled.
 *
 * @param method {@code REGRESSION}, {@code GPH}, {@code LOCAL_WHITTLE} or {@code AVERAGED_PERIODOGRAM}
 */
public record BandEstimator(Method method) implements Estimator {
    /** The default bandwidths as powers of the grid's sides. Kohli's 4/5 spans nearly every frequency of a small grid. */
    private static final double NARROW_POWER = 0.6;

    /** The widest of the bands that Kohli tries for a local criterion. */
    private static final double CRITERION_POWER = 0.8;

    @Override
    public Optional<String> objection(Problem problem) {
        if (!problem.gaussian()) {
            return Optional.of(TaperedSample.SPECTRUM_ONLY);
        }
        Set<String> exponents = Memory.limits(problem.space().template()).keySet();
        if (narrowBand() && exponents.isEmpty()) {
            return Optional.of("it estimates long memory, which fexp has, and arma with {@memory}");
        }
        if (!problem.data().complete()) {
            return Optional.of("it needs a grid without gaps");
        }
        if (method == Method.AVERAGED_PERIODOGRAM && !AveragedPeriodogram.suits(problem.space())) {
            return Optional.of("it estimates the memory and the level alone, so it takes no {@order} and no nugget");
        }
        FrequencyBand band = band(problem);
        Optional<String> aliased = problem.space().names().stream()
                .filter(name -> Series.lagOf("theta", name)
                        .filter(lag -> lag.row() > band.rows() || Math.abs(lag.col()) > band.cols())
                        .isPresent())
                .findFirst();
        if (aliased.isPresent() && !problem.space().shrunk()) {
            return Optional.of(
                    "it has too few frequencies in that direction to tell " + aliased.get() + " from shorter lags");
        }
        long frequencies = band.rows() * (2L * band.cols() + 1) + band.cols();
        return frequencies < problem.space().size() + 2
                ? Optional.of("it has " + frequencies + " frequencies for "
                        + problem.space().size() + " parameters")
                : Optional.empty();
    }

    @Override
    public boolean automatic(Problem problem) {
        return method == Method.REGRESSION
                && problem.options()
                        .selection()
                        .filter(Set.of(Selection.CL, Selection.CL_LOCAL)::contains)
                        .isPresent();
    }

    @Override
    public boolean narrowBand() {
        return method != Method.REGRESSION;
    }

    private FrequencyBand band(Problem problem) {
        return narrowBand() ? FrequencyBand.of(problem, NARROW_POWER) : FrequencyBand.whole(problem.data());
    }

    @Override
    public Estimate estimate(Problem problem) {
        TaperedSample window =
                new TaperedSample(problem.data(), problem.options().taper());
        FrequencyBand band = band(problem);
        Ordinates ordinates = Ordinates.within(band, problem, window);
        if (ordinates.used() <= problem.space().size()) {
            throw new ComputationException("Only " + ordinates.used() + " frequencies are left for "
                    + problem.space().size() + " parameters. Lower the order, or widen {@bandwidth}.");
        }
        Estimate estimate =
                switch (method) {
                    case LOCAL_WHITTLE -> localWhittle(problem, ordinates, window);
                    case AVERAGED_PERIODOGRAM -> AveragedPeriodogram.estimate(problem, ordinates, window);
                    default -> regression(problem, ordinates, window, band);
                };
        estimate = window.noted(estimate).withDetail("frequencies", ordinates.used());
        return narrowBand() ? estimate.withDetail("bandwidth", band.limits()) : estimate;
    }

    private static Estimate regression(Problem problem, Ordinates ordinates, TaperedSample window, FrequencyBand band) {
        FrequencyBand near = FrequencyBand.of(problem, CRITERION_POWER);
        LogPeriodogram regression = new LogPeriodogram(problem, ordinates);
        Minimiser.Result best = regression.maximiser().maximise(Starts.point(problem), Maximiser.TIGHT);
        double[] point = regression.polished(best);
        return at(problem, point, best.converged, () -> inverse(regression.maximiser(), point), window.logInflation())
                .withCriteria(regression.criteria(
                        point,
                        at -> near.holds(at, band),
                        !problem.options().bandwidth().isEmpty()));
    }

    private static Estimate localWhittle(Problem problem, Ordinates ordinates, TaperedSample window) {
        Maximiser maximiser = ordinates.maximiser(problem, ordinates::whittle, 1);
        Minimiser.Result best = maximiser.maximise(Starts.point(problem), Maximiser.TIGHT);
        Map<Selection, Double> criteria = new EnumMap<>(Selection.class);
        for (Selection criterion : Selection.values()) {
            double penalty = window.inflation() * Scored.penalty(criterion, best.point.length, 2 * ordinates.used());
            if (Double.isFinite(penalty)) {
                criteria.put(criterion, 2 * best.value + penalty);
            }
        }
        return at(problem, best.point, best.converged, () -> inverse(maximiser, best.point), window.inflation())
                .withCriteria(criteria);
    }

    private static Optional<double[][]> inverse(Maximiser maximiser, double[] point) {
        return Cholesky.inPlace(maximiser.curvature(point)).map(Cholesky::inverse);
    }

    /** An estimate without a likelihood, with the trend by ordinary least squares. */
    static Estimate at(
            Problem problem,
            double[] point,
            boolean converged,
            Supplier<Optional<double[][]>> covariance,
            double inflation) {
        Model model = problem.space().model(point);
        return Estimate.of(model.with(problem.data().mean()), OptionalDouble.empty(), converged, () -> covariance
                .get()
                .map(matrix -> Uncertainty.of(problem.space(), point, matrix).times(inflation))
                .orElse(Uncertainty.NONE)
                .and(LinearTrend.ordinary(problem.data()).uncertainty(model)));
    }
}
