package dev.wold.estimate;

import dev.wold.describe.Moran;
import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * Checks of a fit's whitened residuals, which are independent and standard normal if the model holds. Immutable. On a
 * grid of more than 25,000 observed cells they look at a window of about that many.
 */
public final class Diagnostics {
    private final Grid residuals;
    private final Optional<Moran> moran;
    private final double mean;
    private final double variance;
    private final double skewness;
    private final double excessKurtosis;

    Diagnostics(Grid residuals) {
        double[] values = Arrays.stream(residuals.toArray())
                .filter(value -> !Double.isNaN(value))
                .toArray();
        this.residuals = residuals;
        this.moran = Moran.of(residuals);
        this.mean = Vectors.sum(values) / values.length;
        this.variance = moment(values, mean, 2);
        this.skewness = moment(values, mean, 3) / Math.pow(variance, 1.5);
        this.excessKurtosis = moment(values, mean, 4) / (variance * variance) - 3;
    }

    private static double moment(double[] values, double mean, int order) {
        return Arrays.stream(values)
                .map(value -> Math.pow(value - mean, order))
                .average()
                .orElseThrow();
    }

    /** The whitened residuals that were checked, with the grid's gaps. */
    public Grid residuals() {
        return residuals;
    }

    /** Their mean: near 0. */
    public double mean() {
        return mean;
    }

    /** Their standard deviation: near 1. */
    public double standardDeviation() {
        return Math.sqrt(variance);
    }

    /** Their Moran's I with rook weights: near 0. Empty if too few cells have neighbours. */
    public Optional<Moran> moran() {
        return moran;
    }

    /** Their skewness: near 0. */
    public double skewness() {
        return skewness;
    }

    /** Their kurtosis less 3: near 0. */
    public double excessKurtosis() {
        return excessKurtosis;
    }

    /** Jarque and Bera's statistic of normality, {@code n·(skewness² + excessKurtosis²/4)/6}. */
    public double jarqueBera() {
        return residuals.observed() * (skewness * skewness + excessKurtosis * excessKurtosis / 4) / 6;
    }

    /** Its p-value, from the chi-squared law with two degrees of freedom. */
    public double normalityP() {
        return Math.exp(-jarqueBera() / 2);
    }
}
