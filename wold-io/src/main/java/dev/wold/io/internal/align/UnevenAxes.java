package dev.wold.io.internal.align;

import java.util.Optional;
import java.util.stream.IntStream;

/** The coordinates of columns and rows that are not evenly spaced. Between and beyond the centres they run straight. */
public final class UnevenAxes {
    private final double[] xs;
    private final double[] ys;

    private UnevenAxes(double[] xs, double[] ys) {
        this.xs = xs;
        this.ys = ys;
    }

    /** From the x of each column and the y of each row, if each only rises or only falls. */
    public static Optional<UnevenAxes> of(double[] xs, double[] ys) {
        return isOrdered(xs) && isOrdered(ys) ? Optional.of(new UnevenAxes(xs, ys)) : Optional.empty();
    }

    private static boolean isOrdered(double[] axis) {
        return axis.length > 1
                && IntStream.range(1, axis.length).allMatch(i -> (axis[i] - axis[i - 1]) * (axis[1] - axis[0]) > 0);
    }

    /** The axes of a rectangle, which keep at least two centres to tell their direction. */
    UnevenAxes window(int top, int left, int height, int width) {
        return new UnevenAxes(
                IntStream.range(left, left + Math.max(width, 2))
                        .mapToDouble(col -> at(xs, col))
                        .toArray(),
                IntStream.range(top, top + Math.max(height, 2))
                        .mapToDouble(row -> at(ys, row))
                        .toArray());
    }

    double[] toMap(double row, double col) {
        return new double[] {at(xs, col), at(ys, row)};
    }

    double[] toCell(double x, double y) {
        return new double[] {position(ys, y), position(xs, x)};
    }

    private static double at(double[] axis, double position) {
        int before = (int) Math.max(0, Math.min(axis.length - 2, Math.floor(position)));
        return axis[before] + (position - before) * (axis[before + 1] - axis[before]);
    }

    private static double position(double[] axis, double coordinate) {
        int before = 0;
        for (int after = axis.length - 1; after - before > 1; ) {
            int middle = (before + after) >>> 1;
            if ((coordinate - axis[middle]) * (axis[1] - axis[0]) < 0) {
                after = middle;
            } else {
                before = middle;
            }
        }
        return before + (coordinate - axis[before]) / (axis[before + 1] - axis[before]);
    }
}
