package dev.wold.describe.internal;

import dev.wold.describe.DescribeOptions;
import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.internal.Preparation;
import dev.wold.grid.Grid;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.run.Settings;
import dev.wold.simulate.Simulation;
import java.util.List;

/**
 * A grid as its sample statistics see it.
 *
 * @param scaled the values after the transform
 * @param grid those less the trend, by least squares
 * @param vanish whether the trend explains them exactly
 */
public record Residuals(Grid scaled, Grid grid, boolean vanish) {
    /** Transforms a grid and takes out its trend. */
    public static Residuals of(Grid grid, DescribeOptions options) {
        Preparation prepared = Preparation.of(
                grid,
                FitOptions.defaults()
                        .withTrend(options.trend())
                        .withCovariates(options.covariates())
                        .withTransform(options.transform())
                        .withSettings(options.settings()));
        return new Residuals(
                prepared.scale().forward(grid),
                grid.withValues(prepared.data().spread(prepared.data().values, Double.NaN)),
                prepared.exact());
    }

    /**
     * Residuals with their gaps drawn from the default model, given the rest. Zeros in the gaps would add a floor to the
     * spectrum, and a smooth fill would take its high frequencies away; a draw does neither.
     */
    public static Grid completed(Grid residuals, Settings settings) {
        if (residuals.observed() == residuals.size()) {
            return residuals;
        }
        FitOptions options = FitOptions.defaults().withStandardErrors(false).withSettings(settings);
        Model model = Fit.of(residuals, Family.tempered(), options).model();
        return Simulation.given(residuals, model, List.of(), settings).draw(0);
    }
}
