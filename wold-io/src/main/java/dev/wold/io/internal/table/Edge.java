package dev.wold.io.internal.table;

import java.util.Arrays;
import java.util.List;

/**
 * Judges whether the numbers along the top or left edge of a matrix are labels or data, from their own pattern and from
 * the two lines next to them.
 */
final class Edge {
    /** A shorter run of evenly spaced numbers is too easily chance. */
    private static final int TELLING_LENGTH = 5;
    /** The relative error in a step that rounded coordinates may have. */
    private static final double STEP_TOLERANCE = 0.02;
    /** Data seldom jump this many times as much at the edge as just inside it. */
    private static final double JUMP = 4;

    private final double[] edge;
    private final double[] next;
    private final double[] afterNext;

    private Edge(double[][] lines) {
        this.edge = lines[0];
        this.next = lines[1];
        this.afterNext = lines[2];
    }

    /** The first row, over the columns from {@code from} to before {@code to}. */
    static Edge top(List<Row> rows, int from, int to) {
        double[][] lines = new double[3][Math.max(to - from, 0)];
        for (int i = 0; i < lines.length; i++) {
            for (int c = from; c < to; c++) {
                lines[i][c - from] = i < rows.size() ? rows.get(i).value(c) : Double.NaN;
            }
        }
        return new Edge(lines);
    }

    /** A column, without the rows that are wholly empty. */
    static Edge left(List<Row> rows, int column) {
        double[][] lines = new double[3][rows.size()];
        int length = 0;
        for (Row row : rows) {
            if (!row.isEmpty(column) || row.filled() > 0) {
                for (int i = 0; i < lines.length; i++) {
                    lines[i][length] = row.value(column + i);
                }
                length++;
            }
        }
        for (int i = 0; i < lines.length; i++) {
            lines[i] = Arrays.copyOf(lines[i], length);
        }
        return new Edge(lines);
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

    /** Whether the edge is monotone in equal steps. */
    boolean even() {
        return monotone() && straight(edge);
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

    /** Whether the edge differs from the next line far more than that does from the one after. */
    boolean standsApart() {
        return distance(edge, next) > JUMP * distance(next, afterNext);
    }

    /** Whether the next line is straight too and the edge follows on from it, as in a plane or a smooth surface. */
    boolean continuesData() {
        int bent = 0;
        int triples = 0;
        double step = edge.length < 2 ? 0 : Math.abs(edge[1] - edge[0]);
        for (int i = 2; i < next.length; i++) {
            double bend = Math.abs(next[i] - 2 * next[i - 1] + next[i - 2]);
            triples += Double.isNaN(bend) ? 0 : 1;
            bent += bend > STEP_TOLERANCE * step ? 1 : 0;
        }
        return bent == 0 && !standsApart() && (triples > 0 || (!Double.isNaN(distance(edge, next)) && straight(next)));
    }

    private static boolean straight(double[] line) {
        double step = Double.NaN;
        for (int i = 1, last = 0; i < line.length; i++) {
            if (!Double.isNaN(line[i])) {
                double slope = (line[i] - line[last]) / (i - last);
                step = Double.isNaN(step) ? slope : step;
                if (Math.abs(slope - step) > STEP_TOLERANCE * Math.abs(step)) {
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
