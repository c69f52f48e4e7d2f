package dev.wold.predict.internal.screen;

import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.predict.internal.recipe.Recipe;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * What a look at a layer's values shows before any model is fitted.
 *
 * @param wild the observed cells that take no part, numbered row after row, in ascending order
 * @param bounds what the fills may not pass
 * @param extrapolated the share of the layer's result that lies far from its data
 */
public record Screening(int[] wild, Bounds bounds, double extrapolated) {
    /** Screens the usable cells of a layer, in the user's units. */
    public static Screening of(Grid usable, Recipe recipe) {
        return given(usable, WildCells.in(usable, recipe).cells(), recipe);
    }

    /** The same where the wild cells are known. */
    public static Screening given(Grid usable, int[] wild, Recipe recipe) {
        return new Screening(wild, Bounds.of(Extremes.of(Targets.without(usable, wild)), recipe), 0);
    }

    /** The layer with gaps in place of its wild cells. */
    public Grid sound(Grid layer) {
        return Targets.without(layer, wild);
    }

    /** The wild cells of a layer with so many columns. */
    public List<Cell> outliers(int cols) {
        return Arrays.stream(wild)
                .mapToObj(cell -> new Cell(cell / cols, cell % cols))
                .toList();
    }

    /** The same with the cells numbered anew, and without those that are given a negative number. */
    public Screening moved(IntUnaryOperator number) {
        int[] kept = Arrays.stream(wild)
                .map(number)
                .filter(cell -> cell >= 0)
                .sorted()
                .toArray();
        return new Screening(kept, bounds, extrapolated);
    }
}
