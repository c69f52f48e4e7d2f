package dev.wold.cli.internal.zonal;

import dev.wold.analyse.ZonalOptions;
import dev.wold.analyse.ZonalStatistics.Estimate;
import dev.wold.analyse.ZonalStatistics.Row;
import dev.wold.cli.internal.report.Block;
import dev.wold.cli.internal.report.Chart;
import dev.wold.cli.internal.report.Numbers;
import dev.wold.cli.internal.report.Page;
import dev.wold.cli.internal.report.Table;
import dev.wold.cli.internal.shell.Summary;
import dev.wold.io.internal.zones.ZonalTable;
import dev.wold.predict.internal.scene.Scene;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The statistics of zones as people read them: in the summary, and in a report. */
final class ZonalPage {
    private static final int MOST_PRINTED = 24;
    private static final int MOST_TABLED = 2000;
    private static final int MOST_CHARTS = 120;
    /** The points of all charts together, which keeps the page within its size. */
    private static final int MOST_POINTS = 40_000;

    private static final int LONGEST_NAME = 60;

    private final ZonalTable table;
    private final ZonalOptions options;
    private final Map<String, Integer> numbers = new LinkedHashMap<>();
    /** The places of the rows of each zone and band. */
    private final Map<List<Object>, List<Integer>> series = new LinkedHashMap<>();

    ZonalPage(ZonalTable table, ZonalOptions options) {
        this.table = table;
        this.options = options;
        for (int place = 0; place < table.rows().size(); place++) {
            String zone = table.rows().get(place).zone();
            numbers.putIfAbsent(zone, numbers.size() + 1);
            series.computeIfAbsent(List.of(zone, layer(place).band()), absent -> new ArrayList<>())
                    .add(place);
        }
    }

    private Scene.Layer layer(int place) {
        return table.origins().get(place).layer();
    }

    Summary summary(boolean written) {
        Summary summary = new Summary();
        facts().forEach(summary::value);
        summary.table(header(), rows(MOST_PRINTED));
        int left = table.rows().size() - MOST_PRINTED;
        return left <= 0
                ? summary
                : summary.line(
                        "and " + Numbers.count(left) + " more rows" + (written ? "." : ", which -o FILE writes."));
    }

