package dev.wold.model.internal.matern;

import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.spectrum.Covariance;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.model.internal.spectrum.Series;
import dev.wold.model.internal.spectrum.Spectrum;
import dev.wold.model.internal.spectrum.Surface;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A Matérn field seen on the lattice. Its correlation is the mean of {@code exp(−d²/4t)} over a gamma law of {@code t}
 * with shape {@code ν}, which the trapezoid rule in {@code log t} turns into a finite mixture of bells. The spectrum
 * follows by Ewald's method: narrow bells are summed over a few lags, wide ones over a few aliases of the frequency.
 */
final class MaternSpectrum implements Spectrum {
    /** The order of the sums that {@link #add} gathers. */
    private static final List<String> PARAMETERS = List.of("range", "stretch", "angle", "smoothness", "variance");

    private static final int SMOOTHNESS = 3;
    private static final int VALUE = 4;

    /** The lags that a bell {@code exp(−h²/2)} reaches. The widest narrow one is that, unless it is widened. */
    private static final int LAGS = 9;

    /** A long, thin ellipse has many aliases. Wider narrow bells spare most, but cost a smooth field its digits. */
    private static final double MOST_WIDENING = 4;

    private static final double SMOOTHEST_WIDENED = 2;

    private static final double NEGLIGIBLE_EXPONENT = 36;

    private final double variance;
    private final Ellipse ellipse;
    private final int lags;
    private final double[] times;
    private final double[] weights;
    private final double[] scores;

    /** The bells before this one are narrow. */
    private final int firstWide;

    MaternSpectrum(double variance, double smoothness, Ellipse ellipse) {
        this.variance = variance;
        this.ellipse = ellipse;
        double widening =
                smoothness > SMOOTHEST_WIDENED ? 1 : Math.min(MOST_WIDENING, Math.exp(Math.abs(ellipse.stretch) / 4));
        this.lags = (int) Math.ceil(LAGS * widening);
        double split = widening * widening * Math.exp(-Math.abs(ellipse.stretch)) / (2 * ellipse.range * ellipse.range);
        double step = Math.min(0.22, 0.5 / Math.sqrt(smoothness + 1));
        double lowest = Math.min(-NEGLIGIBLE_EXPONENT, Math.log(split) - 9);
        double[] logs = new double[(int) ((Math.log(3 * smoothness + 60) - lowest) / step) + 2];
        Arrays.setAll(logs, j -> lowest + j * step);
        this.times = Vectors.exp(logs);
        this.weights = new double[logs.length];
        Arrays.setAll(weights, j -> Math.exp(smoothness * logs[j] - times[j]));
        // The first bell stands for the geometric series of all narrower ones, which reach no neighbour.
        weights[0] /= -Math.expm1(-smoothness * step);
        logs[0] -= step / Math.expm1(smoothness * step);
        Vectors.scale(weights, 1 / Vectors.sum(weights));
        double digamma = Vectors.dot(weights, logs);
        this.scores = Arrays.stream(logs).map(log -> log - digamma).toArray();
        this.firstWide = (int) Arrays.stream(times).filter(time -> time < split).count();
    }

    private Mixture overLags(int count) {
        return new Mixture(
                Arrays.copyOf(weights, count),
                Arrays.stream(times, 0, count).map(time -> 1 / (4 * time)).toArray(),
                scores);
    }

    /** The transform of {@code exp(−d²/4t)} is {@code 4π·range²·t·exp(−t·q)}, with {@code q} the dual form. */
    private Mixture overFrequencies() {
        double[] wide = Arrays.copyOfRange(times, firstWide, times.length);
        double[] heights = Vectors.product(wide, Arrays.copyOfRange(weights, firstWide, times.length));
        Vectors.scale(heights, 4 * Math.PI * ellipse.range * ellipse.range);
        return new Mixture(heights, wide, Arrays.copyOfRange(scores, firstWide, times.length));
    }

    /** Adds a factor times a mixture's value at a point, and its derivatives if they are wanted. */
    private static void add(
            Mixture mixture, Ellipse form, double a, double b, double factor, boolean slopes, double[] sums) {
        double y = form.at(a, b);
        sums[VALUE] += factor * mixture.at(Mixture.VALUE, y);
        if (slopes) {
            form.addSlopes(a, b, factor * mixture.at(Mixture.BY_ARGUMENT, y), sums);
            sums[SMOOTHNESS] += factor * mixture.at(Mixture.BY_SMOOTHNESS, y);
        }
    }

