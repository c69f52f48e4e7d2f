package dev.wold.estimate.internal;

import dev.wold.estimate.Method;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.estimate.internal.problem.Scored;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Symmetry;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.family.Term;
import dev.wold.model.internal.memory.Memory;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.run.WoldException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Keeps a fit from ending below a simpler model within it. Such a fit has found a local maximum, and starts again from
 * the simpler one's estimate.
 */
final class Submodels {
    /** Up to here a likelihood is flat enough to have false maxima in any family, and a further fit is quick. */
    private static final int FEW_CELLS = 1000;

    /** A shortfall in log-likelihood that the optimisers' tolerance can explain. */
    private static final double TOLERANCE = 1e-3;

    /** A nugget of this share of the innovations' variance leaves the likelihood as it is without one. */
    private static final double NO_NUGGET = 1e-8;

    private static final String NUGGET = Families.NUGGET.name();

    private final Fitter fitter;
    private final Map<List<ParameterSpace.Coordinate>, Optional<Scored>> fitted = new HashMap<>();

    private Submodels(Fitter fitter) {
        this.fitter = fitter;
    }

    /** The fit, or a better one that its submodels lead to. */
    static Scored checked(Fitter fitter, Scored fit) {
        Problem problem = fit.problem();
        boolean maximised = fit.logLikelihood().isPresent()
                && fit.method() != Method.BAYES
                && !problem.space().shrunk();
        return maximised && problem.gaussian() && problem.options().start().isEmpty()
                ? new Submodels(fitter).improved(fit)
                : fit;
    }

    private Scored improved(Scored fit) {
        return atLeast(
                fitter,
                fit,
                simpler(fit.problem()).stream()
                        .flatMap(problem -> fit(problem).stream())
                        .toList());
    }

    private Optional<Scored> fit(Problem problem) {
        if (!fitted.containsKey(problem.space().coordinates())) {
            Optional<Scored> found = attempt(fitter, problem).map(this::improved);
            fitted.put(problem.space().coordinates(), found);
        }
        return fitted.getOrDefault(problem.space().coordinates(), Optional.empty());
    }

    /** The problem without its nugget, its long memory or its second polynomial, or made separable. */
    private List<Problem> simpler(Problem problem) {
        ParameterSpace space = problem.space();
        boolean several = problem.definition().hasSeveralMaxima();
        boolean few = problem.data().count() <= FEW_CELLS;
        List<Predicate<String>> parts = new ArrayList<>();
        if (few || several) {
            parts.add(NUGGET::equals);
        }
        if (few && several) {
            parts.add(Memory.limits(space.template())::containsKey);
            problem.definition().terms(space.template().options()).stream()
                    .filter(Term::series)
                    .skip(1)
                    .forEach(term -> parts.add(name -> term.lagsIn(name).isPresent()));
        }
        List<Problem> simpler = new ArrayList<>();
        for (Predicate<String> part : parts) {
            Set<String> names = space.names().stream().filter(part).collect(Collectors.toSet());
            if (!names.isEmpty()) {
                simpler.add(with(problem, problem.family(), space.dropping(names)));
            }
        }
        if (several && !simpler.isEmpty()) {
            separable(problem).ifPresent(simpler::add);
        }
        return simpler;
    }

    private Optional<Problem> separable(Problem problem) {
        if (!problem.definition().symmetries().contains(Symmetry.SEPARABLE)) {
            return Optional.empty();
        }
        Family family = problem.family().withSymmetry(Symmetry.SEPARABLE);
        if (problem.definition().products(family).stream()
                .anyMatch(product -> problem.options().fixed().containsKey(product.name()))) {
            return Optional.empty();
        }
        ParameterSpace whole = fitter.problem(family, false).space();
        Set<String> absent = new HashSet<>(whole.names());
        problem.space().names().forEach(absent::remove);
        return Optional.of(with(problem, family, whole.dropping(absent)))
                .filter(rival -> rival.space().size() < problem.space().size());
    }

    private static Problem with(Problem problem, Family family, ParameterSpace space) {
        return new Problem(problem.data(), family, space, problem.options(), false, problem.highestOrder());
    }

    /** The fit, or its restart from the best of some fits within it if that one is better. */
    static Scored atLeast(Fitter fitter, Scored fit, List<Scored> within) {
        Scored best = fit;
        Scored rival = within.stream()
                .max(Comparator.comparingDouble(Submodels::logLikelihood))
                .orElse(fit);
        Model start = rival.estimate().model();
        ParameterSpace space = fit.problem().space();
        // A nugget that the rival lacks starts at its usual size, and failing that at next to nothing.
        boolean lacksNugget = space.names().contains(NUGGET) && start.parameter(NUGGET) == 0;
        for (int attempt = 0;
                attempt < (lacksNugget ? 2 : 1) && logLikelihood(rival) > logLikelihood(best) + TOLERANCE;
                attempt++) {
            Model from = attempt == 0 ? start : start.with(Map.of(NUGGET, NO_NUGGET * innovationVariance(start)));
            Optional<Scored> again = attempt(fitter, fit.problem().from(space.startingAt(from)));
            best = again.isPresent() && logLikelihood(again.get()) > logLikelihood(best) ? again.get() : best;
        }
        return best;
    }

    private static double innovationVariance(Model model) {
        return Math.exp(Families.uncheckedSpectrum(model).cepstrum(0, 0).table().values[0]);
    }

    /** The fit of a problem that only serves a comparison, unless it cannot be had. */
    static Optional<Scored> attempt(Fitter fitter, Problem problem) {
        try {
            return Optional.of(fitter.estimate(problem));
        } catch (WoldException cannotBeFitted) {
            return Optional.empty();
        }
    }

    private static double logLikelihood(Scored scored) {
        return scored.logLikelihood().orElse(Double.NEGATIVE_INFINITY);
    }
}
