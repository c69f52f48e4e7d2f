package dev.wold.describe.internal;

import dev.wold.grid.Grid;
import dev.wold.internal.numeric.RealFft;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Mesh;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * {@code I(λ) = |Σ w(t)·x(t)·exp(−i·t·λ)|²/Σ w(t)²} at the Fourier frequencies of a torus, where the weight {@code w} is
 * the taper, and 0 in gaps. White noise has the mean {@code σ²}. The caller takes the mean or trend out first.
 */
public final class Periodogram {
    public final int rows;
    public final int cols;

    /** The values on {@link #mesh}. Callers must not change them. */
    public final double[] power;

    /** Wraps values on {@link Mesh#halfTorus}. */
    public Periodogram(int rows, int cols, double[] power) {
        this.rows = rows;
        this.cols = cols;
        this.power = power;
    }

    /** The periodogram of residuals, with a {@link Taper} of the given fraction. */
    public static Periodogram of(Grid residuals, double taper) {
        return of(residuals, taper, residuals.rows(), residuals.cols());
    }

    /** The same at the finer frequencies of a torus that is at least as large as the grid. */
    public static Periodogram of(Grid residuals, double taper, int rows, int cols) {
        double[] weights = weights(residuals, taper);
        double[] values = residuals.toArray();
        Arrays.setAll(values, at -> weights[at] == 0 ? 0 : weights[at] * values[at]);
        double[] power = squares(new RealFft(rows, cols).forward(values, residuals.rows(), residuals.cols()));
        Vectors.scale(power, 1 / Vectors.dot(weights, weights));
        return new Periodogram(rows, cols, power);
    }

    /**
     * The periodogram with the gaps bridged by a {@link Membrane}. A smooth grid's drop to zero at every gap would swamp
     * its high frequencies; a bridge adds next to nothing to them, so the power is that per observed cell.
     */
    public static Periodogram bridged(Grid residuals, double taper) {
        double[] weights = weights(residuals, taper);
        double[] full = Taper.of(residuals.rows(), residuals.cols(), taper);
        double gain = Vectors.dot(full, full) / Vectors.dot(weights, weights);
        return of(Membrane.bridge(residuals), taper).map(value -> gain * value);
    }

    /** The weight of every cell: the taper, and 0 in gaps. */
    public static double[] weights(Grid grid, double taper) {
        double[] values = grid.toArray();
        double[] weights = Taper.of(grid.rows(), grid.cols(), taper);
        Arrays.setAll(weights, at -> Double.isNaN(values[at]) ? 0 : weights[at]);
        return weights;
    }

    static double[] squares(RealFft.Half half) {
        double[] squares = Vectors.product(half.re, half.re);
        Vectors.addScaled(squares, 1, Vectors.product(half.im, half.im));
        return squares;
    }

    /** The frequencies of {@link #power}. */
    public Mesh mesh() {
        return Mesh.halfTorus(rows, cols);
    }

    /** The value at {@code λ1 = 2π·j/rows} and {@code λ2 = 2π·k/cols}, for any whole numbers. */
    public double at(int j, int k) {
        int row = Math.floorMod(j, rows);
        return 2 * row <= rows
                ? power[row * cols + Math.floorMod(k, cols)]
                : power[(rows - row) * cols + Math.floorMod(-k, cols)];
    }

    /** The values as a grid with frequency 0 at row {@code rows/2} and column {@code cols/2}, both rounded down. */
    public Grid centred() {
        double[] values = new double[rows * cols];
        Arrays.setAll(values, at -> at(at / cols - rows / 2, at % cols - cols / 2));
        return Grid.of(rows, cols, values);
    }

    /** A function of every value. */
    public Periodogram map(DoubleUnaryOperator function) {
        return new Periodogram(rows, cols, Arrays.stream(power).map(function).toArray());
    }

    /**
     * The mean over Daniell's window of {@code height × width} frequencies, both odd. The origin, which taking out the
     * mean has emptied, first gets the mean of its neighbours. The sums are direct, since running ones would lose the
     * weak frequencies to rounding.
     */
    public Periodogram smoothed(int height, int width) {
        double[] filled = power.clone();
        int neighbours = (rows > 1 ? 1 : 0) + (cols > 1 ? 1 : 0);
        filled[0] = neighbours == 0 ? power[0] : ((rows > 1 ? at(1, 0) : 0) + (cols > 1 ? at(0, 1) : 0)) / neighbours;
        Periodogram source = new Periodogram(rows, cols, filled);
        int kept = rows / 2 + 1;
        double[][] across = new double[kept + height - 1][cols];
        double[] wrapped = new double[cols + width - 1];
        double[] shifted = new double[cols];
        for (int j = 0; j < across.length; j++) {
            int row = j - height / 2;
            Arrays.setAll(wrapped, k -> source.at(row, k - width / 2));
            for (int shift = 0; shift < width; shift++) {
                System.arraycopy(wrapped, shift, shifted, 0, cols);
                Vectors.addScaled(across[j], 1.0 / width / height, shifted);
            }
        }
        double[] smooth = new double[power.length];
        for (int j = 0; j < kept; j++) {
            Arrays.fill(shifted, 0);
            for (int shift = 0; shift < height; shift++) {
                Vectors.addScaled(shifted, 1, across[j + shift]);
            }
            System.arraycopy(shifted, 0, smooth, j * cols, cols);
        }
        return new Periodogram(rows, cols, smooth);
    }

    /** The mean of {@code I(λ)·cos(h·λ)} over the frequencies, by lag. It has the torus's periods. */
    public EvenTable coefficients(int maxRow, int maxCol) {
        int height = Math.min(maxRow + 1, rows);
        double[] wrapped = new RealFft(rows, cols)
                .inverse(new RealFft.Half(power.clone(), new double[power.length]), height, cols);
        EvenTable table = new EvenTable(maxRow, maxCol);
        for (int k = 0; k <= maxRow; k++) {
            for (int l = k == 0 ? 0 : -maxCol; l <= maxCol; l++) {
                table.add(k, l, wrapped[k % rows * cols + Math.floorMod(l, cols)]);
            }
        }
        return table;
    }
}
