package dev.wold.io.internal.zones;

import dev.wold.analyse.ZonalStatistics.Estimate;
import dev.wold.analyse.ZonalStatistics.Row;
import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.json.Json;
import dev.wold.io.internal.text.PlainTable;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The statistics of zones as programs and spreadsheets get them. Bands count from 1.
 *
 * @param rows one for each zone and layer or period
 * @param origins the layer of each, or the first of its period
 * @param withAbove whether they have an area above a limit
 */
public record ZonalTable(List<Row> rows, List<FileZones.Entry> origins, boolean withAbove) {

    private static final List<String> PARTS = List.of("", "_se", "_lower", "_upper");

    private boolean hasVariables() {
        return origins.stream()
                .anyMatch(origin -> !origin.slot().legend().variable().isEmpty());
    }

    /** The rows as JSON objects, which are made as they are read. */
    public List<Map<String, Object>> json() {
        boolean variables = hasVariables();
        return new AbstractList<>() {
            @Override
            public Map<String, Object> get(int index) {
                Row row = rows.get(index);
                Map<String, Object> json = fields(index, variables);
                json.putAll(Json.object("mean", json(row.mean()), "total", json(row.total())));
                if (withAbove) {
                    json.put("areaAbove", json(row.areaAbove()));
                }
                return json;
            }

            @Override
            public int size() {
                return rows.size();
            }
        };
    }

    private Map<String, Object> fields(int index, boolean variables) {
        Row row = rows.get(index);
        Map<String, Object> fields = Json.object("zone", row.zone(), "band", row.band() + 1);
        if (variables) {
            fields.put("variable", origins.get(index).slot().legend().variable());
        }
        fields.putAll(Json.object(
                "time", Optional.of(row.time()).filter(time -> !time.isEmpty()),
                "cells", row.cells(),
                "observed", row.observed(),
                "observedShare", row.observed() / row.cells(),
                "area", row.area()));
        return fields;
    }

    private static double[] numbers(Optional<Estimate> estimate) {
        return estimate.map(own -> new double[] {own.value(), own.standardError(), own.lower(), own.upper()})
                .orElseGet(() -> new double[] {Double.NaN, Double.NaN, Double.NaN, Double.NaN});
    }

    private static Map<String, Object> json(Optional<Estimate> estimate) {
        double[] numbers = numbers(estimate);
        return Json.object("value", numbers[0], "standardError", numbers[1], "lower", numbers[2], "upper", numbers[3]);
    }

    /** Writes them as delimited text, with a line of names. */
    public void write(Path file) {
        boolean variables = hasVariables();
        List<String> sums = withAbove ? List.of("mean", "total", "area_above") : List.of("mean", "total");
        List<Object> header = new ArrayList<>();
        fields(0, variables).keySet().forEach(name -> header.add(name.replace("Share", "_share")));
        sums.forEach(sum -> PARTS.forEach(part -> header.add(sum + part)));
        Stream<List<Object>> lines = IntStream.range(0, rows.size()).mapToObj(index -> {
            Row row = rows.get(index);
            List<Object> line = new ArrayList<>(fields(index, variables).values());
            line.replaceAll(field -> field instanceof Optional<?> ? time(row) : field);
            Stream.of(row.mean(), row.total(), row.areaAbove())
                    .limit(sums.size())
                    .forEach(estimate -> Arrays.stream(numbers(estimate)).forEach(line::add));
            return line;
        });
        PlainTable.write(file, Stream.concat(Stream.of(header), lines));
    }

    /** A depth may be negative, and is no formula. */
    private static Object time(Row row) {
        double number = Decimals.parse(row.time());
        return Double.isFinite(number) && number < 0 ? number : row.time();
    }
}
