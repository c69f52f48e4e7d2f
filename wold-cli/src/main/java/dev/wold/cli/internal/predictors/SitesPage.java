package dev.wold.cli.internal.predictors;

import dev.wold.cli.internal.options.PredictionText;
import dev.wold.cli.internal.report.Chart;
import dev.wold.cli.internal.report.ColourScale;
import dev.wold.cli.internal.report.MapFigure;
import dev.wold.cli.internal.report.ModelSections;
import dev.wold.cli.internal.report.Numbers;
import dev.wold.cli.internal.report.Page;
import dev.wold.cli.internal.shell.Summary;
import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.model.Transform;
import dev.wold.predict.Sites;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Chosen sites as people read them: in the summary, and on the maps of a report. */
record SitesPage(Grid grid, Sites sites, boolean drop) {
    private static final MathContext COORDINATE_DIGITS = new MathContext(10);

    Summary summary() {
        Summary summary = new Summary();
        facts().forEach(summary::value);
        return summary.table(header(), rows());
    }

    Page page(String name) {
        int count = sites.sites().size();
        Grid errors = sites.standardErrors();
        MapFigure before = new MapFigure("Standard error before", errors, ColourScale.fromZero(errors)).peaks();
        MapFigure input = new MapFigure("Input", grid, ColourScale.of(grid));
        for (int i = 0; i < count; i++) {
            before.mark(sites.sites().get(i).cell(), Integer.toString(i + 1));
            input.mark(sites.sites().get(i).cell(), Integer.toString(i + 1));
        }
        Chart totals = new Chart("Summed variance", drop ? "cells dropped" : "gaps measured", "variance")
                .line(
                        "",
                        IntStream.rangeClosed(0, count).asDoubleStream().toArray(),
                        IntStream.rangeClosed(0, count).mapToDouble(this::total).toArray());
        Page page = new Page(name + (drop ? ": the cells least missed" : ": where to measure next"))
                .facts(facts())
                .section("Sites")
                .text(
                        "Each site is the best one given those before it. Where marks crowd, the better lie on top: zoom in for the rest.")
                .add(drop ? input : before)
                .row(drop ? before : input, totals)
                .table(header(), rows());
        ModelSections.parameters(page, sites.model(), sites.fit());
        return page;
    }

    private double total(int taken) {
        return taken == 0 ? sites.totalVariance() : sites.sites().get(taken - 1).totalVariance();
    }

    private Map<String, String> facts() {
        String scale = sites.model().transform() == Transform.NONE ? "" : ", on the transformed scale";
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Grid", grid.rows() + " × " + grid.cols());
        facts.put("Model", PredictionText.model(sites.model(), sites.fit()));
        facts.put("Summed variance", Numbers.text(total(0)) + scale);
        facts.put(
                drop ? "After dropping" : "After measuring",
                Numbers.text(total(sites.sites().size())));
        facts.put("Computed", sites.exact() ? "exactly" : "approximately");
        return facts;
    }

    private List<String> header() {
        return grid.georeference().isPresent()
                ? List.of("Site", "Row", "Column", "x", "y", "Change", "Summed variance")
                : List.of("Site", "Row", "Column", "Change", "Summed variance");
    }

    private List<List<Object>> rows() {
        List<List<Object>> rows = new ArrayList<>();
        for (int number = 1; number <= sites.sites().size(); number++) {
            Cell cell = sites.sites().get(number - 1).cell();
            List<Object> row = new ArrayList<>(List.of(number, cell.row() + 1, cell.col() + 1));
            grid.georeference()
                    .ifPresent(place -> row.addAll(List.of(coordinate(place.x(cell)), coordinate(place.y(cell)))));
            row.addAll(List.of(total(number) - total(number - 1), total(number)));
            rows.add(row);
        }
        return rows;
    }

    private static String coordinate(double value) {
        return new BigDecimal(value, COORDINATE_DIGITS).stripTrailingZeros().toPlainString();
    }
}
