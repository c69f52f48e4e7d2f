package dev.wold.cli.internal.fill;

import dev.wold.analyse.ErrorBarCheck;
import dev.wold.analyse.Scores;
import dev.wold.cli.internal.explore.DecompositionPage;
import dev.wold.cli.internal.report.ColourScale;
import dev.wold.cli.internal.report.ErrorBarFigures;
import dev.wold.cli.internal.report.Excerpt;
import dev.wold.cli.internal.report.MapFigure;
import dev.wold.cli.internal.report.ModelSections;
import dev.wold.cli.internal.report.Page;
import dev.wold.cli.internal.report.Slider;
import dev.wold.grid.Grid;
import dev.wold.model.Model;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.run.WoldException;
import dev.wold.run.internal.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The report of a fill. Of several bands it lists all, and shows the one with the most cells filled. */
final class FillPage {
    private static final List<String> BAND_FACTS = List.of("Observed", "Filled", "Model", "Standard error");

    private FillPage() {}

    /**
     * What is shown of a band.
     *
     * @param maps its input, result and standard errors
     * @param step they hold every so many rows and columns
     * @param model its model
     * @param checked the part of it that the checks look at, with the model as it holds there
     * @param usable that part's usable cells and its place
     * @param options the options, with that part's mask and covariates
     */
    record View(List<Grid> maps, int step, Model model, Prediction checked, Excerpt usable, FillOptions options) {}

    static Page of(String name, List<Tally> bands, View view, Optional<Scores> truth) {
        Tally shown = bands.get(Tally.mostFilled(bands));
        Page page = new Page(name + ", filled");
        if (bands.size() > 1) {
            page.text("Band " + (shown.band() + 1) + " is shown: of the " + bands.size()
                    + " bands it has the most cells filled.");
        }
        page.facts(shown.facts());
        maps(
                page.section("Before and after"),
                view.maps().get(0),
                view.maps().get(1),
                view.maps().get(2),
                view.step());
        if (bands.size() > 1) {
            listBands(page, bands);
        }
        view.checked().decomposition().ifPresent(parts -> DecompositionPage.addParts(page, parts));
        truth.ifPresent(scores -> scores(page, scores));
        if (shown.modelled()) {
            errorBars(page, view.checked(), view.options());
            ModelSections.checks(
                    page,
                    view.checked().model(),
                    view.usable(),
                    view.options().fit().covariates());
            ModelSections.parameters(page, view.model(), view.checked().fit());
        }
        return page;
    }

    /** Adds the slider and the three maps, of grids that hold every {@code step}-th row and column of the scene. */
    static void maps(Page page, Grid input, Grid result, Grid errors, int step) {
        ColourScale scale = ColourScale.of(input, result);
        MapFigure before = new MapFigure("Input", input, scale).thinnedBy(step, step);
        MapFigure after = new MapFigure("Result", result, scale).thinnedBy(step, step);
        MapFigure error = new MapFigure("Standard error", errors, ColourScale.fromZero(errors)).thinnedBy(step, step);
        page.hint("Drag the handle to compare. Point at any map, or touch it, for a cell's value.");
        page.add(new Slider(before, after)).row(before, after, error);
    }

    /** Adds the scores against the truth. */
    static void scores(Page page, Scores scores) {
        page.section("Against the truth").facts(Truth.facts(scores));
    }

    /** Adds the hold-out check. If it cannot be made, the page says why and the fill stands. */
    static void errorBars(Page page, Prediction prediction, FillOptions options) {
        page.section("Do the error bars hold?");
        try {
            Optional<ErrorBarCheck> check = ErrorBarCheck.of(prediction, options);
            if (check.isPresent() && check.get().scores().cells() > 0) {
                ErrorBarFigures.add(page, check.get(), Truth.facts(check.get().scores()));
            } else {
                page.text("They were not checked, because the observed cells are too few or do not vary.");
            }
        } catch (WoldException problem) {
            page.text("They could not be checked. " + problem.message(Wording::flag));
        }
    }

    private static void listBands(Page page, List<Tally> bands) {
        List<String> header = new ArrayList<>(List.of("Band"));
        header.addAll(BAND_FACTS);
        List<List<Object>> rows = new ArrayList<>();
        for (Tally band : bands) {
            Map<String, String> facts = band.facts();
            List<Object> row = new ArrayList<>(List.of(band.band() + 1));
            BAND_FACTS.forEach(fact -> row.add(facts.getOrDefault(fact, "-")));
            rows.add(row);
        }
        page.section("Every band").table(header, rows);
    }
}
