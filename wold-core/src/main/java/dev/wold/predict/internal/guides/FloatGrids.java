package dev.wold.predict.internal.guides;

import dev.wold.describe.internal.Membrane;
import dev.wold.grid.Grid;
import java.util.Arrays;

/** Filters of complete fields that are kept row after row. */
final class FloatGrids {
    private FloatGrids() {}

    /** Close to a Gaussian blur: twice the mean over a box of {@code 2·reach + 1} cells a side, cut at the edges. */
    static float[] blur(float[] field, int cols, int reach) {
        int rows = field.length / cols;
        float[] blurred = field.clone();
        double[] sums = new double[Math.max(rows, cols) + 1];
        for (int pass = 0; pass < 2; pass++) {
            for (int row = 0; row < rows; row++) {
                average(blurred, row * cols, 1, cols, reach, sums);
            }
            for (int col = 0; col < cols; col++) {
                average(blurred, col, cols, rows, reach, sums);
            }
        }
        return blurred;
    }

    private static void average(float[] field, int start, int step, int length, int reach, double[] sums) {
        for (int i = 0; i < length; i++) {
            sums[i + 1] = sums[i] + field[start + i * step];
        }
        for (int i = 0; i < length; i++) {
            int from = Math.max(0, i - reach);
            int to = Math.min(length, i + reach + 1);
            field[start + i * step] = (float) (sums[to] - sums[from]) / (to - from);
        }
    }

    /** The mean of values that are known at some cells only, around every cell; the overall mean far from them. */
    static float[] localMean(float[] values, int[] cells, int cols, int reach) {
        float[] sums = new float[values.length];
        float[] counts = new float[values.length];
        double total = 0;
        for (int cell : cells) {
            sums[cell] = values[cell];
            counts[cell] = 1;
            total += values[cell];
        }
        sums = blur(sums, cols, reach);
        counts = blur(counts, cols, reach);
        double prior = 1.0 / (2 * reach + 1) / (2 * reach + 1);
        for (int cell = 0; cell < sums.length; cell++) {
            sums[cell] = (float) ((Math.max(0, sums[cell]) + prior * total / cells.length) / (counts[cell] + prior));
        }
        return sums;
    }

    /** Half the difference between the cells that lie a step ahead and a step behind, which stop at the edges. */
    static float[] slope(float[] field, int cols, int down, int across) {
        int rows = field.length / cols;
        float[] slope = new float[field.length];
        for (int row = 0; row < rows; row++) {
            int ahead = Math.min(rows - 1, row + down) * cols;
            int behind = Math.max(0, row - down) * cols;
            for (int col = 0; col < cols; col++) {
                slope[row * cols + col] =
                        (field[ahead + Math.min(cols - 1, col + across)] - field[behind + Math.max(0, col - across)])
                                / 2;
            }
        }
        return slope;
    }

    static void addScaled(float[] target, double factor, float[] source) {
        float single = (float) factor;
        for (int cell = 0; cell < target.length; cell++) {
            target[cell] += single * source[cell];
        }
    }

    /** What gives a field the mean square 1 over some cells; 0 if it is no more than rounding there. */
    static double unit(float[] field, int[] cells) {
        double size = Math.sqrt(meanSquare(field, cells));
        return size > Math.ulp(1f) ? 1 / size : 0;
    }

    static double meanSquare(float[] field, int[] cells) {
        double sum = 0;
        for (int cell : cells) {
            sum += (double) field[cell] * field[cell];
        }
        return sum / Math.max(1, cells.length);
    }

    static double[] pick(float[] field, int[] cells) {
        double[] values = new double[cells.length];
        for (int i = 0; i < cells.length; i++) {
            values[i] = field[cells[i]];
        }
        return values;
    }

    /** The mean of the cells that are not NaN. */
    static double mean(float[] field) {
        double sum = 0;
        int count = 0;
        for (float value : field) {
            if (!Float.isNaN(value)) {
                sum += value;
                count++;
            }
        }
        return sum / Math.max(1, count);
    }

    static float[] difference(float[] first, float[] second) {
        float[] difference = first.clone();
        addScaled(difference, -1, second);
        return difference;
    }

    static float[] squaredDifference(float[] first, float[] second) {
        float[] squares = difference(first, second);
        for (int cell = 0; cell < squares.length; cell++) {
            squares[cell] *= squares[cell];
        }
        return squares;
    }

    /** Fills the cells that are NaN with a membrane, in place. */
    static void bridge(float[] field, int cols) {
        double[] values = new double[field.length];
        Arrays.setAll(values, cell -> field[cell]);
        double[] bridged =
                Membrane.bridge(Grid.of(field.length / cols, cols, values)).toArray();
        for (int cell = 0; cell < field.length; cell++) {
            field[cell] = (float) bridged[cell];
        }
    }
}
