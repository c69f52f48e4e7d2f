package dev.wold.cli.internal.trial;

import dev.wold.analyse.Trial;
import dev.wold.cli.internal.report.Chart;
import dev.wold.cli.internal.report.ColourScale;
import dev.wold.cli.internal.report.MapFigure;
import dev.wold.grid.Grid;
import dev.wold.grid.LagTable;
import dev.wold.model.Model;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Half the mean squared difference of the values less the terms, by how far two plots lie apart, over all fields. */
final class Variogram {
    /** Longer lags rest on few pairs, and say little of the model. */
    private static final int LONGEST = 20;

    private final double[][] sample;
    private final double[][] expected;
    private final double[][] pairs;

    Variogram(TrialResults results, List<Trial.FieldMap> fields) {
        int down = reach(fields.stream().mapToInt(field -> field.values().rows()));
        int across = reach(fields.stream().mapToInt(field -> field.values().cols()));
        sample = new double[down + 1][across + 1];
        expected = new double[down + 1][across + 1];
        pairs = new double[down + 1][across + 1];
        Map<Model, LagTable> covariances = new HashMap<>();
        for (Trial.Site site : results.sites()) {
            LagTable covariance =
                    covariances.computeIfAbsent(site.model(), model -> model.autocovariance(down, across));
            fields.stream().filter(field -> field.name().equals(site.name())).forEach(field -> add(field, covariance));
        }
        for (int k = 0; k <= down; k++) {
            for (int l = 0; l <= across; l++) {
                sample[k][l] /= pairs[k][l];
                expected[k][l] /= pairs[k][l];
            }
        }
    }

    private static int reach(IntStream sides) {
        int side = sides.max().orElseThrow();
        return Math.min(LONGEST, Math.min(side - 1, 2 * side / 3));
    }

    private void add(Trial.FieldMap field, LagTable covariance) {
        int cols = field.values().cols();
        double[] trend = field.trend().toArray();
        double[] left = field.residuals().toArray();
        IntStream.range(0, left.length).forEach(cell -> left[cell] += trend[cell]);
        for (int k = 0; k <= covariance.maxRow(); k++) {
            for (int l = k == 0 ? 1 : -covariance.maxCol(); l <= covariance.maxCol(); l++) {
                double model = covariance.get(0, 0) - covariance.get(k, l);
                for (int cell = 0; cell + k * cols < left.length; cell++) {
                    int col = cell % cols + l;
                    double difference = col >= 0 && col < cols ? left[cell] - left[cell + k * cols + l] : Double.NaN;
                    if (!Double.isNaN(difference)) {
                        sample[k][Math.abs(l)] += difference * difference / 2;
                        expected[k][Math.abs(l)] += model;
                        pairs[k][Math.abs(l)]++;
                    }
                }
            }
        }
    }

    /** By both distances. */
    MapFigure map() {
        Grid grid = Grid.of(sample);
        return new MapFigure("Variogram", grid, ColourScale.of(grid))
                .axes(new MapFigure.Axis("rows apart", 0, 1), new MapFigure.Axis("columns apart", 0, 1))
                .unit("semivariance")
                .blank("no pairs")
                .note("It should rise from the corner and level off. Stripes mean an effect of rows or columns.");
    }

    /** Down the columns and along the rows, beside the model's. */
    Chart edges() {
        Chart chart = new Chart("Its edges, against the model", "plots apart", "semivariance").fromZero();
        addEdge(chart, "rows apart", sample.length - 1, 1, 0);
        addEdge(chart, "columns apart", sample[0].length - 1, 0, 1);
        return chart.note("Points are the trial's and lines the model's. Fitting the terms lowers the points."
                + " If they keep rising, a trend is left.");
    }

    private void addEdge(Chart chart, String name, int reach, int down, int across) {
        double[] lags = IntStream.rangeClosed(1, reach).asDoubleStream().toArray();
        if (reach > 0) {
            chart.points(name, lags, edge(sample, reach, down, across));
            chart.line(name, lags, edge(expected, reach, down, across));
        }
    }

    private static double[] edge(double[][] byLag, int reach, int down, int across) {
        return IntStream.rangeClosed(1, reach)
                .mapToDouble(lag -> byLag[lag * down][lag * across])
                .toArray();
    }
}
