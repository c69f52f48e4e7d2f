package dev.wold.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Method;
import dev.wold.grid.Cell;
import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.grid.Lag;
import dev.wold.grid.LagTable;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Trend;
import dev.wold.run.InputException;
import dev.wold.testing.DenseKriging;
import dev.wold.testing.Fields;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ForecastTest {
    private static final ForecastOptions ALL_SIDES =
            ForecastOptions.defaults().withUp(2).withLeft(3).withDown(1).withRight(2);

    private static ForecastOptions under(Model model) {
        return ALL_SIDES.withFill(FillOptions.defaults().withModel(model));
    }

    @Test
    void aFittedForecastIsUniversalKrigingOnEverySide() {
        Grid grid = Fields.terrain(9, 11, 1);
        FitOptions needsNoGaps = FitOptions.defaults().withTrend(Trend.LINEAR).withMethod(Method.REGRESSION);
        Prediction forecast = Wold.forecast(
                grid,
                ALL_SIDES.withFill(
                        FillOptions.defaults().withFamily(Family.exp(1, 1)).withFit(needsNoGaps)));
        LagTable covariance = forecast.model().autocovariance(12, 16);
        DenseKriging dense = new DenseKriging(
                grid.window(-2, -3, 12, 16),
                covariance,
                List.of(
                        Fields.of(12, 16, (r, c) -> 1),
                        Fields.of(12, 16, (r, c) -> r),
                        Fields.of(12, 16, (r, c) -> c)));
        for (Cell cell : List.of(new Cell(0, 0), new Cell(1, 8), new Cell(5, 2), new Cell(11, 4), new Cell(7, 15))) {
            double[] expected = dense.at(cell.row(), cell.col(), covariance);
            assertThat(forecast.values().get(cell.row(), cell.col())).isCloseTo(expected[0], within(1e-3));
            assertThat(forecast.standardErrors().get(cell.row(), cell.col())).isCloseTo(expected[1], within(1e-6));
        }
        assertThat(forecast.values().get(2, 3)).isEqualTo(grid.get(0, 0));
    }

    @Test
    void aKnownTrendAndTheMapCarryOnBeyondTheEdges() {
        Model noise = Model.of("exp", Map.of("intercept", 5.0, "row", 2.0, "col^2", 0.5));
        Georeference place = Georeference.of(500, 10, 1, 900, 2, -10).withCrs("EPSG:32633");
        for (Forecaster predictor : Forecaster.values()) {
            Grid values = Wold.forecast(
                            Fields.terrain(4, 4, 1).withGeoreference(place),
                            under(noise).withPredictor(predictor))
                    .values();
            assertThat(values.get(0, 0)).isCloseTo(5 + 2 * -1 + 0.5 * 4, within(1e-9));
            assertThat(values.get(6, 8)).isCloseTo(5 + 2 * 5 + 0.5 * 36, within(1e-9));
            assertThat(values.georeference())
                    .contains(Georeference.of(468, 10, 1, 914, 2, -10).withCrs("EPSG:32633"));
        }
    }

    @Test
    void atTheCornerTheWienerPredictorIsKohlisTheoremOne() {
        Model model = RandomModels.next(new Random(4), true);
        Grid grid = Wold.simulate(model, 20, 22, 2);
        Prediction forecast = Wold.forecast(grid, under(model).withPredictor(Forecaster.WIENER));
        for (Lag target : List.of(new Lag(1, 2), new Lag(-3, 1), new Lag(1, -2))) {
            Predictor infinite = Predictor.of(
                    model,
                    PredictorOptions.defaults().withTarget(target).withLags(15).withAdded(List.of(Lag.ZERO)));
            double expected = infinite.weights().entrySet().stream()
                    .mapToDouble(w -> w.getValue()
                            * grid.get(19 + w.getKey().row(), 21 + w.getKey().col()))
                    .sum();
            assertThat(forecast.values().get(21 + target.row(), 24 + target.col()))
                    .isCloseTo(expected, within(1e-6));
            assertThat(forecast.standardErrors().get(21 + target.row(), 24 + target.col()))
                    .isCloseTo(Math.sqrt(infinite.errorVariance()), within(1e-6));
        }
    }

    @Test
    void withoutAQuarterPlaneFactorItEqualsKrigingAwayFromTheCorners() {
        Model model = RandomModels.next(new Random(5), false);
        Grid grid = Fields.hide(Wold.simulate(model, 27, 27, 2), (r, c) -> r == 26 && c == 13);
        Prediction kriging = Wold.forecast(grid, under(model));
        Prediction wiener = Wold.forecast(grid, under(model).withPredictor(Forecaster.WIENER));
        for (Cell cell : List.of(new Cell(0, 16), new Cell(29, 16), new Cell(15, 1), new Cell(15, 31))) {
            assertThat(wiener.values().get(cell.row(), cell.col()))
                    .isCloseTo(kriging.values().get(cell.row(), cell.col()), within(1e-6));
        }
    }

    @Test
    void wienersErrorsStayHonestWhereThePastIsCutOff() {
        Model model = Model.of("arma", Map.of("ar[1,0]", 0.45, "ar[0,1]", 0.5));
        ForecastOptions below = under(model).withUp(0).withLeft(0).withRight(0).withPredictor(Forecaster.WIENER);
        double squares = 0;
        double stated = 0;
        for (int seed = 0; seed < 150; seed++) {
            Grid truth = Wold.simulate(model, 4, 3, seed);
            Prediction forecast = Wold.forecast(truth.window(0, 0, 3, 3), below);
            squares += Math.pow(forecast.values().get(3, 0) - truth.get(3, 0), 2) / 150;
            stated += Math.pow(forecast.standardErrors().get(3, 0), 2) / 150;
        }
        assertThat(stated).as("the infinite past would give 1").isGreaterThan(1.5);
        assertThat(squares / stated).isBetween(0.7, 1.3);
    }

    @Test
    void covariatesCoverTheExtendedGrid() {
        Grid covariate = Fields.of(9, 11, (r, c) -> Math.sin(r * c));
        Grid grid = covariate.window(2, 3, 6, 6).map(value -> 1 + 4 * value);
        FitOptions fit = FitOptions.defaults();
        Prediction forecast = Wold.forecast(
                grid, ALL_SIDES.withFill(FillOptions.defaults().withFit(fit.withCovariates(List.of(covariate)))));
        assertThat(forecast.values().get(8, 1)).isCloseTo(1 + 4 * Math.sin(8), within(1e-9));
        assertThatThrownBy(() -> Wold.forecast(
                        grid, ALL_SIDES.withFill(FillOptions.defaults().withFit(fit.withCovariates(List.of(grid))))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("extended grid of 9 × 11");
    }
}
