package dev.wold.cli.internal.fill;

import dev.wold.analyse.Scores;
import dev.wold.cli.internal.explore.DecompositionPage;
import dev.wold.cli.internal.report.Bars;
import dev.wold.cli.internal.report.Block;
import dev.wold.cli.internal.report.Chart;
import dev.wold.cli.internal.report.ErrorBarFigures;
import dev.wold.cli.internal.report.FillMaps;
import dev.wold.cli.internal.report.LayerLabel;
import dev.wold.cli.internal.report.ModelSections;
import dev.wold.cli.internal.report.Numbers;
import dev.wold.cli.internal.report.Page;
import dev.wold.cli.internal.report.Table;
import dev.wold.predict.GuideShare;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The report of a fill: first whether to trust it, then its maps, its layers, its checks and its model.
 *
 * @param layers what is known of each, in the scene's order
 * @param maps their maps
 * @param view the part that the model is set against
 * @param checks what came of hiding cells, in each group of layers
 */
record FillPage(List<Row> layers, FillMaps maps, Overview.View view, List<SelfCheck> checks) {
    /** More series than this in one chart cannot be told apart. */
    private static final int MOST_SERIES = 6;

    private static final int MOST_NAMED = 5;
    private static final int MOST_GUIDES = 10;

    /**
     * One layer of the fill.
     *
     * @param label its name, unit and time
     * @param tally its counts
     * @param guides those that mattered most
     * @param truth its scores, if the truth was given and has any of its gaps
     */
    record Row(LayerLabel label, Tally tally, List<GuideShare> guides, Optional<Scores> truth) {
        String guideText() {
            return guides.stream()
                    .map(guide -> guide.name() + " (" + Math.round(100 * guide.share()) + "%)")
                    .collect(Collectors.joining(", "));
        }
    }

    Page page(String name) {
        Row shown = layers.get(view.layer());
        boolean stack = layers.size() > 1;
        Page.Verdict verdict = verdict();
        Page page = new Page(name + ", filled").verdict(verdict.trust(), verdict.text());
        page.facts(stack ? stackFacts(shown) : shown.tally.facts());
        List<String> calls = CallText.sentences(tallies());
        if (!calls.isEmpty()) {
            calls.forEach(page.section("Automatic calls")::text);
        }
        page.section("Before and after")
                .hint("Point at a cell for its values" + (stack ? ", and click it for its series" : "")
                        + ". Scroll or pinch to zoom, drag to pan, and slide the round handle to compare."
                        + " By keyboard: the arrows, + and −" + (stack ? ", and Enter." : "."))
                .add(maps);
        if (stack) {
            listLayers(page, layers.stream().anyMatch(layer -> layer.truth.isPresent()));
        }
        listGuides(page);
        view.part().decomposition().ifPresent(parts -> DecompositionPage.addParts(page, parts));
        for (SelfCheck check : checks) {
            truth(check).ifPresent(scores -> page.section(check.group().heading("Against the truth"))
                    .facts(check.facts(scores)));
        }
        for (SelfCheck check : checks) {
            check.check()
                    .filter(found -> !check.classes())
                    .ifPresent(found -> ErrorBarFigures.add(
                            page.section(check.group().heading("Self-check")),
                            found,
                            check.remark(),
                            Truth.facts(found.scores())));
        }
        if (shown.tally.modelled()
                && !view.part().classes()
                && view.part().circular().isEmpty()) {
            addModel(page, shown);
        }
        return page;
    }

    private Optional<Scores> truth(SelfCheck check) {
        return check.group().among(layers).stream()
                .flatMap(layer -> layer.truth.stream())
                .reduce(Scores::plus);
    }

