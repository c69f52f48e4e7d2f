package dev.wold.io.internal.align;

import dev.wold.analyse.internal.zones.PolygonCover;
import dev.wold.grid.Georeference;
import dev.wold.io.internal.crs.Crs;
import dev.wold.io.internal.crs.Reprojection;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes closed lines from a coordinate system to a frame's cells. An edge is straight in the system that it came in. */
public final class Outlines {
    private static final double TURN = Frame.FULL_TURN;
    /** A line that bends on the way is cut into pieces of this share of its surroundings, so it is right to a millionth of them. */
    private static final double PIECE = 1.0 / 512;

    private static final int SAMPLES = 32;

    private final Frame frame;
    private final boolean fromDegrees;
    private final @Nullable Reprojection reprojection;
    /** West, south, east and north of all that can matter, in the system of the lines. */
    private final double[] box;

    private boolean tookShortWay;

    /**
     * What lies on or near the frame of a closed line.
     *
     * @param pieces closed lines, on which cell {@code r,c} spans x from c to c + 1 and y from r to r + 1
     * @param area that of the whole line, in its own system
     * @param kept that of the pieces
     */
    public record Placed(List<double[][]> pieces, double area, double kept) {}

    private Outlines(Frame frame, boolean fromDegrees, @Nullable Reprojection reprojection, double[] box) {
        this.frame = frame;
        this.fromDegrees = fromDegrees;
        this.reprojection = reprojection;
        this.box = box;
    }

    /** For lines in the frame's own coordinates. Without any, those are columns and rows from the top left corner. */
    public static Outlines within(Frame frame) {
        Frame placed = frame.located()
                ? frame
                : new Frame(frame.rows(), frame.cols(), Georeference.of(0, 1, 0, 0, 0, 1), null, false, false, true);
        return new Outlines(placed, placed.geographic(), null, bounds(lattice(placed, 1), 0));
    }

    /** For lines in a system, unless that or the frame's is not understood. */
    public static Optional<Outlines> from(String crs, Frame frame) {
        Frame own = new Frame(1, 1, Georeference.of(0, 1e-3, 0, 0, 0, -1e-3).withCrs(crs), null, false, false, false);
        return Locator.between(own, frame).flatMap(locator -> {
            String target = frame.crs().orElse(Crs.WGS_84);
            return !locator.reprojects()
                    ? Optional.of(within(frame))
                    : Reprojection.between(crs, target).flatMap(there -> Reprojection.between(target, crs)
                            .map(back -> new Outlines(
                                    frame, own.geographic(), there, box(frame, own.geographic(), there, back))));
        });
    }

    private static List<double[]> lattice(Frame frame, int steps) {
        return IntStream.range(0, (steps + 1) * (steps + 1))
                .mapToObj(i -> {
                    int down = i / (steps + 1);
                    return frame.toMap(
                            (double) frame.rows() * down / steps - 0.5,
                            (double) frame.cols() * (i % (steps + 1)) / steps - 0.5);
                })
                .toList();
    }

    private static double[] bounds(List<double[]> points, double margin) {
        DoubleSummaryStatistics x = points.stream().mapToDouble(p -> p[0]).summaryStatistics();
        DoubleSummaryStatistics y = points.stream().mapToDouble(p -> p[1]).summaryStatistics();
        double wider = margin * (x.getMax() - x.getMin());
        double higher = margin * (y.getMax() - y.getMin());
        return new double[] {x.getMin() - wider, y.getMin() - higher, x.getMax() + wider, y.getMax() + higher};
    }

    /** A map makes nonsense of places far from it, so lines are first cut to its surroundings. */
    private static double[] box(Frame frame, boolean degrees, Reprojection there, Reprojection back) {
        List<double[]> points = lattice(frame, SAMPLES).stream()
                .map(point -> back.apply(point[0], point[1]))
                .filter(point -> Double.isFinite(point[0]))
                .toList();
        if (frame.geographic() || points.isEmpty()) {
            return new double[0];
        }
        if (!degrees) {
            return bounds(points, 2.0 / SAMPLES);
        }
        double[] centre = frame.toMap((frame.rows() - 1) / 2.0, (frame.cols() - 1) / 2.0);
        double seen = back.apply(centre[0], centre[1])[0];
        double middle = Double.isFinite(seen) ? seen : points.get(points.size() / 2)[0];
        points.forEach(point -> point[0] = middle + Math.IEEEremainder(point[0] - middle, TURN));
        double[] box = bounds(points, 2.0 / SAMPLES);
        for (int side = -1; side <= 1; side += 2) {
            double[] pole = there.apply(middle, side * TURN / 4);
            double[] cell = frame.toCell(pole[0], pole[1]);
            if (cell[0] >= -1 && cell[0] <= frame.rows() && cell[1] >= -1 && cell[1] <= frame.cols()) {
                box[0] = middle - TURN;
                box[2] = middle + TURN;
                box[2 + side] = side * TURN;
            }
        }
        double half = TURN / 2 - 1e-9;
        return new double[] {
            Math.max(box[0], middle - half),
            Math.max(box[1], -half / 2),
            Math.min(box[2], middle + half),
            Math.min(box[3], half / 2)
        };
    }

