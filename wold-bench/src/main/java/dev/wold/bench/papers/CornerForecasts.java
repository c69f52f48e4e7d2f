package dev.wold.bench.papers;

import dev.wold.Wold;
import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Method;
import dev.wold.estimate.Selection;
import dev.wold.grid.Grid;
import dev.wold.grid.Lag;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Symmetry;
import dev.wold.model.Trend;
import dev.wold.predict.FillOptions;
import dev.wold.predict.ForecastOptions;
import dev.wold.predict.Forecaster;
import dev.wold.predict.Prediction;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The fits and forecasts of Kohli's section 3.5, beyond the last cell of a grid with the mean 0. */
final class CornerForecasts {
    static final int REACH = 3;

    /** Her nine steps, in the order of her tables. */
    static final List<Lag> STEPS = IntStream.range(0, REACH * REACH)
            .mapToObj(i -> new Lag(i / REACH + 1, i % REACH + 1))
            .toList();

    static final FitOptions CENTRED =
            FitOptions.defaults().withTrend(Trend.NONE).withStandardErrors(false);

    private CornerForecasts() {}

    /** Steps 1 and 2 of her algorithm. */
    static Fit cepstral(Grid grid) {
        return Wold.fit(
                grid,
                Family.named("exp").withSymmetry(Symmetry.NONE),
                CENTRED.withMethod(Method.REGRESSION)
                        .withSelection(Selection.AICC)
                        .withMinOrder(List.of(1, 1))
                        .withMaxOrder(List.of(5, 5)));
    }

    /** The isotropic exponential covariance, by likelihood. */
    static Model exponential(Grid grid) {
        return Wold.fit(
                        grid,
                        Family.named("matern").withSymmetry(Symmetry.COMPLETE),
                        CENTRED.withFixed(Map.of("smoothness", 0.5)))
                .model();
    }

    static Prediction forecast(Grid grid, Model model, Forecaster predictor) {
        return Wold.forecast(
                grid,
                ForecastOptions.defaults()
                        .withDown(REACH)
                        .withRight(REACH)
                        .withPredictor(predictor)
                        .withFill(FillOptions.defaults().withModel(model)));
    }

    /** The cell of an extended grid so many steps beyond the last of the original. */
    static double at(Grid extended, Lag step) {
        return extended.get(extended.rows() - REACH - 1 + step.row(), extended.cols() - REACH - 1 + step.col());
    }

    static double variance(Prediction forecast, Lag step) {
        return Math.pow(at(forecast.standardErrors(), step), 2);
    }
}
