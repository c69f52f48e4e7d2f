package dev.wold.predict.internal.decompose;

import dev.wold.describe.internal.Periodogram;
import dev.wold.internal.kriging.VecchiaChain;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.RealFft;
import dev.wold.internal.numeric.RowFft;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.spectrum.EvenTable;
import java.util.Arrays;

/**
 * The score statistic for a wave at every frequency: {@code |eᴴΣ⁻¹x|²/eᴴΣ⁻¹e} with {@code e(t) = exp(i·t·λ)}. It is
 * exponential with mean 1 if the model holds, whatever the gaps, and unlike a periodogram it does not leak at the edges.
 */
final class Scanner {
    /** A wave with fewer cycles than this across the grid cannot be told from a trend. */
    private static final double LEAST_CYCLES = 1.75;

    private static final double ROUNDING = 1e-13;

    /** {@code Σ_t Σ⁻¹(t, t+h)} by lag. */
    final EvenTable precision;

    private final Whitening whitening;
    private final Observations data;
    private final int rows;
    private final int cols;
    private final RealFft fft;
    private final double[] variances;

    /** Prepares to scan at twice as many frequencies each way as the grid has. */
    Scanner(Whitening whitening) {
        this.whitening = whitening;
        this.data = whitening.data;
        this.rows = data.rows == 1 ? 1 : 2 * RowFft.quickLength(data.rows);
        this.cols = data.cols == 1 ? 1 : 2 * RowFft.quickLength(data.cols);
        this.fft = new RealFft(rows, cols);
        this.precision = precisionByLag();
        double[] transform = fft.forward(precision.onTorus(rows, cols), rows, cols).re;
        this.variances = Arrays.stream(transform)
                .map(variance -> Math.max(variance, ROUNDING * precision.values[0]))
                .toArray();
    }

    private EvenTable precisionByLag() {
        EvenTable sums = new EvenTable(data.rows - 1, data.cols - 1);
        int[] positions = sums.positions(data.cells, data.cols);
        int[] cells = new int[VecchiaChain.NEIGHBOURS + 1];
        double[] weights = new double[cells.length];
        for (int i = 0; i < data.count(); i++) {
            whitening.factor.row(i, cells, weights);
            for (int a = 0; a < cells.length; a++) {
                cells[a] = positions[cells[a]];
                for (int b = 0; b <= a; b++) {
                    sums.values[Math.abs(cells[a] - cells[b])] += weights[a] * weights[b];
                }
            }
        }
        return sums;
    }

    /** {@code Σ⁻¹x} on the whole grid, where {@code x} is the data less their trend and some values of the patterns. */
    double[] weighted(double[] patterns) {
        double[] rest = Vectors.plus(data.values, -1, patterns);
        return data.spread(whitening.factor.precision(data.design.residuals(rest, whitening.trend(rest))), 0);
    }

    /** The lines in the statistics of the data less some values of the patterns. */
    LineSearch lines(double[] patterns) {
        double[] weighted = weighted(patterns);
        return new LineSearch(scan(weighted), weighted, data);
    }

    /** The statistics of such weighted data. Those of a trend's frequencies are held down to 1. */
    Periodogram scan(double[] weighted) {
        RealFft.Half half = fft.forward(weighted, data.rows, data.cols);
        double[] statistics = new double[variances.length];
        for (int at = 0; at < statistics.length; at++) {
            double statistic = (half.re[at] * half.re[at] + half.im[at] * half.im[at]) / variances[at];
            int j = at / cols;
            double down = (double) j * data.rows / rows;
            double across = (double) Math.min(at % cols, cols - at % cols) * data.cols / cols;
            statistics[at] =
                    down * down + across * across < LEAST_CYCLES * LEAST_CYCLES ? Math.min(1, statistic) : statistic;
        }
        return new Periodogram(rows, cols, statistics);
    }
}
