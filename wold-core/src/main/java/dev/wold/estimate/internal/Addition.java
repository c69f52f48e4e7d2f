package dev.wold.estimate.internal;

import dev.wold.estimate.FitOptions;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.estimate.internal.problem.Scored;
import dev.wold.model.Family;
import dev.wold.model.internal.Families;
import dev.wold.run.ComputationException;
import dev.wold.run.InputException;
import dev.wold.run.internal.Labels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/**
 * McElroy and Holan's forward addition. A low order grows by one step at a time, along whichever axis gives the most
 * significant batch of coefficients by the likelihood ratio, until no batch is significant.
 */
final class Addition {
    private static final double SIGNIFICANCE = 0.05;

    private Addition() {}

    private record Step(Scored fit, double statistic, double p) {}

    /** The models on the way, the last first. It notes the p at which each was taken. */
    static List<Scored> of(Fitter fitter, Family family, FitOptions options) {
        List<Integer> least = !family.order().isEmpty()
                ? family.order()
                : options.minOrder().isEmpty()
                        ? Families.named(family.name()).orders().least()
                        : options.minOrder();
        if (options.start().isPresent() || least.isEmpty()) {
            throw new InputException("Forward addition raises the order of a family, and "
                    + (least.isEmpty() ? family.name() : "a given model") + " has none. Leave out {@select}.");
        }
        List<Integer> most = options.maxOrder().isEmpty()
                ? fitter.defaultHighest(family)
                : family.withOrder(options.maxOrder()).order();
        List<Scored> path = new ArrayList<>(List.of(
                fitter.estimate(fitter.problem(family.withOrder(least), false).among(most))));
        if (path.get(0).logLikelihood().isEmpty()) {
            throw new InputException("Forward addition compares likelihoods, and the method "
                    + Labels.of(path.get(0).method()) + " gives none. Use {@method ml}, or another {@select}.");
        }
        Map<String, Double> added = new LinkedHashMap<>();
        for (Optional<Step> step = best(fitter, path.get(0), most);
                step.isPresent();
                step = best(fitter, path.get(0), most)) {
            path.add(0, step.get().fit());
            added.put(step.get().fit().problem().family().toString(), step.get().p());
        }
        path.set(0, path.get(0).withDetail("added", added));
        return path;
    }

    /** Where p rounds to 0, the larger statistic wins. */
    private static Optional<Step> best(Fitter fitter, Scored last, List<Integer> most) {
        Family family = last.problem().family();
        List<Integer> order = family.order();
        List<Integer> top = IntStream.range(0, order.size())
                .mapToObj(i -> Math.max(order.get(i), most.get(i)))
                .toList();
        return OrderSearch.steps(order, order, top).stream()
                .distinct()
                .map(next -> fitter.problem(family.withOrder(next), false).among(most))
                .filter(larger -> larger.space().size() > last.problem().space().size() && fitter.feasible(larger))
                .flatMap(larger -> tested(fitter, last, larger).stream())
                .filter(step -> step.p() < SIGNIFICANCE)
                .min(Comparator.comparingDouble(Step::p).thenComparingDouble(step -> -step.statistic()));
    }

    private static Optional<Step> tested(Fitter fitter, Scored last, Problem larger) {
        try {
            Scored fit = Submodels.atLeast(fitter, fitter.estimate(larger), List.of(last));
            double gain = fit.logLikelihood().orElse(Double.NEGATIVE_INFINITY)
                    - last.logLikelihood().orElseThrow();
            double statistic = Math.max(0, 2 * gain / fit.inflation());
            int freedom = larger.space().size() - last.problem().space().size();
            return Optional.of(
                    new Step(fit, statistic, ChiSquaredDistribution.of(freedom).survivalProbability(statistic)));
        } catch (ComputationException cannotBeFitted) {
            return Optional.empty();
        }
    }
}
