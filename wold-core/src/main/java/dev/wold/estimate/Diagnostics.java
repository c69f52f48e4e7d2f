package dev.wold.estimate;

import dev.wold.describe.Moments;
import dev.wold.describe.Moran;
import dev.wold.grid.Grid;
import java.util.Locale;
import java.util.Optional;

/**
 * Checks of a fit's whitened residuals, which are independent and standard normal if the model holds. Immutable. On a
 * grid of more than 25,000 observed cells they look at a window of about that many.
 */
public final class Diagnostics {
    private final Grid residuals;
    private final Optional<Moran> moran;
    private final Moments moments;

    Diagnostics(Grid residuals) {
        this.residuals = residuals;
        this.moran = Moran.of(residuals);
        this.moments = Moments.of(residuals);
    }

    /** The whitened residuals that were checked, with the grid's gaps. */
    public Grid residuals() {
        return residuals;
    }

    /** Their mean: near 0. */
    public double mean() {
        return moments.mean();
    }

    /** Their standard deviation: near 1. */
    public double standardDeviation() {
        return Math.sqrt(moments.variance());
    }

    /** Their Moran's I with rook weights: near 0. Empty if too few cells have neighbours. */
    public Optional<Moran> moran() {
        return moran;
    }

    /** Their skewness: near 0. */
    public double skewness() {
        return moments.skewness();
    }

    /** Their kurtosis less 3: near 0. */
    public double excessKurtosis() {
        return moments.excessKurtosis();
    }

    /** Jarque and Bera's statistic of normality, {@code n·(skewness² + excessKurtosis²/4)/6}. */
    public double jarqueBera() {
        return residuals.observed() * (Math.pow(skewness(), 2) + Math.pow(excessKurtosis(), 2) / 4) / 6;
    }

    /** Its p-value, from the chi-squared law with two degrees of freedom. */
    public double normalityP() {
        return Math.exp(-jarqueBera() / 2);
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "Whitened residuals: mean %.3f, standard deviation %.3f, skewness %.3f, excess kurtosis %.3f",
                mean(),
                standardDeviation(),
                skewness(),
                excessKurtosis());
    }
}
