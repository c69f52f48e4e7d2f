package dev.wold.analyse.internal.zones;

import dev.wold.grid.Grid;
import dev.wold.run.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/** Zones from a grid of labels, which is read by strips. A gap belongs to no zone. */
public final class LabelCover implements Cover {
    /** More labels than this are measurements, and their table would fit in no memory. */
    private static final int MOST_LABELS = 1_000_000;

    private static final int STRIP_CELLS = 1 << 18;

    private final Rows source;
    private final double[] labels;

    /** Reads the rows from {@code top} up to {@code bottom}. */
    @FunctionalInterface
    public interface Rows {
        Grid read(int top, int bottom);
    }

    /** Reads the grid once, for its labels. */
    public LabelCover(int rows, int cols, Rows source) {
        this.source = source;
        NavigableSet<Double> found = new TreeSet<>();
        for (int top = 0, height = Math.max(1, STRIP_CELLS / cols); top < rows; top += height) {
            double last = Double.NaN;
            for (double label : source.read(top, Math.min(rows, top + height)).toArray()) {
                if (label != last && !Double.isNaN(label)) {
                    found.add(checked(label, found.size()));
                }
                last = label;
            }
        }
        if (found.isEmpty()) {
            throw new InputException("The grid of zones has no label on any cell of the data.");
        }
        this.labels = found.stream().mapToDouble(label -> label).toArray();
    }

    private static double checked(double label, int before) {
        if (label != Math.rint(label) || Math.abs(label) > 0x1p53) {
            throw new InputException("A grid of zones holds whole numbers, and this one has " + label + ".");
        }
        if (before > MOST_LABELS) {
            throw new InputException("The grid of zones has more than " + MOST_LABELS + " labels, which is the limit.");
        }
        return label + 0.0;
    }

    /** The labels, from the least up. */
    public List<String> names() {
        return Arrays.stream(labels)
                .mapToObj(label -> Long.toString((long) label))
                .toList();
    }

    @Override
    public void visit(int top, int bottom, Visitor visitor) {
        Grid strip = source.read(top, bottom);
        for (int row = 0; row < strip.rows(); row++) {
            for (int from = 0, to = 1; from < strip.cols(); from = to++) {
                double label = strip.get(row, from);
                while (to < strip.cols() && strip.get(row, to) == label) {
                    to++;
                }
                if (!Double.isNaN(label)) {
                    visitor.visit(Arrays.binarySearch(labels, label + 0.0), top + row, from, to, 1);
                }
            }
        }
    }
}
