package dev.wold.describe.internal;

import dev.wold.grid.Grid;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A part of a grid that stands in for the whole, so that a cost need not grow with the grid.
 *
 * @param grid its cells
 * @param top their first row in the whole
 * @param left their first column
 */
public record Crop(Grid grid, int top, int left) {
    /** The window of about {@code side × side} cells that has the fewest gaps: the whole grid if that is no larger. */
    public static Crop best(Grid grid, int side) {
        return wellObserved(grid, side, Integer.MAX_VALUE).stream()
                .max(Comparator.comparingInt(window -> window.grid.observed()))
                .orElseThrow();
    }

    /** Some windows of about {@code side × side} cells, spread over those with at least half the best one's data. */
    public static List<Crop> wellObserved(Grid grid, int side, int most) {
        int height = (int) Math.min(grid.rows(), (long) side * side / Math.min(grid.cols(), side));
        int width = (int) Math.min(grid.cols(), (long) side * side / height);
        return grid.size() <= (long) side * side
                ? List.of(new Crop(grid, 0, 0))
                : wellObserved(grid, height, width, most);
    }

    /** The same for windows of a given shape. The last in each direction is moved back to lie inside the grid. */
    public static List<Crop> wellObserved(Grid grid, int height, int width, int most) {
        List<Crop> windows = new ArrayList<>();
        for (int top = 0; top < grid.rows(); top += height) {
            for (int left = 0; left < grid.cols(); left += width) {
                int row = Math.min(top, grid.rows() - height);
                int col = Math.min(left, grid.cols() - width);
                windows.add(new Crop(grid.window(row, col, height, width), row, col));
            }
        }
        int best = windows.stream()
                .mapToInt(window -> window.grid.observed())
                .max()
                .orElseThrow();
        windows.removeIf(window -> 2 * window.grid.observed() < best);
        int count = Math.min(most, windows.size());
        return IntStream.range(0, count)
                .mapToObj(i -> windows.get((int) ((2L * i + 1) * windows.size() / (2L * count))))
                .toList();
    }

    /** The same part of other grids, such as covariates. */
    public List<Grid> of(List<Grid> others) {
        return others.stream()
                .map(other -> other.window(top, left, grid.rows(), grid.cols()))
                .toList();
    }
}
