package dev.wold.predict.internal.screen;

/** The smallest convex shape around some cells, one side at a time. */
public final class ConvexOutline {
    private ConvexOutline() {}

    /** The first column of each row inside the shape, given that of the cells; {@code MAX_VALUE} where there is none. */
    public static int[] firstColumns(int[] first) {
        int[] corners = new int[first.length];
        int count = 0;
        for (int row = 0; row < first.length; row++) {
            if (first[row] != Integer.MAX_VALUE) {
                while (count > 1
                        && at(first, corners[count - 2], row, corners[count - 1]) <= first[corners[count - 1]]) {
                    count--;
                }
                corners[count++] = row;
            }
        }
        int[] hull = first.clone();
        for (int k = 1; k < count; k++) {
            for (int row = corners[k - 1]; row < corners[k]; row++) {
                hull[row] = (int) Math.ceil(at(first, corners[k - 1], corners[k], row));
            }
        }
        return hull;
    }

    /** The column at a row of the line between the first cells of two others. */
    private static double at(int[] first, int from, int to, int row) {
        return first[from] + (double) (first[to] - first[from]) * (row - from) / (to - from);
    }
}
