package dev.wold.cli.internal.trial;

import dev.wold.analyse.Trial;
import dev.wold.cli.internal.report.Numbers;
import dev.wold.cli.internal.shell.Summary;
import dev.wold.io.internal.json.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A trial with the contrasts and the level that were asked for, as JSON, as text and as tables. */
record TrialResults(Trial trial, List<ContrastArguments.Named> contrasts, double level) {
    private static final int MOST_DECIMALS = 8;

    Map<String, Object> json() {
        Trial.Spatial spatial = trial.spatial();
        Trial.Gain gain = trial.gain();
        Optional<Map<String, Object>> test = trial.test()
                .map(found -> Json.object(
                        "f",
                        found.f(),
                        "df1",
                        found.df1(),
                        "df2",
                        found.df2(),
                        "p",
                        found.p(),
                        "unadjustedF",
                        trial.unadjustedF()));
        Map<String, Object> json = Json.object("means", means());
        json.put("contrasts", contrasts.stream().map(this::contrast).toList());
        json.put("test", test);
        json.put("averageSed", trial.averageSed());
        json.put("heritability", trial.heritability());
        json.put("variances", trial.variances());
        json.put("slopes", trial.slopes());
        json.put("model", trial.model());
        json.put(
                "spatial",
                Json.object(
                        "variance",
                        spatial.variance(),
                        "nugget",
                        spatial.nugget(),
                        "rowCorrelation",
                        spatial.rowCorrelation(),
                        "colCorrelation",
                        spatial.colCorrelation()));
        json.put("logLikelihood", trial.logLikelihood());
        json.put(
                "gain",
                Json.object(
                        "logLikelihood",
                        gain.logLikelihood(),
                        "parameters",
                        gain.parameters(),
                        "independentSed",
                        gain.independentSed(),
                        "efficiency",
                        gain.efficiency()));
        json.put("outliers", trial.outliers().stream().map(line -> line + 1).toList());
        return json;
    }

    private List<Map<String, Object>> means() {
        List<Map<String, Object>> means = new ArrayList<>();
        for (Trial.Treatment one : trial.means()) {
            Map<String, Object> line =
                    Json.object("level", one.level(), "rank", means.size() + 1, "plots", one.plots());
            line.putAll(estimate("mean", one.mean()));
            line.put("effect", one.effect().value());
            line.put("effectError", one.effect().standardError());
            means.add(line);
        }
        return means;
    }

    private Map<String, Object> contrast(ContrastArguments.Named contrast) {
        Map<String, Object> line = Json.object("contrast", contrast.name());
        line.putAll(estimate("estimate", contrast.estimate()));
        line.put("p", contrast.estimate().p());
        return line;
    }

    private Map<String, Object> estimate(String name, Trial.Estimate estimate) {
        double margin = estimate.margin(level);
        Map<String, Object> json = Json.object(name, estimate.value(), "standardError", estimate.standardError());
        json.putAll(Json.object(
                "df", estimate.df(), "lower", estimate.value() - margin, "upper", estimate.value() + margin));
        json.put("unadjustedError", estimate.unadjustedError());
        return json;
    }

    Map<String, List<Object>> meansByColumn() {
        Map<String, List<Object>> columns = new LinkedHashMap<>();
        means().forEach(line -> line.forEach((name, cell) ->
                columns.computeIfAbsent(name, key -> new ArrayList<>()).add(cell)));
        return columns;
    }

    Map<String, List<Object>> plotsByColumn(Map<String, List<Object>> input) {
        Map<String, List<Object>> columns = new LinkedHashMap<>(input);
        add(columns, "trend", trial.trend());
        add(columns, "residual", trial.residuals());
        add(columns, "score", trial.scores());
        return columns;
    }

    /** A column of the input keeps its name. */
    private static void add(Map<String, List<Object>> columns, String name, double[] values) {
        if (columns.containsKey(name)) {
            add(columns, "wold_" + name, values);
        } else {
            columns.put(
                    name, Arrays.stream(values).<Object>mapToObj(value -> value).toList());
        }
    }

    String summary() {
        return trial.summary() + (contrasts.isEmpty() ? "" : new Summary().table(contrastHeader(), contrastRows()));
    }

    List<String> contrastHeader() {
        return List.of("contrast", "estimate", "error", "df", Numbers.rounded(100 * level, 4) + "% interval", "p");
    }

    List<List<String>> contrastRows() {
        return contrasts.stream()
                .map(contrast -> List.of(
                        contrast.name().replaceAll("\\p{C}", "?"),
                        text(contrast.estimate().value()),
                        text(contrast.estimate().standardError()),
                        Numbers.fixed(contrast.estimate().df(), 1),
                        interval(contrast.estimate()),
                        Numbers.rounded(contrast.estimate().p(), 3)))
                .toList();
    }

    String interval(Trial.Estimate estimate) {
        return text(estimate.value() - estimate.margin(level)) + " to "
                + text(estimate.value() + estimate.margin(level));
    }

    /** A value to the decimals that give the best mean's error three digits, so that a column lines up. */
    String text(double value) {
        double decimals = 2 - Math.floor(Math.log10(trial.means().get(0).mean().standardError()));
        return Math.abs(decimals) > MOST_DECIMALS
                ? Numbers.text(value)
                : Numbers.fixed(value, (int) Math.max(0, decimals));
    }
}