    /** The verdicts of all groups, with the least trust among them. */
    private Page.Verdict verdict() {
        List<String> texts = new ArrayList<>();
        Set<Page.Trust> trusts = new HashSet<>();
        for (SelfCheck check : checks) {
            Page.Verdict own = truth(check)
                    .map(scores -> byTruth(check, scores))
                    .orElseGet(() -> check.verdict(check.group().among(tallies())));
            texts.add((checks.size() > 1 ? "For " + check.group().name() + ": " : "") + own.text());
            trusts.add(own.trust());
        }
        Page.Trust least = Stream.of(Page.Trust.DOUBTFUL, Page.Trust.UNKNOWN)
                .filter(trusts::contains)
                .findFirst()
                .orElse(Page.Trust.SOUND);
        return new Page.Verdict(least, String.join(" ", texts));
    }

    private void addModel(Page page, Row shown) {
        boolean guided = !shown.guides.isEmpty();
        if (layers.size() > 1 || guided) {
            page.section("The model of " + (layers.size() > 1 ? shown.label.name() : "the rest"))
                    .text((layers.size() > 1
                                    ? "Each layer has a model of its own, and what follows is of this one. "
                                    : "")
                            + (guided
                                    ? "It describes what the guides leave unexplained, so it is not set against the layer itself."
                                    : ""));
        }
        if (!guided) {
            ModelSections.checks(
                    page,
                    view.part().model(),
                    view.usable(),
                    view.options().fit().covariates());
        }
        ModelSections.parameters(page, view.model(), view.part().fit());
    }

    private void listGuides(Page page) {
        List<Row> guided =
                layers.stream().filter(layer -> !layer.guides.isEmpty()).toList();
        if (guided.isEmpty()) {
            return;
        }
        double filled =
                guided.stream().mapToDouble(layer -> layer.tally.filled() + 1.0).sum();
        Map<String, Double> shares = new LinkedHashMap<>();
        for (Row layer : guided) {
            layer.guides.forEach(guide -> shares.merge(
                    guide.name(), 100 * guide.share() * (layer.tally.filled() + 1.0) / filled, Double::sum));
        }
        Map<String, Double> most = new LinkedHashMap<>();
        shares.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .limit(MOST_GUIDES)
                .forEach(guide -> most.put(guide.getKey(), Math.rint(10 * guide.getValue()) / 10));
        page.section("Which guides mattered")
                .text(
                        "A guide is another layer that sees some of a layer's gaps. Its share is its part of the weight that all guides were given.")
                .row(new Bars("Share of the weight over all filled cells, %", most));
        if (layers.size() > 1) {
            page.folded(
                    "The guides of each layer",
                    new Table(
                            List.of("Layer", "Guides"),
                            guided.stream()
                                    .map(layer -> List.of(layer.label.name(), layer.guideText()))
                                    .toList()));
        }
    }

    private List<Tally> tallies() {
        return layers.stream().map(Row::tally).toList();
    }

    /** Pooled scores can hide a layer that went wrong, so those are named. */
    private Page.Verdict byTruth(SelfCheck check, Scores pooled) {
        Page.Verdict verdict = check.byTruth(pooled, check.group().among(tallies()));
        List<String> narrow = check.group().among(layers).stream()
                .filter(layer -> layer.truth
                        .filter(scores -> SelfCheck.intervals(scores, "true").trust() == Page.Trust.DOUBTFUL)
                        .isPresent())
                .map(layer -> layer.label.name())
                .toList();
        if (narrow.isEmpty() || check.classes() || verdict.trust() == Page.Trust.DOUBTFUL) {
            return verdict;
        }
        return new Page.Verdict(
                Page.Trust.UNKNOWN,
                verdict.text() + " But they are too narrow in " + narrow.size() + " of the "
                        + check.group().layers().size()
                        + " layers: "
                        + String.join(", ", narrow.subList(0, Math.min(MOST_NAMED, narrow.size())))
                        + (narrow.size() > MOST_NAMED ? " and more." : "."));
    }

