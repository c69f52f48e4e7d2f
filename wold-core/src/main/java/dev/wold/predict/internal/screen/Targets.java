package dev.wold.predict.internal.screen;

import dev.wold.grid.Grid;
import dev.wold.internal.kriging.Distances;
import dev.wold.predict.FillOptions;
import dev.wold.run.InputException;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Which cells are used and which are predicted, under a mask, a greatest distance and the rules on holes. */
public final class Targets {
    private Targets() {}

    /** The grid with its masked-out cells turned into gaps. */
    public static Grid usable(Grid grid, FillOptions options) {
        if (options.mask().isEmpty()) {
            return grid;
        }
        boolean[] outside = outside(grid, options);
        double[] values = grid.toArray();
        Arrays.setAll(values, cell -> outside[cell] ? Double.NaN : values[cell]);
        return grid.withValues(values);
    }

    /** The same, but it refuses a mask that leaves nothing. */
    public static Grid required(Grid grid, FillOptions options) {
        Grid usable = usable(grid, options);
        if (usable.observed() == 0 && grid.observed() > 0) {
            throw new InputException(
                    "The mask leaves 0 observed cells. It must be nonzero in the cells to use and fill.");
        }
        return usable;
    }

    /** The grid with gaps in place of some cells. */
    public static Grid without(Grid grid, int[] cells) {
        if (cells.length == 0) {
            return grid;
        }
        double[] values = grid.toArray();
        for (int cell : cells) {
            values[cell] = Double.NaN;
        }
        return grid.withValues(values);
    }

    static boolean[] outside(Grid grid, FillOptions options) {
        boolean[] outside = new boolean[grid.size()];
        options.mask().ifPresent(mask -> {
            if (mask.rows() != grid.rows() || mask.cols() != grid.cols()) {
                throw new InputException(
                        "The mask has " + mask.rows() + " × " + mask.cols() + " cells, but the grid has " + grid.rows()
                                + " × " + grid.cols() + ". They must match cell for cell.");
            }
            double[] marks = mask.toArray();
            for (int cell = 0; cell < marks.length; cell++) {
                outside[cell] = marks[cell] == 0 || Double.isNaN(marks[cell]);
            }
        });
        return outside;
    }

    /** The gaps to fill, and the usable observed cells too if asked for, numbered row after row. */
    public static int[] of(Grid grid, FillOptions options, boolean withObserved) {
        double[] values = grid.toArray();
        boolean[] left = outside(grid, options);
        if (options.maxDistance() < Double.POSITIVE_INFINITY) {
            int[] used = IntStream.range(0, values.length)
                    .filter(cell -> !left[cell] && !Double.isNaN(values[cell]))
                    .toArray();
            double[] distance = Distances.toNearest(grid.rows(), grid.cols(), used);
            for (int cell = 0; cell < left.length; cell++) {
                left[cell] |= distance[cell] > options.maxDistance();
            }
        }
        for (HoleRule rule : HoleRule.of(options)) {
            int[] patches = rule.patches(grid, options);
            int[] weights = rule.weights(
                    patches, cell -> HoleRule.onEdge(cell / grid.cols(), cell % grid.cols(), grid.rows(), grid.cols()));
            for (int cell = 0; cell < left.length; cell++) {
                left[cell] |= patches[cell] >= 0 && rule.leaves(weights[patches[cell]], options);
            }
        }
        int[] targets = new int[values.length];
        int count = 0;
        for (int cell = 0; cell < values.length; cell++) {
            if (!left[cell] && (withObserved || Double.isNaN(values[cell]))) {
                targets[count++] = cell;
            }
        }
        return Arrays.copyOf(targets, count);
    }
}
