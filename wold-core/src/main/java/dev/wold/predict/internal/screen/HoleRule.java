package dev.wold.predict.internal.screen;

import dev.wold.grid.Grid;
import dev.wold.predict.FillOptions;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** A rule that leaves whole patches of gaps as they are. A patch is made of gaps that share sides. */
public enum HoleRule {
    /** Leaves the patches that reach the grid's edge. */
    OPEN,
    /** Leaves the patches of too many cells. Masked cells are no part of one, or a cloud on a coast would join the land. */
    LARGE;

    /** The rules that the options ask for. */
    public static List<HoleRule> of(FillOptions options) {
        return Stream.of(values())
                .filter(rule ->
                        rule == OPEN ? options.holesOnly() : options.maxHole().isPresent())
                .toList();
    }

    /** For each cell, the first cell of its patch, or −1 if it is in none. */
    public int[] patches(Grid grid, FillOptions options) {
        double[] values = grid.toArray();
        boolean[] outside = this == LARGE ? Targets.outside(grid, options) : new boolean[values.length];
        int[] parents = new int[values.length];
        for (int cell = 0; cell < values.length; cell++) {
            parents[cell] = Double.isNaN(values[cell]) && !outside[cell] ? cell : -1;
            if (cell % grid.cols() > 0) {
                join(parents, cell, cell - 1);
            }
            if (cell >= grid.cols()) {
                join(parents, cell, cell - grid.cols());
            }
        }
        for (int cell = 0; cell < parents.length; cell++) {
            parents[cell] = parents[cell] < 0 ? -1 : root(parents, cell);
        }
        return parents;
    }

    /**
     * What each patch weighs, at the place of its first cell: its cells, or those of them on the scene's edge.
     *
     * @param onEdge which cells lie there
     */
    public int[] weights(int[] patches, IntPredicate onEdge) {
        int[] weights = new int[patches.length];
        for (int cell = 0; cell < patches.length; cell++) {
            if (patches[cell] >= 0 && (this == LARGE || onEdge.test(cell))) {
                weights[patches[cell]]++;
            }
        }
        return weights;
    }

    /** Whether a patch of this weight is left. */
    public boolean leaves(long weight, FillOptions options) {
        return weight > (this == OPEN ? 0 : options.maxHole().orElseThrow());
    }

    /** Whether a cell lies on the edge of a grid. A single row or column has only its ends as edge. */
    public static boolean onEdge(int row, int col, int rows, int cols) {
        return (rows > 1 && (row == 0 || row == rows - 1)) || (cols > 1 && (col == 0 || col == cols - 1));
    }

    /** Unites the sets of two members, unless one is negative or in no set. The least member names a set. */
    public static void join(int[] parents, int a, int b) {
        if (a >= 0 && b >= 0 && parents[a] >= 0 && parents[b] >= 0) {
            int rootA = root(parents, a);
            int rootB = root(parents, b);
            parents[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
        }
    }

    /** The name of a member's set. */
    public static int root(int[] parents, int member) {
        int at = member;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }
}
