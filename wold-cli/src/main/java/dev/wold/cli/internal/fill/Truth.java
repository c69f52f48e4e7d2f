package dev.wold.cli.internal.fill;

import dev.wold.analyse.Scores;
import dev.wold.cli.internal.report.Numbers;
import dev.wold.cli.internal.shell.Heading;
import dev.wold.cli.internal.shell.Result;
import dev.wold.cli.internal.shell.Summary;
import dev.wold.io.Raster;
import dev.wold.io.internal.json.Json;
import dev.wold.predict.internal.scene.Window;
import dev.wold.run.InputException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that scores a prediction against the true values. */
@Heading("Scoring")
final class Truth {
    @Option(names = "--truth", paramLabel = "GRID", description = "Score the predictions against these true values.")
    private @Nullable Path file;

    /** The truth, if the user gave it, on a rectangle of an input's cells and with its bands. */
    Optional<Raster> open(Raster input, Window cells) {
        return Optional.ofNullable(file)
                .map(path -> input.helper(
                        path, Raster.Role.TRUTH, cells.top(), cells.left(), cells.height(), cells.width()));
    }

    /** What a heading adds for scores over several layers. */
    static String pooled(int layers) {
        return layers > 1 ? ", pooled over " + layers + " layers" : "";
    }

    /** The result with scores in its JSON and under its summary, given those of each layer. */
    static Result add(Result result, List<Scores> layers, List<LayerGroup> groups) {
        Map<LayerGroup, Scores> scores = new LinkedHashMap<>();
        groups.forEach(group -> group.among(layers).stream()
                .reduce(Scores::plus)
                .filter(pooled -> pooled.cells() > 0)
                .ifPresent(pooled -> scores.put(group, pooled)));
        if (scores.isEmpty()) {
            throw new InputException(
                    "No predicted cell has a true value, so nothing can be scored. Give --truth the complete grid.");
        }
        Map<String, Object> json = new LinkedHashMap<>(result.json());
        json.put(
                "scores",
                LayerGroup.json(scores, group -> json(Objects.requireNonNull(scores.get(group)), group.classes())));
        Summary summary = new Summary().line(result.summary().stripTrailing());
        scores.forEach((group, own) -> {
            summary.line("").line(group.heading("Against the truth"));
            facts(own, group.classes()).forEach(summary::value);
        });
        return new Result(json, summary);
    }

    /** Classes have no distances between them, so all but their count and the share that are right is null. */
    static Map<String, Object> json(Scores scores, boolean classes) {
        Map<String, Object> json = Json.object(
                "cells", scores.cells(),
                "mae", scores.mae(),
                "rmse", scores.rmse(),
                "crps", scores.crps(),
                "intervalScore", scores.intervalScore(),
                "coverage", scores.coverage());
        json.replaceAll(
                (key, value) -> classes && !key.equals("cells") && !key.equals("coverage") ? Optional.empty() : value);
        return json;
    }

    /** The scores as text, by name. */
    static Map<String, String> facts(Scores scores, boolean classes) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Cells scored", Numbers.count(scores.cells()));
        if (classes) {
            facts.put("Right class", Numbers.percent(scores.coverage()));
            return facts;
        }
        facts.put("MAE", Numbers.rounded(scores.mae(), 4));
        facts.put("RMSE", Numbers.rounded(scores.rmse(), 4));
        facts.put("CRPS", Numbers.rounded(scores.crps(), 4));
        facts.put("Interval score", Numbers.rounded(scores.intervalScore(), 4));
        facts.put(
                "Coverage",
                Numbers.percent(scores.coverage()) + " by " + Numbers.rounded(100 * scores.level(), 4) + "% intervals");
        return facts;
    }
}
