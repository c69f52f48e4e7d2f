package dev.wold.bench.papers;

import dev.wold.bench.support.Table;
import dev.wold.estimate.Fit;
import dev.wold.grid.Grid;
import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Vectors;
import dev.wold.io.Grids;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.MedianPolish;
import dev.wold.predict.Forecaster;
import dev.wold.predict.Prediction;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Kohli's Table 3: the last plot of the wheat trial, forecast from the grid less its last rows and columns. */
@Command(
        name = "kohli-table-3",
        description = "Forecasts of the last wheat plot by the Wiener predictor and by kriging.")
final class WheatForecastStudy implements Runnable {
    private static final List<String> PRINTED_EXP = List.of(
            "-0.387 (0.274)",
            "-0.378 (0.298)",
            "-0.395 (0.317)",
            "-0.382 (0.306)",
            "-0.394 (0.323)",
            "-0.398 (0.378)",
            "-0.398 (0.403)",
            "-0.411 (0.421)",
            "-0.414 (0.453)");
    private static final List<String> PRINTED_KRIGING = List.of(
            "-0.411 (0.338)",
            "-0.379 (0.362)",
            "-0.214 (0.400)",
            "-0.359 (0.374)",
            "-0.373 (0.377)",
            "-0.311 (0.397)",
            "-0.401 (0.445)",
            "-0.514 (0.436)",
            "-0.358 (0.449)");

    @Parameters(paramLabel = "GRID", description = "The grain yields, as in examples/wheat.csv.")
    private Path file = Path.of("");

    @Override
    public void run() {
        Grid yields = upsideDown(Grids.read(file));
        double[] polish = Mean.evaluate(MedianPolish.effects(yields), yields.rows(), yields.cols(), List.of());
        double[] polished = Vectors.plus(yields.toArray(), -1, polish);
        double level = MedianPolish.median(polished);
        Grid residuals = yields.withValues(polished).map(value -> value - level);
        System.out.println(
                "The last plot's residual is " + Table.fixed(residuals.get(yields.rows() - 1, yields.cols() - 1), 3)
                        + ", and the residuals' mean square "
                        + Table.fixed(Vectors.dot(residuals.toArray(), residuals.toArray()) / yields.size(), 3)
                        + ". Each forecast has its error variance in brackets.");
        Table table = new Table("h", "Order", "Wiener", "Kriging", "Exponential", "Printed: EXP", "Printed: kriging");
        for (int i = 0; i < CornerForecasts.STEPS.size(); i++) {
            Lag step = CornerForecasts.STEPS.get(i);
            Grid grid = residuals.window(0, 0, yields.rows() - step.row(), yields.cols() - step.col());
            Fit fit = CornerForecasts.cepstral(grid);
            table.row(
                    step,
                    fit.family().order().get(0) + "," + fit.family().order().get(1),
                    text(CornerForecasts.forecast(grid, fit.model(), Forecaster.WIENER), step),
                    text(CornerForecasts.forecast(grid, fit.model(), Forecaster.KRIGING), step),
                    text(CornerForecasts.forecast(grid, CornerForecasts.exponential(grid), Forecaster.KRIGING), step),
                    PRINTED_EXP.get(i),
                    PRINTED_KRIGING.get(i));
        }
        table.print();
    }

    /** She counts rows from the bottom: her last plot, with the residual −0.386, is the file's top right one. */
    private static Grid upsideDown(Grid grid) {
        double[] values = new double[grid.size()];
        Arrays.setAll(values, i -> grid.get(grid.rows() - 1 - i / grid.cols(), i % grid.cols()));
        return grid.withValues(values);
    }

    private static String text(Prediction forecast, Lag step) {
        return Table.fixed(CornerForecasts.at(forecast.values(), step), 3) + " ("
                + Table.fixed(CornerForecasts.variance(forecast, step), 3) + ")";
    }
}