    /** Whether an edge since the last call was taken across the date line, though the long way round is as likely. */
    public boolean tookShortWay() {
        boolean took = tookShortWay;
        tookShortWay = false;
        return took;
    }

    /** Places a closed line, whose last point is its first. */
    public Placed place(double[][] ring) {
        List<double[]> line = fromDegrees ? unwrapped(ring) : List.of(ring);
        if (reprojection != null && frame.geographic()) {
            double[] around = bounds(line, 0);
            List<double[]> moved = projected(divided(line, around));
            return moved.size() < 3
                    ? new Placed(List.of(), 1, 0)
                    : within(frame).place(moved.toArray(double[][]::new));
        }
        double[] own = bounds(line, 0);
        double[] limits = box.length > 0 ? box : own;
        int first = fromDegrees ? (int) Math.ceil((limits[0] - own[2]) / TURN) : 0;
        int last = fromDegrees ? (int) Math.floor((limits[2] - own[0]) / TURN) : 0;
        List<double[][]> pieces = new ArrayList<>();
        double kept = 0;
        for (int turn = first; turn <= last; turn++) {
            double shift = turn * TURN;
            List<double[]> piece =
                    line.stream().map(p -> new double[] {p[0] + shift, p[1]}).toList();
            for (int side = 0; side < limits.length; side++) {
                piece = clipped(piece, side % 2, limits[side], side < 2 ? 1 : -1);
            }
            kept += area(piece);
            boolean bends = reprojection != null || frame.axes() != null;
            pieces.add(projected(bends ? divided(piece, limits) : piece).stream()
                    .map(point -> frame.toCell(point[0], point[1]))
                    .map(cell -> new double[] {cell[1] + 0.5, cell[0] + 0.5})
                    .toArray(double[][]::new));
        }
        return new Placed(pieces, area(line), kept);
    }

    /** Longitudes that run on across the date line. A line that goes round the globe is closed over the nearer pole. */
    private List<double[]> unwrapped(double[][] ring) {
        List<double[]> line = new ArrayList<>(List.of(new double[][] {ring[0]}));
        double shift = 0;
        for (int i = 1; i < ring.length; i++) {
            double jump = ring[i][0] - ring[i - 1][0];
            boolean onEdge = Math.abs(ring[i][0]) == TURN / 2 || Math.abs(ring[i - 1][0]) == TURN / 2;
            // The sides of a box around the whole globe, or most of it from the date line on, mean what they say.
            boolean meant = Math.abs(jump) >= TURN || (onEdge && Math.abs(jump) <= 3 * TURN / 4);
            if (Math.abs(jump) > TURN / 2 && !meant) {
                shift -= Math.copySign(TURN, jump);
                tookShortWay |= Math.abs(jump) < 3 * TURN / 4 || (Math.abs(jump) > TURN - 2 && ring.length <= 5);
            }
            line.add(new double[] {ring[i][0] + shift, ring[i][1]});
        }
        if (shift != 0) {
            double pole =
                    Math.copySign(TURN / 4, line.stream().mapToDouble(p -> p[1]).sum());
            line.add(new double[] {ring[0][0] + shift, pole});
            line.add(new double[] {ring[0][0], pole});
        }
        return line;
    }

    /** One step of Sutherland and Hodgman's: the part of a closed line on one side of a value of x or y. */
    private static List<double[]> clipped(List<double[]> line, int axis, double limit, int side) {
        List<double[]> kept = new ArrayList<>();
        for (int i = 0; i < line.size(); i++) {
            double[] from = line.get(i);
            double[] to = line.get((i + 1) % line.size());
            boolean inside = side * (from[axis] - limit) >= 0;
            if (inside) {
                kept.add(from);
            }
            if (inside != (side * (to[axis] - limit) >= 0)) {
                double[] crossing = between(from, to, (limit - from[axis]) / (to[axis] - from[axis]));
                crossing[axis] = limit;
                kept.add(crossing);
            }
        }
        return kept;
    }

    private static double[] between(double[] from, double[] to, double share) {
        return new double[] {from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])};
    }

    private static List<double[]> divided(List<double[]> line, double[] around) {
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < line.size(); i++) {
            double[] from = line.get(i);
            double[] to = line.get((i + 1) % line.size());
            double length = Math.hypot(
                    (to[0] - from[0]) / (around[2] - around[0]), (to[1] - from[1]) / (around[3] - around[1]));
            int pieces = Math.max(1, (int) Math.ceil(length / PIECE));
            IntStream.range(0, pieces).forEach(piece -> points.add(between(from, to, (double) piece / pieces)));
        }
        line.stream().limit(1).forEach(points::add);
        return points;
    }

    private List<double[]> projected(List<double[]> line) {
        Reprojection change = reprojection;
        return change == null
                ? line
                : line.stream()
                        .map(point -> change.apply(point[0], point[1]))
                        .filter(point -> Double.isFinite(point[0]))
                        .toList();
    }

    private static double area(List<double[]> line) {
        return Math.abs(new PolygonCover.Ring(line.toArray(double[][]::new), false).signedArea());
    }
}
