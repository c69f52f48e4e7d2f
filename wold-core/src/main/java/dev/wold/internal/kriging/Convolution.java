package dev.wold.internal.kriging;

import dev.wold.internal.numeric.RealFft;
import dev.wold.internal.numeric.RowFft;
import dev.wold.model.internal.spectrum.EvenTable;

/** The product of a stationary covariance matrix over a whole grid with a vector, by FFT. For one thread at a time. */
public final class Convolution {
    private static final double NEGLIGIBLE = 1e-15;

    private final RealFft.Filter filter;

    /** The convolution with a table that holds every lag of the grid. */
    public Convolution(EvenTable table, int rows, int cols) {
        int[] reach = reach(table);
        int torusRows = RowFft.quickLength(Math.max(rows + reach[0], 2 * reach[0] + 1));
        int torusCols = RowFft.quickLength(Math.max(cols + reach[1], 2 * reach[1] + 1));
        RealFft fft = new RealFft(torusRows, torusCols);
        double[] gain = fft.forward(table.onTorus(torusRows, torusCols), torusRows, torusCols).re;
        this.filter = fft.filter(gain, rows, cols);
    }

    /** The longest lags that matter: a short-range covariance needs little padding. */
    private static int[] reach(EvenTable table) {
        double floor = NEGLIGIBLE * Math.abs(table.values[0]);
        int[] reach = new int[2];
        for (int k = 0; k <= table.maxRow; k++) {
            int l = table.maxCol;
            while (l >= 0 && Math.abs(table.get(k, l)) <= floor && Math.abs(table.get(k, -l)) <= floor) {
                l--;
            }
            reach[0] = l >= 0 ? k : reach[0];
            reach[1] = Math.max(reach[1], l);
        }
        return reach;
    }

    /** Replaces values at every cell, row after row, by the product. */
    public void apply(double[] values) {
        filter.apply(values);
    }
}
