package dev.wold.internal.estimate;

import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Method;
import dev.wold.estimate.Selection;
import dev.wold.internal.Labels;
import dev.wold.internal.family.Families;
import dev.wold.internal.family.OrderRange;
import dev.wold.internal.rational.ValidRegion;
import dev.wold.internal.spectral.Screen;
import dev.wold.model.Family;
import dev.wold.model.Symmetry;
import dev.wold.run.ComputationException;
import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Chooses an order by a criterion: among all orders where that is quick, else among those that a {@link Screen} lets
 * through, else by steps from the lowest.
 */
final class OrderSearch {
    private static final int MOST_FOR_FULL_SEARCH = 30;
    /** The same where the user has set the range, or the method is regression. */
    private static final int MOST_IF_ASKED = 64;

    private final Fitter fitter;
    private final Family family;
    private final Selection criterion;
    private final FitOptions options;
    private final List<Integer> least;
    private final List<Integer> most;
    private final Set<List<Integer>> tried = new HashSet<>();
    private final List<Scored> ranked = new ArrayList<>();
    private final List<ComputationException> failures = new ArrayList<>();

    OrderSearch(Fitter fitter, Family family, FitOptions options, Selection criterion) {
        OrderRange range = Families.named(family.name()).orders();
        this.fitter = fitter;
        this.family = family;
        this.criterion = criterion;
        this.options = options;
        List<Integer> low = options.minOrder().isEmpty()
                ? range.least()
                : family.withOrder(options.minOrder()).order();
        List<Integer> high = options.maxOrder().isEmpty()
                ? range.most()
                : family.withOrder(options.maxOrder()).order();
        this.least = IntStream.range(0, low.size())
                .mapToObj(i -> options.minOrder().isEmpty() ? Math.min(low.get(i), high.get(i)) : low.get(i))
                .toList();
        this.most = IntStream.range(0, low.size())
                .mapToObj(i -> options.maxOrder().isEmpty() ? Math.max(low.get(i), high.get(i)) : high.get(i))
                .toList();
        if (IntStream.range(0, low.size()).anyMatch(i -> least.get(i) > most.get(i))) {
            throw new InputException("--min-order " + least + " is above --max-order " + most + ".");
        }
    }

    /** The candidates, best first. */
    List<Scored> run() {
        double count = 1;
        for (int i = 0; i < least.size(); i++) {
            count *= most.get(i) - least.get(i) + 1;
        }
        Problem lowest = problem(family.withOrder(least));
        Method method = fitter.estimator(lowest).method();
        boolean asked = !options.maxOrder().isEmpty() || method == Method.REGRESSION;
        boolean costly = method == Method.VECCHIA || count > MOST_FOR_FULL_SEARCH;
        if (options.method() == Method.AUTO && !asked && costly && count <= MOST_IF_ASKED && Screen.suits(lowest)) {
            return screened();
        }
        attempt(least);
        if (count <= (asked ? MOST_IF_ASKED : MOST_FOR_FULL_SEARCH)) {
            within(least, most).forEach(this::attempt);
        } else {
            for (int before = 0; before < tried.size() && !ranked.isEmpty(); ) {
                before = tried.size();
                steps(ranked.get(0).problem().family().order()).forEach(this::attempt);
            }
        }
        return result();
    }

    private List<Scored> screened() {
        List<Problem> problems = new ArrayList<>();
        for (List<Integer> order : within(least, most)) {
            Problem full = problem(family.withOrder(order));
            problems.add(full);
            separable(full).ifPresent(problems::add);
        }
        Screen.finalists(problems, criterion).forEach(this::add);
        ranked.replaceAll(scored -> scored.withDetail("screened", problems.size()));
        return result();
    }

    private List<Scored> result() {
        if (ranked.isEmpty()) {
            throw failures.get(0);
        }
        return List.copyOf(ranked);
    }

