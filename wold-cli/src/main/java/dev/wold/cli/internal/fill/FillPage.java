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
 * @param layers what is known of each, in the order of the outputs
 * @param shown the layer whose model is shown
 * @param view the part of it that the model is set against
 * @param checks what came of hiding cells, in each group of layers
 */
record FillPage(List<Row> layers, Row shown, Overview.View view, List<SelfCheck> checks) {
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
     * @param maps those of the layers that lie on its cells
     * @param place its place among those
     */
    record Row(
            LayerLabel label, Tally tally, List<GuideShare> guides, Optional<Scores> truth, FillMaps maps, int place) {
        boolean unobserved() {
            return tally.observed() == 0 && tally.filled() > 0;
        }

        /** What stands under the chooser while it is shown. */
        String note() {
            String file = tally.origin().file().isEmpty()
                            || label.name().equals(tally.origin().name())
                    ? ""
                    : " (" + tally.origin().name() + ")";
            String share = unobserved()
                    ? "nobody observed it, so every cell is a prediction"
                    : Numbers.percent(tally.filledShare()) + " filled";
            String error = tally.classes() ? ", mean chance of a wrong class " : ", mean standard error ";
            return label.name() + file + ": " + share
                    + (tally.filled() > 0 ? error + tally.stated(tally.meanError()) : "") + "."
                    + (guides.isEmpty() ? "" : " Guided most by " + guideText() + ".");
        }

        String guideText() {
            return guides.stream()
                    .map(guide -> guide.name() + " (" + Math.round(100 * guide.share()) + "%)")
                    .collect(Collectors.joining(", "));
        }
    }

