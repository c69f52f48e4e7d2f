package dev.wold.model.internal.spectrum;

import dev.wold.internal.numeric.RealFft;

/** The way from the Fourier frequencies of a torus back to a table of lags. */
public final class TorusLags {
    private TorusLags() {}

    /** The Fourier coefficients of an even function on the half torus. Lags beyond the torus wrap round it. */
    public static EvenTable coefficients(RealFft fft, double[] values, int torusCols, int maxRow, int maxCol) {
        double[] wrapped = fft.inverse(new RealFft.Half(values, new double[values.length]), maxRow + 1, torusCols);
        EvenTable table = new EvenTable(maxRow, maxCol);
        for (int k = 0; k <= maxRow; k++) {
            System.arraycopy(wrapped, k * torusCols, table.values, table.position(k, 0), maxCol + 1);
            if (k > 0) {
                System.arraycopy(
                        wrapped, (k + 1) * torusCols - maxCol, table.values, table.position(k, -maxCol), maxCol);
            }
        }
        return table;
    }
}
