package dev.wold.estimate.internal.spectral;

import dev.wold.estimate.internal.problem.Likelihood;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.RealFft;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.spectrum.Covariance;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Mesh;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Whittle's likelihood with the periodogram's expectation in place of the spectrum. That expectation is the transform
 * of the autocovariances times the window's own autocorrelation, so edges, gaps and a taper are all allowed for.
 */
final class DebiasedLikelihood implements Likelihood {
    /** Removing the mean disturbs the frequencies where the window's own power is above this share of its peak. */
    private static final double MEAN_LEAK = 0.01;

    private final Observations data;
    private final TaperedSample window;
    private final RealFft fft;
    private final EvenTable overlap;
    /** Where each stored lag falls when it is wrapped round the grid. */
    private final int[] wrapped;

    private final double[] counts;
    private final double[] periodogram;

    DebiasedLikelihood(Observations data, TaperedSample window) {
        this.data = data;
        this.window = window;
        this.fft = new RealFft(data.rows, data.cols);
        this.overlap = window.overlap();
        this.periodogram = window.periodogram(data.values);
        this.wrapped = new int[overlap.values.length];
        for (int k = 0; k < data.rows; k++) {
            for (int l = k == 0 ? 0 : 1 - data.cols; l < data.cols; l++) {
                wrapped[overlap.position(k, l)] = k * data.cols + Math.floorMod(l, data.cols);
            }
        }
        this.counts = Mesh.halfTorusCounts(data.rows, data.cols);
        Vectors.scale(counts, (double) data.count() / data.rows / data.cols);
        if (data.design.names().contains(Mean.INTERCEPT)) {
            double[] leak = window.periodogram(
                    DoubleStream.generate(() -> 1).limit(data.count()).toArray());
            Arrays.setAll(counts, at -> leak[at] > MEAN_LEAK * leak[0] ? 0 : counts[at]);
        }
    }

    /** The expected periodogram of a field with these covariances. */
    double[] expected(EvenTable covariance) {
        double[] folded = new double[data.rows * data.cols];
        for (int lag = 0; lag < wrapped.length; lag++) {
            folded[wrapped[lag]] += (lag == 0 ? 1 : 2) * covariance.values[lag] * overlap.values[lag];
        }
        return fft.forward(folded, data.rows, data.cols).re;
    }

    @Override
    public double evaluate(Model model, List<String> parameters, double[] gradient) {
        Covariance covariance = covariance(model);
        double[] expected = expected(covariance.table());
        double deviance = 0;
        for (int at = 0; at < counts.length; at++) {
            deviance += counts[at] == 0
                    ? 0
                    : counts[at] * (Math.log(2 * Math.PI * expected[at]) + periodogram[at] / expected[at]);
        }
        System.arraycopy(score(covariance, expected, periodogram, parameters), 0, gradient, 0, gradient.length);
        return deviance / 2;
    }

    Covariance covariance(Model model) {
        return Families.spectrum(model).covariance(data.rows - 1, data.cols - 1);
    }

    /** The gradient that other values of the observed cells would give. */
    double[] scoreOf(double[] values, Covariance covariance, double[] expected, List<String> parameters) {
        double[] residuals = data.design.residuals(values, Matrices.multiply(data.design.basis(), values));
        return score(covariance, expected, window.periodogram(residuals), parameters);
    }

    private double[] score(Covariance covariance, double[] expected, double[] observed, List<String> parameters) {
        double[] slopes = new double[counts.length];
        for (int at = 0; at < slopes.length; at++) {
            slopes[at] = counts[at] == 0 ? 0 : data.count() * (1 - observed[at] / expected[at]) / expected[at];
        }
        double[] byCell = fft.inverse(new RealFft.Half(slopes, new double[slopes.length]), data.rows, data.cols);
        EvenTable byLag = new EvenTable(data.rows - 1, data.cols - 1);
        for (int lag = 0; lag < wrapped.length; lag++) {
            byLag.values[lag] = (lag == 0 ? 0.5 : 1) * overlap.values[lag] * byCell[wrapped[lag]];
        }
        return covariance.gradient(parameters, byLag);
    }
}
