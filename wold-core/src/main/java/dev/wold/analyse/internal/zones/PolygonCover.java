package dev.wold.analyse.internal.zones;

import dev.wold.grid.Cell;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Zones from polygons, with the exact share of each cell that they cover. Each edge adds, to the cells on its right, the
 * signed height that it spans in their row. So a zone costs as much as its outline is long, and is kept as runs.
 */
public final class PolygonCover implements Cover {
    /** A share of a cell that is covered less than never, or more than once, by this much is not just rounding. */
    private static final double FAULT = 0.01;

    private static final double ROUNDING = 1e-9;
    /** A zone with a larger share of it off the grid is named. */
    private static final double NOTABLY_OUTSIDE = 0.01;

    private static final int MOST_NAMED = 3;

    private final int rows;
    private final int cols;
    private final List<String> names = new ArrayList<>();
    private final List<Run[]> zones = new ArrayList<>();
    private final List<String> outside = new ArrayList<>();
    private final List<String> partlyOutside = new ArrayList<>();
    private final List<String> overlapping = new ArrayList<>();

    private record Run(int row, int from, int to, double share) {}

    /**
     * A closed line among the cells, where cell {@code r,c} spans x from c to c + 1 and y from r to r + 1.
     *
     * @param points each as x and y, in either direction
     * @param hole whether it takes its inside away
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Ring(double[][] points, boolean hole) {
        /** Positive if it runs clockwise on the page. */
        public double signedArea() {
            double twice = 0;
            for (int i = 1; i + 1 < points.length; i++) {
                twice += (points[i][0] - points[0][0]) * (points[i + 1][1] - points[0][1])
                        - (points[i + 1][0] - points[0][0]) * (points[i][1] - points[0][1]);
            }
            return twice / 2;
        }
    }

    /** No zones yet, on a grid of a size. */
    public PolygonCover(int rows, int cols) {
        this.rows = rows;
        this.cols = cols;
    }

    /**
     * Adds a zone, and refuses one whose outline crosses itself or whose hole lies outside it.
     *
     * @param cut whether a part of the zone has been left out already, as it lies far off the grid
     */
    public void add(String name, List<Ring> rings, boolean cut) {
        NavigableMap<Long, Double> steps = new TreeMap<>();
        double area = 0;
        for (Ring ring : rings) {
            double signed = ring.signedArea();
            area += (ring.hole ? -1 : 1) * Math.abs(signed);

            for (int i = 0; i < ring.points.length; i++) {
                double[] next = ring.points[(i + 1) % ring.points.length];
                addEdge(steps, ring.points[i], next, (signed > 0) == ring.hole ? 1 : -1);
            }
        }
        Run[] runs = runs(name, steps, Math.max(1e-14, Math.min(ROUNDING, area * ROUNDING * 1e6)));
        double covered = Arrays.stream(runs)
                .mapToDouble(run -> run.share * (run.to - run.from))
                .sum();
        if (runs.length == 0) {
            outside.add(name);
        } else if ((cut || covered < (1 - NOTABLY_OUTSIDE) * area) && !overlapping.contains(name)) {
            partlyOutside.add(name);
        }
        names.add(name);
        zones.add(runs);
    }

    private void addEdge(Map<Long, Double> steps, double[] from, double[] to, int sign) {
        double low = Math.max(0, Math.min(from[1], to[1]));
        double high = Math.min(rows, Math.max(from[1], to[1]));
        double slope = (to[0] - from[0]) / (to[1] - from[1]);
        for (int row = (int) low; row < high && low < high; row++) {
            double top = Math.max(low, row);
            double bottom = Math.min(high, row + 1);
            double one = from[0] + slope * (top - from[1]);
            double other = from[0] + slope * (bottom - from[1]);
            double left = Math.min(one, other);
            double right = Math.max(one, other);
            double height = sign * Math.signum(to[1] - from[1]) * (bottom - top);
            double before = 0;
            for (int col = (int) Math.max(0, left); col < cols && before < 1; col++) {
                double share = col >= right ? 1 : shareRightOf(left - col, right - col);
                steps.merge((long) row * cols + col, height * (share - before), Double::sum);
                before = share;
            }
        }
    }

    /** The share of a cell from 0 to 1 that lies right of a line which runs from one x to a larger. */
    private static double shareRightOf(double left, double right) {
        double from = Math.max(0, Math.min(1, left));
        double to = Math.max(0, Math.min(1, right));
        return left == right
                ? 1 - from
                : (Math.min(0, right) - Math.min(0, left) + (to - from) * (1 - (from + to) / 2)) / (right - left);
    }

    private Run[] runs(String name, NavigableMap<Long, Double> steps, double least) {
        List<Run> runs = new ArrayList<>();
        double share = 0;
        boolean twice = false;
        for (Map.Entry<Long, Double> step : steps.entrySet()) {
            int row = (int) (step.getKey() / cols);
            Long next = steps.higherKey(step.getKey());
            boolean last = next == null || next / cols > row;
            share += step.getValue();
            if (share < -FAULT) {
                throw new InputException(
                        "The zone " + quoted(name) + " is no valid polygon: its outline crosses itself,"
                                + " or a hole lies outside it, near " + new Cell(row, (int) (step.getKey() % cols))
                                + ". Mend it, as ogr2ogr -makevalid does.");
            }
            twice |= share > 1 + FAULT;
            if (share > least) {
                int to = next == null || last ? cols : (int) (next % cols);
                runs.add(new Run(row, (int) (step.getKey() % cols), to, share > 1 - ROUNDING ? 1 : share));
            }
            share = last ? 0 : share;
        }
        if (twice) {
            overlapping.add(name);
        }
        return runs.toArray(Run[]::new);
    }

    /** The zones' names, in the order in which they were added. */
    public List<String> names() {
        return List.copyOf(names);
    }

    /** Whether no zone covers any cell. */
    public boolean missesGrid() {
        return outside.size() == names.size();
    }

    /** What there is to say of the zones. */
    public List<Warning> warnings() {
        return Stream.of(
                        warning(
                                "zone-outside",
                                outside,
                                "No cell of the grid lies in %s, so there are no statistics for that."),
                        warning(
                                "zone-partly-outside",
                                partlyOutside,
                                "The grid holds only a part of %s, and the statistics are of that part."),
                        warning(
                                "zone-overlaps-itself",
                                overlapping,
                                "Parts of %s overlap one another. No cell counts more than once."))
                .flatMap(List::stream)
                .toList();
    }

    /** A warning that names a few of some zones where its text has {@code %s}, unless there are none. */
    public static List<Warning> warning(String code, List<String> zones, String text) {
        String named =
                zones.stream().limit(MOST_NAMED).map(PolygonCover::quoted).collect(Collectors.joining(", "))
                        + (zones.size() > MOST_NAMED ? " and " + (zones.size() - MOST_NAMED) + " more" : "");
        return zones.isEmpty()
                ? List.of()
                : List.of(
                        new Warning(code, text.replace("%s", (zones.size() > 1 ? "the zones " : "the zone ") + named)));
    }

    /** A zone's name within a message. */
    public static String quoted(String name) {
        return "'" + name.replaceAll("\\p{C}", "?").replace("{@", "{ @") + "'";
    }

    @Override
    public void visit(int top, int bottom, Visitor visitor) {
        Run start = new Run(top, -1, 0, 0);
        Comparator<Run> reading = Comparator.comparingInt(Run::row).thenComparingInt(Run::from);
        for (int zone = 0; zone < zones.size(); zone++) {
            Run[] runs = zones.get(zone);
            for (int at = -Arrays.binarySearch(runs, start, reading) - 1;
                    at < runs.length && runs[at].row < bottom;
                    at++) {
                visitor.visit(zone, runs[at].row, runs[at].from, runs[at].to, runs[at].share);
            }
        }
    }
}
