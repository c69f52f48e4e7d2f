package dev.wold.cli.internal.explore;

import dev.wold.cli.internal.report.Chart;
import dev.wold.cli.internal.report.ColourScale;
import dev.wold.cli.internal.report.CorrelationFigures;
import dev.wold.cli.internal.report.Excerpt;
import dev.wold.cli.internal.report.MapFigure;
import dev.wold.cli.internal.report.Page;
import dev.wold.cli.internal.report.SpectrumFigures;
import dev.wold.cli.internal.report.Table;
import dev.wold.describe.Description;
import dev.wold.describe.SampleSpectrum;
import dev.wold.grid.Grid;
import dev.wold.grid.Lag;
import dev.wold.grid.LagTable;
import dev.wold.model.Transform;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** The report of a description. */
final class DescriptionPage {
    private static final int SIDE = 512;
    private static final int MOST_BINS = 40;

    private DescriptionPage() {}

    static Page of(String name, Grid grid, Description description, double taper, Transform transform) {
        Page page = new Page(name + ", described")
                .facts(DescriptionText.facts(description, transform))
                .section("Values");
        if (transform != Transform.NONE) {
            page.text("The map is in the input's units. Every other figure is of " + DescriptionText.scale(transform)
                    + ".");
        }
        MapFigure map = new MapFigure("The grid", grid, ColourScale.of(grid));
        if (description.spectrum().isEmpty()) {
            return page.row(map);
        }
        SampleSpectrum spectrum = description.spectrum().get();
        Excerpt excerpt = Excerpt.of(description.residuals(), SIDE);
        LagTable correlation = description.correlation().orElseThrow();
        page.row(map, histogram(description.residuals()))
                .section("Dependence")
                .text(
                        "Correlations that die away slowly call for a trend or long memory. Inverse correlations that end"
                                + " after a few lags call for a CAR model of that order, and ones that linger for rsd or tempered.")
                .row(
                        MapFigure.ofLags(
                                        "Correlations", correlation, ColourScale.aboutZero(MapFigure.grid(correlation)))
                                .note(
                                        "Each sum of products is divided by all cells, not by its pairs, so far lags are nearer 0 than in the report of a fit."),
                        significant(spectrum),
                        CorrelationFigures.semivariogram(excerpt.grid(), null));
        DescriptionText.tables(description)
                .forEach((title, table) -> page.folded(title, new Table(table.get(0), table.subList(1, table.size()))));
        return page.text(DescriptionText.STARS)
                .section("Spectrum")
                .text("A bright point away from the middle is a periodic pattern, and a bright line is stripes: wold"
                        + " decompose tests for both. Frequencies are in radians per cell."
                        + (spectrum.periodogram().size() < grid.size() ? excerpt.sentence() : ""))
                .row(SpectrumFigures.of(spectrum, taper));
    }

    private static MapFigure significant(SampleSpectrum spectrum) {
        LagTable all = spectrum.inverseCorrelation();
        LagTable outside = LagTable.of(
                all.maxRow(),
                all.maxCol(),
                lag -> lag.equals(Lag.ZERO)
                                || Math.abs(all.get(lag))
                                        > spectrum.inverseCorrelationBand().get(lag)
                        ? all.get(lag)
                        : Double.NaN);
        return MapFigure.ofLags("Inverse correlations", outside, ColourScale.aboutZero(MapFigure.grid(all)))
                .blank("not significant")
                .note("Those within the 95% band are blank.");
    }

    private static Chart histogram(Grid residuals) {
        double[] values = Arrays.stream(residuals.toArray())
                .filter(value -> !Double.isNaN(value))
                .toArray();
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        double[] counts = new double[(int) Math.min(MOST_BINS, Math.sqrt(values.length) + 1)];
        double width = (range.getMax() - range.getMin()) / counts.length;
        for (double value : values) {
            counts[(int) Math.min(counts.length - 1, (value - range.getMin()) / width)]++;
        }
        double[] centres = new double[counts.length];
        Arrays.setAll(centres, bin -> range.getMin() + (bin + 0.5) * width);
        return new Chart("Histogram", "value less the trend", "cells").bars("Cells", centres, counts);
    }
}
