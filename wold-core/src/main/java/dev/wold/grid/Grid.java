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
    /** Its square, summed over any grid, is still finite. */
    private static final double LARGEST_ERROR = 1e100;

    private final int rows;
    private final int cols;
    private final double[] values;
    private final int observed;
    private final @Nullable Georeference georeference;
    private final double @Nullable [] errors;

    private Grid(int rows, int cols, double[] values, @Nullable Georeference georeference) {
        this(rows, cols, values, georeference, null);
    }

    private Grid(int rows, int cols, double[] values, @Nullable Georeference georeference, double @Nullable [] errors) {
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
        this.errors = errors;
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
        return new Grid(rows, cols, values, place, errors);
    }

    /** The known standard error of each observation, if there are any. It has gaps where this grid has. */
    public Optional<Grid> errors() {
        if (errors == null) {
            return Optional.empty();
        }
        double[] known = errors.clone();
        Arrays.setAll(known, cell -> Double.isNaN(values[cell]) ? Double.NaN : known[cell]);
        return Optional.of(new Grid(rows, cols, known, georeference));
    }

    /**
     * The same values, each observed with independent noise of a known standard error. Fits and predictions allow for it.
     *
     * @param standardErrors in the units of the values, with 0 for an exact one; those in gaps are not read
     * @throws InputException if the shapes differ, or the error of an observed cell is negative or missing
     */
    public Grid withErrors(Grid standardErrors) {
        if (standardErrors.rows != rows || standardErrors.cols != cols) {
            throw new InputException("The errors have " + standardErrors.rows + " × " + standardErrors.cols
                    + " cells, but the grid has " + rows + " × " + cols + ". They must match cell for cell.");
        }
        double[] known = new double[values.length];
        for (int i = 0; i < known.length; i++) {
            known[i] = Double.isNaN(values[i]) ? 0 : standardErrors.values[i];
            if (!(known[i] >= 0 && known[i] <= LARGEST_ERROR)) {
                throw new InputException("The cell at " + new Cell(i / cols, i % cols)
                        + " is observed, but {@errors} has "
                        + (Double.isNaN(known[i]) ? "a gap" : known[i])
                        + " there. Give it a standard error from 0 to " + LARGEST_ERROR + ", or make the cell a gap.");
            }
        }
        return new Grid(rows, cols, values, georeference, known);
    }

    /**
     * The same with one standard error for all observations.
     *
     * @throws InputException if it is negative or not finite
     */
    public Grid withErrors(double standardError) {
        if (!(standardError >= 0 && standardError <= LARGEST_ERROR)) {
            throw new InputException(
                    "{@errors} takes a standard error from 0 to " + LARGEST_ERROR + ", not " + standardError + ".");
        }
        return withErrors(map(value -> standardError));
    }

    /** The same values without their known errors. */
    public Grid withoutErrors() {
        return errors == null ? this : new Grid(rows, cols, values, georeference);
    }

    /** Other values, row after row, in the same shape and place. Known errors stay, and are 0 where a gap is filled. */
    public Grid withValues(double[] others) {
        return new Grid(rows, cols, others.clone(), georeference, errors);
    }

    /** Applies a function to every observed cell. The result has no known errors, since its units may differ. */
    public Grid map(DoubleUnaryOperator function) {
        double[] mapped = new double[values.length];
        for (int i = 0; i < mapped.length; i++) {
            mapped[i] = Double.isNaN(values[i]) ? Double.NaN : function.applyAsDouble(values[i]);
        }
        return new Grid(rows, cols, mapped, georeference);
    }

    /** The rectangle whose top-left cell is {@code top}, {@code left}. Its cells outside this grid are gaps. */
    public Grid window(int top, int left, int height, int width) {
        return new Grid(
                height,
                width,
                cut(values, Double.NaN, top, left, height, width),
                georeference == null ? null : georeference.shifted(top, left),
                errors == null ? null : cut(errors, 0, top, left, height, width));
    }

    private double[] cut(double[] all, double outside, int top, int left, int height, int width) {
        double[] part = new double[cells(height, width)];
        Arrays.fill(part, outside);
        int from = Math.max(left, 0);
        int to = (int) Math.min((long) left + width, cols);
        for (int r = Math.max(top, 0); r < Math.min((long) top + height, rows) && from < to; r++) {
            System.arraycopy(all, r * cols + from, part, (r - top) * width + from - left, to - from);
        }
        return part;
    }

    @Override
    public String toString() {
        return rows + " × " + cols + " grid with " + (size() - observed) + " gaps";
    }
}
