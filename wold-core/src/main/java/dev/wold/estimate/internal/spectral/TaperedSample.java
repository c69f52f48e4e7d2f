package dev.wold.estimate.internal.spectral;

import dev.wold.describe.internal.Periodogram;
import dev.wold.describe.internal.SampleCovariances;
import dev.wold.describe.internal.Taper;
import dev.wold.estimate.internal.problem.Estimate;
import dev.wold.estimate.internal.problem.Scored;
import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Mesh;

/** The weights through which the spectral methods see a grid: the taper, and 0 in gaps. */
final class TaperedSample {
    static final String SPECTRUM_ONLY = "it sees the spectrum alone, which does not determine this family";
    private static final int DILOGARITHM_TERMS = 200;

    private final Observations data;
    private final double taper;
    private final double[] weights;

    TaperedSample(Observations data, double taper) {
        this.data = data;
        this.taper = taper;
        this.weights = Periodogram.weights(grid(data.values), taper);
    }

    private Grid grid(double[] perCell) {
        return Grid.of(data.rows, data.cols, data.spread(perCell, Double.NaN));
    }

    /** The periodogram of values at the observed cells, on {@link Mesh#halfTorus}. */
    double[] periodogram(double[] perCell) {
        return Periodogram.of(grid(perCell), taper).power;
    }

    /** The window's autocorrelation: what the periodogram multiplies each autocovariance by. */
    EvenTable overlap() {
        int everyLag = Math.max(data.rows, data.cols);
        EvenTable overlap = data.complete() ? taperOverlap(everyLag) : products(weights, everyLag);
        Vectors.scale(overlap.values, 1 / overlap.values[0]);
        return overlap;
    }

    /** The unbiased sample autocovariances up to a lag. Under a taper they keep its overlap. */
    EvenTable covariances(double[] perCell, int reach) {
        EvenTable sums = products(Vectors.product(data.spread(perCell, 0), weights), reach);
        double[] full = taperOverlap(reach).values;
        double[] pairs = data.complete() ? full : products(weights, reach).values;
        for (int lag = 0; lag < pairs.length; lag++) {
            double kept = taper == 0 ? 1 : full[lag] / full[0];
            sums.values[lag] *= pairs[lag] > 1e-12 * pairs[0] ? kept / pairs[lag] : 0;
        }
        return sums;
    }

    private EvenTable products(double[] values, int reach) {
        return SampleCovariances.products(
                values, data.rows, data.cols, Math.min(reach, data.rows - 1), Math.min(reach, data.cols - 1));
    }

    private EvenTable taperOverlap(int reach) {
        double[] down = overlapAlong(data.rows);
        double[] across = overlapAlong(data.cols);
        EvenTable table = new EvenTable(Math.min(reach, data.rows - 1), Math.min(reach, data.cols - 1));
        for (int k = 0; k <= table.maxRow; k++) {
            for (int l = k == 0 ? 0 : -table.maxCol; l <= table.maxCol; l++) {
                table.values[table.position(k, l)] = down[k] * across[Math.abs(l)];
            }
        }
        return table;
    }

    private double[] overlapAlong(int length) {
        return SampleCovariances.products(Taper.along(length, taper), length, 1, length - 1, 0).values;
    }

    /** By how much the taper inflates the variance of a sum over the periodogram: {@code n·Σw⁴/(Σw²)²}. */
    double inflation() {
        double[] squares = Vectors.product(weights, weights);
        return data.count() * Vectors.dot(squares, squares) / Math.pow(Vectors.sum(squares), 2);
    }

    /** The same for the log-periodogram, whose covariance is the dilogarithm of the ordinates' correlation. */
    double logInflation() {
        if (taper == 0) {
            return 1;
        }
        double[] correlations = periodogram(Vectors.pick(weights, data.cells));
        double[] counts = Mesh.halfTorusCounts(data.rows, data.cols);
        double sum = 0;
        for (int at = 1; at < counts.length; at++) {
            double correlation = correlations[at] / correlations[0];
            double power = correlation;
            for (int k = 1; k <= DILOGARITHM_TERMS && power > 1e-12; k++, power *= correlation) {
                sum += counts[at] * power / (k * k);
            }
        }
        return 1 + sum / LogPeriodogram.ERROR_VARIANCE;
    }

    /** An estimate that records the taper. */
    Estimate noted(Estimate estimate) {
        return taper == 0 ? estimate : estimate.withDetail("taper", taper).withDetail(Scored.INFLATION, inflation());
    }
}
