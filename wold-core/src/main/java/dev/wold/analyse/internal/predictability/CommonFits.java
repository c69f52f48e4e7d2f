package dev.wold.analyse.internal.predictability;

import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Selection;
import dev.wold.grid.Grid;
import dev.wold.model.Family;
import dev.wold.run.InputException;
import dev.wold.run.internal.Messages;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Fits of one order to several grids.
 *
 * @param grids the grids
 * @param options how each is fitted
 */
public record CommonFits(List<Grid> grids, List<FitOptions> options) {
    /** At the family's order; or else, of the orders that the grids choose alone, at the best for them together. */
    public List<Fit> of(Family family) {
        if (!family.order().isEmpty()) {
            return at(family);
        }
        List<List<Integer>> orders = each(family, own -> own.withStandardErrors(false)).stream()
                .map(fit -> withSomeTerm(fit.family().order()))
                .distinct()
                .toList();
        Selection criterion = options.get(0).selection().orElse(Selection.BIC);
        List<List<Fit>> candidates = new ArrayList<>();
        for (List<Integer> order : orders) {
            try {
                candidates.add(at(family.withOrder(order)));
            } catch (InputException tooHighForAnotherGrid) {
                if (candidates.isEmpty() && order.equals(orders.get(orders.size() - 1))) {
                    throw tooHighForAnotherGrid;
                }
            }
        }
        return candidates.stream()
                .min(Comparator.comparingDouble(fits -> fits.stream()
                        .mapToDouble(fit -> fit.criterion(criterion).orElse(Double.POSITIVE_INFINITY))
                        .sum()))
                .orElseThrow();
    }

    /** White noise has nothing to compare, so the first-order autoregression stands in for it. */
    private List<Integer> withSomeTerm(List<Integer> order) {
        if (order.stream().anyMatch(entry -> entry > 0)) {
            return order;
        }
        List<Integer> first = new ArrayList<>(order);
        first.set(0, grids.stream().allMatch(grid -> grid.rows() > 1) ? 1 : 0);
        first.set(1, grids.stream().allMatch(grid -> grid.cols() > 1) ? 1 : 0);
        return first;
    }

    private List<Fit> at(Family family) {
        return each(
                family,
                own -> own.withStandardErrors(true).withMinOrder(List.of()).withMaxOrder(List.of()));
    }

    private List<Fit> each(Family family, UnaryOperator<FitOptions> change) {
        return IntStream.range(0, grids.size())
                .mapToObj(i -> {
                    try {
                        return Fit.of(grids.get(i), family, change.apply(options.get(i)));
                    } catch (InputException refused) {
                        boolean several = grids.stream().distinct().count() > 1;
                        throw several
                                ? new InputException("Grid " + (i + 1) + ": " + Messages.of(refused), refused)
                                : refused;
                    }
                })
                .toList();
    }
}
