package dev.wold.describe.internal;

import dev.wold.describe.DescribeOptions;
import dev.wold.grid.Grid;
import dev.wold.run.Settings;
import java.util.ServiceLoader;

/**
 * What a description needs of a fitted model. Fits are checked with this part's statistics, so the parts that fit and
 * draw come later, and provide this as a service.
 */
public interface Preparer {
    /** The one provider. */
    Preparer PROVIDED = ServiceLoader.load(Preparer.class, Preparer.class.getClassLoader())
            .findFirst()
            .orElseThrow();

    /**
     * A grid as its sample statistics see it.
     *
     * @param scaled the values after the transform
     * @param grid those less the trend, by least squares
     * @param vanish whether the trend explains them exactly
     */
    record Detrended(Grid scaled, Grid grid, boolean vanish) {}

    /** Transforms a grid and takes out its trend. */
    Detrended detrended(Grid grid, DescribeOptions options);

    /**
     * Residuals with their gaps drawn from the default model, given the rest. Zeros in the gaps would add a floor to the
     * spectrum, and a smooth fill would take its high frequencies away; a draw does neither.
     */
    Grid completed(Grid residuals, Settings settings);
}
