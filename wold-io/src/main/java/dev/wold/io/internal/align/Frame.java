package dev.wold.io.internal.align;

import dev.wold.grid.Georeference;
import dev.wold.io.internal.crs.Crs;
import dev.wold.io.internal.crs.Signature;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the cells of a grid lie. Positions among the cells are fractions of rows and columns, and whole at the centres.
 *
 * @param place the transform and CRS, if the cells are even and have coordinates
 * @param axes the coordinates of cells that are not even
 * @param lonLat whether the file calls its coordinates longitude and latitude
 * @param bottomUp whether the file stores the last row first
 * @param privateCrs whether the file states a CRS that is not understood
 * @param mapping what tells that CRS from others
 */
public record Frame(
        int rows,
        int cols,
        @Nullable Georeference place,
        @Nullable UnevenAxes axes,
        boolean lonLat,
        boolean bottomUp,
        boolean privateCrs,
        Signature mapping) {
    static final double FULL_TURN = 360;
    /** In cells. Coordinates in single precision are off by some thousandths of a fine cell. */
    public static final double ROUNDING = 0.02;

    private static final MathContext DIGITS = new MathContext(8);

    /** A frame of which any CRS that is not understood cannot be told from another. */
    public Frame(
            int rows,
            int cols,
            @Nullable Georeference place,
            @Nullable UnevenAxes axes,
            boolean lonLat,
            boolean bottomUp,
            boolean privateCrs) {
        this(rows, cols, place, axes, lonLat, bottomUp, privateCrs, Signature.NONE);
    }

    /** What tells its CRS from others, whether or not that is understood. */
    Signature signature() {
        return crs().map(Crs::signature).orElse(mapping);
    }

    /** Whether the cells have coordinates. */
    public boolean located() {
        return place != null || axes != null;
    }

    /** Whether the coordinates are longitudes and latitudes. Without a word on it, a grid that spans the globe has them. */
    public boolean geographic() {
        if (place == null || privateCrs) {
            return lonLat;
        }
        if (place.crs().isPresent()) {
            return Crs.isGeographic(place);
        }
        double[] t = place.transform();
        double reach = FULL_TURN / 4 + Math.abs(t[5]);
        return lonLat
                || (turn() > 0
                        && turn() >= cols - 1
                        && Math.abs(t[3]) <= reach
                        && Math.abs(t[3] + rows * t[5]) <= reach
                        && t[3] * (t[3] + rows * t[5]) < 0);
    }

    /** The number of columns that span 360, if that is a whole number and the grid has as many; else 0. */
    int turn() {
        if (place == null || place.transform()[2] != 0 || place.transform()[4] != 0) {
            return 0;
        }
        double columns = FULL_TURN / Math.abs(place.transform()[1]);
        return Math.abs(columns - Math.rint(columns)) < ROUNDING && Math.rint(columns) <= cols
                ? (int) Math.rint(columns)
                : 0;
    }

    /** The CRS that the file states, if it is understood. */
    Optional<String> crs() {
        return place == null ? Optional.empty() : place.crs();
    }

    /** The frame of a rectangle, which may reach past the edges. */
    public Frame window(int top, int left, int height, int width) {
        return new Frame(
                height,
                width,
                place == null ? null : place.shifted(top, left),
                axes == null ? null : axes.window(top, left, height, width),
                lonLat,
                bottomUp,
                privateCrs,
                mapping);
    }

    /** The row and column here of a position in another frame of the same system. */
    public double[] cellOf(Frame other, double row, double col) {
        double[] point = other.toMap(row, col);
        return toCell(point[0], point[1]);
    }

    /** Whether this frame and another have the same uneven axes. */
    public boolean sameAxes(Frame other) {
        return axes != null
                && other.axes != null
                && rows == other.rows
                && cols == other.cols
                && IntStream.range(0, Math.max(rows, cols))
                        .allMatch(i -> Arrays.equals(toMap(i % rows, i % cols), other.toMap(i % rows, i % cols)));
    }

    /** The x and y of a position. */
    double[] toMap(double row, double col) {
        if (place == null) {
            return axes == null ? new double[] {col, row} : axes.toMap(row, col);
        }
        double[] t = place.transform();
        return new double[] {
            t[0] + t[1] * (col + 0.5) + t[2] * (row + 0.5), t[3] + t[4] * (col + 0.5) + t[5] * (row + 0.5)
        };
    }

    /** The row and column of a point. */
    double[] toCell(double x, double y) {
        if (place == null) {
            return axes == null ? new double[] {y, x} : axes.toCell(x, y);
        }
        double[] t = place.transform();
        double area = t[1] * t[5] - t[2] * t[4];
        return new double[] {
            (t[1] * (y - t[3]) - t[4] * (x - t[0])) / area - 0.5, (t[5] * (x - t[0]) - t[2] * (y - t[3])) / area - 0.5
        };
    }

    /** The rectangle around the cells, and its CRS, for a message. */
    public String extent() {
        double[] box = {Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, -Double.MAX_VALUE};
        for (int corner = 0; corner < 4; corner++) {
            double[] point = toMap(corner < 2 ? -0.5 : rows - 0.5, corner % 2 == 0 ? -0.5 : cols - 0.5);
            for (int axis = 0; axis < 2; axis++) {
                box[axis] = Math.min(box[axis], point[axis]);
                box[axis + 2] = Math.max(box[axis + 2], point[axis]);
            }
        }
        return extent(box[0], box[1], box[2], box[3], geographic())
                + crs().map(crs -> " in " + Crs.label(crs)).orElse("");
    }

    /** A rectangle, for a message. */
    public static String extent(double west, double south, double east, double north, boolean geographic) {
        return (geographic ? "longitude " : "x ") + brief(west) + " to " + brief(east)
                + (geographic ? ", latitude " : ", y ") + brief(south) + " to " + brief(north);
    }

    private static String brief(double number) {
        return Double.isFinite(number)
                ? new BigDecimal(number, DIGITS).stripTrailingZeros().toPlainString()
                : String.valueOf(number);
    }
}
