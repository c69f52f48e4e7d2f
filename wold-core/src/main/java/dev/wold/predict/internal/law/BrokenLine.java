package dev.wold.predict.internal.law;

import java.util.Arrays;

/**
 * A continuous, piecewise linear function. It goes on beyond its ends with the first and last slopes.
 *
 * @param knots ascending, and a power of two in number
 * @param heights the value at each knot
 * @param slopes the slope from each knot on
 */
public record BrokenLine(double[] knots, double[] heights, double[] slopes) {
    /** The line with these slopes that equals its argument at the middle knot. */
    public static BrokenLine withSlopes(double[] knots, double[] slopes) {
        double[] heights = new double[knots.length];
        for (int k = 1; k < knots.length; k++) {
            heights[k] = heights[k - 1] + slopes[k - 1] * (knots[k] - knots[k - 1]);
        }
        double shift = knots[knots.length / 2] - heights[knots.length / 2];
        Arrays.setAll(heights, k -> heights[k] + shift);
        return new BrokenLine(knots, heights, slopes);
    }

    /** The last knot below a value, or the first if none is. */
    public static int segment(double[] knots, double value) {
        int k = 0;
        for (int step = knots.length / 2; step > 0; step /= 2) {
            k += value > knots[k + step] ? step : 0;
        }
        return k;
    }

    public double at(double value) {
        int k = segment(knots, value);
        return heights[k] + slopes[k] * (value - knots[k]);
    }

    public double[] at(double[] values) {
        double[] result = new double[values.length];
        Arrays.setAll(result, i -> at(values[i]));
        return result;
    }

    /** The inverse function, if all slopes are positive. */
    public BrokenLine inverse() {
        return new BrokenLine(
                heights, knots, Arrays.stream(slopes).map(slope -> 1 / slope).toArray());
    }
}
