package dev.wold.internal.kriging;

import java.util.Arrays;

/** The exact Euclidean distance transform, by the lower envelope of parabolas (Felzenszwalb and Huttenlocher). */
public final class Distances {
    private Distances() {}

    /** The distance in cells from every cell to the nearest of the given ones, of which there must be at least one. */
    public static double[] toNearest(int rows, int cols, int[] cells) {
        double[] distance = new double[rows * cols];
        Arrays.fill(distance, (double) rows + cols);
        for (int cell : cells) {
            distance[cell] = 0;
        }
        for (int r = 1; r < rows; r++) {
            carry(distance, r * cols, -cols, cols);
        }
        for (int r = rows - 2; r >= 0; r--) {
            carry(distance, r * cols, cols, cols);
        }
        double[] vertical = new double[cols];
        int[] sources = new int[cols];
        double[] starts = new double[cols];
        for (int r = 0; r < rows; r++) {
            System.arraycopy(distance, r * cols, vertical, 0, cols);
            envelope(vertical, sources, starts, distance, r * cols);
        }
        return distance;
    }

    private static void carry(double[] distance, int start, int step, int cols) {
        for (int at = start; at < start + cols; at++) {
            distance[at] = Math.min(distance[at], distance[at + step] + 1);
        }
    }

    private static void envelope(double[] vertical, int[] sources, double[] starts, double[] distance, int offset) {
        int top = 0;
        sources[0] = 0;
        starts[0] = Double.NEGATIVE_INFINITY;
        for (int c = 1; c < vertical.length; c++) {
            while (crossing(vertical, sources[top], c) <= starts[top]) {
                top--;
            }
            starts[top + 1] = crossing(vertical, sources[top], c);
            sources[++top] = c;
        }
        for (int c = vertical.length - 1; c >= 0; c--) {
            while (starts[top] > c) {
                top--;
            }
            double across = c - sources[top];
            distance[offset + c] = Math.sqrt(across * across + vertical[sources[top]] * vertical[sources[top]]);
        }
    }

    private static double crossing(double[] vertical, int a, int b) {
        return (vertical[b] * vertical[b] - vertical[a] * vertical[a]) / (2.0 * (b - a)) + (a + b) / 2.0;
    }
}
