package dev.wold.cli.internal.report;

import dev.wold.estimate.internal.ModelCheck;
import dev.wold.grid.Grid;
import dev.wold.grid.LagTable;
import org.jspecify.annotations.Nullable;

/** Sample correlations and the semivariogram, alone or beside those of a model. */
public final class CorrelationFigures {
    private static final int MOST_LAGS = 15;

    private CorrelationFigures() {}

    /** The sample correlations of a grid less its mean, beside the model's on one scale, and both semivariograms. */
    static Block[] of(Grid residuals, ModelCheck check) {
        LagTable sample = sample(residuals, MOST_LAGS);
        LagTable covariance = check.covariances(sample.maxRow(), sample.maxCol());
        LagTable fitted =
                LagTable.of(sample.maxRow(), sample.maxCol(), lag -> covariance.get(lag) / covariance.get(0, 0));
        ColourScale scale = ColourScale.of(MapFigure.grid(sample), MapFigure.grid(fitted));
        return new Block[] {
            MapFigure.ofLags("Sample correlations", sample, scale)
                    .note(
                            "Each is a mean over its own pairs, as the model's are. Those of wold describe divide by all cells, and so are nearer 0."),
            MapFigure.ofLags("Fitted correlations", fitted, scale),
            semivariogram(residuals, covariance)
        };
    }

    /** The correlations up to a lag, or a third of the grid. A lag without pairs has NaN. */
    static LagTable sample(Grid residuals, int lags) {
        return ModelCheck.correlations(residuals, reach(residuals.rows(), lags), reach(residuals.cols(), lags));
    }

    private static int reach(int length, int lags) {
        return Math.min(lags, (length + 1) / 3);
    }

    /** The semivariogram along rows and columns, with the lines of a model's covariance if there is one. */
    public static Chart semivariogram(Grid residuals, @Nullable LagTable covariance) {
        Chart chart = new Chart("Semivariogram", "distance, cells", "half the mean squared difference");
        double[] values = residuals.toArray();
        for (int down = 0; down <= 1; down++) {
            int across = 1 - down;
            int lags = reach(down == 1 ? residuals.rows() : residuals.cols(), MOST_LAGS);
            double[][] series = new double[3][lags + 1];
            series[1][0] = Double.NaN;
            for (int lag = 1; lag <= lags; lag++) {
                series[0][lag] = lag;
                series[1][lag] = semivariance(values, residuals.cols(), lag * down, lag * across);
                series[2][lag] =
                        covariance == null ? 0 : covariance.get(0, 0) - covariance.get(lag * down, lag * across);
            }
            if (lags > 0) {
                String name = down == 1 ? "Down columns" : "Along rows";
                chart.points(name, series[0], series[1]);
                if (covariance != null) {
                    chart.line(name, series[0], series[2]).note("Points are the data, and lines the model.");
                }
            }
        }
        return chart;
    }

    private static double semivariance(double[] values, int cols, int down, int across) {
        double sum = 0;
        int pairs = 0;
        for (int start = 0; start + (down + 1) * cols <= values.length; start += cols) {
            for (int at = start; at < start + cols - across; at++) {
                double difference = values[at + down * cols + across] - values[at];
                if (!Double.isNaN(difference)) {
                    sum += difference * difference;
                    pairs++;
                }
            }
        }
        return sum / pairs / 2;
    }
}
