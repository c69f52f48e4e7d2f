package dev.wold.cli.internal.report;

import dev.wold.estimate.internal.ModelCheck;
import dev.wold.grid.Grid;

/**
 * The part of a grid that a diagnostic looks at, so that its cost does not grow with the grid.
 *
 * @param grid the cells
 * @param top their first row in the whole, from 0
 * @param left their first column
 * @param whole whether nothing is left out
 */
public record Excerpt(Grid grid, int top, int left, boolean whole) {
    public static Excerpt all(Grid grid) {
        return new Excerpt(grid, 0, 0, true);
    }

    /** The window of about {@code side × side} cells that has the fewest gaps, among a lattice of them. */
    public static Excerpt of(Grid grid, int side) {
        ModelCheck.Part best = ModelCheck.bestObserved(grid, side);
        return new Excerpt(best.grid(), best.top(), best.left(), best.grid().size() == grid.size());
    }

    /** The same place, if the grid that it was cut from is itself an excerpt. */
    public Excerpt within(Excerpt outer) {
        return new Excerpt(grid, top + outer.top, left + outer.left, whole && outer.whole);
    }

    /** A sentence, after a space, that says where it lies; nothing for a whole grid. */
    public String sentence() {
        return whole
                ? ""
                : " The figures are of rows " + (top + 1) + " to " + (top + grid.rows()) + " and columns " + (left + 1)
                        + " to " + (left + grid.cols()) + ".";
    }
}
