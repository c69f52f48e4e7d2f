package dev.wold.model.internal.spectrum;

import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Parameters named {@code name[k,l]}, as the coefficients of a trigonometric polynomial. Lags have {@code k ≥ 0}. */
public final class Series {
    private final String name;
    private final SortedMap<Lag, Double> coefficients = new TreeMap<>();

    /** Collects the parameters of one name. */
    public Series(String name, Map<String, Double> parameters) {
        this.name = name;
        parameters.forEach((parameter, value) -> lagOf(parameter).ifPresent(lag -> coefficients.put(lag, value)));
    }

    /** The parameter name {@code series[k,l]}. */
    public static String name(String series, Lag lag) {
        return series + "[" + lag + "]";
    }

    /** The lag in a parameter name, if that is exactly {@code series[k,l]}. */
    public static Optional<Lag> lagOf(String series, String parameter) {
        int comma = parameter.indexOf(',');
        if (comma < 0 || !parameter.startsWith(series) || !parameter.startsWith("[", series.length())) {
            return Optional.empty();
        }
        try {
            Lag lag = new Lag(
                    Integer.parseInt(parameter, series.length() + 1, comma, 10),
                    Integer.parseInt(parameter, comma + 1, Math.max(comma + 1, parameter.length() - 1), 10));
            return name(series, lag).equals(parameter) ? Optional.of(lag) : Optional.empty();
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }

    /** The lag in a parameter name, if that belongs to this series. */
    public Optional<Lag> lagOf(String parameter) {
        return lagOf(name, parameter);
    }

    /** The coefficients, in reading order. */
    public SortedMap<Lag, Double> coefficients() {
        return Collections.unmodifiableSortedMap(coefficients);
    }

    /** {@code Σ c(h)·cos(h·λ)}. */
    public double[] cosines(Mesh mesh) {
        return wave(mesh, coefficients, 0);
    }

    /** {@code Σ c(h)·sin(h·λ)}. */
    public double[] sines(Mesh mesh) {
        return wave(mesh, coefficients, -Math.PI / 2);
    }

    /** {@code Σ c(h)·cos(h·λ + phase)}. */
    public static double[] wave(Mesh mesh, Map<Lag, Double> terms, double phase) {
        SortedMap<Integer, double[][]> byRowLag = new TreeMap<>();
        terms.forEach((lag, value) -> {
            double[][] wave = mesh.colWave(Math.abs(lag.col()));
            double[][] sums = byRowLag.computeIfAbsent(lag.row(), k -> new double[2][mesh.cols()]);
            Vectors.addScaled(sums[0], value, wave[0]);
            Vectors.addScaled(sums[1], -Integer.signum(lag.col()) * value, wave[1]);
        });
        double[][] byRow = new double[2 * byRowLag.size()][];
        double[][] byCol = new double[byRow.length][];
        int at = 0;
        for (Map.Entry<Integer, double[][]> entry : byRowLag.entrySet()) {
            System.arraycopy(mesh.rowWave(entry.getKey(), phase), 0, byRow, at, 2);
            System.arraycopy(entry.getValue(), 0, byCol, at, 2);
            at += 2;
        }
        return mesh.outerSum(byRow, byCol);
    }

    /** {@code Σ weights·cos(h·λ + phase)} for each parameter's lag {@code h}; 0 for one of another series. */
    public double[] project(Mesh mesh, List<String> parameters, double[] weights, double phase) {
        Map<Integer, double[][]> byRowLag = new HashMap<>();
        double[] sums = new double[parameters.size()];
        for (int p = 0; p < sums.length; p++) {
            Optional<Lag> lag = lagOf(parameters.get(p));
            if (lag.isPresent()) {
                double[][] partial = byRowLag.computeIfAbsent(
                        lag.get().row(), k -> mesh.contractRows(mesh.rowWave(k, phase), weights));
                double[][] wave = mesh.colWave(Math.abs(lag.get().col()));
                sums[p] = Vectors.dot(partial[0], wave[0])
                        - Integer.signum(lag.get().col()) * Vectors.dot(partial[1], wave[1]);
            }
        }
        return sums;
    }

    /** The cepstral surface {@code log f = c(0,0) + 2Σ c(h)·cos(h·λ)}, summed over half-plane lags. */
    public Surface asCepstrum(Mesh mesh) {
        SortedMap<Lag, Double> doubled = new TreeMap<>();
        coefficients.forEach((lag, value) -> doubled.put(lag, multiplicity(lag) * value));
        double[] log = wave(mesh, doubled, 0);
        return new Surface() {
            @Override
            public double[] log() {
                return log;
            }

            @Override
            public double[] derivative(String parameter) {
                return lagOf(parameter)
                        .map(lag -> wave(mesh, Map.of(lag, multiplicity(lag)), 0))
                        .orElseGet(() -> new double[log.length]);
            }

            @Override
            public double[] gradient(List<String> parameters, double[] weights) {
                double[] sums = project(mesh, parameters, weights, 0);
                String level = name(name, Lag.ZERO);
                Arrays.setAll(sums, p -> parameters.get(p).equals(level) ? sums[p] : 2 * sums[p]);
                return sums;
            }
        };
    }

    private static double multiplicity(Lag lag) {
        return lag.row() == 0 && lag.col() == 0 ? 1 : 2;
    }
}
