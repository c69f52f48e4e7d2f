package dev.wold.io.internal.table;

import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The evenly spaced positions that one column of a long table lies on, from the lowest up. */
final class Spacing {
    /** Positions closer than this share of their range differ only by rounding. */
    private static final double SAME_POSITION = 1e-9;
    /** How far, in steps, a rounded position may lie off the lattice. */
    static final double OFF_LATTICE = 0.06;
    /** The smallest distance is the step if this share of neighbours is that far apart. Otherwise it is a stray. */
    private static final double STEP_SHARE = 0.5;
    /** The same for scattered cells, among which most rows and columns may be absent. */
    private static final double SCATTERED_STEP_SHARE = 0.1;

    private final double first;
    private final double step;
    private final long size;

    private Spacing(double first, double step, long size) {
        this.first = first;
        this.step = step;
        this.size = size;
    }

    /** Row or column numbers. They start at 1 unless they go lower, or start so high that they must be a crop. */
    static Spacing counted(List<Row> body, int column) {
        double[] sorted = sorted(body, column);
        for (Row row : body) {
            if (row.value(column) != Math.rint(row.value(column))) {
                throw new InputException(row.where(column)
                        + " is not a whole row or column number. For map positions, use {@coordinates X,Y}.");
            }
        }
        double low = sorted[0];
        double high = sorted[sorted.length - 1];
        double first = low > 1 && low - 1 <= high - low + 1 ? 1 : low;
        return new Spacing(first, 1, (long) (high - first + 1));
    }

    /** Map coordinates, whose step is found from them; {@code other} is the column of the other coordinate, {@code turn} brings longitudes together, and {@code scattered} is the advice for points that lie on no grid. */
    static Spacing measured(List<Row> body, int column, int other, DoubleUnaryOperator turn, String scattered) {
        double[] sorted =
                Arrays.stream(positions(body, column)).map(turn).sorted().toArray();
        double range = sorted[sorted.length - 1] - sorted[0];
        int[] counts = new int[sorted.length];
        int distinct = 0;
        for (double position : sorted) {
            if (distinct == 0 || position - sorted[distinct - 1] > SAME_POSITION * range) {
                sorted[distinct++] = position;
            }
            counts[distinct - 1]++;
        }
        if (distinct == 1) {
            return new Spacing(sorted[0], 1, 1);
        }
        boolean sparse = Arrays.stream(sorted(body, other)).distinct().count() * distinct > 4L * body.size();
        double rough = roughStep(sorted, counts, distinct, sparse ? SCATTERED_STEP_SHARE : STEP_SHARE);
        double steps = 0;
        for (int i = 1; i < distinct; i++) {
            double jump = (sorted[i] - sorted[i - 1]) / rough;
            if (Math.rint(jump) < 1 || Math.abs(jump - Math.rint(jump)) > 2 * OFF_LATTICE) {
                double stray = counts[i - 1] < counts[i] ? sorted[i - 1] : sorted[i];
                throw irregular(
                        body.stream()
                                .filter(row -> turn.applyAsDouble(row.value(column)) == stray)
                                .findFirst()
                                .orElseThrow(),
                        column,
                        rough,
                        scattered);
            }
            steps += Math.rint(jump);
        }
        Spacing axis = new Spacing(sorted[0], range / steps, (long) (steps + 1));
        for (Row row : body) {
            double place = (turn.applyAsDouble(row.value(column)) - axis.first) / axis.step;
            if (!(Math.abs(place - Math.rint(place)) <= OFF_LATTICE)) {
                throw irregular(row, column, rough, scattered);
            }
        }
        return axis;
    }

    /** Each distance between neighbours weighs as much as the rarer of the two occurs, so one stray line weighs little. */
    private static double roughStep(double[] positions, int[] counts, int distinct, double share) {
        List<double[]> distances = new ArrayList<>();
        double total = 0;
        for (int i = 1; i < distinct; i++) {
            distances.add(new double[] {positions[i] - positions[i - 1], Math.min(counts[i], counts[i - 1])});
            total += Math.min(counts[i], counts[i - 1]);
        }
        distances.sort(Comparator.comparingDouble(distance -> distance[0]));
        double usual = 0;
        double weight = 0;
        for (int i = 0; weight < share * total; i++) {
            usual = distances.get(i)[0];
            weight += distances.get(i)[1];
        }
        double chosen = usual;
        return distances.stream()
                .mapToDouble(distance -> distance[0])
                .filter(d -> Math.abs(d - chosen) <= 2 * OFF_LATTICE * chosen)
                .average()
                .orElse(usual);
    }

    private static InputException irregular(Row row, int column, double step, String scattered) {
        return new InputException(row.where(column) + " holds " + row.label(column)
                + ", so the spacing is irregular: the other positions step by " + (float) step
                + ". Correct it, or " + scattered + ".");
    }

    private static double[] sorted(List<Row> body, int column) {
        double[] positions = positions(body, column);
        Arrays.sort(positions);
        return positions;
    }

    /** A column in which each line must have a number. */
    static double[] positions(List<Row> body, int column) {
        double[] positions = new double[body.size()];
        for (int i = 0; i < positions.length; i++) {
            positions[i] = body.get(i).datum(column);
            if (Double.isNaN(positions[i])) {
                throw new InputException(
                        body.get(i).where(column) + " gives no position. Fill it in or remove the line.");
            }
        }
        return positions;
    }

    long size() {
        return size;
    }

    double step() {
        return step;
    }

    double position(long index) {
        return first + step * (double) index;
    }

    int index(double position) {
        return (int) Math.rint((position - first) / step);
    }
}
