package dev.wold.analyse.internal.trial;

import dev.wold.analyse.Trial;
import dev.wold.internal.numeric.Vectors;
import dev.wold.run.InputException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The means of a factor's levels, and the difference of every pair. Levels are numbered as the factor numbers them. */
public final class MeanTable {
    public final String name;
    public final List<String> levels;
    /** From the highest mean down. */
    public final List<Trial.Treatment> ranked;

    public final List<Trial.Estimate> fieldMeans;
    /** The standard error of a difference and its degrees of freedom, each averaged over the pairs. */
    public final double averageSed;

    public final double averageFreedom;
    final SparseRows rows;

    private final Estimates estimates;
    private final double[] values;
    private final Map<String, Integer> numbered = new HashMap<>();
    /** Of the difference of two levels, below the diagonal: its plain and adjusted variance, and its degrees of freedom. */
    private final double[][] plain;

    private final double[][] adjusted;
    private final double[][] freedom;

    MeanTable(Factor factor, SparseRows rows, Targets targets, Estimates estimates) {
        this.rows = rows;
        this.estimates = estimates;
        name = factor.name();
        levels = factor.levels();
        IntStream.range(0, levels.size()).forEach(level -> numbered.put(levels.get(level), level));
        values = IntStream.range(0, levels.size())
                .mapToDouble(level -> estimates.value(rows, level))
                .toArray();
        List<Trial.Estimate> means = estimates.means(rows);
        List<Trial.Estimate> effects = estimates.effects(rows);
        int[] plots = factor.counts();
        ranked = IntStream.range(0, levels.size())
                .mapToObj(t -> new Trial.Treatment(levels.get(t), plots[t], means.get(t), effects.get(t)))
                .sorted(Comparator.comparingDouble(one -> -one.mean().value()))
                .toList();
        fieldMeans = estimates.fieldMeans(rows, targets);
        List<double[][]> matrices = estimates.uncertainty.matrices;
        plain = ofDifferences(rows.covariance(matrices.get(0)));
        adjusted = ofDifferences(rows.covariance(matrices.get(1)));
        freedom = Arrays.stream(plain).map(row -> new double[row.length]).toArray(double[][]::new);
        for (double[][] matrix : matrices.subList(2, matrices.size())) {
            double[][] change = ofDifferences(rows.covariance(matrix));
            IntStream.range(0, change.length)
                    .forEach(i -> Vectors.addScaled(freedom[i], 1, Vectors.product(change[i], change[i])));
        }
        for (int i = 0; i < freedom.length; i++) {
            for (int j = 0; j < i; j++) {
                freedom[i][j] = estimates.uncertainty.freedom(plain[i][j], freedom[i][j]);
            }
        }
        averageSed = average(adjusted, 0.5);
        averageFreedom = average(freedom, 1);
    }

    /** The variance of the difference of each pair, from their covariance. */
    static double[][] ofDifferences(double[][] covariance) {
        double[][] pairs = new double[covariance.length][];
        for (int i = 0; i < pairs.length; i++) {
            pairs[i] = new double[i];
            for (int j = 0; j < i; j++) {
                pairs[i][j] = covariance[i][i] + covariance[j][j] - 2 * covariance[i][j];
            }
        }
        return pairs;
    }

    /** The mean of a power over the pairs. */
    static double average(double[][] pairs, double power) {
        return Arrays.stream(pairs)
                .flatMapToDouble(Arrays::stream)
                .map(value -> Math.pow(Math.max(0, value), power))
                .average()
                .orElseThrow();
    }

    /** The number of a level. */
    public int number(String level) {
        Integer number = numbered.get(level);
        if (number == null) {
            throw new InputException("No treatment that was analysed is called " + Column.quote(level)
                    + ". Name one of " + Column.list(levels) + ".");
        }
        return number;
    }

    /** One level's mean less another's. */
    public Trial.Estimate difference(int one, int other) {
        int i = Math.max(one, other);
        int j = Math.min(one, other);
        return new Trial.Estimate(
                values[one] - values[other],
                Math.sqrt(Math.max(0, adjusted[i][j])),
                freedom[i][j],
                Math.sqrt(Math.max(0, plain[i][j])));
    }

    /** A weighted sum of the means. */
    public Trial.Estimate sum(double[] weights) {
        return estimates.means(rows.combined(new double[][] {weights})).get(0);
    }
}
