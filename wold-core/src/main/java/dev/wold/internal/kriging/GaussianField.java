package dev.wold.internal.kriging;

import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.RealFft;
import dev.wold.internal.numeric.RowFft;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.spectrum.Coefficients;
import dev.wold.model.internal.spectrum.Covariance;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.run.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Draws Gaussian fields with a spectrum's exact covariances. The circulant embedding grows until it is non-negative. A small grid that no quick embedding suits is factored densely, and a large one drawn by a Vecchia chain.
 *
 * @param draw makes one field, row after row
 * @param warnings say how far off the covariances are, if they are
 */
public record GaussianField(Function<UniformRandomProvider, double[]> draw, List<Warning> warnings) {
    /** An error in the covariances below this share of the variance counts as none. */
    private static final double EXACT = 1e-7;

    /** Up to here an exact factor, whose cost is cubic, can stand in for an embedding that fails. */
    private static final int MOST_DENSE_CELLS = 3000;

    /** What clipping adds is rough. So it is set against what cannot be predicted, of which this share goes unnoticed. */
    private static final double UNNOTICED = 0.01;

    /** A cell's innovation is taken from so many rows and columns before it. */
    private static final int PAST = 4;

    private static final long MOST_TORUS_CELLS = 1L << 23;

    public static GaussianField of(Spectrum spectrum, int rows, int cols) {
        Embedding best = new Embedding(spectrum, rows, cols, 2);
        double unnoticed = UNNOTICED * innovationShare(spectrum, rows, cols);
        // Rounding alone leaves about the jitter.
        double exact = Math.max(VecchiaChain.JITTER, Math.min(EXACT, unnoticed));
        if (best.error > exact && (long) rows * cols <= MOST_DENSE_CELLS) {
            Optional<GaussianField> dense = dense(spectrum, rows, cols);
            if (dense.isPresent()) {
                return dense.get();
            }
        }
        for (int growth = 4;
                best.error > exact && (long) rows * cols * growth * growth <= MOST_TORUS_CELLS;
                growth *= 2) {
            Embedding larger = new Embedding(spectrum, rows, cols, growth);
            best = larger.error < best.error ? larger : best;
        }
        if (best.error > Math.max(exact, unnoticed)) {
            return chained(spectrum, rows, cols);
        }
        List<Warning> warnings = best.converged ? List.of() : List.of(Coefficients.UNRESOLVED);
        if (best.error > EXACT) {
            warnings = List.of(new Warning(
                    "inexact-simulation",
                    String.format(
                            Locale.ROOT,
                            "The field's range is too long for an exact draw: covariances are off by at most %.2g%% of the variance.",
                            100 * best.error)));
        }
        return new GaussianField(best::draw, warnings);
    }

    /** The variance of a cell given those just before it, over its own. */
    private static double innovationShare(Spectrum spectrum, int rows, int cols) {
        int height = Math.min(PAST, rows);
        int width = Math.min(PAST, cols);
        double[] last = new double[height * width];
        last[last.length - 1] = 1;
        Covariance covariance = spectrum.covariance(height - 1, width - 1);
        return factor(covariance.table(), height, width)
                .map(factor -> Math.pow(factor.colour(last)[last.length - 1], 2) / covariance.table().values[0])
                .orElse(0.0);
    }

    private static GaussianField chained(Spectrum spectrum, int rows, int cols) {
        double[] gaps = new double[rows * cols];
        Arrays.fill(gaps, Double.NaN);
        Observations none = new Observations(Grid.of(rows, cols, gaps), Map.of(), List.of(), List.of());
        VecchiaChain chain = VecchiaChain.overGaps(
                Whitening.of(none, spectrum, Pyramid.FILL_ORDER),
                IntStream.range(0, gaps.length).toArray(),
                Pyramid.FILL_ORDER,
                new Neighbourhood(new int[1], new int[1], 0),
                VecchiaChain.NEIGHBOURS);
        return new GaussianField(
                random -> {
                    double[][] cells = Arrays.stream(noise(random, rows * cols))
                            .mapToObj(innovation -> new double[] {innovation})
                            .toArray(double[][]::new);
                    chain.draw(cells);
                    return Arrays.stream(cells).mapToDouble(cell -> cell[0]).toArray();
                },
                List.of(new Warning(
                        "inexact-simulation",
                        "The field's range is too long for an exact draw, so each cell is drawn given "
                                + VecchiaChain.NEIGHBOURS
                                + " others, from coarse to fine. Covariances may be off by a few percent.")));
    }

