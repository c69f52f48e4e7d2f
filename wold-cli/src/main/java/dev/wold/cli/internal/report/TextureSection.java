package dev.wold.cli.internal.report;

import dev.wold.estimate.internal.ModelCheck;
import dev.wold.grid.Grid;
import dev.wold.model.Model;
import dev.wold.predict.Interpolation;
import dev.wold.run.Settings;
import dev.wold.run.WoldException;
import dev.wold.run.internal.Wording;
import dev.wold.simulate.Simulation;
import java.util.Arrays;
import java.util.List;

/** A grid beside a texture drawn from its model, and beside what the model predicts for each cell from the others. */
public final class TextureSection {
    private static final int SIDE = 160;

    private TextureSection() {}

    /** Adds the section for a grid in the user's units. */
    public static void add(Page page, Grid grid, Model model, List<Grid> covariates, Settings settings) {
        Excerpt part = Excerpt.of(grid, SIDE);
        Grid seen = part.grid();
        Model moved = ModelCheck.movedTo(model, part.top(), part.left());
        List<Grid> windows = covariates.stream()
                .map(covariate -> covariate.window(part.top(), part.left(), seen.rows(), seen.cols()))
                .toList();
        page.section("Texture and interpolation");
        try {
            Grid texture = texture(seen, moved, windows, settings);
            Interpolation interpolation = Interpolation.of(seen, moved, windows, settings);
            ColourScale scale = ColourScale.of(seen, texture);
            Grid residuals = interpolation.residuals();
            page.text("A field drawn from a good model has the grain of the data, though its features lie elsewhere."
                    + part.sentence());
            page.row(map("Observed", seen, scale, part), map("Simulated from the fit", texture, scale, part));
            page.row(
                    map("Predicted values", interpolation.predicted(), scale, part)
                            .note("Each cell, predicted from all the others."),
                    map("Interpolation residuals", residuals, ColourScale.aboutZero(residuals), part)
                            .note("Observed less predicted. Strong patches are where the model fits badly."));
        } catch (WoldException problem) {
            page.text("The model cannot simulate or predict. " + problem.message(Wording::flag));
        }
    }

    private static MapFigure map(String title, Grid grid, ColourScale scale, Excerpt part) {
        return new MapFigure(title, grid, scale).from(part.top(), part.left());
    }

    /** A free draw, with the grid's own gaps so that the eye compares like with like. Covariates may have those too. */
    private static Grid texture(Grid seen, Model model, List<Grid> covariates, Settings settings) {
        double[] gaps = new double[seen.size()];
        Arrays.fill(gaps, Double.NaN);
        List<Grid> complete =
                covariates.stream().map(TextureSection::withoutGaps).toList();
        double[] drawn = Simulation.given(seen.withValues(gaps), model, complete, settings)
                .draw(0)
                .toArray();
        double[] observed = seen.toArray();
        Arrays.setAll(drawn, cell -> Double.isNaN(observed[cell]) ? Double.NaN : drawn[cell]);
        return seen.withValues(drawn);
    }

    private static Grid withoutGaps(Grid covariate) {
        double[] values = covariate.toArray();
        double typical =
                Arrays.stream(values).filter(Double::isFinite).average().orElse(0);
        Arrays.setAll(values, cell -> Double.isNaN(values[cell]) ? typical : values[cell]);
        return covariate.withValues(values);
    }
}
