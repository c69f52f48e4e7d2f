package dev.wold.cli.internal.explore;

import dev.wold.cli.internal.report.Numbers;
import dev.wold.cli.internal.shell.Summary;
import dev.wold.describe.Description;
import dev.wold.describe.Moments;
import dev.wold.describe.SampleSpectrum;
import dev.wold.grid.Grid;
import dev.wold.grid.Lag;
import dev.wold.grid.LagTable;
import dev.wold.io.internal.json.Json;
import dev.wold.model.Transform;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What {@code describe} prints. */
final class DescriptionText {
    static final String STARS = "A star marks a value outside the 95% band about 0.";

    private static final int SHOWN_LAGS = 4;
    private static final double SMALLEST_P = 1e-4;

    private DescriptionText() {}

    static Map<String, Object> json(Description description) {
        Grid grid = description.residuals();
        Moments moments = description.moments();
        Optional<SampleSpectrum> spectrum = description.spectrum();
        return Json.object(
                "rows", grid.rows(),
                "cols", grid.cols(),
                "observed", grid.observed(),
                "mean", moments.mean(),
                "variance", moments.variance(),
                "skewness", moments.skewness(),
                "excessKurtosis", moments.excessKurtosis(),
                "minimum", moments.minimum(),
                "median", moments.median(),
                "maximum", moments.maximum(),
                "moran", description.moran().map(test -> Json.object("i", test.i(), "z", test.z(), "p", test.p())),
                "interpolationRatio", spectrum.map(SampleSpectrum::interpolationRatio),
                "window", spectrum.map(SampleSpectrum::window),
                "correlation", description.correlation(),
                "correlationBand", description.correlationBand(),
                "inverseCorrelation", spectrum.map(SampleSpectrum::inverseCorrelation),
                "inverseCorrelationBand", spectrum.map(SampleSpectrum::inverseCorrelationBand));
    }

    static Summary summary(Description description, Transform transform) {
        Summary summary = new Summary();
        facts(description, transform).forEach(summary::value);
        tables(description)
                .forEach((title, table) ->
                        summary.line("").line(title).table(table.get(0), table.subList(1, table.size())));
        return description.spectrum().isEmpty() ? summary : summary.line("").line(STARS);
    }

    static Map<String, String> facts(Description description, Transform transform) {
        Grid grid = description.residuals();
        Moments moments = description.moments();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Grid", grid.rows() + " × " + grid.cols());
        facts.put("Observed", Numbers.count(grid.observed()));
        if (transform != Transform.NONE) {
            facts.put("These figures are of", scale(transform));
        }
        facts.put("Mean", Numbers.text(moments.mean()));
        facts.put("Standard deviation", Numbers.text(Math.sqrt(moments.variance())));
        facts.put("Median", Numbers.text(moments.median()));
        facts.put("Range", Numbers.text(moments.minimum()) + " to " + Numbers.text(moments.maximum()));
        facts.put("Skewness", Numbers.fixed(moments.skewness(), 2));
        facts.put("Excess kurtosis", Numbers.fixed(moments.excessKurtosis(), 2));
        description
                .moran()
                .ifPresent(test -> facts.put(
                        "Moran's I",
                        Numbers.fixed(test.i(), 3) + " (z = " + Numbers.fixed(test.z(), 1) + ", p "
                                + (test.p() < SMALLEST_P ? "< 0.0001" : "= " + Numbers.fixed(test.p(), 4)) + ")"));
        description
                .spectrum()
                .ifPresent(spectrum ->
                        facts.put("Interpolation ratio F", Numbers.rounded(spectrum.interpolationRatio(), 3)));
        return facts;
    }

    /** What a transform makes of the values, in words. */
    static String scale(Transform transform) {
        return switch (transform) {
            case NONE -> "the values";
            case LOG -> "the values' natural logarithms";
            case SQRT -> "the values' square roots";
            case RECIPROCAL -> "the values' reciprocals";
            case BOXCOX -> "the values' Box-Cox transform";
        };
    }

    /** The tables by lag under their titles, each with its header as the first row. */
    static Map<String, List<List<String>>> tables(Description description) {
        Map<String, List<List<String>>> tables = new LinkedHashMap<>();
        description.spectrum().ifPresent(spectrum -> {
            tables.put(
                    "Correlation",
                    starred(
                            description.correlation().orElseThrow(),
                            description.correlationBand().orElseThrow()));
            tables.put(
                    "Inverse correlation, with a window of " + spectrum.window().get(0) + " × "
                            + spectrum.window().get(1),
                    starred(spectrum.inverseCorrelation(), spectrum.inverseCorrelationBand()));
        });
        return tables;
    }

    private static List<List<String>> starred(LagTable values, LagTable band) {
        int cols = Math.min(SHOWN_LAGS, values.maxCol());
        List<List<String>> rows = new ArrayList<>();
        for (int k = -1; k <= Math.min(2 * SHOWN_LAGS, values.maxRow()); k++) {
            List<String> row = new ArrayList<>(List.of(k < 0 ? "k\\l" : Integer.toString(k)));
            for (int l = -cols; l <= cols; l++) {
                row.add(k < 0 ? l + " " : entry(values, band, new Lag(k, l)));
            }
            rows.add(row);
        }
        return rows;
    }

    private static String entry(LagTable values, LagTable band, Lag lag) {
        boolean outside = !lag.equals(Lag.ZERO) && Math.abs(values.get(lag)) > band.get(lag);
        return Numbers.fixed(values.get(lag), 3) + (outside ? "*" : " ");
    }
}
