package dev.wold.cli.internal.model;

import dev.wold.cli.internal.report.ColourScale;
import dev.wold.cli.internal.report.Excerpt;
import dev.wold.cli.internal.report.MapFigure;
import dev.wold.cli.internal.report.ModelSections;
import dev.wold.cli.internal.report.Numbers;
import dev.wold.cli.internal.report.Page;
import dev.wold.cli.internal.report.TextureSection;
import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Selection;
import dev.wold.grid.Grid;
import dev.wold.run.internal.Labels;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The report of a fit. */
final class FitPage {
    private FitPage() {}

    static Page of(String name, Grid grid, Fit fit, FitOptions options) {
        Page page = new Page("A model of " + name).facts(facts(grid, fit));
        ModelSections.parameters(
                page, fit.model(), Optional.of(fit), new MapFigure("The grid", grid, ColourScale.of(grid)));
        ModelSections.checks(page, fit.model(), Excerpt.all(grid), options.covariates());
        TextureSection.add(page, grid, fit.model(), options.covariates(), options.settings());
        return page;
    }

    private static Map<String, String> facts(Grid grid, Fit fit) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Grid", grid.rows() + " × " + grid.cols());
        facts.put("Observed", Numbers.count(fit.cells()));
        facts.put("Model", fit.family() + ", by " + Labels.of(fit.method()));
        fit.logLikelihood().ifPresent(value -> facts.put("Log-likelihood", Numbers.fixed(value, 2)));
        fit.criterion(Selection.AIC).ifPresent(value -> facts.put("AIC", Numbers.fixed(value, 2)));
        fit.criterion(Selection.BIC).ifPresent(value -> facts.put("BIC", Numbers.fixed(value, 2)));
        return facts;
    }
}
