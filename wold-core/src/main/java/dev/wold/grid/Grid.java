package dev.wold.grid;

import dev.wold.run.InputException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A rectangle of numbers in which NaN marks a gap. Row 0 is the top row. Immutable. */
public final class Grid {
    private static final long MAX_CELLS = 1L << 30;

    private final int rows;
    private final int cols;
    private final double[] values;
    private final int observed;
    private final @Nullable Georeference georeference;

    private Grid(int rows, int cols, double[] values, @Nullable Georeference georeference) {
        if (values.length != cells(rows, cols)) {
            throw new InputException(
                    values.length + " values do not make a grid of " + rows + " × " + cols + " cells.");
        }
        int count = 0;
        for (int i = 0; i < values.length; i++) {
            if (Double.isInfinite(values[i])) {
                throw new InputException("The cell at " + new Cell(i / cols, i % cols)
                        + " is infinite. Give it a finite value or make it a gap.");
            }
            count += Double.isNaN(values[i]) ? 0 : 1;
        }
        this.rows = rows;
        this.cols = cols;
        this.values = values;
        this.observed = count;
        this.georeference = georeference;
    }

    /** A grid of the given values, row after row. */
    public static Grid of(int rows, int cols, double[] values) {
        return new Grid(rows, cols, values.clone(), null);
    }

    /** A grid of the given rows, which must be equally long. */
    public static Grid of(double[][] rows) {
        int cols = rows.length == 0 ? 0 : rows[0].length;
        double[] values = new double[cells(rows.length, cols)];
        for (int r = 0; r < rows.length; r++) {
            if (rows[r].length != cols) {
                throw new InputException(
                        "Row " + (r + 1) + " has " + rows[r].length + " cells, but row 1 has " + cols + ".");
            }
            System.arraycopy(rows[r], 0, values, r * cols, cols);
        }
        return new Grid(rows.length, cols, values, null);
    }

    private static int cells(int rows, int cols) {
        if (rows < 1 || cols < 1 || (long) rows * cols > MAX_CELLS) {
            throw new InputException(
                    "A grid in memory holds from 1 to " + MAX_CELLS + " cells, not " + rows + " × " + cols + ".");
        }
        return rows * cols;
    }

    /** The number of rows. */
    public int rows() {
        return rows;
    }

    /** The number of columns. */
    public int cols() {
        return cols;
    }

    /** The number of cells, gaps included. */
    public int size() {
        return values.length;
    }

    /** The number of cells that are not gaps. */
    public int observed() {
        return observed;
    }

    /** The value of a cell, or NaN in a gap. */
    public double get(int row, int col) {
        return values[Objects.checkIndex(row, rows) * cols + Objects.checkIndex(col, cols)];
    }

    /** Whether a cell has no value. */
    public boolean isGap(int row, int col) {
        return Double.isNaN(get(row, col));
    }

    /** A copy of the values, row after row. */
    public double[] toArray() {
        return values.clone();
    }

    /** Where the grid lies on a map, if that is known. */
    public Optional<Georeference> georeference() {
        return Optional.ofNullable(georeference);
    }

    /** The same values, placed on a map. */
    public Grid withGeoreference(Georeference place) {
        return new Grid(rows, cols, values, place);
    }

    /** Other values, row after row, in the same shape and place. */
    public Grid withValues(double[] others) {
        return new Grid(rows, cols, others.clone(), georeference);
    }

    /** Applies a function to every observed cell. */
    public Grid map(DoubleUnaryOperator function) {
        double[] mapped = new double[values.length];
        for (int i = 0; i < mapped.length; i++) {
            mapped[i] = Double.isNaN(values[i]) ? Double.NaN : function.applyAsDouble(values[i]);
        }
        return new Grid(rows, cols, mapped, georeference);
    }

    /** The rectangle whose top-left cell is {@code top}, {@code left}. Its cells outside this grid are gaps. */
    public Grid window(int top, int left, int height, int width) {
        double[] part = new double[cells(height, width)];
        Arrays.fill(part, Double.NaN);
        int from = Math.max(left, 0);
        int to = (int) Math.min((long) left + width, cols);
        for (int r = Math.max(top, 0); r < Math.min((long) top + height, rows) && from < to; r++) {
            System.arraycopy(values, r * cols + from, part, (r - top) * width + from - left, to - from);
        }
        return new Grid(height, width, part, georeference == null ? null : georeference.shifted(top, left));
    }

    @Override
    public String toString() {
        return rows + " × " + cols + " grid with " + (size() - observed) + " gaps";
    }
}
