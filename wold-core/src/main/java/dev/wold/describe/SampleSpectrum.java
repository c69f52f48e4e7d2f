package dev.wold.describe;

import dev.wold.describe.internal.Periodogram;
import dev.wold.describe.internal.Preparer;
import dev.wold.describe.internal.Taper;
import dev.wold.grid.Grid;
import dev.wold.grid.LagTable;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.run.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The periodogram, and what follows from smoothing it with Daniell's window: the inverse correlations and the
 * interpolation ratio {@code F} of Ippoliti, Martin and Bhansali. Gaps are first drawn from the default model. Immutable.
 */
public final class SampleSpectrum {
    /** A side of the window over the square root of the grid's: 19 frequencies of 128, as in that paper. */
    private static final double WINDOW_FACTOR = 1.68;

    /** The share of the variance below which power is rounding error. */
    private static final double FLOOR = 1e-24;

    private final Periodogram periodogram;
    private final Periodogram smoothed;
    private final List<Integer> window;
    private final LagTable inverseCorrelation;
    private final LagTable band;
    private final double interpolationRatio;

    SampleSpectrum(Grid residuals, DescribeOptions options) {
        int rows = residuals.rows();
        int cols = residuals.cols();
        this.window = options.window().isEmpty() ? List.of(usualSide(rows), usualSide(cols)) : options.window();
        if (window.get(0) > rows || window.get(1) > cols) {
            throw new InputException(
                    "A window of " + window.get(0) + "," + window.get(1) + " frequencies is wider than the " + rows
                            + " × " + cols + " that there are. Choose a smaller {@window}.");
        }
        this.periodogram = Periodogram.of(Preparer.PROVIDED.completed(residuals, options.settings()), options.taper());
        this.smoothed = periodogram.smoothed(window.get(0), window.get(1));
        double variance = smoothed.coefficients(0, 0).get(0, 0);
        Periodogram inverse = smoothed.map(power -> 1 / Math.max(power / variance, FLOOR));
        EvenTable coefficients = inverse.coefficients(
                Math.min(options.lags(), (rows - 1) / 2), Math.min(options.lags(), (cols - 1) / 2));
        this.interpolationRatio = 1 / coefficients.get(0, 0);
        this.inverseCorrelation = coefficients.toLagTable(interpolationRatio);
        double sumOfSquares = inverse.map(value -> Math.pow(value * interpolationRatio, 2))
                .coefficients(0, 0)
                .get(0, 0);
        double error = Math.sqrt(sumOfSquares
                * inflation(rows, options.taper())
                * inflation(cols, options.taper())
                / residuals.observed());
        this.band = LagTable.of(
                coefficients.maxRow,
                coefficients.maxCol,
                lag -> Description.BAND
                        * error
                        * damping(lag.row(), rows, window.get(0))
                        * damping(lag.col(), cols, window.get(1)));
    }

    private static int usualSide(int length) {
        return Math.min(2 * (int) (WINDOW_FACTOR * Math.sqrt(length) / 2), (length - 1) / 4 * 2) + 1;
    }

    /** The factor by which a taper raises the variance of an average over frequencies. */
    private static double inflation(int length, double taper) {
        double[] squares = Arrays.stream(Taper.along(length, taper))
                .map(weight -> weight * weight)
                .toArray();
        return length * Vectors.dot(squares, squares) / Math.pow(Vectors.sum(squares), 2);
    }

    /** The size of Daniell's lag window, or a half where that is less, since second-order noise does not shrink with it. */
    private static double damping(int lag, int length, int side) {
        double angle = Math.PI * lag / length;
        return lag == 0 ? 1 : Math.max(0.5, Math.sin(side * angle) / (side * Math.sin(angle)));
    }

    /**
     * The periodogram, on which white noise has the mean {@code σ²}. Cell {@code r,c} holds {@code λ1 = 2π·(r −
     * rows/2)/rows} and {@code λ2 = 2π·(c − cols/2)/cols}, with the halves rounded down, so that 0 is in the middle.
     */
    public Grid periodogram() {
        return periodogram.centred();
    }

    /** The same after Daniell's window. */
    public Grid smoothed() {
        return smoothed.centred();
    }

    /** The frequencies that the window spans, down and across. */
    public List<Integer> window() {
        return window;
    }

    /** The Fourier coefficients of one over the smoothed periodogram, 1 at lag 0. Those of a CAR end at its order. */
    public LagTable inverseCorrelation() {
        return inverseCorrelation;
    }

    /**
     * The size that an inverse correlation beyond the field's order stays under 95% of the time: by Bartlett's formula
     * {@code 1.96·√(Σ r̃(h)²/n)}, widened for the taper and narrowed for the window.
     */
    public LagTable inverseCorrelationBand() {
        return band;
    }

    /** {@code F}: the share of a cell's variance that all other cells leave unexplained. */
    public double interpolationRatio() {
        return interpolationRatio;
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "Sample spectrum with the interpolation ratio %.4f", interpolationRatio());
    }
}
