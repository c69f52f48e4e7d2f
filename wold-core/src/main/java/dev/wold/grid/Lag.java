package dev.wold.grid;

import dev.wold.run.InputException;

/**
 * An offset between two cells. Lags compare in reading order.
 *
 * @param row rows down
 * @param col columns to the right
 */
public record Lag(int row, int col) implements Comparable<Lag> {
    /** No offset. */
    public static final Lag ZERO = new Lag(0, 0);

    /** Reads the form {@code k,l}. */
    public static Lag parse(String text) {
        String[] parts = text.split(",", -1);
        String complaint = "'" + text + "' is not a lag: write two whole numbers, such as 1,-2.";
        if (parts.length != 2) {
            throw new InputException(complaint);
        }
        try {
            return new Lag(Integer.parseInt(parts[0].strip()), Integer.parseInt(parts[1].strip()));
        } catch (NumberFormatException e) {
            throw new InputException(complaint, e);
        }
    }

    /** Whether this lag leads to a later cell in reading order: the half that names symmetric coefficients. */
    public boolean isHalfPlane() {
        return row > 0 || (row == 0 && col > 0);
    }

    /** The opposite lag. */
    public Lag negate() {
        return new Lag(-row, -col);
    }

    /** The sum of the two lags. */
    public Lag plus(Lag other) {
        return new Lag(row + other.row, col + other.col);
    }

    /** The difference of the two lags. */
    public Lag minus(Lag other) {
        return new Lag(row - other.row, col - other.col);
    }

    @Override
    public int compareTo(Lag other) {
        return row != other.row ? Integer.compare(row, other.row) : Integer.compare(col, other.col);
    }

    /** The form {@code k,l}. */
    @Override
    public String toString() {
        return row + "," + col;
    }
}
