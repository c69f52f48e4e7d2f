package dev.wold.predict.internal.past;

import dev.wold.grid.Lag;
import dev.wold.run.internal.Parallel;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/**
 * Which values of a {@link Projector}'s function are wanted: those between each pivot and every cell, row after row,
 * and then perhaps that of every cell with itself.
 *
 * @param cells distinct offsets, the pivots first
 * @param pivots how many of them are pivots
 * @param diagonal whether each cell is also paired with itself
 */
public record Entries(List<Lag> cells, int pivots, boolean diagonal) {
    /** The entries between some distinct pivots and further cells, which may repeat them. */
    public static Entries of(List<Lag> pivots, Collection<Lag> others, boolean diagonal) {
        Set<Lag> cells = new LinkedHashSet<>(pivots);
        cells.addAll(others);
        return new Entries(List.copyOf(cells), pivots.size(), diagonal);
    }

    /** The cells that stand first in some pair. */
    List<Lag> leading() {
        return diagonal ? cells : cells.subList(0, pivots);
    }

    /** The least and the greatest value of a coordinate over the cells and the origin. */
    double[] range(ToDoubleFunction<Lag> coordinate) {
        double[] range = new double[2];
        for (Lag cell : cells) {
            range[0] = Math.min(range[0], coordinate.applyAsDouble(cell));
            range[1] = Math.max(range[1], coordinate.applyAsDouble(cell));
        }
        return range;
    }

    /** The width of that range, rounded up. */
    int extent(ToDoubleFunction<Lag> coordinate) {
        double[] range = range(coordinate);
        return (int) Math.ceil(range[1] - range[0]);
    }

    /** The longest row and column lags among the cells and the origin. */
    Lag span() {
        return new Lag(extent(Lag::row), extent(Lag::col));
    }

    /** The sum over all pairs of a cost that depends on the first cell. */
    double total(ToDoubleFunction<Lag> cost) {
        return cells.subList(0, pivots).stream().mapToDouble(cost).sum() * cells.size()
                + (diagonal ? cells.stream().mapToDouble(cost).sum() : 0);
    }

    /** A function at every pair. */
    double[] evaluate(ToDoubleBiFunction<Lag, Lag> function) {
        int width = cells.size();
        double[] values = new double[(pivots + (diagonal ? 1 : 0)) * width];
        Parallel.forEach(width, j -> {
            for (int i = 0; i * width < values.length; i++) {
                values[i * width + j] = function.applyAsDouble(cells.get(i < pivots ? i : j), cells.get(j));
            }
        });
        return values;
    }
}
