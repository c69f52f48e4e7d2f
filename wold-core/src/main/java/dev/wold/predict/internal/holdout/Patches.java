package dev.wold.predict.internal.holdout;

import dev.wold.grid.Grid;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A grid's gaps, to be stamped on observed cells so that a test is as hard as the real job. A stamp is the part of a
 * gap around one of its cells, wide enough for that cell to lie as deep in the copy as in the original.
 */
public final class Patches {
    /** A stamp reaches so many times its centre's depth, which keeps the gap's shape and not only a disc of it. */
    private static final double REACH = 2.5;

    private static final int LEAST_REACH = 5;
    /** One deep stamp may go past the share that was asked for, but this share of the observed cells always stays. */
    private static final double LEAST_KEPT = 0.5;

    /** Of scattered points so large a share is hidden at a time, as in tenfold cross-validation. */
    private static final double FOLD = 0.1;

    private final int rows;
    private final int cols;
    /** 0 outside the gaps. */
    private final float[] depth;

    private final int[][] byClass = new int[Depths.EMPTY][];
    private final int count;
    private final boolean points;

    /** Takes at least one gap, numbered row after row, of a grid with an observed cell. */
    public Patches(Grid grid, int[] gaps) {
        this.rows = grid.rows();
        this.cols = grid.cols();
        this.depth = new float[grid.size()];
        this.count = gaps.length;
        this.points = arePoints(grid);
        double[] depths = Depths.of(grid, gaps);
        int[] sizes = new int[byClass.length];
        for (int t = 0; t < gaps.length; t++) {
            depth[gaps[t]] = (float) Math.max(1, Math.min(rows + cols, depths[t]));
            sizes[Depths.classOf(depth[gaps[t]])]++;
        }
        Arrays.setAll(byClass, kind -> new int[sizes[kind]]);
        for (int gap : gaps) {
            int kind = Depths.classOf(depth[gap]);
            byClass[kind][--sizes[kind]] = gap;
        }
    }

    /** Whether observed cells have, on average, less than one other beside them. */
    private static boolean arePoints(Grid grid) {
        int[] observed = Depths.observed(grid);
        long pairs = 0;
        for (int cell : observed) {
            int row = cell / grid.cols();
            int col = cell % grid.cols();
            pairs += row > 0 && !grid.isGap(row - 1, col) ? 1 : 0;
            pairs += col > 0 && !grid.isGap(row, col - 1) ? 1 : 0;
        }
        return 2 * pairs < observed.length;
    }

    /** Whether the data are scattered points. One that is hidden then lies as deep as the gaps do, and needs no patch. */
    public boolean points() {
        return points;
    }

    /** The number of gaps in each of the {@link Depths} classes. */
    public long[] counts() {
        return Arrays.copyOf(
                Arrays.stream(byClass).mapToLong(cells -> cells.length).toArray(), Depths.CLASSES);
    }

    /** The depth that so large a share of the gaps stay within. */
    public double depthOf(double share) {
        int kind = 0;
        double left = share * count;
        while (kind < byClass.length - 1 && left > byClass[kind].length) {
            left -= byClass[kind++].length;
        }
        double[] depths = Arrays.stream(byClass[kind])
                .mapToDouble(cell -> depth[cell])
                .sorted()
                .toArray();
        return depths[(int) Math.min(depths.length - 1, left)];
    }

    /**
     * The grid with about so large a share of its observed cells hidden. The deepest stamps come first, and each class
     * of depth gets more until it has its due, counting the rims of those before.
     */
    public Grid hide(Grid grid, double share, UniformRandomProvider random) {
        Stamped stamped = new Stamped(grid);
        if (points && stamped.observed.length > 1) {

            random.ints(0, stamped.observed.length)
                    .distinct()
                    .limit((long) (FOLD * (stamped.observed.length - 1) + 1))
                    .forEach(i -> stamped.values[stamped.observed[i]] = Double.NaN);
            return grid.withValues(stamped.values);
        }
        double wanted = Math.max(1, share * grid.observed());
        double due = 0;
        for (int kind = byClass.length - 1; kind >= 0; kind--) {
            due += wanted * byClass[kind].length / count;
            // A class too rare to be due a few cells would cost a whole deep stamp.
            boolean worthwhile = byClass[kind].length > 0 && (kind == 0 || due >= Depths.FEWEST / 4.0);
            while (worthwhile
                    && stamped.room > 0
                    && Arrays.stream(stamped.hidden, kind, byClass.length).sum() < due - 0.5) {
                stamped.stamp(byClass[kind][random.nextInt(byClass[kind].length)], random);
            }
        }
        return grid.withValues(stamped.values);
    }

    /** A grid while it is stamped. */
    private final class Stamped {
        final Grid grid;
        final double[] values;
        final int[] observed;
        /** By the class that the cells have in the real gap. */
        final int[] hidden = new int[byClass.length];

        final boolean[] queued = new boolean[depth.length];
        int[] queue = new int[64];
        int room;

        Stamped(Grid grid) {
            this.grid = grid;
            this.values = grid.toArray();
            this.observed = Depths.observed(grid);
            this.room = (int) ((1 - LEAST_KEPT) * observed.length);
        }

        /** Copies outwards from the centre, so that a stamp that runs out of room is still a solid patch. */
        void stamp(int centre, UniformRandomProvider random) {
            int place;
            do {
                place = observed[random.nextInt(observed.length)];
            } while (Double.isNaN(values[place]));
            double reach = Math.max(LEAST_REACH, REACH * depth[centre]);
            int size = enqueue(centre, 0);
            for (int done = 0; done < size && room > 0; done++) {
                int row = queue[done] / cols;
                int col = queue[done] % cols;
                int down = row - centre / cols;
                int across = col - centre % cols;
                hide(place / grid.cols() + down, place % grid.cols() + across, depth[queue[done]]);
                if (Math.max(Math.abs(down), Math.abs(across)) < reach) {
                    for (int r = Math.max(0, row - 1); r <= Math.min(rows - 1, row + 1); r++) {
                        for (int c = Math.max(0, col - 1); c <= Math.min(cols - 1, col + 1); c++) {
                            size = enqueue(r * cols + c, size);
                        }
                    }
                }
            }
            for (int i = 0; i < size; i++) {
                queued[queue[i]] = false;
            }
        }

        private int enqueue(int cell, int size) {
            if (depth[cell] == 0 || queued[cell]) {
                return size;
            }
            queue = size < queue.length ? queue : Arrays.copyOf(queue, 2 * size);
            queue[size] = cell;
            queued[cell] = true;
            return size + 1;
        }

        private void hide(int row, int col, double realDepth) {
            int cell = row * grid.cols() + col;
            if (row >= 0 && row < grid.rows() && col >= 0 && col < grid.cols() && !Double.isNaN(values[cell])) {
                values[cell] = Double.NaN;
                hidden[Depths.classOf(realDepth)]++;
                room--;
            }
        }
    }
}
