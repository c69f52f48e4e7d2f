package dev.wold.predict.internal.guides;

import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.internal.Preparation;
import dev.wold.estimate.internal.likelihood.SharedFit;
import dev.wold.grid.Grid;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.model.Trend;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.fill.Filler;
import dev.wold.predict.internal.fill.Kriged;
import dev.wold.predict.internal.fill.Kriging;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The last step for a layer: what its guides leave unexplained is fitted and kriged as any single grid is. */
final class Finish {
    private final Sheet sheet;
    private final FillOptions options;
    private final Grid grid;

    Finish(Sheet sheet, FillOptions stack) {
        this.sheet = sheet;
        this.grid = sheet.layer.values().get();
        FitOptions fit = stack.fit().withCovariates(sheet.layer.covariates());
        if (sheet.scale.transform() == Transform.BOXCOX && stack.model().isEmpty()) {
            Map<String, Double> fixed = new LinkedHashMap<>(fit.fixed());
            fixed.put(Scale.LAMBDA, sheet.scale.lambda());
            fit = fit.withFixed(fixed);
        }
        // The stack reports its progress by layers.
        this.options = stack.withFit(fit).withSettings(stack.settings().withProgress((stage, done, total) -> {}));
    }

    /** The layer's own fill. */
    FilledLayer alone(int[] cells) {
        Filler filler = Filler.of(grid, options);
        return new FilledLayer(sheet.index, filler.fill(cells), filler.fit(), List.of());
    }

    /** The fill around the guides' mean, which enters as one more covariate whose coefficient is 1. */
    FilledLayer guided(Guidance guidance, Model shape, int[] cells) {
        float[] mean = guidance.mean();
        double[] offsets = new double[mean.length];
        Arrays.setAll(offsets, cell -> sheet.deviation * mean[cell]);
        List<Grid> covariates = new ArrayList<>(sheet.layer.covariates());
        covariates.add(grid.withValues(offsets));
        String name = Mean.names(Trend.CONSTANT, 1, 1, covariates.size()).get(covariates.size());
        Map<String, Double> fixed = new LinkedHashMap<>(options.fit().fixed());
        fixed.put(name, 1.0);
        FillOptions guided =
                options.withFit(options.fit().withCovariates(covariates).withFixed(fixed));
        Kriged kriged;
        Optional<Fit> fit = Optional.empty();
        Preparation prepared = Preparation.of(grid, guided.fit());
        if (prepared.exact()) {
            Filler filler = Filler.of(grid, guided);
            kriged = filler.fill(cells);
            fit = filler.fit();
        } else {
            Model model = sheet.scale.mark(
                    SharedFit.refine(shape, prepared.data(), options.settings().seed()));
            kriged =
                    Filler.fill(prepared.data(), model, !options.stationary(), Kriging.FITTED_TOLERANCE, cells, guided);
        }
        float[] widening = guidance.widening();
        double[] variances = new double[cells.length];
        Arrays.setAll(variances, t -> kriged.variances[t] * widening[cells[t]]);
        return new FilledLayer(
                sheet.index,
                new Kriged(cells, kriged.means, variances, kriged.model, kriged.warnings),
                fit,
                FilledLayer.Share.largest(guidance.guides, guidance.weights));
    }
}
