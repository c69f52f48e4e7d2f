package dev.wold.cli.internal.fill;

import dev.wold.analyse.Scores;
import dev.wold.analyse.Validation;
import dev.wold.cli.internal.report.Bars;
import dev.wold.cli.internal.report.ColourScale;
import dev.wold.cli.internal.report.MapFigure;
import dev.wold.cli.internal.report.Page;
import dev.wold.grid.Cell;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The report of a validation. */
final class ValidationPage {
    private ValidationPage() {}

    static Page of(String name, Map<String, String> facts, int layers, Validation validation) {
        ColourScale scale = ColourScale.of(validation.window());
        Cell corner = validation.corner();
        String part = layers > 1 ? "One of the layers that were tested" : "The cells used";
        return new Page(name + ", validated")
                .facts(facts)
                .section(layers > 1 ? "Ranking, by pooled scores" : "Ranking")
                .text("RMSE judges the predictions, coverage their 95% intervals, and CRPS both together. "
                        + ValidationText.READING)
                .table(ValidationText.HEADER, ValidationText.rows(validation))
                .row(bars("RMSE", validation, Scores::rmse), bars("CRPS", validation, Scores::crps))
                .section("What was hidden")
                .text(
                        "Observed cells were hidden under copies of the gaps, and the scores weighted to the gaps' depths. Each family was fitted without them, and every candidate"
                                + " predicted the same cells. A baseline's standard errors come from a rehearsal on the rest.")
                .row(
                        new MapFigure(part, validation.window(), scale).from(corner.row(), corner.col()),
                        new MapFigure(
                                        "With the first round's patches hidden",
                                        validation.training().get(0),
                                        scale)
                                .from(corner.row(), corner.col()));
    }

    private static Bars bars(String title, Validation validation, ToDoubleFunction<Scores> score) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (Validation.Candidate candidate : validation.candidates()) {
            values.put(candidate.name(), score.applyAsDouble(candidate.scores()));
        }
        return new Bars(title, values);
    }
}
