package dev.wold.predict.internal.dates;

import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * How a pattern moves from one layer to the next, as rain or a front does.
 *
 * @param down the rows that it moves
 * @param across the columns
 * @param mismatch how far the layers differ once that is undone: 0 for equal ones, and 1 for unrelated ones
 * @param still how far they differ as they lie
 */
public record Motion(double down, double across, double mismatch, double still) {
    public static final Motion NONE = new Motion(0, 0, 1, 1);

    /** A first search tries so many shifts to each side, up to a quarter of the grid. */
    private static final int TRIES = 6;

    private static final int LEAST_COMMON_CELLS = 30;

    /** Two layers with NaN in their gaps, and the cells of the first at which they are compared. */
    public record Pair(float[] first, float[] second, int[] cells) {}

    /** The shift, of at most so many cells each way, that best matches the layers of each pair. */
    public static Motion of(List<Pair> pairs, int cols, int most) {
        int rows = pairs.get(0).first.length / cols;
        int reach = Math.min(most, Math.min(rows, cols) / 4);
        Motion best = tried(pairs, cols, 0, 0, 1);
        double still = best.mismatch;
        int first = Math.max(1, (reach + TRIES - 1) / TRIES);
        for (int stride = first; stride > 0; stride = stride == 1 ? 0 : (stride + 1) / 2) {
            int tries = stride == first ? reach / stride : 1;
            Motion centre = best;
            for (int i = -tries; i <= tries; i++) {
                for (int j = -tries; j <= tries; j++) {
                    Motion other = tried(pairs, cols, centre.down + i * stride, centre.across + j * stride, still);
                    best = other.mismatch < best.mismatch ? other : best;
                }
            }
        }
        Motion found = best;
        DoubleBinaryOperator beside = (i, j) -> tried(pairs, cols, found.down + i, found.across + j, still).mismatch;
        return new Motion(
                best.down + vertex(beside.applyAsDouble(-1, 0), best.mismatch, beside.applyAsDouble(1, 0)),
                best.across + vertex(beside.applyAsDouble(0, -1), best.mismatch, beside.applyAsDouble(0, 1)),
                best.mismatch,
                still);
    }

    /** Where the parabola through three values at −1, 0 and 1 is least. */
    private static double vertex(double before, double at, double after) {
        double bend = before + after - 2 * at;
        return bend > 0 ? Math.max(-0.5, Math.min(0.5, (before - after) / bend / 2)) : 0;
    }

    private static Motion tried(List<Pair> pairs, int cols, double down, double across, double still) {
        int offset = cols * (int) down + (int) across;
        double differences = 0;
        double squares = 0;
        int common = 0;
        for (Pair pair : pairs) {
            double[] sums = new double[5];
            for (int cell : pair.cells) {
                int col = cell % cols + (int) across;
                int other = cell + offset;
                if (col >= 0
                        && col < cols
                        && other >= 0
                        && other < pair.second.length
                        && !Float.isNaN(pair.second[other])) {
                    double a = pair.first[cell];
                    double b = pair.second[other];
                    sums[0]++;
                    sums[1] += a;
                    sums[2] += b;
                    sums[3] += a * a + b * b;
                    sums[4] += (a - b) * (a - b);
                }
            }
            double count = Math.max(1, sums[0]);
            differences += sums[4] - Math.pow(sums[1] - sums[2], 2) / count;
            squares += sums[3] - (sums[1] * sums[1] + sums[2] * sums[2]) / count;
            common += (int) sums[0];
        }
        return new Motion(down, across, common < LEAST_COMMON_CELLS || squares <= 0 ? 1 : differences / squares, still);
    }

    /** A field after so many such moves. What comes in over an edge is what lies on that edge. */
    public float[] applied(float[] field, int cols, double moves) {
        int rows = field.length / cols;
        int up = (int) Math.floor(-moves * down);
        int back = (int) Math.floor(-moves * across);
        float lower = (float) (-moves * down - up);
        float right = (float) (-moves * across - back);
        float[] moved = new float[field.length];
        for (int row = 0; row < rows; row++) {
            int above = within(row + up, rows) * cols;
            int below = within(row + up + 1, rows) * cols;
            for (int col = 0; col < cols; col++) {
                int a = within(col + back, cols);
                int b = within(col + back + 1, cols);
                moved[row * cols + col] = (1 - lower) * ((1 - right) * field[above + a] + right * field[above + b])
                        + lower * ((1 - right) * field[below + a] + right * field[below + b]);
            }
        }
        return moved;
    }

    private static int within(int index, int count) {
        return Math.max(0, Math.min(count - 1, index));
    }
}
