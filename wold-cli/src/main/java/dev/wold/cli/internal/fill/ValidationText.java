package dev.wold.cli.internal.fill;

import dev.wold.analyse.Scores;
import dev.wold.analyse.Validation;
import dev.wold.cli.internal.report.Numbers;
import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.io.internal.json.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** What the summary and the report of a validation both say. */
final class ValidationText {
    static final List<String> HEADER = List.of("Candidate", "RMSE", "CRPS", "Coverage", "MAE", "Interval score");
    static final String READING = "Ranks are in brackets. Lower scores are better, and coverage should be near 95%.";

    private ValidationText() {}

    static Map<String, String> facts(int rows, int cols, int layers, Validation validation) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Grid", rows + " × " + cols);
        if (layers > 1) {
            facts.put("Layers", layers + "; the scores are pooled over some of them");
        }
        Grid window = validation.window();
        if (window.size() < (long) rows * cols) {
            Cell corner = validation.corner();
            facts.put("Part used", window.rows() + " × " + window.cols() + " from " + corner);
        }
        int rounds = validation.training().size();
        long cells = validation.candidates().get(0).scores().cells();
        facts.put("Held out", Numbers.count(cells) + " cells" + (rounds > 1 ? " in " + rounds + " rounds" : ""));
        if (validation.ownGaps() && validation.reach() < 1) {
            facts.put("Gaps deeper than any held out", Numbers.percent(1 - validation.reach()));
        }
        facts.put("Lowest RMSE", validation.candidates().get(0).name());
        return facts;
    }

    /** A candidate's places from 1, by the names of the scores. */
    static Map<String, Object> ranks(Validation validation, Validation.Candidate candidate) {
        return Json.object(
                "rmse", rank(validation, candidate, Scores::rmse),
                "crps", rank(validation, candidate, Scores::crps),
                "coverage", rank(validation, candidate, scores -> Math.abs(scores.coverage() - scores.level())));
    }

    private static long rank(Validation validation, Validation.Candidate candidate, ToDoubleFunction<Scores> loss) {
        double own = loss.applyAsDouble(candidate.scores());
        return 1
                + validation.candidates().stream()
                        .filter(other -> loss.applyAsDouble(other.scores()) < own)
                        .count();
    }

    static List<List<String>> rows(Validation validation) {
        List<List<String>> rows = new ArrayList<>();
        for (Validation.Candidate candidate : validation.candidates()) {
            Scores scores = candidate.scores();
            Map<String, Object> ranks = ranks(validation, candidate);
            rows.add(List.of(
                    candidate.name() + (candidate.baseline() ? " (baseline)" : ""),
                    Numbers.rounded(scores.rmse(), 4) + " [" + ranks.get("rmse") + "]",
                    Numbers.rounded(scores.crps(), 4) + " [" + ranks.get("crps") + "]",
                    Numbers.percent(scores.coverage()) + " [" + ranks.get("coverage") + "]",
                    Numbers.rounded(scores.mae(), 4),
                    Numbers.rounded(scores.intervalScore(), 4)));
        }
        return rows;
    }
}
