package dev.wold.internal.kriging;

/** The offsets within a disc, nearest first, so that a neighbour search is a scan that stops when it has enough. */
public final class Offsets {
    static final int RADIUS = 64;

    public final int[] rows;
    public final int[] cols;
    /** For each squared distance, the first offset that is at least so far. */
    private final int[] firstAt = new int[RADIUS * RADIUS + 2];

    /** The offsets that fit into a grid of this size. */
    public Offsets(int gridRows, int gridCols) {
        int reachRow = Math.min(RADIUS, gridRows - 1);
        int reachCol = Math.min(RADIUS, gridCols - 1);
        for (int k = -reachRow; k <= reachRow; k++) {
            for (int l = -reachCol; l <= reachCol; l++) {
                if (k * k + l * l <= RADIUS * RADIUS) {
                    firstAt[k * k + l * l + 1]++;
                }
            }
        }
        for (int d = 1; d < firstAt.length; d++) {
            firstAt[d] += firstAt[d - 1];
        }
        int[] next = firstAt.clone();
        rows = new int[firstAt[firstAt.length - 1]];
        cols = new int[rows.length];
        for (int k = -reachRow; k <= reachRow; k++) {
            for (int l = -reachCol; l <= reachCol; l++) {
                if (k * k + l * l <= RADIUS * RADIUS) {
                    int at = next[k * k + l * l]++;
                    rows[at] = k;
                    cols[at] = l;
                }
            }
        }
    }

    /** The first offset at this distance or beyond. */
    int firstAt(double distance) {
        return distance <= 0 ? 0 : firstAtSquared((long) (distance * distance));
    }

    /** The same for a squared distance. */
    int firstAtSquared(long squared) {
        return firstAt[(int) Math.min(squared, firstAt.length - 1)];
    }
}
