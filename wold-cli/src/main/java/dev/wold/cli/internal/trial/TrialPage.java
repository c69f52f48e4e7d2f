package dev.wold.cli.internal.trial;

import dev.wold.analyse.Trial;
import dev.wold.cli.internal.report.Chart;
import dev.wold.cli.internal.report.ColourScale;
import dev.wold.cli.internal.report.MapFigure;
import dev.wold.cli.internal.report.Numbers;
import dev.wold.cli.internal.report.Page;
import dev.wold.grid.Grid;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The report of a trial. */
final class TrialPage {
    /** More intervals than this run together on a chart. */
    private static final int MOST_CHARTED = 150;

    private static final int MOST_FIELDS = 24;

    private TrialPage() {}

    static Page of(String name, String value, TrialResults results) {
        Trial trial = results.trial();
        Map<String, String> overview = new LinkedHashMap<>(trial.overview());
        Map<String, String> facts = new LinkedHashMap<>(overview);
        facts.keySet().retainAll(List.of("Plots", "Treatments", "Heritability", "Average SED"));
        overview.keySet().removeAll(facts.keySet());
        facts.put("Highest mean", trial.means().get(0).level());
        Page page = new Page("The trial " + name).facts(facts);
        maps(page, value, trial);
        means(page, value, results);
        page.section("The model");
        overview.forEach((heading, line) -> page.text(heading + ": " + line + "."));
        return page;
    }

    private static void means(Page page, String value, TrialResults results) {
        List<Trial.Treatment> means = results.trial().means();
        String level = Numbers.rounded(100 * results.level(), 4) + "%";
        page.section("Treatments")
                .text("Each mean is adjusted for the soil under its plots. Its interval includes the doubt about the"
                        + " whole field's level, which all treatments share. To compare them, look at the effects.")
                .row(
                        intervals("Means, with " + level + " intervals", value, results, Trial.Treatment::mean),
                        intervals("Effects: each mean less the average", value, results, Trial.Treatment::effect)
                                .guide("", new double[] {1, Math.min(MOST_CHARTED, means.size())}, new double[2]));
        if (!results.contrasts().isEmpty()) {
            page.table(results.contrastHeader(), results.contrastRows());
        }
        List<List<Object>> rows = new ArrayList<>();
        for (Trial.Treatment one : means) {
            rows.add(List.of(
                    one.level(),
                    rows.size() + 1,
                    one.plots(),
                    results.text(one.mean().value()),
                    results.interval(one.mean()),
                    results.text(one.effect().value()),
                    results.interval(one.effect())));
        }
        page.table(
                List.of("Treatment", "Rank", "Plots", "Mean", level + " interval", "Effect", level + " interval"),
                rows);
    }

    private static Chart intervals(
            String title, String value, TrialResults results, Function<Trial.Treatment, Trial.Estimate> which) {
        List<Trial.Estimate> shown =
                results.trial().means().stream().limit(MOST_CHARTED).map(which).toList();
        double[] ranks = IntStream.rangeClosed(1, shown.size()).asDoubleStream().toArray();
        // A gap between one interval's ends and the next lifts the pen.
        double[] across = DoubleStream.of(ranks)
                .flatMap(rank -> DoubleStream.of(rank, rank, Double.NaN))
                .toArray();
        double[] ends = shown.stream()
                .flatMapToDouble(one -> DoubleStream.of(
                        one.value() - one.margin(results.level()),
                        one.value() + one.margin(results.level()),
                        Double.NaN))
                .toArray();
        return new Chart(title, "rank", value)
                .line("interval", across, ends)
                .points(
                        "estimate",
                        ranks,
                        shown.stream().mapToDouble(Trial.Estimate::value).toArray())
                .note(shown.size() < results.trial().means().size() ? "The best " + shown.size() + " are shown." : "");
    }

    private static void maps(Page page, String value, Trial trial) {
        List<Trial.FieldMap> fields = trial.fields();
        ColourScale values = ColourScale.of(all(fields, Trial.FieldMap::values));
        ColourScale trend = ColourScale.aboutZero(all(fields, Trial.FieldMap::trend));
        ColourScale residuals = ColourScale.aboutZero(all(fields, Trial.FieldMap::residuals));
        page.section("The field")
                .text(
                        "The trend is the smooth part of the soil, which the means are adjusted for. The residuals are what"
                                + " the terms and the trend leave, and should show no pattern. "
                                + (trial.outliers().isEmpty()
                                        ? "No plot is outlying."
                                        : "An outlying plot is marked with its number in the table."));
        for (Trial.FieldMap field : fields.subList(0, Math.min(MOST_FIELDS, fields.size()))) {
            String of = field.name().isEmpty() ? "" : ", " + field.name();
            MapFigure marked = new MapFigure("Residuals" + of, field.residuals(), residuals);
            field.outliers().forEach((line, cell) -> marked.mark(cell, Integer.toString(line + 1)));
            page.row(
                    new MapFigure(value + of, field.values(), values),
                    new MapFigure("Trend" + of, field.trend(), trend),
                    marked);
        }
        if (fields.size() > MOST_FIELDS) {
            page.text("The first " + MOST_FIELDS + " fields are shown. --plots writes them all.");
        }
    }

    private static Grid[] all(List<Trial.FieldMap> fields, Function<Trial.FieldMap, Grid> which) {
        return fields.stream().map(which).toArray(Grid[]::new);
    }
}
