package dev.wold.grid;

/**
 * A position in a grid, counted from 0 at the top left.
 *
 * @param row rows from the top
 * @param col columns from the left
 */
public record Cell(int row, int col) {
    /** The position as messages give it, counted from 1. */
    @Override
    public String toString() {
        return "row " + (row + 1) + ", column " + (col + 1);
    }
}
