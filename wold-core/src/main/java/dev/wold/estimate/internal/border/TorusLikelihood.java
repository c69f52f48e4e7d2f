package dev.wold.estimate.internal.border;

import dev.wold.estimate.internal.problem.Likelihood;
import dev.wold.estimate.internal.problem.Maximiser;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.estimate.internal.problem.SpectralInformation;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.RealFft;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.model.internal.spectrum.Surface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The exact Gaussian likelihood of a grid whose opposite edges are joined: {@code −2·log L = Σ log(2π·f) + I/f} over the
 * Fourier frequencies, where {@code I} is the periodogram of the residuals from the best trend.
 */
final class TorusLikelihood implements Likelihood {
    /** The information is summed over about this many frequencies along an axis, and all those near the origin. */
    private static final int THINNED = 64;

    private static final int GRADING = 4;

    private final int rows;
    private final int cols;
    private final Mesh mesh;
    /** How many Fourier frequencies each point of the mesh stands for. */
    private final double[] counts;
    /** The real and the imaginary parts of the transforms of the design's basis and of the values. */
    private final double[][][] transforms;

    private TorusLikelihood(int rows, int cols, double[][][] transforms) {
        this.rows = rows;
        this.cols = cols;
        this.mesh = Mesh.halfTorus(rows, cols);
        this.transforms = transforms;
        this.counts = Mesh.halfTorusCounts(rows, cols);
    }

    /** The likelihood of a grid without gaps. */
    static TorusLikelihood of(Observations data) {
        double[][] columns = Profile.columns(data);
        double[][][] transforms = new double[2][columns.length][];
        RealFft fft = new RealFft(data.rows, data.cols);
        for (int b = 0; b < columns.length; b++) {
            RealFft.Half half =
                    fft.forward(Vectors.scaled(columns[b], 1 / Math.sqrt(data.count())), data.rows, data.cols);
            transforms[0][b] = half.re;
            transforms[1][b] = half.im;
        }
        return new TorusLikelihood(data.rows, data.cols, transforms);
    }

    /** The likelihood of a periodogram on {@link Mesh#halfTorus}, with no trend. */
    static TorusLikelihood of(int rows, int cols, double[] periodogram) {
        double[] amplitudes = Arrays.stream(periodogram).map(Math::sqrt).toArray();
        return new TorusLikelihood(rows, cols, new double[][][] {{amplitudes}});
    }

    /** The best trend under a model. */
    Profile profile(Model model) {
        return profile(precisions(Families.spectrum(model).on(mesh)));
    }

    private double[] precisions(Surface surface) {
        return Vectors.product(Vectors.exp(Vectors.scaled(surface.log(), -1)), counts);
    }

    private Profile profile(double[] precisions) {
        int size = transforms[0].length;
        double[][] products = new double[size][size];
        for (double[][] part : transforms) {
            for (int b = 0; b < size; b++) {
                Vectors.addScaled(products[b], 1, Matrices.multiply(part, Vectors.product(part[b], precisions)));
            }
        }
        return new Profile(products);
    }

    @Override
    public double evaluate(Model model, List<String> parameters, double[] gradient) {
        Surface surface = Families.spectrum(model).on(mesh);
        double[] precisions = precisions(surface);
        double[] combination = profile(precisions).residual;
        double[] ratios = new double[counts.length];
        for (double[][] part : transforms) {
            double[] residuals = new double[counts.length];
            Vectors.addCombination(residuals, combination, part, 0, part.length, 0, residuals.length);
            Vectors.multiply(residuals, residuals);
            Vectors.addScaled(ratios, 1, residuals);
        }
        Vectors.multiply(ratios, precisions);
        double[] slopes = surface.gradient(parameters, Vectors.plus(counts, -1, ratios));
        Arrays.setAll(gradient, p -> slopes[p] / 2);
        return (Math.log(2 * Math.PI) * rows * cols + Vectors.dot(counts, surface.log()) + Vectors.sum(ratios)) / 2;
    }

    /** A search that is steered by the information at the Fourier frequencies, the origin among them. */
    Maximiser maximiser(Problem problem) {
        double[][] down = thinned(rows);
        double[][] across = thinned(cols);
        Mesh thin = Mesh.mirrored(down[0], across[0]);
        double[] rootWeights = new double[thin.size()];
        Arrays.setAll(rootWeights, at -> Math.sqrt(down[1][at / thin.cols()] * across[1][at % across[1].length] / 4));
        return new Maximiser(problem, this) {
            @Override
            protected double[][] information(double[] point) {
                return new SpectralInformation(thin, rootWeights).at(problem.space(), point);
            }
        };
    }

    /** Fourier frequencies from 0 to π, and how many of either sign each stands for. */
    private static double[][] thinned(int period) {
        List<double[]> kept = new ArrayList<>();
        for (int j = 0, run = 1; 2 * j <= period; j += run) {
            run = Math.max(1, Math.min(Math.min(j / GRADING, period / THINNED), period / 2 + 1 - j));
            kept.add(new double[] {2 * Math.PI * (j + run / 2) / period, j == 0 || 2 * j == period ? 1 : 2 * run});
        }
        return Matrices.transpose(kept.toArray(double[][]::new));
    }
}