    private static List<List<Integer>> within(List<Integer> low, List<Integer> high) {
        if (low.isEmpty()) {
            return List.of(List.of());
        }
        List<List<Integer>> orders = new ArrayList<>();
        for (int first = low.get(0); first <= high.get(0); first++) {
            for (List<Integer> rest : within(low.subList(1, low.size()), high.subList(1, high.size()))) {
                List<Integer> order = new ArrayList<>(List.of(first));
                order.addAll(rest);
                orders.add(order);
            }
        }
        return orders;
    }

    /** One entry, or one pair of entries for rows and columns, up or down by one. */
    private List<List<Integer>> steps(List<Integer> order) {
        List<List<Integer>> steps = new ArrayList<>();
        for (int i = 0; i < order.size(); i++) {
            for (int change : new int[] {1, -1}) {
                List<Integer> moved = new ArrayList<>(order);
                for (int j = i; j <= Math.min(i | 1, order.size() - 1); j++) {
                    moved.set(j, Math.max(least.get(j), Math.min(most.get(j), order.get(j) + change)));
                    steps.add(List.copyOf(moved));
                }
            }
        }
        return steps;
    }

    private void attempt(List<Integer> order) {
        if (!tried.add(order)) {
            return;
        }
        Problem full = problem(family.withOrder(order));
        if (add(full).filter(scored -> scored.logLikelihood().isPresent()).isPresent()) {
            separable(full).ifPresent(this::add);
        }
    }

    private Problem problem(Family candidate) {
        return fitter.problem(candidate, false).among(most);
    }

    /** The separable rival of a candidate, if the symmetry is open and that is another model. */
    private Optional<Problem> separable(Problem full) {
        return family.symmetry().isEmpty() && full.definition().symmetries().contains(Symmetry.SEPARABLE)
                ? Optional.of(problem(full.family().withSymmetry(Symmetry.SEPARABLE)))
                        .filter(rival -> rival.space().size() < full.space().size())
                : Optional.empty();
    }

    private Optional<Scored> add(Problem problem) {
        if (tried.size() > 1 && !fitter.feasible(problem)) {
            return Optional.empty();
        }
        try {
            Scored scored = noWorseThanNested(fitter.estimate(problem));
            if (scored.criterion(criterion).isEmpty()) {
                if (!ranked.isEmpty()) {
                    return Optional.empty();
                }
                throw noCriterion(scored);
            }
            ranked.add(scored);
            ranked.sort(Comparator.comparingDouble(
                    candidate -> candidate.criterion(criterion).orElseThrow()));
            return Optional.of(scored);
        } catch (ComputationException failure) {
            failures.add(failure);
            return Optional.empty();
        }
    }

    /** A rational fit that is worse than a smaller model within it has found a local maximum, and starts again from that model. */
    private Scored noWorseThanNested(Scored scored) {
        Problem problem = scored.problem();
        if (ValidRegion.of(problem.space()).isEmpty()) {
            return scored;
        }
        List<String> names = problem.space().names();
        return ranked.stream()
                .filter(smaller -> names.containsAll(smaller.problem().space().names()))
                .max(Comparator.comparingDouble(OrderSearch::logLikelihood))
                .filter(smaller -> logLikelihood(smaller) > logLikelihood(scored) + Nesting.SLACK)
                .map(smaller -> problem.from(
                        problem.space().startingAt(smaller.estimate().model())))
                .map(fitter::estimate)
                .filter(again -> logLikelihood(again) > logLikelihood(scored))
                .orElse(scored);
    }

    private static double logLikelihood(Scored scored) {
        return scored.logLikelihood().orElse(Double.NaN);
    }

    private InputException noCriterion(Scored scored) {
        String others = Arrays.stream(Selection.values())
                .filter(other -> scored.criterion(other).isPresent())
                .map(Labels::of)
                .collect(Collectors.joining(", "));
        boolean mallows = criterion == Selection.CL || criterion == Selection.CL_LOCAL;
        return new InputException("The method " + Labels.of(scored.method()) + " has no criterion "
                + Labels.of(criterion)
                + (mallows ? ", which is for --method regression" : "")
                + (others.isEmpty() ? ". Give --order." : ". Give --order, or --select one of: " + others + "."));
    }
}
