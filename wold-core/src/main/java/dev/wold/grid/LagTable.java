package dev.wold.grid;

import dev.wold.run.InputException;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** A number for every lag {@code k,l} with {@code |k| ≤ maxRow} and {@code |l| ≤ maxCol}. Immutable. */
public final class LagTable {
    private static final long MAX_ENTRIES = 1L << 27;

    private final int maxRow;
    private final int maxCol;
    private final double[] values;

    private LagTable(int maxRow, int maxCol, double[] values) {
        this.maxRow = maxRow;
        this.maxCol = maxCol;
        this.values = values;
    }

    /** Tabulates a function of the lag. */
    public static LagTable of(int maxRow, int maxCol, ToDoubleFunction<Lag> value) {
        if (maxRow < 0 || maxCol < 0 || (2.0 * maxRow + 1) * (2.0 * maxCol + 1) > MAX_ENTRIES) {
            throw new InputException("Lags up to " + maxRow + "," + maxCol
                    + " cannot be tabulated: the limits must not be negative, nor give over " + MAX_ENTRIES + " lags.");
        }
        double[] values = new double[(2 * maxRow + 1) * (2 * maxCol + 1)];
        int at = 0;
        for (int k = -maxRow; k <= maxRow; k++) {
            for (int l = -maxCol; l <= maxCol; l++) {
                values[at++] = value.applyAsDouble(new Lag(k, l));
            }
        }
        return new LagTable(maxRow, maxCol, values);
    }

    /** The largest row lag held. */
    public int maxRow() {
        return maxRow;
    }

    /** The largest column lag held. */
    public int maxCol() {
        return maxCol;
    }

    /** The value {@code row} rows down and {@code col} columns right. */
    public double get(int row, int col) {
        if (row < -maxRow || row > maxRow || col < -maxCol || col > maxCol) {
            throw new IndexOutOfBoundsException("Lag " + row + "," + col + " is beyond " + maxRow + "," + maxCol);
        }
        return values[(row + maxRow) * (2 * maxCol + 1) + col + maxCol];
    }

    /** The value at a lag. */
    public double get(Lag lag) {
        return get(lag.row(), lag.col());
    }

    /** Every entry, in reading order. */
    public SortedMap<Lag, Double> toMap() {
        SortedMap<Lag, Double> entries = new TreeMap<>();
        for (int k = -maxRow; k <= maxRow; k++) {
            for (int l = -maxCol; l <= maxCol; l++) {
                entries.put(new Lag(k, l), get(k, l));
            }
        }
        return Collections.unmodifiableSortedMap(entries);
    }

    @Override
    public String toString() {
        return "Lags up to " + maxRow() + "," + maxCol() + ", with " + get(0, 0) + " at 0,0";
    }
}
