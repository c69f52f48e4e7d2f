package dev.wold.estimate.internal.conditional;

import dev.wold.estimate.internal.problem.Problem;
import dev.wold.grid.Lag;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.causal.ArmaFamily;
import dev.wold.model.internal.causal.CausalFamily;
import dev.wold.model.internal.mean.Observations;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Chooses the cells to score. Candidates for the order are all scored on the same ones, or chance would decide. */
final class Conditioning {
    /** A search gives up its highest orders when they would leave less than this share of the cells. */
    private static final double LEAST_SHARE = 0.25;

    private Conditioning() {}

    /** The sample of a model on its own. */
    static Sample of(Model model, Observations data) {
        return new Sample(data, family(model).lags(model), family(model).neededLags(model));
    }

    /** The sample of a problem; empty for a candidate whose order the gaps or the edges rule out. */
    static Optional<Sample> of(Problem problem) {
        Model template = problem.space().template();
        CausalFamily family = family(template);
        Observations data = problem.data();
        if (problem.highestOrder().isEmpty() || !family.hasAutoregression()) {
            return Optional.of(of(template, data));
        }
        int floor = problem.options().minOrder().stream().limit(2).reduce(1, Math::max);
        int cap = Math.max(floor, Collections.max(problem.highestOrder().subList(0, 2)));
        while (true) {
            Set<Lag> needed = neededUpTo(cap, problem);
            if (!needed.containsAll(family.lags(ArmaFamily.AR, problem.family()))) {
                return Optional.empty();
            }
            // Fixed coefficients may lie beyond every candidate's order.
            needed.addAll(family.neededLags(template));
            Sample sample = new Sample(data, family.lags(template), needed);
            if (cap-- == floor || sample.count() >= LEAST_SHARE * data.count()) {
                return Optional.of(sample);
            }
        }
    }

    /** The lags of a search's highest autoregression, held to an order and to what fits in the grid. */
    private static Set<Lag> neededUpTo(int cap, Problem problem) {
        List<Integer> order = problem.highestOrder().stream()
                .map(entry -> Math.min(entry, cap))
                .toList();
        Set<Lag> needed = new TreeSet<>(family(problem.space().template())
                .lags(ArmaFamily.AR, problem.family().withOrder(order)));
        needed.removeIf(lag -> lag.row() >= problem.data().rows || Math.abs(lag.col()) >= problem.data().cols);
        return needed;
    }

    static CausalFamily family(Model model) {
        return Families.as(CausalFamily.class, model).orElseThrow();
    }
}
