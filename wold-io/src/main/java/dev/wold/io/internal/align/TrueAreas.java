package dev.wold.io.internal.align;

import dev.wold.analyse.internal.zones.CellAreas;
import dev.wold.grid.Georeference;
import dev.wold.io.internal.crs.Crs;
import dev.wold.io.internal.crs.Reprojection;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** The areas of a frame's cells: in square metres on the globe if its system is known, else in its own units. */
public final class TrueAreas {
    /** A map whose areas are all so nearly true, as UTM's are, counts as it is, which is what its users reckon with. */
    private static final double NEARLY_TRUE = 0.005;
    /** The scale of a map is measured at the nodes of a lattice with so many steps, and interpolated by its logarithm. */
    private static final int STEPS = 128;

    private static final int TRIAL_STEPS = 4;

    private TrueAreas() {}

    /** Those of a frame. */
    public static CellAreas of(Frame frame) {
        Georeference place = frame.place();
        if (place == null) {
            return frame.located() ? uneven(frame) : (row, col) -> 1;
        }
        CellAreas flat = CellAreas.of(Optional.of(place), frame.geographic());
        if (frame.geographic()) {
            return (place.transform()[4] == 0 ? flat.byRow(frame.rows()) : flat).onceRound(place, frame.cols());
        }
        double unit = frame.crs().map(crs -> Crs.metresPerUnit(crs).orElse(1)).orElse(1.0);
        double area = flat.at(0, 0) * unit * unit;
        return frame.crs()
                .flatMap(crs -> Reprojection.between(crs, Crs.WGS_84))
                .filter(globe -> Arrays.stream(logScales(frame, globe, area, TRIAL_STEPS))
                        .anyMatch(log -> Math.abs(log) > NEARLY_TRUE))
                .map(globe -> interpolated(frame, logScales(frame, globe, area, STEPS), area))
                .orElse((row, col) -> area);
    }

    private static CellAreas uneven(Frame frame) {
        boolean degrees = frame.geographic();
        double[] widths = IntStream.range(0, frame.cols())
                .mapToDouble(col -> Math.abs(frame.toMap(0, col + 0.5)[0] - frame.toMap(0, col - 0.5)[0]))
                .toArray();
        double[] heights = IntStream.range(0, frame.rows())
                .mapToDouble(row -> {
                    double one = frame.toMap(row - 0.5, 0)[1];
                    double other = frame.toMap(row + 0.5, 0)[1];
                    return degrees ? CellAreas.onGlobe(1, one, other) : Math.abs(other - one);
                })
                .toArray();
        return (row, col) -> heights[row] * widths[col];
    }

    /** At each node, the logarithm of a cell's area on the globe over that on the map; NaN off the globe. */
    private static double[] logScales(Frame frame, Reprojection globe, double area, int steps) {
        double[] logs = new double[(steps + 1) * (steps + 1)];
        for (int node = 0; node < logs.length; node++) {
            int down = node / (steps + 1);
            double row = (frame.rows() - 1.0) * down / steps;
            double col = (frame.cols() - 1.0) * (node % (steps + 1)) / steps;
            double[] one = minus(onSphere(frame, globe, row + 0.5, col), onSphere(frame, globe, row - 0.5, col));
            double[] other = minus(onSphere(frame, globe, row, col + 0.5), onSphere(frame, globe, row, col - 0.5));
            double squares = 0;
            for (int axis = 0; axis < one.length; axis++) {
                squares += Math.pow(one[axis] * other[(axis + 1) % 3] - other[axis] * one[(axis + 1) % 3], 2);
            }
            logs[node] = Math.log(Math.sqrt(squares) * CellAreas.fromEquator(90) / area);
        }
        return logs;
    }

    /** A position on the unit sphere, to which the ellipsoid is taken so that areas keep their ratios. */
    private static double[] onSphere(Frame frame, Reprojection globe, double row, double col) {
        double[] map = frame.toMap(row, col);
        double[] point = globe.apply(map[0], map[1]);
        double height = CellAreas.fromEquator(point[1]) / CellAreas.fromEquator(90);
        double radius = Math.sqrt(1 - height * height);
        double longitude = Math.toRadians(point[0]);
        return new double[] {radius * Math.cos(longitude), radius * Math.sin(longitude), height};
    }

    private static double[] minus(double[] a, double[] b) {
        return new double[] {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
    }

    private static CellAreas interpolated(Frame frame, double[] logs, double area) {
        return (row, col) -> {
            double down = (double) STEPS * row / Math.max(1, frame.rows() - 1);
            double across = (double) STEPS * col / Math.max(1, frame.cols() - 1);
            int r = Math.min(STEPS - 1, (int) down);
            int c = Math.min(STEPS - 1, (int) across);
            double sum = 0;
            double weights = 0;
            for (int corner = 0; corner < 4; corner++) {
                int below = corner / 2;
                double log = logs[(r + below) * (STEPS + 1) + c + corner % 2];
                double weight = (1 - Math.abs(down - r - below)) * (1 - Math.abs(across - c - corner % 2));
                sum += Double.isFinite(log) ? weight * log : 0;
                weights += Double.isFinite(log) ? weight : 0;
            }
            return weights > 0 ? area * Math.exp(sum / weights) : area;
        };
    }
}
