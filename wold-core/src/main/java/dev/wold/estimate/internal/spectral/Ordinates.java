package dev.wold.estimate.internal.spectral;

import dev.wold.estimate.internal.problem.Likelihood;
import dev.wold.estimate.internal.problem.Maximiser;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.estimate.internal.problem.SpectralInformation;
import dev.wold.internal.numeric.RealFft;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.memory.Memory;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.model.internal.spectrum.Surface;
import java.util.Arrays;
import java.util.List;

/**
 * A periodogram, or what stands in for one, on a mesh.
 *
 * @param mesh the frequencies
 * @param counts how many Fourier frequencies each stands for, its mirror image included; 0 for one that is left out
 * @param values the periodogram
 */
record Ordinates(Mesh mesh, double[] counts, double[] values) {
    /** An ordinate this far below the variance is rounding: the grid's row or column means were removed. */
    private static final double VANISHING = 1e-22;

    /** The half-plane Fourier frequencies within a band, without the origin and the model's poles. */
    static Ordinates within(FrequencyBand band, Problem problem, TaperedSample window) {
        Observations data = problem.data();
        double[] periodogram = window.periodogram(data.values);
        Mesh mesh = band.mesh(data.rows, data.cols);
        boolean[] poles = Memory.poles(problem.space().template(), mesh);
        double floor = VANISHING * data.variance();
        double[] counts = new double[mesh.size()];
        double[] values = new double[mesh.size()];
        for (int at = band.cols() + 1; at < values.length; at++) {
            values[at] = periodogram[
                    at / mesh.cols() * data.cols + Math.floorMod(at % mesh.cols() - band.cols(), data.cols)];
            counts[at] = poles[at] || values[at] <= floor ? 0 : 2;
        }
        return new Ordinates(mesh, counts, values);
    }

    /** The Fourier transform of sample autocovariances on a torus, weighted to stand for so many cells. */
    static Ordinates of(EvenTable covariances, int rows, int cols, int cells) {
        double[] values = new RealFft(rows, cols).forward(covariances.onTorus(rows, cols), rows, cols).re;
        return new Ordinates(
                Mesh.halfTorus(rows, cols),
                Vectors.scaled(Mesh.halfTorusCounts(rows, cols), (double) cells / rows / cols),
                values);
    }

    /** The number of frequencies that are used. */
    int used() {
        return (int) Arrays.stream(counts).filter(count -> count > 0).count();
    }

    /** A model's log-spectrum. Its memory may be outside the stationary range, so that such an estimate is reported. */
    Surface surface(Model model) {
        Families.check(Memory.removed(model));
        return Families.uncheckedSpectrum(model).on(mesh);
    }

    /** Whittle's likelihood, {@code −2·log L = Σ log(2π·f) + I/f}. */
    double whittle(Model model, List<String> parameters, double[] gradient) {
        Surface surface = surface(model);
        double[] log = surface.log();
        double[] slopes = new double[log.length];
        double logs = 0;
        double ratios = 0;
        for (int at = 0; at < log.length; at++) {
            if (counts[at] > 0) {
                double ratio = values[at] * Math.exp(-log[at]);
                logs += counts[at] * (Math.log(2 * Math.PI) + log[at]);
                ratios += counts[at] * ratio;
                slopes[at] = counts[at] * (1 - ratio) / 2;
            }
        }
        System.arraycopy(surface.gradient(parameters, slopes), 0, gradient, 0, gradient.length);
        return ratios > 0 ? (logs + ratios) / 2 : Double.POSITIVE_INFINITY;
    }

    /** The information of these frequencies, for errors of the given variance in each ordinate's logarithm. */
    SpectralInformation information(double errorVariance) {
        return new SpectralInformation(
                mesh,
                Arrays.stream(counts)
                        .map(count -> Math.sqrt(count / 2 / errorVariance))
                        .toArray());
    }

    /** A search that is steered by that information. */
    Maximiser maximiser(Problem problem, Likelihood likelihood, double errorVariance) {
        SpectralInformation own = information(errorVariance);
        return new Maximiser(problem, likelihood) {
            @Override
            protected double[][] information(double[] point) {
                return own.at(problem.space(), point);
            }
        };
    }
}
