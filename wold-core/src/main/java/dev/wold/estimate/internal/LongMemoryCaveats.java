package dev.wold.estimate.internal;

import dev.wold.estimate.Method;
import dev.wold.estimate.Selection;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.estimate.internal.problem.Scored;
import dev.wold.estimate.internal.problem.SpectralInformation;
import dev.wold.estimate.internal.problem.Uncertainty;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.memory.Memory;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** What must be said of an estimated memory exponent beyond its curvature. */
final class LongMemoryCaveats {
    /** An exponent within this share of its stationary limit may be held there by the likelihood. */
    private static final double NEAR_LIMIT = 0.03;

    private LongMemoryCaveats() {}

    /**
     * An exponent moves with the order of the short memory, and a selected order may be the wrong one. Its variance gains
     * the mean squared distance to the other candidates' exponents, under Akaike's weights.
     */
    static Uncertainty widened(Uncertainty uncertainty, Scored best, List<Scored> candidates) {
        List<Scored> rivals = candidates.stream()
                .filter(rival ->
                        rival.method() == best.method() && rival.logLikelihood().isPresent())
                .toList();
        double[] criteria = rivals.stream()
                .mapToDouble(rival -> rival.criterion(Selection.AIC).orElse(Double.POSITIVE_INFINITY))
                .toArray();
        double least = Arrays.stream(criteria).min().orElse(0);
        double[] weights =
                Arrays.stream(criteria).map(aic -> Math.exp((least - aic) / 2)).toArray();
        Uncertainty wider = best.method() == Method.VECCHIA ? noBetterThanPossible(uncertainty, best) : uncertainty;
        for (String name : rivals.isEmpty()
                ? Set.<String>of()
                : Memory.limits(best.estimate().model()).keySet()) {
            double chosen = best.estimate().model().parameter(name);
            double[] squares = rivals.stream()
                    .mapToDouble(rival -> Math.pow(rival.estimate().model().parameter(name) - chosen, 2))
                    .toArray();
            wider = wider.widened(name, Vectors.dot(weights, squares) / Vectors.sum(weights));
        }
        return wider;
    }

    /**
     * Vecchia's terms reuse the same long waves, so their curvature can claim more about an exponent than the field holds.
     * Its variance is raised to the inverse of the Fisher information where it falls short of that.
     */
    private static Uncertainty noBetterThanPossible(Uncertainty uncertainty, Scored fit) {
        ParameterSpace space = fit.problem().space();
        Set<String> exponents = Memory.limits(space.template()).keySet();
        if (exponents.isEmpty() || space.shrunk()) {
            return uncertainty;
        }
        double[] point = space.point(fit.estimate().model());
        Uncertainty bound = Cholesky.inPlace(
                        new SpectralInformation(fit.problem().data()).at(space, point))
                .map(factor -> Uncertainty.of(space, point, factor.inverse()))
                .orElse(Uncertainty.NONE);
        Uncertainty wider = uncertainty;
        for (String name : exponents) {
            wider = wider.widened(name, Math.max(0, bound.covariance(name, name) - wider.covariance(name, name)));
        }
        return wider;
    }

    /** A selected fit, with a warning if its family's rival has a lower BIC. Fits that only serve to predict skip this. */
    static Scored withRival(Fitter fitter, Scored best) {
        Problem problem = best.problem();
        Set<String> exponents = Memory.limits(problem.space().template()).keySet();
        if (!problem.options().standardErrors()
                || best.logLikelihood().isEmpty()
                || !problem.options().fixed().isEmpty()) {
            return best;
        }
        return problem.definition()
                .rival(problem.family())
                .flatMap(family -> Submodels.attempt(fitter, fitter.problem(family, false)))
                .filter(rival -> rival.method() == best.method() && bic(rival) < bic(best))
                .map(rival -> best.withWarning(new Warning(
                        "better-model",
                        String.format(
                                Locale.ROOT,
                                "The model %s has a BIC lower by %.1f, and gives %s. The short memory may be too smooth for %s, whose"
                                        + " exponent is then biased: fit {@family %s} {@order %s} {@memory %s}.",
                                rival.problem().family(),
                                bic(best) - bic(rival),
                                exponents.stream()
                                        .map(name -> String.format(
                                                Locale.ROOT,
                                                "%s = %.3f",
                                                name,
                                                rival.estimate().model().parameter(name)))
                                        .collect(Collectors.joining(" and ")),
                                problem.family().name(),
                                rival.problem().family().name(),
                                rival.problem().family().order().get(0),
                                rival.problem().family().options().get(Memory.OPTION)))))
                .orElse(best);
    }

    private static double bic(Scored fit) {
        return fit.criterion(Selection.BIC).orElse(Double.NaN);
    }

    /** A likelihood that needs covariances cannot leave the stationary range, so it piles up at the edge. */
    static List<Warning> nearLimits(Scored best) {
        Model model = best.estimate().model();
        List<Warning> warnings = new ArrayList<>();
        Memory.limits(model).forEach((name, limit) -> {
            double value = model.parameter(name);
            if (value < limit
                    && value > (1 - NEAR_LIMIT) * limit
                    && best.problem().space().names().contains(name)) {
                warnings.add(new Warning(
                        "memory-at-limit",
                        String.format(
                                Locale.ROOT,
                                "%s is %.4f, against the stationary limit of %s, so the field may not be stationary. Add a trend, use"
                                        + " the family tempered, or see how far {@method regression} goes beyond it.",
                                name,
                                value,
                                limit == 1 ? "1" : "1/2")));
            }
        });
        return warnings;
    }
}
