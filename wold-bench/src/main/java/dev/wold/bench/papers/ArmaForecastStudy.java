package dev.wold.bench.papers;

import dev.wold.Wold;
import dev.wold.bench.support.Table;
import dev.wold.estimate.Method;
import dev.wold.grid.Grid;
import dev.wold.grid.Lag;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.predict.Forecaster;
import dev.wold.predict.Prediction;
import dev.wold.predict.Predictor;
import dev.wold.predict.PredictorOptions;
import dev.wold.run.Settings;
import dev.wold.run.internal.Parallel;
import dev.wold.simulate.Simulation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Kohli's Table 2: forecasts of three ARMA fields. */
@Command(name = "kohli-table-2", description = "Forecasts of ARMA fields by the Wiener predictor and by kriging.")
final class ArmaForecastStudy implements Runnable {
    private static final int SIDE = 64;

    /** The coefficients of her three models in reading order from {@code 0,1}, the autoregression's first. */
    private static final double[][][] MODELS = {
        {{0.13, 0.05, 0.06}, {0.32, 0.15, 0.305}},
        {{0.48, 0.285, 0.18}, {0.42, 0.25, 0.136}},
        {{-0.15, -0.06, -0.085, 0.1, -0.053, 0.05, -0.13, -0.115}, {0.2, 0.23, 0.15, 0.18, 0.16, 0.175, 0.24, 0.3}}
    };

    /** Her error variances for each model, by EXP and by ARMA. */
    private static final double[][][] PRINTED = {
        {{1.28, 1.48, 1.67, 1.21, 1.71, 1.98, 1.86, 1.97, 2.34}, {0.97, 1.43, 1.55, 1.35, 1.72, 1.44, 1.42, 1.41, 1.34}
        },
        {{1.52, 1.79, 1.82, 1.74, 1.83, 2.09, 1.80, 2.04, 2.42}, {1.13, 1.40, 1.47, 1.22, 1.58, 1.52, 1.34, 1.29, 1.14}
        },
        {{1.46, 1.63, 1.53, 1.84, 1.68, 1.97, 1.78, 2.07, 2.19}, {1.09, 1.45, 1.36, 1.18, 1.44, 1.29, 1.38, 1.46, 1.17}}
    };

    @Option(names = "--draws", description = "Fields for each model.")
    private int draws = 200;

    private record Trial(Grid truth, Prediction wiener, Prediction kriging, Prediction exponential, Prediction arma) {
        double error(Prediction forecast, Lag step) {
            return CornerForecasts.at(truth, step) - CornerForecasts.at(forecast.values(), step);
        }

        double squared(Prediction forecast, Lag step) {
            return Math.pow(error(forecast, step), 2);
        }
    }

    @Override
    public void run() {
        System.out.println("Mean squared errors, except for Wiener's mean error and the variance that it states.");
        Table table = new Table(
                "Model",
                "h",
                "Least possible",
                "Wiener: mean",
                "stated",
                "Wiener",
                "Kriging",
                "Exponential",
                "ARMA",
                "Printed: EXP",
                "ARMA");
        for (int number = 0; number < MODELS.length; number++) {
            addRows(table, number);
        }
        table.print();
    }

    /** One of her three models, counted from 0. */
    static Model model(int number) {
        int side = (int) Math.sqrt(MODELS[number][0].length + 1);
        Map<String, Double> coefficients = new HashMap<>();
        for (int i = 1; i < side * side; i++) {
            coefficients.put("ar[" + i / side + "," + i % side + "]", MODELS[number][0][i - 1]);
            coefficients.put("ma[" + i / side + "," + i % side + "]", MODELS[number][1][i - 1]);
        }
        return Model.of("arma", coefficients);
    }

    private void addRows(Table table, int number) {
        int side = (int) Math.sqrt(MODELS[number][0].length + 1);
        Model model = model(number);
        int size = SIDE + CornerForecasts.REACH;
        Simulation fields = Simulation.of(model, size, size, Settings.defaults().withSeed(number));
        List<Trial> trials = Parallel.map(draws, draw -> trial(fields.draw(draw), side - 1));
        for (int i = 0; i < CornerForecasts.STEPS.size(); i++) {
            Lag step = CornerForecasts.STEPS.get(i);
            PredictorOptions fromCorner =
                    PredictorOptions.defaults().withTarget(step).withAdded(List.of(Lag.ZERO));
            table.row(
                    number + 1,
                    step,
                    Table.fixed(Predictor.of(model, fromCorner).errorVariance(), 2),
                    mean(trials, trial -> trial.error(trial.wiener(), step)),
                    mean(trials, trial -> CornerForecasts.variance(trial.wiener(), step)),
                    mean(trials, trial -> trial.squared(trial.wiener(), step)),
                    mean(trials, trial -> trial.squared(trial.kriging(), step)),
                    mean(trials, trial -> trial.squared(trial.exponential(), step)),
                    mean(trials, trial -> trial.squared(trial.arma(), step)),
                    Table.fixed(PRINTED[number][0][i], 2),
                    Table.fixed(PRINTED[number][1][i], 2));
        }
    }

    private static Trial trial(Grid truth, int order) {
        Grid grid = truth.window(0, 0, SIDE, SIDE);
        Model cepstral = CornerForecasts.cepstral(grid).model();
        Model arma = Wold.fit(
                        grid,
                        Family.named("arma").withOrder(order, order, order, order),
                        CornerForecasts.CENTRED.withMethod(Method.CEPSTRUM))
                .model();
        return new Trial(
                truth,
                CornerForecasts.forecast(grid, cepstral, Forecaster.WIENER),
                CornerForecasts.forecast(grid, cepstral, Forecaster.KRIGING),
                CornerForecasts.forecast(grid, CornerForecasts.exponential(grid), Forecaster.KRIGING),
                CornerForecasts.forecast(grid, arma, Forecaster.WIENER));
    }

    private static String mean(List<Trial> trials, ToDoubleFunction<Trial> value) {
        return Table.fixed(trials.stream().mapToDouble(value).average().orElseThrow(), 2);
    }
}
