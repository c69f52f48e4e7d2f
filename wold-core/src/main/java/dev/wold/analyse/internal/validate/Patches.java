package dev.wold.analyse.internal.validate;

import dev.wold.grid.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** The shapes of a grid's gaps, to be stamped on its observed cells, so that a test is about as hard as the real job. */
public final class Patches {
    /** The share of the observed cells that one round hides. */
    public static final double HIDDEN_SHARE = 0.15;

    /** A large gap is cut into pieces, so that no one place decides the scores. */
    private static final int LEAST_PATCHES = 8;

    private static final int SMALLEST_LIMIT = 25;

    private final int cols;
    private final List<int[]> pieces = new ArrayList<>();

    /** Collects the gaps that share a side, for grids with so many observed cells. Gaps are numbered row after row. */
    public Patches(int rows, int cols, int[] gaps, int observed) {
        this.cols = cols;
        boolean[] open = new boolean[rows * cols];
        for (int gap : gaps) {
            open[gap] = true;
        }
        int[] piece = new int[Math.max(SMALLEST_LIMIT, budget(observed) / LEAST_PATCHES)];
        for (int gap : gaps) {
            if (open[gap]) {
                pieces.add(Arrays.copyOf(piece, grow(gap, open, piece)));
            }
        }
    }

    /** The number of cells hidden among so many. */
    public static int budget(int observed) {
        return Math.max(1, (int) (HIDDEN_SHARE * observed));
    }

    private int grow(int seed, boolean[] open, int[] piece) {
        int size = 0;
        piece[size++] = seed;
        open[seed] = false;
        for (int done = 0; done < size; done++) {
            int cell = piece[done];
            int col = cell % cols;
            for (int next :
                    new int[] {cell - cols, cell + cols, col > 0 ? cell - 1 : -1, col < cols - 1 ? cell + 1 : -1}) {
                if (size < piece.length && next >= 0 && next < open.length && open[next]) {
                    open[next] = false;
                    piece[size++] = next;
                }
            }
        }
        return size;
    }

    /** The grid with patches hidden, each placed so that one of its cells, at random, falls on an observed one. */
    public Grid hide(Grid grid, UniformRandomProvider random) {
        double[] values = grid.toArray();
        int[] observed = IntStream.range(0, values.length)
                .filter(cell -> !Double.isNaN(values[cell]))
                .toArray();
        int remaining = budget(observed.length);
        while (remaining > 0) {
            int[] piece = pieces.get(random.nextInt(pieces.size()));
            int anchor = piece[random.nextInt(piece.length)];
            int place = observed[random.nextInt(observed.length)];
            for (int i = 0; i < piece.length && remaining > 0; i++) {
                int row = place / grid.cols() + piece[i] / cols - anchor / cols;
                int col = place % grid.cols() + piece[i] % cols - anchor % cols;
                int cell = row * grid.cols() + col;
                if (row >= 0 && row < grid.rows() && col >= 0 && col < grid.cols() && !Double.isNaN(values[cell])) {
                    values[cell] = Double.NaN;
                    remaining--;
                }
            }
        }
        return grid.withValues(values);
    }

    /** The cells that have a value in the first grid only, numbered row after row. */
    public static int[] hidden(Grid before, Grid after) {
        double[] known = before.toArray();
        double[] left = after.toArray();
        return IntStream.range(0, known.length)
                .filter(cell -> !Double.isNaN(known[cell]) && Double.isNaN(left[cell]))
                .toArray();
    }
}
