package dev.wold.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Method;
import dev.wold.grid.Grid;
import dev.wold.grid.LagTable;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.run.InputException;
import dev.wold.testing.DenseKriging;
import dev.wold.testing.Fields;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.multivariate.MultivariateNormalDistribution;
import org.junit.jupiter.api.Test;

class KnownErrorsTest {
    private static final Model SIGNAL = Model.of("tempered", Map.of("alpha", 1.6, "kappa", 0.2));
    private static final ToDoubleBiFunction<Integer, Integer> MIXED = (r, c) -> (r * 7 + c * 3) % 5 < 2 ? 0.05 : 1;

    private static Grid observe(Grid truth, ToDoubleBiFunction<Integer, Integer> error, double gaps) {
        Random random = new Random(5);
        Grid errors = Fields.of(truth.rows(), truth.cols(), error);
        Grid noisy = Fields.of(
                truth.rows(), truth.cols(), (r, c) -> truth.get(r, c) + errors.get(r, c) * random.nextGaussian());
        return (gaps > 0 ? Fields.gappy(noisy, gaps, 2) : noisy).withErrors(errors);
    }

    /** The root mean square of the errors over their stated sizes, at the gaps of a grid. */
    private static double calibration(Grid where, Prediction predicted, Grid truth) {
        return Math.sqrt(Fields.meanOverGaps(
                where,
                (r, c) -> Math.pow(
                        (predicted.values().get(r, c) - truth.get(r, c))
                                / predicted.standardErrors().get(r, c),
                        2)));
    }

    @Test
    void fillAndSmoothMatchADenseSolve() {
        Grid grid = observe(Wold.simulate(SIGNAL, 13, 15, 1), (r, c) -> c % 4 * 0.4, 0.2);
        Model model = SIGNAL.with(Map.of("nugget", 0.1));
        FillOptions options = FillOptions.defaults().withModel(model);
        Prediction filled = Wold.fill(grid, options);
        Prediction smooth = Wold.smooth(grid, options);
        LagTable all = model.autocovariance(12, 14);
        LagTable signal = SIGNAL.autocovariance(12, 14);
        DenseKriging dense = new DenseKriging(grid, all, List.of());
        for (int c = 0; c < 15; c++) {
            assertThat(new double[] {
                        smooth.values().get(6, c), smooth.standardErrors().get(6, c)
                    })
                    .containsExactly(dense.at(6, c, signal), within(1e-6));
            assertThat(new double[] {
                        filled.values().get(6, c), filled.standardErrors().get(6, c)
                    })
                    .containsExactly(
                            grid.isGap(6, c) ? dense.at(6, c, all) : new double[] {grid.get(6, c), 0}, within(1e-6));
        }
        assertThat(smooth.values().errors()).isEmpty();
    }

    @Test
    void theLikelihoodIsTheNormalDensityWithTheErrorsOnItsDiagonal() {
        Grid grid = observe(Wold.simulate(SIGNAL, 8, 9, 2), MIXED, 0);
        Fit fit = Wold.fit(grid, Family.exp(1, 1), FitOptions.defaults());
        assertThat(fit.logLikelihood().orElseThrow()).isCloseTo(density(grid, fit.model()), within(1e-6));
        for (String name : fit.model().parameters().keySet()) {
            for (double step : new double[] {-0.05, 0.05}) {
                assertThat(density(
                                grid, fit.model().with(Map.of(name, fit.model().parameter(name) + step))))
                        .isLessThan(fit.logLikelihood().orElseThrow());
            }
        }
        Fit chained = Wold.fit(grid, Family.exp(1, 1), FitOptions.defaults().withMethod(Method.VECCHIA));
        assertThat(chained.logLikelihood().orElseThrow())
                .isCloseTo(fit.logLikelihood().orElseThrow(), within(0.1));
    }

    private static double density(Grid grid, Model model) {
        LagTable covariance = model.autocovariance(7, 8);
        double[] errors = grid.errors().orElseThrow().toArray();
        double[][] matrix = IntStream.range(0, 72)
                .mapToObj(i -> IntStream.range(0, 72)
                        .mapToDouble(j ->
                                covariance.get(i / 9 - j / 9, i % 9 - j % 9) + (i == j ? errors[i] * errors[i] : 0))
                        .toArray())
                .toArray(double[][]::new);
        double[] means = grid.map(value -> model.parameter("intercept")).toArray();
        return Math.log(new MultivariateNormalDistribution(means, matrix).density(grid.toArray()));
    }

