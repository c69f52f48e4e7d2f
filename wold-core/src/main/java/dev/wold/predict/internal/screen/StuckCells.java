package dev.wold.predict.internal.screen;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Cells of one value, too many for a clump, far from all the other values. A dead line or block is straight or convex. A
 * river winds, and then the value is real wherever it stands.
 *
 * @param dead the cells that are faults
 * @param real those that are a feature of the scene
 */
record StuckCells(BitSet dead, BitSet real) {
    /** They are at most this share of the cells, and lie this share of the others' range away from them. */
    private static final double MOST_SHARE = 0.05;

    private static final double GAP = 0.5;
    /** A clump winds if its convex outline holds this many other observed cells for each of its own. */
    private static final double WINDING = 0.5;
    /** Clouds cut a river into pieces of which some look straight, so this share of its cells is enough. */
    private static final double LEAST_WINDING = 0.3;

    /** Looks at both ends of some values, given row after row. */
    static StuckCells in(double[] values, int cols, Extremes extremes, int largestClump) {
        StuckCells found = new StuckCells(new BitSet(), new BitSet());
        for (int side = -1; side <= 1; side += 2) {
            Extremes.End end = side > 0 ? extremes.floor() : extremes.ceiling();
            double rest = -(side > 0 ? extremes.ceiling() : extremes.floor()).next() - end.next();
            if (end.cells() > largestClump
                    && end.cells() <= MOST_SHARE * extremes.count()
                    && end.nextCells() < end.cells()
                    && rest > 0
                    && end.next() - end.value() > GAP * rest) {
                double value = side * end.value();
                BitSet cells = new BitSet();
                IntStream.range(0, values.length)
                        .filter(cell -> values[cell] == value)
                        .forEach(cells::set);
                (winds(values, cols, cells, largestClump) ? found.real : found.dead).or(cells);
            }
        }
        return found;
    }

    private static boolean winds(double[] values, int cols, BitSet cells, int largestClump) {
        int rows = values.length / cols;
        // Whole rows and columns are dead, though two that cross are not convex.
        int[] byLine = new int[rows + cols];
        for (int cell = 0; cell < values.length; cell++) {
            int vote = cells.get(cell) ? 1 : Double.isNaN(values[cell]) ? 0 : -1;
            byLine[cell / cols] += vote;
            byLine[rows + cell % cols] += vote;
        }
        BitSet joined = new BitSet();
        cells.stream()
                .filter(cell -> byLine[cell / cols] <= 0 && byLine[rows + cell % cols] <= 0)
                .forEach(cell -> Clumps.around(cell, 1, rows, cols)
                        .filter(other -> other == cell || Double.isNaN(values[other]))
                        .forEach(joined::set));
        long winding = 0;
        for (int[] clump : Clumps.of(joined, cols)) {
            int[] own = Arrays.stream(clump).filter(cells::get).toArray();
            winding += own.length > largestClump && enclosed(values, cols, own) > WINDING * own.length ? own.length : 0;
        }
        return winding > LEAST_WINDING * cells.cardinality();
    }

    /** The other observed cells inside the convex outline of some cells. */
    private static long enclosed(double[] values, int cols, int[] cells) {
        int[] first = new int[values.length / cols];
        Arrays.fill(first, Integer.MAX_VALUE);
        int[] fromRight = first.clone();
        for (int cell : cells) {
            first[cell / cols] = Math.min(first[cell / cols], cell % cols);
            fromRight[cell / cols] = Math.min(fromRight[cell / cols], cols - 1 - cell % cols);
        }
        int[] left = ConvexOutline.firstColumns(first);
        int[] right = ConvexOutline.firstColumns(fromRight);
        return IntStream.range(0, first.length)
                .filter(row -> left[row] < cols)
                .flatMap(row -> IntStream.range(row * cols + left[row], (row + 1) * cols - right[row]))
                .filter(cell -> !Double.isNaN(values[cell]) && values[cell] != values[cells[0]])
                .count();
    }
}
