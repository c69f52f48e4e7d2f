package dev.wold.cli.internal.trial;

import dev.wold.analyse.Trial;
import dev.wold.analyse.TrialMeans;
import dev.wold.cli.internal.report.Numbers;
import dev.wold.cli.internal.shell.Summary;
import dev.wold.estimate.FTest;
import dev.wold.io.internal.json.Json;
import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One trait of a trial with the contrasts and the level that were asked for, as JSON, as text and as tables. */
record TrialResults(
        String value, Trial trial, List<Trial.Site> sites, List<ContrastArguments.Named> contrasts, double level) {
    private static final int MOST_DECIMALS = 20;
    /** The entries and the fields of a summary's table. */
    private static final int MOST_LISTED = 60;

    private static final int MOST_ACROSS = 10;

    TrialResults(String value, Trial trial, List<ContrastArguments.Named> contrasts, double level) {
        this(value, trial, trial.sites(), contrasts, level);
    }

    Map<String, Object> json() {
        Trial.Gain gain = trial.gain();
        Map<String, Object> json = Json.object("value", value, "means", means());
        json.put("contrasts", contrasts.stream().map(this::contrast).toList());
        json.put(
                "test",
                trial.test()
                        .map(test -> joined(
                                test(test),
                                Json.object(
                                        "unadjustedF",
                                        trial.unadjustedF(),
                                        "method",
                                        trial.isScoreTest() ? "score" : "kenward-roger"))));
        json.put(
                "terms",
                trial.terms().entrySet().stream()
                        .map(term -> joined(Json.object("name", term.getKey()), test(term.getValue())))
                        .toList());
        json.putAll(precision(trial.treatments()));
        json.put(
                "margins",
                trial.margins().stream()
                        .map(margin ->
                                joined(Json.object("name", margin.name(), "means", means(margin)), precision(margin)))
                        .toList());
        json.put("heritability", trial.heritability());
        json.put("variances", trial.variances());
        json.put("varianceErrors", trial.varianceErrors());
        json.put("slopes", trial.slopes());
        json.put("model", trial.model());
        json.putAll(soil(trial.spatial(), trial.spatialErrors()));
        json.put(
                "fields",
                sites.stream().filter(site -> sites.size() > 1).map(this::site).toList());
        json.put("logLikelihood", trial.logLikelihood());
        json.put("aic", trial.aic());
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

    private static Map<String, Object> joined(Map<String, Object> first, Map<String, Object> more) {
        first.putAll(more);
        return first;
    }

    private static Map<String, Object> test(FTest test) {
        return Json.object("f", test.f(), "df1", test.df1(), "df2", test.df2(), "p", test.p());
    }

    private Map<String, Object> precision(TrialMeans table) {
        return Json.object("averageSed", table.averageSed(), "lsd", table.lsd(level));
    }

    private static Map<String, Object> soil(Trial.Spatial spatial, Trial.Spatial errors) {
        return Json.object("spatial", spatial(spatial), "spatialErrors", spatial(errors));
    }

    private static Map<String, Object> spatial(Trial.Spatial spatial) {
        return joined(
                Json.object("variance", spatial.variance(), "nugget", spatial.nugget()),
                Json.object("rowCorrelation", spatial.rowCorrelation(), "colCorrelation", spatial.colCorrelation()));
    }

    private Map<String, Object> site(Trial.Site site) {
        return joined(
                Json.object("name", site.name(), "model", site.model(), "means", means(site)),
                soil(site.spatial(), site.spatialErrors()));
    }

    private List<Map<String, Object>> means(Trial.Site site) {
        return site.means().entrySet().stream()
                .map(entry -> joined(Json.object("level", entry.getKey()), estimate("mean", entry.getValue())))
                .toList();
    }

    /** A line for each entry in each field. */
    List<Map<String, Object>> siteMeans() {
        if (sites.get(0).means().isEmpty()) {
            throw new InputException("--site-means needs entries in several fields. Name their column with --field.");
        }
        return sites.stream()
                .flatMap(site -> means(site).stream().map(line -> joined(Json.object("field", site.name()), line)))
                .toList();
    }

    /** A line for each treatment. */
    List<Map<String, Object>> means() {
        return means(trial.treatments());
    }

    private List<Map<String, Object>> means(TrialMeans table) {
        Map<String, String> groups = table.groups(level);
        List<Map<String, Object>> means = new ArrayList<>();
        for (Trial.Treatment one : table.means()) {
            Map<String, Object> line =
                    Json.object("level", one.level(), "rank", means.size() + 1, "plots", one.plots());
            line.putAll(estimate("mean", one.mean()));
            line.put("effect", one.effect().value());
            line.put("effectError", one.effect().standardError());
            line.put("fieldMean", table.fieldMean(one.level()).value());
            line.put("fieldMeanError", table.fieldMean(one.level()).standardError());
            line.put("group", groups.getOrDefault(one.level(), ""));
            means.add(line);
        }
        return means;
    }

    private Map<String, Object> contrast(ContrastArguments.Named contrast) {
        Map<String, Object> line = Json.object("contrast", contrast.name());
        line.putAll(estimate("estimate", contrast.estimate()));
        line.put("p", contrast.estimate().p());
        line.put("adjustedP", contrast.adjustedP());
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

    String summary() {
        Summary more = new Summary();
        List<List<String>> bySite = siteRows(MOST_ACROSS);
        if (!bySite.isEmpty()) {
            more.table(
                    siteHeader(MOST_ACROSS), bySite.stream().limit(MOST_LISTED).toList());
            if (bySite.size() > MOST_LISTED || sites.size() > MOST_ACROSS) {
                more.line("and more, which --site-means writes");
            }
        }
        if (!contrasts.isEmpty()) {
            more.table(contrastHeader(), contrastRows());
        }
        String text = more.toString();
        return trial.summary(level) + (text.isBlank() ? "" : "\n" + text.stripLeading());
    }

    List<String> siteHeader(int most) {
        return Stream.concat(Stream.of("mean in"), sites.stream().limit(most).map(site -> printable(site.name())))
                .toList();
    }

    /** The entries by their ranks, if they have any, each with its mean in so many fields. */
    List<List<String>> siteRows(int most) {
        return Stream.concat(
                        trial.means().stream().map(Trial.Treatment::level),
                        sites.stream().flatMap(site -> site.means().keySet().stream()))
                .distinct()
                .filter(entry -> sites.stream().anyMatch(site -> site.means().containsKey(entry)))
                .map(entry -> Stream.concat(
                                Stream.of(printable(entry)),
                                sites.stream()
                                        .limit(most)
                                        .map(site -> site.means().get(entry))
                                        .map(mean -> mean == null ? "-" : text(mean.value())))
                        .toList())
                .toList();
    }

    private boolean controlled() {
        return contrasts.stream().anyMatch(contrast -> !Double.isNaN(contrast.adjustedP()));
    }

    List<String> contrastHeader() {
        return List.of("contrast", "estimate", "error", "df", percent() + " interval", "p", "Dunnett's p")
                .subList(0, controlled() ? 7 : 6);
    }

    List<List<String>> contrastRows() {
        int width = contrastHeader().size();
        return contrasts.stream()
                .map(contrast -> List.of(
                                printable(contrast.name()),
                                text(contrast.estimate().value()),
                                text(contrast.estimate().standardError()),
                                Numbers.fixed(contrast.estimate().df(), 1),
                                interval(contrast.estimate()),
                                Numbers.rounded(contrast.estimate().p(), 3),
                                Numbers.rounded(contrast.adjustedP(), 3))
                        .subList(0, width))
                .toList();
    }

    String percent() {
        return Numbers.rounded(100 * level, 4) + "%";
    }

    static String printable(String text) {
        return text.replaceAll("\\p{C}", "?");
    }

    private String interval(Trial.Estimate estimate) {
        return text(estimate.value() - estimate.margin(level)) + " to "
                + text(estimate.value() + estimate.margin(level));
    }

    /** Those that give the best mean's error three digits, so that a column lines up. */
    int decimals() {
        double error =
                trial.treatments().fieldMean(trial.means().get(0).level()).standardError();
        return (int) Math.max(0, Math.min(MOST_DECIMALS, 2 - Math.floor(Math.log10(error))));
    }

    String text(double number) {
        return Numbers.fixed(number, decimals());
    }
}
