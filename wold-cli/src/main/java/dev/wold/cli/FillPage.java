package dev.wold.cli;

import dev.wold.cli.internal.report.ColourScale;
import dev.wold.cli.internal.report.Excerpt;
import dev.wold.cli.internal.report.MapFigure;
import dev.wold.cli.internal.report.ModelSections;
import dev.wold.cli.internal.report.Page;
import dev.wold.cli.internal.report.Slider;
import dev.wold.grid.Grid;
import dev.wold.internal.fill.Targets;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;

/** The report of a prediction. */
final class FillPage {
    private FillPage() {}

    static Page of(String name, Bands bands, FillOptions options) {
        Prediction prediction = bands.predictions().get(0);
        Page page = new Page(name + ", filled").facts(PredictionText.facts(prediction));
        maps(page.section("Before and after"), prediction.input(), prediction.values(), prediction.standardErrors(), 1);
        Grid usable = Targets.usable(prediction.input(), options);
        ModelSections.checks(
                page, prediction.model(), Excerpt.all(usable), options.fit().covariates());
        ModelSections.parameters(page, prediction.model(), prediction.fit());
        return page;
    }

    /** Adds the slider and the three maps, of grids that hold every {@code step}-th row and column of the scene. */
    static void maps(Page page, Grid input, Grid result, Grid errors, int step) {
        ColourScale scale = ColourScale.of(input, result);
        MapFigure before = new MapFigure("Input", input, scale).thinnedBy(step, step);
        MapFigure after = new MapFigure("Result", result, scale).thinnedBy(step, step);
        MapFigure error = new MapFigure("Standard error", errors, ColourScale.fromZero(errors)).thinnedBy(step, step);
        page.add(new Slider(before, after)).row(before, after, error);
    }
}
