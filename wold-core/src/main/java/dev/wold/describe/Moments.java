package dev.wold.describe;

import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.run.InputException;
import java.util.Arrays;
import java.util.Locale;

/** The distribution of a grid's observed values. Immutable. */
public final class Moments {
    private final double minimum;
    private final double median;
    private final double maximum;
    private final double mean;
    private final double variance;
    private final double skewness;
    private final double kurtosis;

    private Moments(Grid grid) {
        double[] sorted = Arrays.stream(grid.toArray())
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray();
        int count = sorted.length;
        this.minimum = sorted[0];
        this.median = (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
        this.maximum = sorted[count - 1];
        this.mean = median + Arrays.stream(sorted).map(value -> value - median).sum() / count;
        double span = maximum - minimum;
        Arrays.setAll(sorted, i -> span == 0 ? 0 : (sorted[i] - mean) / span);
        double[] squares = Vectors.product(sorted, sorted);
        double second = Vectors.sum(squares) / count;
        this.variance = second * span * span * count / (count - 1);
        this.skewness = span == 0 ? 0 : Vectors.dot(squares, sorted) / count / Math.pow(second, 1.5);
        this.kurtosis = span == 0 ? 0 : Vectors.dot(squares, squares) / count / (second * second) - 3;
    }

    /** The moments of a grid with at least two observed cells. */
    public static Moments of(Grid grid) {
        if (grid.observed() < 2) {
            throw new InputException(
                    "Moments need at least 2 observed cells, and the grid has " + grid.observed() + ".");
        }
        return new Moments(grid);
    }

    /** The lowest value. */
    public double minimum() {
        return minimum;
    }

    /** The middle value. */
    public double median() {
        return median;
    }

    /** The highest value. */
    public double maximum() {
        return maximum;
    }

    /** The mean. */
    public double mean() {
        return mean;
    }

    /** The variance, with the divisor {@code n − 1}. */
    public double variance() {
        return variance;
    }

    /** {@code m3/m2^1.5} of the central moments; 0 for a constant. */
    public double skewness() {
        return skewness;
    }

    /** {@code m4/m2² − 3}, which is 0 for a normal law; 0 for a constant too. */
    public double excessKurtosis() {
        return kurtosis;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT, "mean %.6g, variance %.6g, from %.6g to %.6g", mean(), variance(), minimum(), maximum());
    }
}