    @Test
    void theDefaultFitKeepsPreciseCellsAndIsCalibrated() {
        Grid truth = Wold.simulate(SIGNAL, 60, 70, 3);
        Grid grid = observe(truth, MIXED, 0.2);
        Prediction smooth = Wold.smooth(grid, FillOptions.defaults());
        Grid precise = Fields.hide(truth, (r, c) -> !grid.isGap(r, c) && MIXED.applyAsDouble(r, c) < 1);
        assertThat(Fields.rmse(precise, smooth.values(), truth)).isLessThan(0.052);
        assertThat(calibration(Fields.hide(truth, (r, c) -> true), smooth, truth))
                .isBetween(0.93, 1.07);
        assertThat(smooth.warnings()).isEmpty();
        Prediction filled = Wold.fill(grid);
        assertThat(calibration(grid, filled, truth)).isBetween(0.9, 1.1);
        assertThat(Fields.rmse(grid, filled.values(), truth))
                .isLessThan(Fields.rmse(grid, Wold.fill(grid.withoutErrors()).values(), truth));
    }

    @Test
    void aValueWithAVastErrorCountsAsAGapAndIsNoOutlier() {
        Grid truth = Wold.simulate(SIGNAL, 30, 30, 4);
        Grid grid = observe(truth, (r, c) -> r % 9 == 1 && c % 7 == 2 ? 1e6 : 0.1, 0);
        Prediction smooth = Wold.smooth(grid, FillOptions.defaults());
        assertThat(smooth.outliers()).isEmpty();
        assertThat(calibration(Fields.hide(truth, (r, c) -> true), smooth, truth))
                .isBetween(0.9, 1.1);
        assertThat(smooth.standardErrors().get(10, 9)).isLessThan(1);
        assertThat(Wold.smooth(grid.withErrors(0.1), FillOptions.defaults()).outliers())
                .isNotEmpty();
    }

    @Test
    void tilesAgreeWithOneSolve() {
        Grid grid = observe(Wold.simulate(SIGNAL, 70, 140, 5), MIXED, 0.2);
        FillOptions options = FillOptions.defaults().withModel(SIGNAL);
        Grid whole = Wold.fill(grid, options).values();
        assertThat(Fields.rmse(grid, Wold.fill(grid, options.withTile(64)).values(), whole))
                .isLessThan(0.01);
        assertThat(Fields.rmse(grid, Wold.fill(grid.withoutErrors(), options).values(), whole))
                .isGreaterThan(0.1);
    }

    @Test
    void errorsFollowATransform() {
        Grid logs = observe(Wold.simulate(SIGNAL, 12, 12, 6), (r, c) -> 0.1, 0.2);
        Grid grid = logs.map(Math::exp).withErrors(logs.map(value -> 0.1 * Math.exp(value)));
        FitOptions options = FitOptions.defaults();
        assertThat(Wold.fit(grid, Family.exp(1, 1), options.withTransform(Transform.LOG))
                        .model()
                        .parameter("theta[0,0]"))
                .isCloseTo(Wold.fit(logs, Family.exp(1, 1), options).model().parameter("theta[0,0]"), within(1e-4));
    }

    @Test
    void badErrorsAndMethodsThatWouldIgnoreThemAreRefused() {
        Grid grid = Fields.hide(Wold.simulate(SIGNAL, 8, 8, 7), (r, c) -> r == 0 && c == 0);
        assertThatThrownBy(() -> grid.withErrors(Fields.of(8, 8, (r, c) -> c == 3 ? -1 : 1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("row 1, column 4");
        assertThatThrownBy(() -> grid.withErrors(Fields.of(8, 8, (r, c) -> r == c ? Double.NaN : 1)))
                .hasMessageContaining("row 2, column 2");
        assertThatThrownBy(() -> grid.withErrors(Double.NaN)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> Wold.fit(
                        grid.withErrors(1),
                        Family.exp(1, 1),
                        FitOptions.defaults().withMethod(Method.WHITTLE_DEBIASED)))
                .hasMessageContaining("withErrors")
                .hasMessageContaining("vecchia");
    }
}
