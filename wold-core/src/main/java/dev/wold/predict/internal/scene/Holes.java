package dev.wold.predict.internal.scene;

import dev.wold.grid.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Which gaps reach the scene's edge, across any number of tiles. Each tile numbers its own patches of gaps, and those
 * that touch across a border are joined.
 */
final class Holes {
    private Holes() {}

    /** For each cell, the first cell of its patch of gaps that share sides, or −1 if it is observed. */
    static int[] patches(Grid grid) {
        double[] values = grid.toArray();
        int[] parents = new int[values.length];
        for (int cell = 0; cell < values.length; cell++) {
            parents[cell] = Double.isNaN(values[cell]) ? cell : -1;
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

    /** The patches along the top, bottom, left and right of a core, one side after another. */
    static int[] rim(Grid core) {
        int[] patches = patches(core);
        int rows = core.rows();
        int cols = core.cols();
        int[] rim = new int[2 * (rows + cols)];
        System.arraycopy(patches, 0, rim, 0, cols);
        System.arraycopy(patches, (rows - 1) * cols, rim, cols, cols);
        for (int r = 0; r < rows; r++) {
            rim[2 * cols + r] = patches[r * cols];
            rim[2 * cols + rows + r] = patches[r * cols + cols - 1];
        }
        return rim;
    }

    /** For each tile, its patches that reach the scene's edge, in ascending order. */
    static List<int[]> open(Tiling tiling, List<Survey> surveys) {
        List<int[]> patches = new ArrayList<>();
        List<int[]> rims = new ArrayList<>();
        int count = 1; // Number 0 stands for all that lies outside the scene.
        for (Survey survey : surveys) {
            int[] own = Arrays.stream(survey.rim())
                    .filter(patch -> patch >= 0)
                    .sorted()
                    .distinct()
                    .toArray();
            int first = count;
            rims.add(Arrays.stream(survey.rim())
                    .map(patch -> patch < 0 ? -1 : first + Arrays.binarySearch(own, patch))
                    .toArray());
            patches.add(own);
            count += own.length;
        }
        int[] parents = new int[count];
        Arrays.setAll(parents, number -> number);
        for (int tile = 0; tile < tiling.count(); tile++) {
            joinSides(tiling, tile, rims, parents);
        }
        List<int[]> open = new ArrayList<>();
        int number = 1;
        for (int[] own : patches) {
            BitSet reached = new BitSet();
            for (int patch : own) {
                reached.set(patch, root(parents, number++) == 0);
            }
            open.add(reached.stream().toArray());
        }
        return open;
    }

    /** A single row or column has only its ends as edge. */
    private static void joinSides(Tiling tiling, int tile, List<int[]> rims, int[] parents) {
        Window core = tiling.core(tile);
        int[] rim = rims.get(tile);
        int rows = core.height();
        int cols = core.width();
        for (int c = 0; c < cols && tiling.rows() > 1; c++) {
            join(parents, rim[c], core.top() == 0 ? 0 : rims.get(tile - tiling.across())[cols + c]);
            join(parents, rim[cols + c], core.bottom() == tiling.rows() ? 0 : -1);
        }
        int[] before = core.left() == 0 ? new int[rows] : rims.get(tile - 1);
        for (int r = 0; r < rows && tiling.cols() > 1; r++) {
            join(parents, rim[2 * cols + r], before[before.length - rows + r]);
            join(parents, rim[2 * cols + rows + r], core.right() == tiling.cols() ? 0 : -1);
        }
    }

    private static void join(int[] parents, int a, int b) {
        if (a >= 0 && b >= 0 && parents[a] >= 0 && parents[b] >= 0) {
            int rootA = root(parents, a);
            int rootB = root(parents, b);
            parents[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
        }
    }

    private static int root(int[] parents, int member) {
        int at = member;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }
}