    @Override
    public Covariance covariance(int maxRow, int maxCol) {
        Mixture correlation = overLags(times.length);
        EvenTable table = new EvenTable(maxRow, maxCol);
        for (int k = 0; k <= maxRow; k++) {
            for (int l = k == 0 ? 1 : -maxCol; l <= maxCol; l++) {
                table.add(k, l, variance * correlation.at(Mixture.VALUE, ellipse.at(k, l)));
            }
        }
        table.values[0] = variance;
        return Covariance.of(table, true, (names, lagWeights) -> {
            double[] sums = new double[PARAMETERS.size()];
            synchronized (correlation) {
                for (int k = 0; k <= maxRow; k++) {
                    for (int l = k == 0 ? 0 : -maxCol; l <= maxCol; l++) {
                        if (lagWeights.get(k, l) != 0) {
                            add(correlation, ellipse, k, l, variance * lagWeights.get(k, l), true, sums);
                        }
                    }
                }
            }
            sums[VALUE] /= variance;
            return names.stream()
                    .mapToDouble(name -> PARAMETERS.contains(name) ? sums[PARAMETERS.indexOf(name)] : 0)
                    .toArray();
        });
    }

    @Override
    public Surface on(Mesh mesh) {
        double[] density = densities(mesh, false)[VALUE];
        Arrays.setAll(density, at -> Math.max(density[at], Double.MIN_NORMAL));
        double[] log = Arrays.stream(density)
                .map(f -> Math.log(f) + Math.log(variance))
                .toArray();
        return new Surface() {
            private double[][] slopes = new double[0][];

            @Override
            public double[] log() {
                return log;
            }

            @Override
            public synchronized double[] derivative(String parameter) {
                double[] derivative = new double[log.length];
                int index = PARAMETERS.indexOf(parameter);
                if (index == VALUE) {
                    Arrays.fill(derivative, 1 / variance);
                } else if (index >= 0) {
                    slopes = slopes.length == 0 ? densities(mesh, true) : slopes;
                    Arrays.setAll(derivative, at -> slopes[index][at] / density[at]);
                }
                return derivative;
            }
        };
    }

    /** The spectrum for variance 1, with its derivatives if they are wanted. */
    private double[][] densities(Mesh mesh, boolean slopes) {
        double[][] densities = narrowBells(mesh, slopes);
        if (firstWide == times.length) {
            return densities;
        }
        Mixture wide = overFrequencies();
        Ellipse dual = ellipse.dual();
        double[] sums = new double[PARAMETERS.size()];
        for (int at = 0; at < mesh.size(); at++) {
            Arrays.fill(sums, 0);
            addAliases(
                    wide, dual, mesh.rowFrequency(at / mesh.cols()), mesh.colFrequency(at % mesh.cols()), slopes, sums);
            sums[0] += 2 * sums[VALUE] / ellipse.range;
            for (int p = slopes ? 0 : VALUE; p <= VALUE; p++) {
                densities[p][at] += sums[p];
            }
        }
        return densities;
    }

    /** Visits the aliases within the ellipse beyond which even the narrowest wide bell has died away. */
    private void addAliases(Mixture wide, Ellipse dual, double down, double across, boolean slopes, double[] sums) {
        double bound = NEGLIGIBLE_EXPONENT / times[firstWide];
        double reach = Math.sqrt(bound * dual.across / dual.determinant());
        for (double a = firstAlias(down, -reach); a <= reach; a += 2 * Math.PI) {
            double centre = -dual.mixed * a / dual.across;
            double half = Math.sqrt(Math.max(0, bound * dual.across - dual.determinant() * a * a)) / dual.across;
            for (double b = firstAlias(across, centre - half); b <= centre + half; b += 2 * Math.PI) {
                add(wide, dual, a, b, 1, slopes, sums);
            }
        }
    }

    private static double firstAlias(double frequency, double least) {
        return frequency + 2 * Math.PI * Math.ceil((least - frequency) / (2 * Math.PI));
    }

    private double[][] narrowBells(Mesh mesh, boolean slopes) {
        Mixture narrow = overLags(firstWide);
        Map<Lag, double[]> terms = new TreeMap<>();
        for (int k = 0; k <= lags; k++) {
            for (int l = k == 0 ? 0 : -lags; l <= lags; l++) {
                double[] sums = new double[PARAMETERS.size()];
                add(narrow, ellipse, k, l, k == 0 && l == 0 ? 1 : 2, slopes, sums);
                terms.put(new Lag(k, l), sums);
            }
        }
        double[][] densities = new double[PARAMETERS.size()][0];
        for (int p = slopes ? 0 : VALUE; p <= VALUE; p++) {
            Map<Lag, Double> series = new TreeMap<>();
            for (Map.Entry<Lag, double[]> term : terms.entrySet()) {
                series.put(term.getKey(), term.getValue()[p]);
            }
            densities[p] = Series.wave(mesh, series, 0);
        }
        return densities;
    }
}
