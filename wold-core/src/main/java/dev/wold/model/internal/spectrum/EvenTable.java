package dev.wold.model.internal.spectrum;

import dev.wold.grid.LagTable;
import dev.wold.run.InputException;

/**
 * A function of the lag with {@code g(−h) = g(h)}, stored once per pair. Give each cell the {@link #position} of its
 * row and column; the value between two cells is then {@code values[|position − other position|]}.
 */
public final class EvenTable {
    private static final long MAX_ENTRIES = 1L << 29;

    public final int maxRow;
    public final int maxCol;
    /** Lag {@code 0,0} and then the half-plane lags in reading order. */
    public final double[] values;

    /** A table of zeros. */
    public EvenTable(int maxRow, int maxCol) {
        double entries = maxRow * (2.0 * maxCol + 1) + maxCol + 1;
        if (maxRow < 0 || maxCol < 0 || entries > MAX_ENTRIES) {
            throw new InputException("Lags up to " + maxRow + "," + maxCol + " cannot be held in memory.");
        }
        this.maxRow = maxRow;
        this.maxCol = maxCol;
        this.values = new double[(int) entries];
    }

    /** Where a lag lies, negative outside the half plane. */
    public int position(int row, int col) {
        return row * (2 * maxCol + 1) + col;
    }

    /** The value at a lag, which must be within the table. */
    public double get(int row, int col) {
        return values[Math.abs(position(row, col))];
    }

    /** Adds to the value at a lag, and so at its opposite. */
    public void add(int row, int col, double amount) {
        values[Math.abs(position(row, col))] += amount;
    }

    /** The positions of cells that are numbered row after row in a grid of {@code cols} columns. */
    public int[] positions(int[] cells, int cols) {
        int[] positions = new int[cells.length];
        for (int i = 0; i < cells.length; i++) {
            positions[i] = position(cells[i] / cols, cells[i] % cols);
        }
        return positions;
    }

    /** The matrix of values between two lists of positions. */
    public double[][] between(int[] rowPositions, int[] colPositions) {
        double[][] matrix = new double[rowPositions.length][];
        for (int i = 0; i < matrix.length; i++) {
            matrix[i] = from(rowPositions[i], colPositions);
        }
        return matrix;
    }

    private double[] from(int origin, int[] positions) {
        double[] row = new double[positions.length];
        for (int j = 0; j < row.length; j++) {
            row[j] = values[Math.abs(origin - positions[j])];
        }
        return row;
    }

    /** The table laid on a torus, row after row. Lags beyond half the torus are left out. */
    public double[] onTorus(int rows, int cols) {
        double[] torus = new double[rows * cols];
        int reachRow = Math.min(maxRow, rows / 2);
        int reachCol = Math.min(maxCol, cols / 2);
        for (int k = -reachRow; k <= reachRow; k++) {
            wrapRow(k, torus, Math.floorMod(k, rows) * cols, cols, reachCol, 2 * Math.abs(k) == rows ? 0.5 : 1);
        }
        return torus;
    }

    /** Two lags that meet halfway round the torus share their cell equally, which keeps the result even. */
    private void wrapRow(int k, double[] torus, int start, int cols, int reach, double share) {
        for (int l = -reach; l <= reach; l++) {
            torus[start + (l < 0 ? l + cols : l)] += (2 * Math.abs(l) == cols ? share / 2 : share) * get(k, l);
        }
    }

    /** The public form, times a factor. */
    public LagTable toLagTable(double factor) {
        return LagTable.of(maxRow, maxCol, lag -> factor * get(lag.row(), lag.col()));
    }
}