    private Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        double cells = table.rows().stream().mapToDouble(Row::cells).sum();
        facts.put("Zones", Numbers.count(numbers.size()));
        facts.put(
                options.period().isPresent() ? "Periods" : "Layers",
                Numbers.count(table.rows().size() / numbers.size()));
        facts.put(
                "Observed",
                cells > 0
                        ? Numbers.percent(
                                table.rows().stream().mapToDouble(Row::observed).sum() / cells)
                        : "-");
        facts.put("Intervals", Numbers.rounded(100 * options.level(), 4) + "%");
        return facts;
    }

    private String above() {
        return "Area above " + Numbers.text(options.above().orElse(Double.NaN));
    }

    private List<String> header() {
        List<String> header =
                new ArrayList<>(List.of("Zone", "Layer", "Observed", "Mean", "Interval", "Total", "Error"));
        header.addAll(table.withAbove() ? List.of(above(), "Error") : List.of());
        return header;
    }

    private List<List<String>> rows(int most) {
        return IntStream.range(0, Math.min(most, table.rows().size()))
                .mapToObj(place -> {
                    Row row = table.rows().get(place);
                    List<String> line = new ArrayList<>(List.of(
                            shown(row.zone()),
                            (when(place) + " " + band(place)).strip(),
                            row.cells() > 0 ? Numbers.percent(row.observed() / row.cells()) : "-",
                            row.mean().map(mean -> resolved(mean.value(), mean)).orElse("-"),
                            row.mean()
                                    .map(mean -> resolved(mean.lower(), mean) + " to " + resolved(mean.upper(), mean))
                                    .orElse("-")));
                    Stream.of(row.total(), row.areaAbove())
                            .limit(table.withAbove() ? 2 : 1)
                            .forEach(sum -> {
                                line.add(sum.map(own -> resolved(own.value(), own))
                                        .orElse("-"));
                                line.add(sum.map(own -> Numbers.rounded(own.standardError(), 2))
                                        .orElse("-"));
                            });
                    return line;
                })
                .toList();
    }

    /** A number with the digits that its error leaves, and at least four. */
    private static String resolved(double number, Estimate estimate) {
        double digits = 2 + Math.log10(Math.abs(number) / estimate.standardError());
        return Numbers.rounded(number, Double.isFinite(digits) ? (int) Math.max(4, Math.min(9, Math.ceil(digits))) : 5);
    }

    private static String shown(String name) {
        String plain = name.replaceAll("\\p{Cc}", "?");
        return plain.codePointCount(0, plain.length()) > LONGEST_NAME
                ? plain.substring(0, plain.offsetByCodePoints(0, LONGEST_NAME - 1)) + "…"
                : plain;
    }

    private String when(int place) {
        Row row = table.rows().get(place);
        return row.time().isEmpty() ? String.valueOf(layer(place).number() + 1) : row.time();
    }

    /** What tells a row's band from the others, if there are any. */
    private String band(int place) {
        String variable = table.origins().get(place).slot().legend().variable();
        return series.size() == numbers.size()
                ? ""
                : "(" + (variable.isEmpty() ? "band " + (layer(place).band() + 1) : shown(variable)) + ")";
    }

    Page page(String name, ZoneMaps maps) {
        Map<String, Double> means = new HashMap<>();
        series.values()
                .forEach(places -> means.putIfAbsent(
                        table.rows().get(places.get(0)).zone(),
                        places.stream()
                                .flatMap(place -> table.rows().get(place).mean().stream())
                                .mapToDouble(Estimate::value)
                                .average()
                                .orElse(Double.NaN)));
        Page page = new Page(name + ": zones")
                .about("", table.origins().get(0).slot().legend().unit())
                .facts(facts())
                .section("Zones")
                .row(maps.figures(numbers, means));
        addSeries(page);
        List<String> header = new ArrayList<>(header());
        header.add(1, "Number");
        List<List<String>> rows = rows(MOST_TABLED);
        IntStream.range(0, rows.size()).forEach(place -> rows.get(place)
                .add(1, String.valueOf(numbers.get(table.rows().get(place).zone()))));
        page.section("Table")
                .text("A total is the sum of value × area. Areas are in square metres if the grid is on a map."
                        + (rows.size() < table.rows().size()
                                ? " These are the first " + Numbers.count(rows.size()) + " rows."
                                : ""));
        return rows.size() > MOST_PRINTED
                ? page.folded(Numbers.count(rows.size()) + " rows", new Table(header, rows))
                : page.table(header, rows);
    }

    private void addSeries(Page page) {
        List<Block> charts = new ArrayList<>();
        int points = 0;
        int shown = 0;
        for (List<Integer> own : series.values()) {
            List<Integer> places = own.stream()
                    .sorted(Comparator.comparingDouble(place -> layer(place).time()))
                    .toList();
            if (places.size() > 1 && charts.size() < MOST_CHARTS && points < MOST_POINTS) {
                String unit = table.origins().get(places.get(0)).slot().legend().unit();
                charts.add(chart(places, unit.isEmpty() ? "mean" : "mean, " + unit, Row::mean));
                if (table.withAbove()) {
                    charts.add(chart(places, above().toLowerCase(Locale.ROOT), Row::areaAbove)
                            .fromZero());
                }
                points += places.size() * (table.withAbove() ? 2 : 1);
                shown++;
            }
        }
        if (!charts.isEmpty()) {
            page.section("Series")
                    .text("The band is each date's own interval."
                            + (shown < series.size()
                                    ? " These are the first " + shown + " of " + Numbers.count(series.size())
                                            + " series."
                                    : ""));
        }
        for (int from = 0, across = table.withAbove() ? 2 : 3; from < charts.size(); from += across) {
            page.row(
                    charts.subList(from, Math.min(charts.size(), from + across)).toArray(Block[]::new));
        }
    }

    private Chart chart(List<Integer> places, String axis, Function<Row, Optional<Estimate>> sum) {
        String zone = table.rows().get(places.get(0)).zone();
        double[] times =
                places.stream().mapToDouble(place -> layer(place).time()).toArray();
        Function<ToDoubleFunction<Estimate>, double[]> line = part -> places.stream()
                .mapToDouble(place -> sum.apply(table.rows().get(place))
                        .map(part::applyAsDouble)
                        .orElse(Double.NaN))
                .toArray();
        return new Chart((numbers.get(zone) + ". " + shown(zone) + " " + band(places.get(0))).strip(), "", axis)
                .band("", times, line.apply(Estimate::lower), line.apply(Estimate::upper))
                .line("", times, line.apply(Estimate::value))
                .namesAcross(times, places.stream().map(this::when).toList());
    }
}
