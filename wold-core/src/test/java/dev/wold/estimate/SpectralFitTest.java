package dev.wold.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.grid.Grid;
import dev.wold.grid.LagTable;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Trend;
import dev.wold.run.ComputationException;
import dev.wold.testing.Fields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class SpectralFitTest {
    private static final Model EXP =
            Model.of("exp", Map.of("theta[0,0]", -0.3, "theta[1,0]", 0.4, "theta[0,1]", 0.2, "intercept", 5.0));
    private static final Family FEXP = Family.named("fexp");

    private static FitOptions by(Method method) {
        return FitOptions.defaults().withMethod(method);
    }

    private static void assertRecovers(Fit fit, Model truth) {
        assertThat(fit.converged()).isTrue();
        truth.parameters().forEach((name, value) -> assertThat(fit.model().parameter(name))
                .as("%s by %s", name, fit.method())
                .isCloseTo(value, within(3.5 * fit.standardErrors().getOrDefault(name, 0.0))));
    }

    static Stream<Model> models() {
        return Stream.of(
                EXP,
                Model.of("fexp", Map.of("alpha", 0.5, "theta[1,0]", -0.2)),
                Model.of("car", Map.of("scale", 2.0, "alpha[1,0]", 0.25, "alpha[0,1]", 0.1)),
                Model.of("arma", Map.of("variance", 1.0, "ar[1,0]", 0.4, "ma[0,1]", 0.3)),
                Model.of(
                        "arma",
                        Map.of("variance", 1.0, "ar[1,0]", 0.3, "alpha1", 0.1, "alpha2", 0.2),
                        Map.of("memory", "separable"),
                        List.of()));
    }

    @ParameterizedTest
    @MethodSource("models")
    void everyBroadbandMethodFitsEveryKindOfFamily(Model truth) {
        Grid grid = Wold.simulate(truth, 61, 64, 5);
        for (Method method : List.of(Method.WHITTLE, Method.WHITTLE_MESH, Method.WHITTLE_DEBIASED, Method.REGRESSION)) {
            assertRecovers(Fit.of(grid, FEXP, by(method).withStart(truth)), truth);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"WHITTLE", "WHITTLE_MESH", "WHITTLE_DEBIASED"})
    void whittleAllowsForGapsAndATaper(Method method) {
        Grid grid = Fields.gappy(Wold.simulate(EXP, 60, 70, 2), 0.15, 1);
        assertRecovers(Fit.of(grid, Family.exp(1, 1), by(method)), EXP);
        assertRecovers(Fit.of(grid, Family.exp(1, 1), by(method).withTaper(0.3)), EXP);
    }

    @Test
    void exactWhittleMinimisesThePapersSumOverLags() {
        Grid grid = Wold.simulate(EXP.with(Map.of("intercept", 0.0)), 12, 15, 3);
        Model found = Fit.of(grid, Family.exp(1, 1), by(Method.WHITTLE).withTrend(Trend.NONE))
                .model();
        found.parameters().forEach((name, value) -> assertThat(discrepancy(grid, found.with(Map.of(name, value + 1e-4)))
                        - discrepancy(grid, found.with(Map.of(name, value - 1e-4))))
                .isCloseTo(0, within(1e-7)));
    }

    private static double discrepancy(Grid grid, Model model) {
        Map<String, Double> negated = new HashMap<>(model.parameters());
        negated.replaceAll((name, value) -> -value);
        LagTable inverse = Model.of("exp", negated).autocovariance(grid.rows(), grid.cols());
        double[] values = grid.toArray();
        double sum = model.parameter("theta[0,0]");
        for (int a = 0; a < values.length; a++) {
            for (int b = 0; b < values.length; b++) {
                int k = a / grid.cols() - b / grid.cols();
                int l = a % grid.cols() - b % grid.cols();
                sum += values[a]
                        * values[b]
                        * inverse.get(k, l)
                        / (grid.rows() - Math.abs(k))
                        / (grid.cols() - Math.abs(l));
            }
        }
        return sum;
    }

    @Test
    void regressionIsLeastSquaresOnADirectTransform() {
        Grid grid = Fields.terrain(9, 12, 4);
        List<double[]> design = new ArrayList<>();
        List<double[]> response = new ArrayList<>();
        for (int j = 0; j <= 4; j++) {
            for (int k = j == 0 ? 1 : -5; k <= 5; k++) {
                double down = 2 * Math.PI * j / 9;
                double across = 2 * Math.PI * k / 12;
                design.add(
                        new double[] {1, 2 * Math.cos(down), -Math.log(4 - 2 * Math.cos(down) - 2 * Math.cos(across))});
                response.add(new double[] {
                    Math.log(periodogram(grid, down, across)) + 0.5772156649, j <= 2 && Math.abs(k) <= 3 ? 1 : 0
                });
            }
        }
        RealMatrix x = MatrixUtils.createRealMatrix(design.toArray(double[][]::new));
        RealMatrix columns = MatrixUtils.createRealMatrix(response.toArray(double[][]::new));
        RealVector y = columns.getColumnVector(0);
        RealVector near = columns.getColumnVector(1);
        RealMatrix inverse = MatrixUtils.inverse(x.transposeMultiply(x));
        RealMatrix hat = x.multiply(inverse).multiplyTransposed(x);
        RealVector squares = y.subtract(hat.operate(y)).map(residual -> residual * residual);
        double nearLeverage = hat.multiply(MatrixUtils.createRealDiagonalMatrix(near.toArray()))
                .getTrace();
        double variance = Math.PI * Math.PI / 6;

        Fit fit = Fit.of(
                grid,
                FEXP.withOrder(1, 0),
                by(Method.REGRESSION).withSelection(Selection.CL_LOCAL).withBandwidth(2, 3));

        assertThat(fit.model().parameter("alpha"))
                .isCloseTo(inverse.multiplyTransposed(x).operate(y).getEntry(2), within(1e-8));
        assertThat(fit.standardErrors().get("alpha"))
                .isCloseTo(Math.sqrt(variance * inverse.getEntry(2, 2)), within(1e-8));
        assertThat(fit.criterion(Selection.CL).orElseThrow())
                .isCloseTo(squares.getL1Norm() + 6 * variance, within(1e-6));
        assertThat(fit.criterion(Selection.CL_LOCAL).orElseThrow())
                .isCloseTo(squares.dotProduct(near) + 2 * variance * nearLeverage, within(1e-6));
    }

    private static double periodogram(Grid grid, double down, double across) {
        ToDoubleFunction<Double> sum = phase -> Arrays.stream(Fields.of(
                                grid.rows(),
                                grid.cols(),
                                (r, c) -> grid.get(r, c) * Math.cos(r * down + c * across + phase))
                        .toArray())
                .sum();
        return (Math.pow(sum.applyAsDouble(0.0), 2) + Math.pow(sum.applyAsDouble(Math.PI / 2), 2)) / grid.size();
    }

    @ParameterizedTest
    @CsvSource({"isotropic,alpha,0.4", "separable,alpha2,0.2", "line:-1,alpha,0.2"})
    void narrowBandMethodsFindEveryKindOfMemory(String memory, String exponent, double value) {
        Model truth = Model.of("fexp", Map.of(exponent, value), Map.of("memory", memory), List.of());
        Grid grid = Wold.simulate(truth, 128, 128, 6);
        for (Method method : List.of(Method.GPH, Method.LOCAL_WHITTLE, Method.AVERAGED_PERIODOGRAM)) {
            Fit fit = Fit.of(grid, FEXP.withMemory(memory), by(method));
            assertRecovers(fit, truth);
            assertThat(fit.standardErrors().get(exponent)).isLessThan(0.08);
            assertThat(fit.candidates()).isEmpty();
        }
    }

    @Test
    void memoryBeyondTheStationaryRangeIsReportedNotClipped() {
        Grid grid = Wold.simulate(Model.of("tempered", Map.of("alpha", 1.5, "kappa", 0.02)), 22, 22, 1);
        Fit beyond = Fit.of(grid, FEXP.withOrder(0, 0), by(Method.REGRESSION).withTaper(0.5));
        assertThat(beyond.model().parameter("alpha")).isGreaterThan(1.2);
        assertThat(Fields.codes(beyond.warnings())).contains("not-stationary");
        assertThat(beyond.diagnostics()).isEmpty();
        assertThat(Fields.codes(
                        Fit.of(grid, FEXP.withOrder(0, 0), by(Method.ML)).warnings()))
                .contains("memory-at-limit");
    }

    @Test
    void unbiasedWhittleSaysWhenItHasNoMaximumAndATaperMendsThat() {
        Model smooth = Model.of("tempered", Map.of("alpha", 2.5, "kappa", 0.1));
        Grid grid = Wold.simulate(smooth, 40, 40, 2);
        Family family = Family.tempered().withOrder(0, 0);
        assertThatThrownBy(() -> Fit.of(grid, family, by(Method.WHITTLE)))
                .isInstanceOf(ComputationException.class)
                .hasMessageContaining("withTaper(0.2)");
        assertThat(Fit.of(grid, family, by(Method.WHITTLE).withTaper(0.8))
                        .model()
                        .parameter("alpha"))
                .isCloseTo(2.5, within(0.2));
    }
}
