package dev.wold.estimate.internal.spectral;

import dev.wold.estimate.Selection;
import dev.wold.estimate.internal.problem.Maximiser;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.estimate.internal.problem.Scored;
import dev.wold.internal.numeric.Minimiser;
import dev.wold.model.Model;
import dev.wold.model.internal.memory.Memory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Ranks cepstral candidates by the tapered Whittle likelihood, at a small share of the cost of one exact fit, so that
 * only the few best need be fitted in earnest.
 */
public final class Screen {
    /** Enough to keep a pole from leaking, at a small cost in variance. */
    private static final double TAPER = 0.15;

    private static final double TOLERANCE = 0.02;
    /** Candidates go on if they are within the penalty for so many parameters of the best. */
    private static final double MARGIN = 0.5;

    private static final int LEAST_FINALISTS = 2;
    private static final int MOST_FINALISTS = 3;
    /** A search for long memory starts no nearer the stationary limit than this share of it. */
    private static final double SAFE_MEMORY = 0.95;

    private record Entry(Problem problem, Model model, double deviance, double criterion) {}

    private final Ordinates ordinates;
    private final double inflation;
    private final Selection criterion;

    private Screen(Problem any, Selection criterion) {
        TaperedSample window = new TaperedSample(any.data(), TAPER);
        this.ordinates = Ordinates.within(FrequencyBand.whole(any.data()), any, window);
        this.inflation = window.inflation();
        this.criterion = criterion;
    }

    /** Whether a problem's likelihood has one maximum that the periodogram finds. */
    public static boolean suits(Problem problem) {
        FrequencyBand band = FrequencyBand.whole(problem.data());
        return problem.data().complete()
                && Set.of("exp", Memory.FAMILY).contains(problem.family().name())
                && !problem.family().hasNugget()
                && Math.min(band.rows(), band.cols())
                        > problem.highestOrder().stream().reduce(0, Math::max);
    }

    /** The best few of some problems, started at their estimates. The one with most parameters must nest the rest. */
    public static List<Problem> finalists(List<Problem> problems, Selection criterion) {
        List<Problem> bySize = problems.stream()
                .sorted(Comparator.comparingInt(problem -> problem.space().size()))
                .toList();
        Screen screen = new Screen(bySize.get(0), criterion);
        double margin = Scored.penalty(criterion, MARGIN, bySize.get(0).data().count());
        List<Entry> ranked = new ArrayList<>(
                List.of(screen.fit(bySize.get(0), bySize.get(0).space().template())));
        Entry largest = screen.fit(bySize.get(bySize.size() - 1), ranked.get(0).model);
        for (Problem problem : bySize.subList(1, bySize.size())) {
            // No candidate fits better than the largest, so its penalty alone can rule it out.
            if (ranked.size() < LEAST_FINALISTS
                    || largest.deviance + screen.penalty(problem) < ranked.get(0).criterion + margin) {
                ranked.add(screen.fit(problem, ranked.get(0).model));
                ranked.sort(Comparator.comparingDouble(Entry::criterion));
            }
        }
        return IntStream.range(0, Math.min(MOST_FINALISTS, ranked.size()))
                .filter(i -> i < LEAST_FINALISTS || ranked.get(i).criterion < ranked.get(0).criterion + margin)
                .mapToObj(i -> started(ranked.get(i)))
                .toList();
    }

    private Entry fit(Problem problem, Model start) {
        Minimiser.Result best = new Maximiser(problem, ordinates::whittle)
                .maximise(problem.space().point(start), TOLERANCE);
        double deviance = 2 * best.value / inflation;
        return new Entry(problem, problem.space().model(best.point), deviance, deviance + penalty(problem));
    }

    private double penalty(Problem problem) {
        return Scored.penalty(criterion, problem.space().size(), problem.data().count());
    }

    private static Problem started(Entry entry) {
        Map<String, Double> inside = new HashMap<>();
        Memory.limits(entry.model)
                .forEach((name, limit) -> inside.put(name, Math.min(entry.model.parameter(name), SAFE_MEMORY * limit)));
        return entry.problem.from(entry.problem.space().startingAt(entry.model.with(inside)));
    }
}
