package dev.wold.cli.internal.fill;

import dev.wold.analyse.Scores;
import dev.wold.cli.internal.report.Numbers;
import dev.wold.cli.internal.report.Page;
import dev.wold.cli.internal.shell.Result;
import dev.wold.cli.internal.shell.Summary;
import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.json.Json;
import dev.wold.predict.GuideShare;
import dev.wold.predict.Prediction;
import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a command says of its predictions. They are counted and scored as their strips go by. */
final class Results {
    /** Past so many layers the summary has a line for each, not a paragraph. */
    private static final int MOST_PARAGRAPHS = 3;

    private final double level;
    private final List<Tally> tallies = new ArrayList<>();

    /** Those of each layer, if the truth was given. */
    private final List<Scores> scores = new ArrayList<>();

    Results(double level) {
        this.level = level;
    }

    /** Takes the rows of a layer from row {@code top} on. Layers come one after another, each from the top down. */
    void add(Tally.Origin layer, int top, Prediction strip, Optional<Raster> truth) {
        if (top == 0) {
            tallies.add(new Tally(layer, strip));
        } else {
            tallies.get(tallies.size() - 1).add(strip);
        }
        truth.ifPresent(file -> {
            Grid values = file.read(
                    layer.band(), top, 0, strip.values().rows(), strip.values().cols());
            Scores own = Scores.of(strip, values, level);
            scores.add(top == 0 ? own : scores.remove(scores.size() - 1).plus(own));
        });
    }

    /** What the command prints, with further keys and lines about the run as a whole. */
    Result result(Map<String, Object> keys, Map<String, String> facts) {
        Tally first = tallies.stream()
                .filter(Tally::modelled)
                .findFirst()
                .orElseThrow(() -> new InputException("None of the " + tallies.size()
                        + " bands has enough observed cells to fill from. Check --nodata and --mask."));
        Map<String, Object> json = first.json();
        if (tallies.size() > 1) {
            json.remove("guides");
            json.putAll(totals(tallies));
            json.put(
                    "calls",
                    CallText.pooled(tallies).stream().map(CallText::json).toList());
            json.put(
                    "bands",
                    IntStream.range(0, tallies.size()).mapToObj(this::entry).toList());
        }
        Map<String, List<Tally>> byFile = tallies.stream()
                .collect(
                        Collectors.groupingBy(tally -> tally.origin().file(), LinkedHashMap::new, Collectors.toList()));
        if (byFile.size() > 1) {
            json.put("files", byFile.values().stream().map(Results::fileEntry).toList());
        }
        json.putAll(keys);
        Summary summary = tallies.size() > MOST_PARAGRAPHS ? table(facts) : paragraphs(facts);
        List<String> calls = CallText.sentences(
                tallies, tallies.stream().map(tally -> tally.origin().title()).toList());
        if (!calls.isEmpty()) {
            summary.line("").line("Automatic calls");
            calls.forEach(summary::line);
        }
        Result result = new Result(json, summary);
        List<Legend> legends =
                tallies.stream().map(tally -> tally.origin().legend()).toList();
        return scores.isEmpty()
                ? result
                : Truth.add(result, scores, LayerGroup.of(legends, layer -> tallies.get(layer)
                        .classes()));
    }

    private static Map<String, Object> totals(List<Tally> layers) {
        return Json.object(
                "observed", layers.stream().mapToLong(Tally::observed).sum(),
                "filled", layers.stream().mapToLong(Tally::filled).sum());
    }

    private static Map<String, Object> fileEntry(List<Tally> layers) {
        Map<String, Object> entry = Json.object("file", layers.get(0).origin().file());
        entry.putAll(layers.get(0).json());
        entry.putAll(totals(layers));
        return entry;
    }

    private Optional<Scores> scoresOf(int layer) {
        return scores.isEmpty()
                ? Optional.empty()
                : Optional.of(scores.get(layer)).filter(own -> own.cells() > 0);
    }

    private Map<String, Object> entry(int layer) {
        Map<String, Object> entry = tallies.get(layer).origin().json();
        entry.putAll(tallies.get(layer).json());
        scoresOf(layer)
                .ifPresent(own ->
                        entry.put("scores", Truth.json(own, tallies.get(layer).classes())));
        return entry;
    }

    private Summary paragraphs(Map<String, String> facts) {
        Summary summary = new Summary();
        for (int i = 0; i < tallies.size(); i++) {
            if (tallies.size() > 1) {
                summary.line(tallies.get(i).origin().title());
            }
            tallies.get(i).facts().forEach(summary::value);
            if (tallies.size() > 1) {
                List<Tally> alone = List.of(tallies.get(i));
                if (scoresOf(i).isPresent()) {
                    summary.value(
                            Tally.scoreHeadings(alone).get(0),
                            alone.get(0).scoreEntries(alone, scoresOf(i), 4).get(0));
                }
                summary.line("");
            }
        }
        facts.forEach(summary::value);
        return summary;
    }

    private Summary table(Map<String, String> facts) {
        Summary summary = new Summary().value("Grid", Tally.shapes(tallies)).value("Layers", tallies.size());
        summary.value(
                "Observed",
                Numbers.count(tallies.stream().mapToLong(Tally::observed).sum()));
        summary.value(
                "Filled",
                Numbers.count(tallies.stream().mapToLong(Tally::filled).sum()));
        facts.forEach(summary::value);
        List<String> header =
                new ArrayList<>(List.of("Layer", "Observed", "Filled", Tally.statedHeading(tallies, "Mean error")));
        boolean guided = tallies.stream().anyMatch(tally -> !tally.guides().isEmpty());
        header.addAll(scores.isEmpty() ? List.of() : Tally.scoreHeadings(tallies));
        header.add(guided ? "Main guide" : "Model");
        List<List<String>> rows = new ArrayList<>();
        for (Tally tally : tallies) {
            List<String> row = new ArrayList<>(List.of(
                    tally.origin().title(),
                    Numbers.count(tally.observed()),
                    Numbers.count(tally.filled()),
                    tally.stated(tally.meanError())));
            if (!scores.isEmpty()) {
                row.addAll(tally.scoreEntries(tallies, scoresOf(rows.size()), 4));
            }
            row.add(
                    guided
                            ? tally.guides().stream()
                                    .findFirst()
                                    .map(GuideShare::name)
                                    .orElse("-")
                            : tally.facts().get("Model"));
            rows.add(row);
        }
        return summary.table(header, rows);
    }

    /** A result with the self-check of its layers. */
    Result checked(Result result, Review review) {
        return review.checked(result, tallies);
    }

    /** The report of the same layers. */
    Page page(String name, Review review) {
        return review.page(name, tallies, scores);
    }
}
