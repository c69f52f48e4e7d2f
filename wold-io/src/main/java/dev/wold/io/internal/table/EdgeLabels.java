package dev.wold.io.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Judges whether the numbers along the top or left edge of a matrix are labels or data, from their own pattern and from
 * the lines next to them.
 */
final class EdgeLabels {
    /** A shorter run of evenly spaced numbers is too easily chance. */
    private static final int TELLING_LENGTH = 5;
    /** The relative error in a step that rounded coordinates may have. */
    private static final double STEP_TOLERANCE = 0.02;
    /** Data seldom jump this many times as much at the edge as just inside it. */
    private static final double JUMP = 4;

    private static final int INNER_LINES = 6;

    private final double[] edge;
    private final double[] next;
    /** How much neighbouring lines differ just inside the edge. */
    private final double innerDistance;

    private EdgeLabels(double[] edge, double[] next, double innerDistance) {
        this.edge = edge;
        this.next = next;
        this.innerDistance = innerDistance;
    }

    /** The first row, over the columns from {@code from} to before {@code to}. */
    static EdgeLabels top(List<Row> rows, int from, int to) {
        int length = Math.max(to - from, 0);
        return nearest(rows.size(), length, r -> {
            double[] line = new double[length];
            for (int c = 0; c < length; c++) {
                line[c] = rows.get(r).value(from + c);
            }
            return line;
        });
    }

    /** A column, without the rows that are wholly empty. */
    static EdgeLabels left(List<Row> rows, int column) {
        List<Row> used = new ArrayList<>();
        int width = 0;
        for (Row row : rows) {
            if (!row.isEmpty(column) || row.filled() > 0) {
                used.add(row);
                width = Math.max(width, row.width());
            }
        }
        return nearest(width - column, used.size(), c -> {
            double[] line = new double[used.size()];
            for (int r = 0; r < line.length; r++) {
                line[r] = used.get(r).value(column + c);
            }
            return line;
        });
    }

    /** Line 0, judged by the next few that are not all gaps. */
    private static EdgeLabels nearest(int count, int length, IntFunction<double[]> lineAt) {
        List<double[]> inner = new ArrayList<>();
        double sum = 0;
        int pairs = 0;
        for (int i = 1; i < count && inner.size() < INNER_LINES; i++) {
            double[] line = lineAt.apply(i);
            double distance = inner.isEmpty() ? Double.NaN : distance(line, inner.get(inner.size() - 1));
            sum += Double.isNaN(distance) ? 0 : distance;
            pairs += Double.isNaN(distance) ? 0 : 1;
            if (!Double.isNaN(distance(line, line))) {
                inner.add(line);
            }
        }
        double[] gaps = new double[length];
        Arrays.fill(gaps, Double.NaN);
        return new EdgeLabels(lineAt.apply(0), inner.isEmpty() ? gaps : inner.get(0), sum / pairs);
    }

    /** Whether the edge runs 0, 1, 2, … or 1, 2, 3, …. */
    boolean counts() {
        for (int i = 0; i < edge.length; i++) {
            if (edge[i] != edge[0] + i) {
                return false;
            }
        }
        return edge.length > 0 && (edge[0] == 0 || edge[0] == 1);
    }

    /** Whether the edge has no gap and strictly rises or strictly falls. */
    boolean monotone() {
        for (int i = 1; i < edge.length; i++) {
            if (!((edge[i] - edge[i - 1]) * (edge[1] - edge[0]) > 0)) {
                return false;
            }
        }
        return edge.length > 0 && !Double.isNaN(edge[0]);
    }

    /** Whether the edge is ordered and far off, as depths or wavelengths are above data that go up and down. */
    boolean orderedAndApart() {
        boolean rises = false;
        boolean falls = false;
        for (int i = 1; i < next.length; i++) {
            rises |= next[i] > next[i - 1];
            falls |= next[i] < next[i - 1];
        }
        return rises && falls && telling() && monotone() && standsApart();
    }

    /** Whether the edge is monotone in equal steps. */
    boolean even() {
        return monotone() && straight(edge, 0);
    }

    /** Whether the edge is long enough for its pattern to mean something. */
    boolean telling() {
        return edge.length >= TELLING_LENGTH;
    }

    /** Whether the edge is of whole numbers from 0, as pandas writes them, beside a line with fractions. */
    boolean countsBesideFractions() {
        boolean fractions = false;
        for (double value : next) {
            fractions |= Math.abs(value - Math.rint(value)) > 0;
        }
        return edge.length > 1 && counts() && edge[0] == 0 && fractions;
    }

    /** Whether the edge differs from the next line far more than the lines inside do from each other. */
    boolean standsApart() {
        return distance(edge, next) > JUMP * innerDistance;
    }

    /** Whether the edge is the only data, or follows on from a next line that is straight too, as in a plane. */
    boolean continuesData() {
        boolean alone = Double.isNaN(distance(next, next));
        return alone || (straight(next, Math.abs(edge[edge.length - 1] - edge[0]) / edge.length) && !standsApart());
    }

    /** Whether the slopes between a line's numbers agree, relative to the first of them or to a given step. */
    private static boolean straight(double[] line, double step) {
        double first = Double.NaN;
        for (int i = 1, last = 0; i < line.length; i++) {
            if (!Double.isNaN(line[i])) {
                double slope = (line[i] - line[last]) / (i - last);
                first = Double.isNaN(first) ? slope : first;
                if (Math.abs(slope - first) > STEP_TOLERANCE * Math.max(Math.abs(first), step)) {
                    return false;
                }
                last = i;
            }
        }
        return true;
    }

    /** The mean absolute difference where both have a number, or NaN. */
    private static double distance(double[] one, double[] other) {
        double sum = 0;
        int count = 0;
        for (int i = 0; i < one.length; i++) {
            if (!Double.isNaN(one[i] - other[i])) {
                sum += Math.abs(one[i] - other[i]);
                count++;
            }
        }
        return sum / count;
    }
}
