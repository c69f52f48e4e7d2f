package dev.wold.internal.kriging;

import dev.wold.run.internal.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The observed cells, ordered coarse to fine. Level {@code L} keeps one cell for each box of {@code 2^L × 2^L}, chosen
 * among those of the level below. Higher levels come first, and a level is shuffled by the seed. Cells are named by
 * their index among the observed.
 */
public final class Pyramid {
    /** The seed of a fill's order. One shuffle serves as well as another, so a result need not hang on the user's seed. */
    public static final long FILL_ORDER = 0;

    private static final int SHUFFLE_BITS = 25;
    private static final int TOP_LEVEL = 31;
    /** How many boxes are searched on one level before the next, coarser one takes over. */
    private static final int BOXES_PER_LEVEL = 700;

    private final int rows;
    private final int cols;
    private final int[] cells;
    /** Smaller keys come earlier. */
    private final int[] keys;
    /** For each level and box, the key above the index; empty boxes come after everything. */
    private final List<long[]> boxes = new ArrayList<>();

    private final Offsets offsets;

    /** Orders cells that are numbered row after row. */
    public Pyramid(int rows, int cols, int[] cells, long seed) {
        this.rows = rows;
        this.cols = cols;
        this.cells = cells;
        this.keys = new int[cells.length];
        this.offsets = new Offsets(rows, cols);
        int[] members = new int[cells.length];
        for (int i = 0; i < cells.length; i++) {
            members[i] = i;
            keys[i] = (TOP_LEVEL << SHUFFLE_BITS) | (int) (Seeds.hash(seed, cells[i]) >>> (Long.SIZE - SHUFFLE_BITS));
        }
        List<int[]> levels = new ArrayList<>(List.of(members));
        while (members.length > 1) {
            members = promote(members, levels.size());
            levels.add(members);
        }
        for (int[] level : levels) {
            boxes.add(index(level, boxes.size()));
        }
    }

    private int boxesAcross(int level) {
        return ((cols - 1) >> level) + 1;
    }

    private int boxesDown(int level) {
        return ((rows - 1) >> level) + 1;
    }

    private int box(int i, int level) {
        return ((cells[i] / cols) >> level) * boxesAcross(level) + ((cells[i] % cols) >> level);
    }

    /** The member nearest to each box's centre rises, so that a level is evenly spread but no regular lattice. */
    private int[] promote(int[] members, int level) {
        int[] best = new int[boxesDown(level) * boxesAcross(level)];
        double[] bestDistance = new double[best.length];
        Arrays.fill(best, -1);
        int count = 0;
        for (int i : members) {
            int box = box(i, level);
            double distance = offCentre(i, level);
            count += best[box] < 0 ? 1 : 0;
            if (best[box] < 0 || distance < bestDistance[box]) {
                best[box] = i;
                bestDistance[box] = distance;
            }
        }
        int[] risen = new int[count];
        for (int i : best) {
            if (i >= 0) {
                keys[i] -= 1 << SHUFFLE_BITS;
                risen[--count] = i;
            }
        }
        return risen;
    }

    private double offCentre(int i, int level) {
        int last = (int) ((1L << level) - 1);
        double down = ((cells[i] / cols) & last) - last / 2.0;
        double across = ((cells[i] % cols) & last) - last / 2.0;
        // The low bits of the shuffle break ties without favouring the cells that come early in it.
        return down * down + across * across + (keys[i] >> level & 0xFF) / 512.0;
    }

    private long[] index(int[] members, int level) {
        long[] index = new long[boxesDown(level) * boxesAcross(level)];
        Arrays.fill(index, Long.MAX_VALUE);
        for (int i : members) {
            index[box(i, level)] = (long) keys[i] << Integer.SIZE | i;
        }
        return index;
    }

    /** The number of levels. */
    public int levels() {
        return boxes.size();
    }

    /** The highest level that a cell reaches. */
    public int level(int i) {
        return TOP_LEVEL - (keys[i] >> SHUFFLE_BITS);
    }

    /** The cells from the earliest to the latest. */
    public int[] order() {
        long[] sorted = new long[keys.length];
        Arrays.setAll(sorted, i -> (long) keys[i] << Integer.SIZE | i);
        Arrays.sort(sorted);
        return Arrays.stream(sorted).mapToInt(key -> (int) key).toArray();
    }

    /** A number in {@code [0, 1)} for sampling cells, independent of their order and of other draws. */
    public double lot(int i, long draw) {
        return Seeds.uniform(keys[i] + draw, i);
    }

    /** Fills {@code found} with the nearest cells that come before cell {@code i}, and returns how many there are. */
    public int earlier(int i, int[] found) {
        return search(cells[i], level(i), 0, (long) keys[i] << Integer.SIZE, found, 0, found.length);
    }

    /**
     * Adds the cells of a level that are nearest to any cell of the grid, until {@code found} holds {@code wanted}.
     *
     * @param clearance a distance within which no cell is observed
     * @return how many it holds
     */
    public int nearest(int cell, int level, double clearance, int[] found, int count, int wanted) {
        return search(cell, level, clearance, Long.MAX_VALUE, found, count, wanted);
    }

    private int search(int cell, int lowest, double clearance, long before, int[] found, int known, int wanted) {
        int count = known;
        for (int level = lowest; level < boxes.size() && count < wanted; level++) {
            int first = offsets.firstAt(level == 0 ? clearance : clearance / (1L << level) - 1.5);
            int row = (cell / cols) >> level;
            int col = (cell % cols) >> level;
            int last = Math.min(pastTheCorners(level, row, col), first + BOXES_PER_LEVEL);
            count = scan(level, row, col, first, last, before, found, count, wanted);
        }
        return count;
    }

    /** The offset from which on all lie outside a level. */
    private int pastTheCorners(int level, int row, int col) {
        long down = Math.max(row, boxesDown(level) - 1 - row);
        long across = Math.max(col, boxesAcross(level) - 1 - col);
        return offsets.firstAtSquared(down * down + across * across + 1);
    }

    private int scan(
            int level, int row, int col, int first, int last, long before, int[] found, int known, int wanted) {
        long[] index = boxes.get(level);
        int down = boxesDown(level);
        int across = boxesAcross(level);
        int[] rowOffsets = offsets.rows;
        int[] colOffsets = offsets.cols;
        int count = known;
        for (int o = first; o < last && count < wanted; o++) {
            int r = row + rowOffsets[o];
            int c = col + colOffsets[o];
            if ((r | c | (down - 1 - r) | (across - 1 - c)) >= 0) {
                long entry = index[r * across + c];
                // Written either way and kept only if it is earlier: a branch here would be a coin toss.
                found[count] = (int) entry;
                int kept = (int) ((entry - before) >>> (Long.SIZE - 1));
                count += known == 0 || kept == 0 ? kept : isNew(found, known, (int) entry);
            }
        }
        return count;
    }

    /** 1 unless the candidate is among the first {@code known} that were found. */
    static int isNew(int[] found, int known, int candidate) {
        for (int k = 0; k < known; k++) {
            if (found[k] == candidate) {
                return 0;
            }
        }
        return 1;
    }
}