    private static Optional<Cholesky> factor(EvenTable table, int rows, int cols) {
        int[] positions = table.positions(IntStream.range(0, rows * cols).toArray(), cols);
        double[][] matrix = table.between(positions, positions);
        for (int i = 0; i < matrix.length; i++) {
            matrix[i][i] *= 1 + VecchiaChain.JITTER;
        }
        return Cholesky.inPlace(matrix);
    }

    private static Optional<GaussianField> dense(Spectrum spectrum, int rows, int cols) {
        Covariance covariance = spectrum.covariance(rows - 1, cols - 1);
        return factor(covariance.table(), rows, cols)
                .map(factor -> new GaussianField(
                        random -> factor.colour(noise(random, rows * cols)),
                        covariance.converged() ? List.of() : List.of(Coefficients.UNRESOLVED)));
    }

    public static double[] noise(UniformRandomProvider random, int count) {
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
        double[] noise = new double[count];
        for (int i = 0; i < count; i++) {
            noise[i] = normal.sample();
        }
        return noise;
    }

    /** The covariance on a torus so many times the grid's size, with its negative eigenvalues set to 0. */
    private static final class Embedding {
        private final int rows;
        private final int cols;
        private final int torusRows;
        private final int torusCols;
        private final RealFft fft;
        private final double[] roots;
        private final boolean converged;
        /** What the clipping adds to the variance, as a share of it. No covariance changes by more. */
        private final double error;

        Embedding(Spectrum spectrum, int rows, int cols, int growth) {
            this.rows = rows;
            this.cols = cols;
            this.torusRows = rows == 1 ? 1 : RowFft.quickLength(growth * rows);
            this.torusCols = cols == 1 ? 1 : RowFft.quickLength(growth * cols);
            this.fft = new RealFft(torusRows, torusCols);
            Covariance covariance = spectrum.covariance(torusRows / 2, torusCols / 2);
            this.converged = covariance.converged();
            double[] plain = eigenvalues(covariance.table());
            double[] faded = growth > 2 ? eigenvalues(faded(covariance.table())) : plain;
            this.roots = negativeMass(faded) < negativeMass(plain) ? faded : plain;
            this.error = negativeMass(roots) / covariance.table().values[0];
            for (int i = 0; i < roots.length; i++) {
                roots[i] = Math.sqrt(Math.max(0, roots[i]));
            }
        }

        private double[] eigenvalues(EvenTable table) {
            return fft.forward(table.onTorus(torusRows, torusCols), torusRows, torusCols).re;
        }

        private double negativeMass(double[] eigenvalues) {
            double mass = 0;
            for (int i = 0; i < eigenvalues.length; i++) {
                int row = i / torusCols;
                mass -= (row == 0 || 2 * row == torusRows ? 1 : 2) * Math.min(0, eigenvalues[i]);
            }
            return mass / torusRows / torusCols;
        }

        /** Lags beyond the grid are free to choose. Fading them to a constant removes the crease where the torus closes. */
        private EvenTable faded(EvenTable table) {
            EvenTable faded = new EvenTable(table.maxRow, table.maxCol);
            double level = Math.min(table.get(table.maxRow, table.maxCol), table.get(table.maxRow, -table.maxCol));
            for (int k = 0; k <= table.maxRow; k++) {
                double down = fade(k, rows - 1, table.maxRow);
                for (int l = k == 0 ? 0 : -table.maxCol; l <= table.maxCol; l++) {
                    faded.add(
                            k, l, level + (table.get(k, l) - level) * down * fade(Math.abs(l), cols - 1, table.maxCol));
                }
            }
            return faded;
        }

        private static double fade(int lag, int from, int to) {
            double x = lag <= from ? 0 : (double) (lag - from) / (to - from);
            return 1 - x * x * x * x * (35 - 84 * x + 70 * x * x - 20 * x * x * x);
        }

        double[] draw(UniformRandomProvider random) {
            RealFft.Half spectrum = fft.forward(noise(random, torusRows * torusCols), torusRows, torusCols);
            Vectors.multiply(spectrum.re, roots);
            Vectors.multiply(spectrum.im, roots);
            return fft.inverse(spectrum, rows, cols);
        }
    }
}
