package dev.wold.simulate.internal;

import dev.wold.describe.DescribeOptions;
import dev.wold.describe.internal.Preparer;
import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.internal.Preparation;
import dev.wold.grid.Grid;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.run.Settings;
import dev.wold.simulate.Simulation;
import java.util.List;

/** Prepares a grid for its description as a fit would, and draws its gaps. */
public final class ModelPreparer implements Preparer {
    @Override
    public Detrended detrended(Grid grid, DescribeOptions options) {
        Preparation prepared = Preparation.of(
                grid,
                FitOptions.defaults()
                        .withTrend(options.trend())
                        .withCovariates(options.covariates())
                        .withTransform(options.transform())
                        .withSettings(options.settings()));
        return new Detrended(
                prepared.scale().forward(grid),
                grid.withValues(prepared.data().spread(prepared.data().values, Double.NaN)),
                prepared.exact());
    }

    @Override
    public Grid completed(Grid residuals, Settings settings) {
        if (residuals.observed() == residuals.size()) {
            return residuals;
        }
        FitOptions options = FitOptions.defaults().withStandardErrors(false).withSettings(settings);
        Model model = Fit.of(residuals, Family.tempered(), options).model();
        return Simulation.given(residuals, model, List.of(), settings).draw(0);
    }
}
