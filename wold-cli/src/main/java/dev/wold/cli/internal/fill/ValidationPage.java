package dev.wold.cli.internal.fill;

import dev.wold.analyse.Scores;
import dev.wold.analyse.Validation;
import dev.wold.cli.internal.report.Bars;
import dev.wold.cli.internal.report.ColourScale;
import dev.wold.cli.internal.report.LayerLabel;
import dev.wold.cli.internal.report.MapFigure;
import dev.wold.cli.internal.report.Page;
import dev.wold.grid.Cell;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The report of a validation. */
final class ValidationPage {
    private ValidationPage() {}

    /** Takes the label of the layer that is shown, if there are several. */
    static Page of(String name, Map<String, String> facts, Optional<LayerLabel> layer, Validation validation) {
        ColourScale scale = ColourScale.of(validation.window());
        Cell corner = validation.corner();
        String part = layer.map(label -> label.name() + ", one of the layers that were tested")
                .orElse("The cells used");
        MapFigure known = new MapFigure(part, validation.window(), scale)
                .from(corner.row(), corner.col())
                .outside("no data");
        MapFigure cut = new MapFigure(
                        "With the first round's patches hidden",
                        validation.training().get(0),
                        scale)
                .from(corner.row(), corner.col())
                .blank("hidden")
                .cutFrom(known);
        String hidden = validation.ownGaps()
                ? "Observed cells were hidden under copies of the gaps, and the scores weighted to the gaps' depths."
                : "Observed cells were hidden under patches that were made for the purpose.";
        return new Page(name + ", validated")
                .about("", layer.map(LayerLabel::unit).orElse(""))
                .facts(facts)
                .section(layer.isPresent() ? "Ranking, by pooled scores" : "Ranking")
                .text("RMSE judges the predictions, coverage their 95% intervals, and CRPS both together. "
                        + ValidationText.READING)
                .table(ValidationText.HEADER, ValidationText.rows(validation))
                .row(bars("RMSE", validation, Scores::rmse), bars("CRPS", validation, Scores::crps))
                .section("What was hidden")
                .text(hidden + " Each family was fitted without them, and every candidate"
                        + " predicted the same cells. A baseline's standard errors come from a rehearsal on the rest.")
                .row(known, cut);
    }

    private static Bars bars(String title, Validation validation, ToDoubleFunction<Scores> score) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (Validation.Candidate candidate : validation.candidates()) {
            values.put(candidate.name(), score.applyAsDouble(candidate.scores()));
        }
        return new Bars(title, values);
    }
}
