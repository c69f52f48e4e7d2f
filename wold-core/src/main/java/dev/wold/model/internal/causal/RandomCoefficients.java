package dev.wold.model.internal.causal;

import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.model.Model;
import dev.wold.model.internal.family.LagPair;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Series;
import dev.wold.run.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The covariance matrix {@code Π} of the random parts of an autoregression's coefficients (Saidi, Definition 1.1).
 *
 * @param entries the stated entries by parameter: the variances in reading order, and then the covariances
 */
public record RandomCoefficients(Map<String, Entry> entries) {
    public static final String COVARIANCE = "arCovariance";

    /** Lets a singular matrix that was written to six digits pass. */
    private static final double ROUNDING = 1e-5;

    /**
     * One entry, which stands for its mirror image too.
     *
     * @param first its row's lag
     * @param second its column's lag
     * @param value the variance or covariance
     */
    public record Entry(Lag first, Lag second, double value) {
        /** How often it occurs in the matrix. */
        public int count() {
            return first.equals(second) ? 1 : 2;
        }
    }

    /** Those of a model; none unless it is an rcar. */
    public static RandomCoefficients of(Model model) {
        Map<String, Entry> entries = new LinkedHashMap<>();
        RcarFamily.coefficientVariances(model)
                .coefficients()
                .forEach((lag, value) ->
                        entries.put(Series.name(RcarFamily.AR_VARIANCE, lag), new Entry(lag, lag, value)));
        model.parameters().forEach((name, value) -> LagPair.in(COVARIANCE, name)
                .ifPresent(pair -> entries.put(name, new Entry(pair.first(), pair.second(), value))));
        return new RandomCoefficients(entries);
    }

    /** Whether any covariance is stated. */
    public boolean correlated() {
        return entries.values().stream().anyMatch(entry -> entry.count() == 2);
    }

    private List<Entry> present() {
        return entries.values().stream().filter(entry -> entry.value != 0).toList();
    }

    /** The lags whose coefficients are random. */
    public List<Lag> lags() {
        return present().stream()
                .flatMap(entry -> Stream.of(entry.first, entry.second))
                .distinct()
                .toList();
    }

    /** The matrix among some lags. */
    public double[][] matrix(List<Lag> lags) {
        double[][] matrix = new double[lags.size()][lags.size()];
        for (Entry entry : entries.values()) {
            int row = lags.indexOf(entry.first);
            int col = lags.indexOf(entry.second);
            if (row >= 0 && col >= 0) {
                matrix[row][col] = entry.value;
                matrix[col][row] = entry.value;
            }
        }
        return matrix;
    }

    /** Throws an InputException unless the matrix is a covariance matrix. */
    public void check() {
        double[][] matrix = matrix(lags());
        IntStream.range(0, matrix.length).forEach(i -> matrix[i][i] *= 1 + ROUNDING);
        if (correlated() && Cholesky.inPlace(matrix).isEmpty()) {
            throw new InputException(
                    "No coefficients have these arVariance and arCovariance: their matrix is not positive"
                            + " semi-definite. Use smaller covariances; with two lags, at most the root of the variances' product.");
        }
    }

    /** What they add to a cell's variance given its past: {@code Σ Π(h,g)·X(t−h)·X(t−g)}. */
    public RecursionFrame.Form in(RecursionFrame frame) {
        List<Entry> terms = present();
        return new RecursionFrame.Form(
                terms.stream().mapToInt(entry -> frame.step(entry.first)).toArray(),
                terms.stream().mapToInt(entry -> frame.step(entry.second)).toArray(),
                terms.stream().mapToDouble(entry -> entry.count() * entry.value).toArray());
    }

    /** The weight of each autocovariance in the mean of that sum. */
    EvenTable byLag() {
        List<Lag> apart = entries.values().stream()
                .map(entry -> entry.second.minus(entry.first))
                .toList();
        EvenTable weights = new EvenTable(
                apart.stream().mapToInt(Lag::row).reduce(0, Math::max),
                apart.stream().mapToInt(lag -> Math.abs(lag.col())).reduce(0, Math::max));
        for (Entry entry : entries.values()) {
            Lag lag = entry.second.minus(entry.first);
            weights.values[weights.position(lag.row(), lag.col())] += entry.count() * entry.value;
        }
        return weights;
    }
}
