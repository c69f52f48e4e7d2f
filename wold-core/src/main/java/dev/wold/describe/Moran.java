package dev.wold.describe;

import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Moran's test of dependence between observed cells that share a side, each pair with weight 1. The mean and variance
 * of {@code I} are those over all permutations of the values, so the values need not be normal. Immutable.
 */
public final class Moran {
    private static final int LEAST_CELLS = 4;
    private static final double ROUNDING = 1e-12;

    private final double i;
    private final double z;

    private Moran(double i, double z) {
        this.i = i;
        this.z = z;
    }

    /** The test, unless the grid is constant, has under four observed cells, or none of them share a side. */
    public static Optional<Moran> of(Grid grid) {
        double[] values = standardised(grid);
        int cols = grid.cols();
        int[] neighbours = new int[values.length];
        double products = 0;
        double fourth = 0;
        for (int cell = 0; cell < values.length; cell++) {
            if (Double.isNaN(values[cell])) {
                continue;
            }
            fourth += values[cell] * values[cell] * values[cell] * values[cell];
            for (int next : new int[] {(cell + 1) % cols == 0 ? values.length : cell + 1, cell + cols}) {
                if (next < values.length && !Double.isNaN(values[next])) {
                    products += 2 * values[cell] * values[next];
                    neighbours[cell]++;
                    neighbours[next]++;
                }
            }
        }
        double count = grid.observed();
        double links = Arrays.stream(neighbours).asDoubleStream().sum();
        double squaredDegrees =
                Arrays.stream(neighbours).mapToDouble(d -> d * d).sum();
        double expected = -1 / (count - 1);
        double variance = secondMoment(count, links, 4 * squaredDegrees, fourth / count) - expected * expected;
        return count >= LEAST_CELLS && variance > ROUNDING * expected * expected
                ? Optional.of(new Moran(products / links, (products / links - expected) / Math.sqrt(variance)))
                : Optional.empty();
    }

    /** All NaN for a constant grid. */
    private static double[] standardised(Grid grid) {
        double[] observed = Arrays.stream(grid.toArray())
                .filter(value -> !Double.isNaN(value))
                .toArray();
        double first = observed.length == 0 ? 0 : observed[0];
        Arrays.setAll(observed, at -> observed[at] - first);
        double unit = Vectors.maxAbs(observed);
        double mean = Vectors.sum(observed) / observed.length;
        Arrays.setAll(observed, at -> (observed[at] - mean) / unit);
        double deviation = unit * Math.sqrt(Vectors.dot(observed, observed) / observed.length);
        return grid.map(value -> (value - first - mean) / deviation).toArray();
    }

    /** {@code E I²} under permutation, from {@code S0 = Σ w}, {@code S1 = 2·S0} and {@code S2 = Σ (2·Σ_j w_ij)²}. */
    private static double secondMoment(double n, double s0, double s2, double kurtosis) {
        double s1 = 2 * s0;
        return (n * ((n * n - 3 * n + 3) * s1 - n * s2 + 3 * s0 * s0)
                        - kurtosis * ((n * n - n) * s1 - 2 * n * s2 + 6 * s0 * s0))
                / ((n - 1) * (n - 2) * (n - 3) * s0 * s0);
    }

    /** The mean product of neighbours' deviations from the mean, over the mean square. */
    public double i() {
        return i;
    }

    /** The standard deviations by which it exceeds its mean under independence. */
    public double z() {
        return z;
    }

    /** The two-sided p-value, from the normal law. */
    public double p() {
        return 2 * NormalDistribution.of(0, 1).survivalProbability(Math.abs(z));
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "Moran's I %.4f (z %.2f, p %.3g)", i(), z(), p());
    }
}
