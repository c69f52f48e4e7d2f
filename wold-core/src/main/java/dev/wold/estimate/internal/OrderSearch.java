package dev.wold.estimate.internal;

import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Method;
import dev.wold.estimate.Selection;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.estimate.internal.problem.Scored;
import dev.wold.estimate.internal.spectral.Screen;
import dev.wold.model.Family;
import dev.wold.model.Symmetry;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.family.OrderRange;
import dev.wold.model.internal.memory.Memory;
import dev.wold.model.internal.rational.RationalFamily;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.run.ComputationException;
import dev.wold.run.InputException;
import dev.wold.run.internal.Labels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses an order by a criterion: among all orders where that is quick, else among those that a {@link Screen} lets
 * through, else by steps from the lowest.
 */
final class OrderSearch {
    /** Up to so many orders are all fitted; beyond that the time outweighs what steps might miss. */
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
    private List<Problem> finalists = List.of();

    private OrderSearch(Fitter fitter, Family family, FitOptions options, Selection criterion) {
        OrderRange range = Families.named(family.name()).orders();
        this.fitter = fitter;
        this.family = family;
        this.criterion = criterion;
        this.options = options;
        List<Integer> low = options.minOrder().isEmpty()
                ? range.least()
                : family.withOrder(options.minOrder()).order();
        List<Integer> high = options.maxOrder().isEmpty()
                ? fitter.defaultHighest(family)
                : family.withOrder(options.maxOrder()).order();
        this.least = IntStream.range(0, low.size())
                .mapToObj(i -> options.minOrder().isEmpty() ? Math.min(low.get(i), high.get(i)) : low.get(i))
                .toList();
        this.most = IntStream.range(0, low.size())
                .mapToObj(i -> options.maxOrder().isEmpty() ? Math.max(low.get(i), high.get(i)) : high.get(i))
                .toList();
        if (IntStream.range(0, low.size()).anyMatch(i -> least.get(i) > most.get(i))) {
            throw new InputException("{@min-order} " + least + " is above {@max-order} " + most + ".");
        }
    }

    /**
     * The search that the options ask for: by default with BIC, or AICC for regression. Where BIC finds the short memory
     * of fexp separable, AIC chooses its order: a coefficient left out biases the memory exponent, while one more along an
     * axis hardly adds to that exponent's variance.
     */
    static OrderSearch of(Fitter fitter, Family family, FitOptions options) {
        boolean regression = options.method() == Method.REGRESSION;
        OrderSearch search = new OrderSearch(
                fitter, family, options, options.selection().orElse(regression ? Selection.AICC : Selection.BIC));
        boolean generous = options.selection().isEmpty()
                && options.maxOrder().isEmpty()
                && !regression
                && family.name().equals(Memory.FAMILY)
                && family.symmetry().orElse(Symmetry.SEPARABLE) == Symmetry.SEPARABLE
                && (family.symmetry().isPresent() || search.favoursSeparable());
        return generous
                ? new OrderSearch(fitter, family.withSymmetry(Symmetry.SEPARABLE), options, Selection.AIC)
                : search;
    }

    Selection criterion() {
        return criterion;
    }

    /** The candidates, best first. */
    List<Scored> run() {
        if (!ranked.isEmpty()) {
            return result();
        }
        if (screens()) {
            finalists().forEach(this::add);
            int count = all().size();
            ranked.replaceAll(scored -> scored.withDetail("screened", count));
            return result();
        }
        attempt(least);
        if (count() <= (asked() ? MOST_IF_ASKED : MOST_FOR_FULL_SEARCH)) {
            within(least, most).forEach(this::attempt);
        } else {
            for (int before = 0; before < tried.size() && !ranked.isEmpty(); ) {
                before = tried.size();
                steps(ranked.get(0).problem().family().order(), least, most).forEach(this::attempt);
            }
        }
        return result();
    }

    /** Whether the best candidate is separable, by the screen alone if there is one. */
    private boolean favoursSeparable() {
        Family best =
                screens() ? finalists().get(0).family() : run().get(0).problem().family();
        return best.order().contains(0) || best.symmetry().equals(Optional.of(Symmetry.SEPARABLE));
    }

    private double count() {
        return IntStream.range(0, least.size())
                .mapToDouble(i -> most.get(i) - least.get(i) + 1)
                .reduce(1, (a, b) -> a * b);
    }

    private boolean asked() {
        return !options.maxOrder().isEmpty()
                || options.method() == Method.REGRESSION
                || criterion == Selection.CL
                || criterion == Selection.CL_LOCAL;
    }

    private boolean screens() {
        if (options.method() != Method.AUTO || asked() || count() > MOST_IF_ASKED) {
            return false;
        }
        Problem lowest = problem(family.withOrder(least));
        return Screen.suits(lowest)
                && (count() > MOST_FOR_FULL_SEARCH || fitter.estimator(lowest).method() == Method.VECCHIA);
    }

    private List<Problem> finalists() {
        if (finalists.isEmpty()) {
            finalists = Screen.finalists(all(), criterion);
        }
        return finalists;
    }

    private List<Problem> all() {
        return within(least, most).stream()
                .map(order -> problem(family.withOrder(order)))
                .flatMap(full -> Stream.concat(Stream.of(full), separable(full).stream()))
                .toList();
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
    static List<List<Integer>> steps(List<Integer> order, List<Integer> least, List<Integer> most) {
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
        // A separable polynomial has lags beyond the neighbourhood of its order, so it is no special case of that.
        return family.symmetry().isEmpty()
                        && !(full.definition() instanceof RationalFamily)
                        && full.definition().symmetries().contains(Symmetry.SEPARABLE)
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

    private Scored noWorseThanNested(Scored scored) {
        ParameterSpace space = scored.problem().space();
        List<Scored> within = ranked.stream()
                .filter(smaller -> scored.problem().definition().hasSeveralMaxima()
                        && space.holds(smaller.problem().space()))
                .toList();
        return Submodels.atLeast(fitter, scored, within);
    }

    private InputException noCriterion(Scored scored) {
        String others = Arrays.stream(Selection.values())
                .filter(other -> scored.criterion(other).isPresent())
                .map(Labels::of)
                .collect(Collectors.joining(", "));
        boolean mallows = criterion == Selection.CL || criterion == Selection.CL_LOCAL;
        return new InputException("The method " + Labels.of(scored.method()) + " has no criterion "
                + Labels.of(criterion)
                + (mallows ? ", which is for {@method regression}" : "")
                + (others.isEmpty() ? ". Give {@order}." : ". Give {@order}, or {@select} one of: " + others + "."));
    }
}
