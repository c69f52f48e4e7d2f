package dev.wold.predict.internal.holdout;

import dev.wold.grid.Grid;
import dev.wold.internal.kriging.Distances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** How deep cells lie inside gaps: their distances from the nearest observed cell, in classes that double. */
public final class Depths {
    /** The class of the cells of a layer in which nothing is observed. */
    public static final int EMPTY = 16;

    public static final int CLASSES = EMPTY + 1;

    /** Fewer hidden cells say too little of their class. */
    public static final int FEWEST = 20;

    /** A class with under half its due of hidden cells joins the next, so that no few cells carry the scores. */
    private static final double MOST_WEIGHT = 2;

    private Depths() {}

    /** The depths of some gaps, numbered row after row; infinite if nothing is observed. */
    public static double[] of(Grid grid, int[] gaps) {
        double[] depths = new double[gaps.length];
        if (grid.observed() == 0 || gaps.length == 0) {
            Arrays.fill(depths, Double.POSITIVE_INFINITY);
            return depths;
        }
        double[] all = Distances.toNearest(grid.rows(), grid.cols(), observed(grid));
        Arrays.setAll(depths, t -> all[gaps[t]]);
        return depths;
    }

    /** The cells that have a value, numbered row after row. */
    public static int[] observed(Grid grid) {
        double[] values = grid.toArray();
        int[] cells = new int[grid.observed()];
        for (int cell = 0, count = 0; cell < values.length; cell++) {
            if (!Double.isNaN(values[cell])) {
                cells[count++] = cell;
            }
        }
        return cells;
    }

    /** 0 for a depth under 2, 1 for one under 4, and so on. */
    public static int classOf(double depth) {
        return depth == Double.POSITIVE_INFINITY ? EMPTY : Math.max(0, Math.min(EMPTY - 1, Math.getExponent(depth)));
    }

    /** The classes from the deepest up, joined where too few of their cells were hidden. Takes counts by class. */
    public static List<int[]> groups(long[] real, long[] hidden) {
        double hiddenPerGap =
                Arrays.stream(hidden).sum() / (double) Arrays.stream(real).sum();
        List<int[]> groups = new ArrayList<>();
        int end = CLASSES;
        for (int from = EMPTY; from >= 0; from--) {
            long gaps = Arrays.stream(real, from, end).sum();
            long found = Arrays.stream(hidden, from, end).sum();
            if (gaps > 0 && found >= Math.max(FEWEST, hiddenPerGap * gaps / MOST_WEIGHT)) {
                groups.add(IntStream.range(from, end).toArray());
                end = from;
            } else if (from == 0 && gaps > 0) {
                boolean alone = groups.isEmpty() || found >= FEWEST;
                int until = alone ? end : groups.get(groups.size() - 1).length + end;
                groups.subList(alone ? groups.size() : groups.size() - 1, groups.size())
                        .clear();
                groups.add(IntStream.range(0, until).toArray());
            }
        }
        return groups;
    }
}
