package dev.wold.describe.internal;

import dev.wold.grid.Grid;
import dev.wold.internal.numeric.RealFft;
import dev.wold.internal.numeric.RowFft;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.spectrum.EvenTable;
import java.util.Arrays;

/** The sums {@code Σ x(t)·x(t+h)} over the observed pairs of residuals, by FFT, with the number of pairs. */
public final class SampleCovariances {
    private final EvenTable sums;
    private final EvenTable pairs;

    private SampleCovariances(EvenTable sums, EvenTable pairs) {
        this.sums = sums;
        this.pairs = pairs;
    }

    /** The covariances up to a lag. The caller takes the mean or trend out first. */
    public static SampleCovariances of(Grid residuals, int maxRow, int maxCol) {
        double[] present = Periodogram.weights(residuals, 0);
        double[] values = residuals.toArray();
        Arrays.setAll(values, at -> present[at] == 0 ? 0 : values[at]);
        EvenTable pairs = products(present, residuals.rows(), residuals.cols(), maxRow, maxCol);
        Arrays.setAll(pairs.values, h -> Math.rint(pairs.values[h]));
        return new SampleCovariances(products(values, residuals.rows(), residuals.cols(), maxRow, maxCol), pairs);
    }

    /** {@code Σ x(t)·x(t+h)} of any finite values, such as a taper's. */
    public static EvenTable products(double[] values, int rows, int cols, int maxRow, int maxCol) {
        int torusRows = RowFft.quickLength(rows + maxRow);
        int torusCols = RowFft.quickLength(cols + maxCol);
        RealFft.Half half = new RealFft(torusRows, torusCols).forward(values, rows, cols);
        return new Periodogram(torusRows, torusCols, Periodogram.squares(half)).coefficients(maxRow, maxCol);
    }

    /** The number of observed pairs at each lag. */
    public EvenTable pairs() {
        return pairs;
    }

    /** The sums over the number of observed cells, which is positive definite. */
    public EvenTable biased() {
        EvenTable table = new EvenTable(sums.maxRow, sums.maxCol);
        Vectors.addScaled(table.values, 1 / pairs.values[0], sums.values);
        return table;
    }

    /** The sums over the number of pairs; 0 at a lag that has none. */
    public EvenTable unbiased() {
        EvenTable table = new EvenTable(sums.maxRow, sums.maxCol);
        Arrays.setAll(table.values, h -> pairs.values[h] > 0 ? sums.values[h] / pairs.values[h] : 0);
        return table;
    }
}
