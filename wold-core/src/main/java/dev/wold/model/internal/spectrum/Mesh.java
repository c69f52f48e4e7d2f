package dev.wold.model.internal.spectrum;

import dev.wold.internal.numeric.Vectors;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** Every pair of a row frequency {@code λ1} and a column frequency {@code λ2}. Values on it lie row after row. */
public final class Mesh {
    private final double[] rowFrequencies;
    private final double[] colFrequencies;

    private final Map<RowWave, double[][]> rowWaves = new ConcurrentHashMap<>();
    private final Map<Integer, double[][]> colWaves = new ConcurrentHashMap<>();

    private record RowWave(int lag, double phase) {}

    /** A mesh of any frequencies, in radians per cell. */
    public Mesh(double[] rowFrequencies, double[] colFrequencies) {
        this.rowFrequencies = rowFrequencies;
        this.colFrequencies = colFrequencies;
    }

    /** The Fourier frequencies of a torus that a real FFT keeps, each within {@code (−π, π]}. */
    public static Mesh halfTorus(int rows, int cols) {
        return new Mesh(fourier(rows, rows / 2 + 1), fourier(cols, cols));
    }

    /** How many of a torus's frequencies each point of {@link #halfTorus} stands for. */
    public static double[] halfTorusCounts(int rows, int cols) {
        double[] counts = new double[(rows / 2 + 1) * cols];
        Arrays.setAll(counts, at -> at < cols || 2 * (at / cols) == rows ? 1 : 2);
        return counts;
    }

    private static double[] fourier(int period, int count) {
        double[] frequencies = new double[count];
        for (int j = 0; j < count; j++) {
            frequencies[j] = 2 * Math.PI * (2 * j <= period ? j : j - period) / period;
        }
        return frequencies;
    }

    /** The given positive row frequencies, with the given column frequencies and then their negatives. */
    public static Mesh mirrored(double[] rowFrequencies, double[] colFrequencies) {
        double[] both = new double[2 * colFrequencies.length];
        for (int j = 0; j < colFrequencies.length; j++) {
            both[j] = colFrequencies[j];
            both[colFrequencies.length + j] = -colFrequencies[j];
        }
        return new Mesh(rowFrequencies, both);
    }

    public int rows() {
        return rowFrequencies.length;
    }

    public int cols() {
        return colFrequencies.length;
    }

    public int size() {
        return rows() * cols();
    }

    public double rowFrequency(int i) {
        return rowFrequencies[i];
    }

    public double colFrequency(int j) {
        return colFrequencies[j];
    }

    /** A function of {@code λ1} at each row frequency. */
    public double[] mapRows(DoubleUnaryOperator function) {
        return map(rowFrequencies, function);
    }

    /** A function of {@code λ2} at each column frequency. */
    public double[] mapCols(DoubleUnaryOperator function) {
        return map(colFrequencies, function);
    }

    /** The cosine and the sine of {@code k·λ1 + phase}. They are kept, so callers must not change them. */
    double[][] rowWave(int k, double phase) {
        return rowWaves.computeIfAbsent(new RowWave(k, phase), key -> wave(rowFrequencies, k, phase));
    }

    /** The same for {@code l·λ2}. */
    double[][] colWave(int l) {
        return colWaves.computeIfAbsent(l, lag -> wave(colFrequencies, lag, 0));
    }

    private static double[][] wave(double[] frequencies, int lag, double phase) {
        double[][] wave = new double[2][frequencies.length];
        for (int i = 0; i < frequencies.length; i++) {
            wave[0][i] = Math.cos(lag * frequencies[i] + phase);
            wave[1][i] = Math.sin(lag * frequencies[i] + phase);
        }
        return wave;
    }

    private static double[] map(double[] frequencies, DoubleUnaryOperator function) {
        double[] values = new double[frequencies.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = function.applyAsDouble(frequencies[i]);
        }
        return values;
    }

    /** A function of {@code λ1} and {@code λ2} at every point. */
    public double[] tabulate(DoubleBinaryOperator function) {
        double[] values = new double[size()];
        for (int i = 0; i < rows(); i++) {
            for (int j = 0; j < cols(); j++) {
                values[i * cols() + j] = function.applyAsDouble(rowFrequencies[i], colFrequencies[j]);
            }
        }
        return values;
    }

    /** {@code Σ byRow[t][i]·byCol[t][j]} at every point: how functions with separable terms are tabulated quickly. */
    public double[] outerSum(double[][] byRow, double[][] byCol) {
        double[] values = new double[size()];
        double[] row = new double[cols()];
        double[] factors = new double[byRow.length];
        for (int i = 0; i < rows(); i++) {
            for (int t = 0; t < factors.length; t++) {
                factors[t] = byRow[t][i];
            }
            Arrays.fill(row, 0);
            Vectors.addCombination(row, factors, byCol, 0, factors.length, 0, row.length);
            System.arraycopy(row, 0, values, i * row.length, row.length);
        }
        return values;
    }

    /** {@code Σ_i byRow[t][i]·values(i, j)} for every {@code t} and {@code j}: the first half of a separable sum. */
    public double[][] contractRows(double[][] byRow, double[] values) {
        double[][] sums = new double[byRow.length][cols()];
        double[] row = new double[cols()];
        for (int i = 0; i < rows(); i++) {
            System.arraycopy(values, i * row.length, row, 0, row.length);
            for (int t = 0; t < sums.length; t++) {
                Vectors.addScaled(sums[t], byRow[t][i], row);
            }
        }
        return sums;
    }
}