    Page page(String name) {

        boolean stack = layers.size() > 1;
        Page.Verdict verdict = verdict();
        Page page = new Page(name + ", filled").verdict(verdict.trust(), verdict.text());
        page.facts(stack ? stackFacts() : shown.tally.facts());
        layers.forEach(layer -> page.rename(layer.tally.origin().name(), layer.label.name()));
        page.section("Before and after")
                .hint("Point at a cell for its values" + (stack ? ", and click it for its series" : "")
                        + ". Zoom by the buttons, a pinch or Ctrl and the wheel; drag to pan; slide the round handle to compare."
                        + " By keyboard: the arrows, + and −" + (stack ? ", and Enter." : "."));
        addMaps(page);
        List<String> calls = CallText.sentences(tallies(), names(layers));
        if (!calls.isEmpty()) {
            page.section("Automatic calls")
                    .text(
                            "The data could not settle these, so the errors allow for their being wrong. The maps above mark their cells.");
            calls.forEach(page::text);
        }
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
                    .filter(found -> !check.group().classes())
                    .ifPresent(found -> ErrorBarFigures.add(
                            page.section(check.group().heading("Self-check")),
                            found,
                            check.remark(),
                            check.facts(check.scores(found))));
        }
        if (shown.tally.modelled()
                && !view.part().classes()
                && view.part().circular().isEmpty()) {
            addModel(page);
        }
        return page;
    }

    /** Files on different cells cannot share a map, so each lattice has its own. */
    private void addMaps(Page page) {
        Map<FillMaps, List<Row>> lattices =
                layers.stream().collect(Collectors.groupingBy(Row::maps, LinkedHashMap::new, Collectors.toList()));
        lattices.forEach((maps, own) -> {
            if (lattices.size() > 1) {
                page.text("The files' cells do not all line up, so each set has its own maps. These are of "
                        + listed(own) + ".");
            }
            own.forEach(layer -> maps.note(layer.place, layer.note()));
            page.add(maps);
        });
    }

    private static List<String> names(List<Row> some) {
        return some.stream().map(layer -> layer.label.name()).toList();
    }

    private static String listed(List<Row> some) {
        return String.join(", ", names(some).subList(0, Math.min(MOST_NAMED, some.size())))
                + (some.size() > MOST_NAMED ? " and more" : "");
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

    private void addModel(Page page) {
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
        List<Row> narrow = check.group().among(layers).stream()
                .filter(layer -> layer.truth
                        .filter(scores -> SelfCheck.intervals(scores, "true").trust() == Page.Trust.DOUBTFUL)
                        .isPresent())
                .toList();
        if (narrow.isEmpty() || check.group().classes() || verdict.trust() == Page.Trust.DOUBTFUL) {
            return verdict;
        }
        return new Page.Verdict(
                Page.Trust.UNKNOWN,
                verdict.text() + " But they are too narrow in " + narrow.size() + " of the "
                        + check.group().layers().size()
                        + " layers: "
                        + listed(narrow) + ".");
    }

    private Map<String, String> stackFacts() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Layers", Numbers.count(layers.size()));
        facts.put("Grid", Tally.shapes(tallies()));
        facts.put(
                "Observed, in all",
                Numbers.count(tallies().stream().mapToLong(Tally::observed).sum()));
        facts.put(
                "Filled, in all",
                Numbers.count(tallies().stream().mapToLong(Tally::filled).sum()));
        long left = tallies().stream().mapToLong(Tally::left).sum();
        if (left > 0) {
            facts.put("Not filled", Numbers.count(left));
        }
        long unobserved = layers.stream().filter(Row::unobserved).count();
        if (unobserved > 0) {
            facts.put("Layers that nobody observed", Numbers.count(unobserved));
        }
        return facts;
    }

    private void listLayers(Page page, boolean scored) {
        List<Block> charts = new ArrayList<>(List.of(chart(
                layers,
                "Share that was filled",
                "% of the cells with a value",
                layer -> 100 * layer.tally.filledShare())));
        checks.forEach(check -> charts.addAll(errorCharts(check.group(), scored)));
        page.section("Layer by layer");
        int across = charts.size() == 4 ? 2 : 3;
        for (int first = 0; first < charts.size(); first += across) {
            page.row(charts.subList(first, Math.min(charts.size(), first + across))
                    .toArray(Block[]::new));
        }
        List<Tally> tallies = tallies();
        List<String> header = new ArrayList<>(
                List.of("Layer", "Observed", "Filled", Tally.statedHeading(tallies, "Mean standard error")));
        header.addAll(scored ? Tally.scoreHeadings(tallies) : List.of());
        header.add("Model");
        List<List<String>> rows = new ArrayList<>();
        for (Row layer : layers) {
            Tally tally = layer.tally;
            List<String> row = new ArrayList<>(List.of(
                    layer.label.name(),
                    Numbers.count(tally.observed()),
                    Numbers.count(tally.filled()),
                    tally.stated(tally.meanError())));
            row.addAll(scored ? tally.scoreEntries(tallies, layer.truth, 3) : List.of());
            row.add(tally.facts().getOrDefault("Model", ""));
            rows.add(row);
        }
        page.folded("The " + layers.size() + " layers in a table", new Table(header, rows));
    }

    /** The errors that a group states and, if it was scored, those that it made. Unlike units never share an axis. */
    private List<Chart> errorCharts(LayerGroup group, boolean scored) {
        List<Row> own = group.among(layers);
        String of = group.name().isEmpty() ? "" : ": " + group.name();
        String unit = group.unit().isEmpty() ? "units of the input" : group.unit();
        List<Chart> both = group.classes()
                ? List.of(
                        chart(own, "Mean chance of a wrong class" + of, "%", layer -> 100 * layer.tally.meanError()),
                        chart(own, "Wrong class, against the truth" + of, "%", layer -> layer.truth
                                .map(scores -> 100 * (1 - scores.coverage()))
                                .orElse(Double.NaN)))
                : List.of(
                        chart(own, "Mean standard error" + of, unit, layer -> layer.tally.meanError()),
                        chart(own, "Mean absolute error, against the truth" + of, unit, layer -> layer.truth
                                .map(Scores::mae)
                                .orElse(Double.NaN)));
        return both.subList(0, scored ? 2 : 1);
    }

    /** A line through time for each band, or one over all layers where the bands are too many. */
    private static Chart chart(List<Row> layers, String title, String unit, ToDoubleFunction<Row> value) {
        List<Row> sorted = layers.stream()
                .sorted(Comparator.comparingDouble(layer -> layer.label.time()))
                .toList();
        Chart chart = new Chart(title, "layer", unit).fromZero().namesAcross(times(sorted), names(sorted));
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