    private Map<String, String> stackFacts(Row shown) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Layers", Numbers.count(layers.size()));
        facts.put("Grid", shown.tally.facts().getOrDefault("Grid", ""));
        facts.put(
                "Observed, in all",
                Numbers.count(tallies().stream().mapToLong(Tally::observed).sum()));
        facts.put(
                "Filled, in all",
                Numbers.count(tallies().stream().mapToLong(Tally::filled).sum()));
        return facts;
    }

    private void listLayers(Page page, boolean scored) {
        List<Block> charts = new ArrayList<>(List.of(
                chart("Share of gaps", "% of the layer", layer -> 100 * layer.tally.gapShare()),
                chart("Mean standard error", unit(), layer -> layer.tally.meanError())));
        List<String> header = new ArrayList<>(List.of("Layer", "Gaps", "Filled", "Mean standard error"));
        if (scored) {
            charts.add(chart("Mean absolute error, against the truth", unit(), layer -> layer.truth
                    .map(Scores::mae)
                    .orElse(Double.NaN)));
            header.addAll(List.of("RMSE", "Coverage"));
        }
        header.add("Model");
        List<List<String>> rows = new ArrayList<>();
        for (int i = 0; i < layers.size(); i++) {
            Row layer = layers.get(i);
            String gaps = Numbers.percent(layer.tally.gapShare());
            String error = Numbers.rounded(layer.tally.meanError(), 3);
            List<String> row =
                    new ArrayList<>(List.of(layer.label.name(), gaps, Numbers.count(layer.tally.filled()), error));
            if (scored) {
                row.add(layer.truth
                        .map(scores -> Numbers.rounded(scores.rmse(), 3))
                        .orElse("-"));
                row.add(layer.truth
                        .map(scores -> Numbers.percent(scores.coverage()))
                        .orElse("-"));
            }
            row.add(layer.tally.facts().getOrDefault("Model", ""));
            rows.add(row);
            maps.note(
                    i,
                    layer.tally.origin().title() + ": " + gaps + " gaps"
                            + (layer.tally.filled() > 0 ? ", mean standard error " + error + "." : ".")
                            + (layer.guides.isEmpty() ? "" : " Guided most by " + layer.guideText() + "."));
        }
        page.section("Layer by layer").row(charts.toArray(Block[]::new));
        page.folded("The " + layers.size() + " layers in a table", new Table(header, rows));
    }

    private String unit() {
        List<String> units =
                layers.stream().map(layer -> layer.label.unit()).distinct().toList();
        return units.size() > 1
                ? "each layer's own unit"
                : units.get(0).isEmpty() ? "units of the input" : units.get(0);
    }

    /** A line through time for each band, or one over all layers where the bands are too many. */
    private Chart chart(String title, String unit, ToDoubleFunction<Row> value) {
        List<Row> sorted = layers.stream()
                .sorted(Comparator.comparingDouble(layer -> layer.label.time()))
                .toList();
        Chart chart = new Chart(title, "layer", unit)
                .fromZero()
                .namesAcross(
                        times(sorted),
                        sorted.stream().map(layer -> layer.label.name()).toList());
        Map<Integer, List<Row>> bands = sorted.stream()
                .collect(Collectors.groupingBy(layer -> layer.label.band(), LinkedHashMap::new, Collectors.toList()));
        if (bands.size() > MOST_SERIES) {
            return chart.points(
                    "", times(sorted), sorted.stream().mapToDouble(value).toArray());
        }
        bands.forEach((band, series) -> {
            String variable = series.get(0).tally.origin().legend().variable();
            String name =
                    bands.size() == 1 ? "" : variable.isEmpty() ? "Band " + (band + 1) + " of each date" : variable;
            double[] values = series.stream().mapToDouble(value).toArray();
            chart.line(name, times(series), values).points(name, times(series), values);
        });
        return chart;
    }

    private static double[] times(List<Row> layers) {
        return layers.stream().mapToDouble(layer -> layer.label.time()).toArray();
    }
}
