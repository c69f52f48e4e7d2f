package dev.wold.estimate.internal.border;

import static dev.wold.testing.RationalExamples.CAR;
import static dev.wold.testing.RationalExamples.RSD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wold.Wold;
import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Method;
import dev.wold.grid.Grid;
import dev.wold.grid.Lag;
import dev.wold.grid.LagTable;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Symmetry;
import dev.wold.model.Trend;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.rational.Factor;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.model.internal.spectrum.Series;
import dev.wold.run.InputException;
import dev.wold.testing.Fields;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every method against a likelihood built from its definition, with dense matrices. */
class RationalFitTest {
    private static final int ROWS = 9;
    private static final int COLS = 10;

    private static RealMatrix covariance(Model model, Method method, int[] cells) {
        if (method == Method.NEUMANN_CENTRED) {
            return MatrixUtils.inverse(centredPrecision(model));
        }
        if (method == Method.DIRICHLET || method == Method.NEUMANN) {
            return MatrixUtils.inverse(precision(model, method == Method.NEUMANN));
        }
        LagTable table = method == Method.TORUS ? onTorus(model) : model.autocovariance(ROWS - 1, COLS - 1);
        RealMatrix matrix = MatrixUtils.createRealMatrix(cells.length, cells.length);
        for (int i = 0; i < cells.length; i++) {
            for (int j = 0; j < cells.length; j++) {
                matrix.setEntry(i, j, table.get(cells[i] / COLS - cells[j] / COLS, cells[i] % COLS - cells[j] % COLS));
            }
        }
        return matrix;
    }

    private static LagTable onTorus(Model model) {
        double power = model.family().equals("sar") ? 2 : model.parameters().getOrDefault("power", 1.0);
        Grid density = Fields.of(ROWS, COLS, (j, k) -> {
            double x = 2 * Math.PI * j / ROWS;
            double y = 2 * Math.PI * k / COLS;
            return model.parameter("scale")
                    * Factor.B.of(model).at(x, y)
                    / Math.pow(Factor.A.of(model).at(x, y), power);
        });
        return LagTable.of(ROWS - 1, COLS - 1, lag -> IntStream.range(0, density.size())
                .mapToDouble(at -> density.get(at / COLS, at % COLS)
                        * Math.cos(2
                                * Math.PI
                                * (lag.row() * (at / COLS) * COLS + lag.col() * (at % COLS) * ROWS)
                                / density.size()))
                .average()
                .orElseThrow());
    }

    private static RealMatrix precision(Model model, boolean reflected) {
        RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(ROWS * COLS);
        new Series("alpha", model.parameters()).coefficients().forEach((half, alpha) -> {
            for (int cell = 0; cell < ROWS * COLS; cell++) {
                for (Lag lag : List.of(half, half.negate())) {
                    int row = cell / COLS + lag.row();
                    int col = cell % COLS + lag.col();
                    if (reflected || (row == mirror(row, ROWS) && col == mirror(col, COLS))) {
                        matrix.addToEntry(cell, mirror(row, ROWS) * COLS + mirror(col, COLS), -alpha);
                    }
                }
            }
        });
        return matrix.add(matrix.transpose()).scalarMultiply(0.5 / model.parameter("scale"));
    }

    /** Each cell's conditional mean under the mirror, over its conditional variance, which doubles at each edge. */
    private static RealMatrix centredPrecision(Model model) {
        RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(ROWS * COLS);
        for (int cell = 0; cell < ROWS * COLS; cell++) {
            for (Map.Entry<Lag, Double> term : Factor.A.of(model).bothHalves().entrySet()) {
                int row = ROWS
                        - 1
                        - Math.abs(
                                ROWS - 1 - Math.abs(cell / COLS + term.getKey().row()));
                int col = COLS
                        - 1
                        - Math.abs(
                                COLS - 1 - Math.abs(cell % COLS + term.getKey().col()));
                matrix.addToEntry(cell, row * COLS + col, term.getKey().equals(Lag.ZERO) ? 0 : term.getValue());
            }
            double variance = (cell / COLS % (ROWS - 1) == 0 ? 2 : 1) * (cell % COLS % (COLS - 1) == 0 ? 2 : 1);
            matrix.setRowVector(cell, matrix.getRowVector(cell).mapDivide(variance));
        }
        return matrix.add(matrix.transpose()).scalarMultiply(0.5 / model.parameter("scale"));
    }

    private static int mirror(int index, int length) {
        return index < 0 ? -1 - index : Math.min(index, 2 * length - 1 - index);
    }

    private static double logLikelihood(Grid grid, Model model, Method method) {
        double[] residuals =
                Vectors.plus(grid.toArray(), -1, Mean.evaluate(Mean.coefficients(model), ROWS, COLS, List.of()));
        int[] cells = IntStream.range(0, grid.size())
                .filter(cell -> !Double.isNaN(residuals[cell]))
                .toArray();
        RealVector values = new ArrayRealVector(Vectors.pick(residuals, cells));
        CholeskyDecomposition factor = new CholeskyDecomposition(covariance(model, method, cells), 1e6, 1e-12);
        return -(cells.length * Math.log(2 * Math.PI)
                        + Math.log(factor.getDeterminant())
                        + values.dotProduct(factor.getSolver().solve(values)))
                / 2;
    }

    private static Model moved(Model model, List<String> tied, double step) {
        Map<String, Double> changes = new HashMap<>();
        tied.forEach(name -> changes.put(name, model.parameter(name) + step));
        return model.with(changes);
    }

    @ParameterizedTest
    @CsvSource({
        "TORUS, car, 2, NONE",
        "TORUS, sar, 1, COMPLETE",
        "TORUS, power, 1, NONE",
        "TORUS, rsd, 1, COMPLETE",
        "DIRICHLET, car, 2, REFLECTION",
        "DIRICHLET, car, 3, NONE",
        "NEUMANN, car, 3, COMPLETE",
        "NEUMANN, car, 2, NONE",
        "NEUMANN_CENTRED, car, 3, REFLECTION",
        "NEUMANN_CENTRED, car, 2, NONE",
        "ML, car, 2, NONE",
        "ML, dc, 1, COMPLETE",
        "ML, sar, 1, NONE",
        "ML, rsd, 1, COMPLETE"
    })
    void theEstimateMaximisesTheDenseLikelihood(Method method, String name, int order, Symmetry symmetry) {
        Model truth = Model.of("car", Map.of("alpha[1,0]", 0.2, "alpha[0,1]", 0.15, "intercept", 5.0));
        Grid drawn = Wold.simulate(truth, ROWS, COLS, 5);
        Grid grid = method == Method.ML ? Fields.gappy(drawn, 0.1, 1) : drawn;
        Family family = Family.named(name)
                .withOrder(name.equals("rsd") ? List.of(order, order) : List.of(order))
                .withSymmetry(symmetry);
        Fit fit =
                Wold.fit(grid, family, FitOptions.defaults().withMethod(method).withTrend(Trend.LINEAR));
        assertThat(fit.warnings()).isEmpty();
        double best = logLikelihood(grid, fit.model(), method);
        assertThat(fit.logLikelihood().orElseThrow()).isCloseTo(best, within(1e-6));
        List<List<String>> free = new ArrayList<>(List.of(List.of("intercept"), List.of("col")));
        ParameterSpace.of(family, false).coordinates().forEach(coordinate -> free.add(coordinate.names()));
        for (List<String> tied : free) {
            for (double step : new double[] {-1e-3, 1e-3}) {
                assertThat(logLikelihood(grid, moved(fit.model(), tied, step), method))
                        .as("%s", tied)
                        .isLessThan(best + 1e-6);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"TORUS", "DIRICHLET", "NEUMANN", "ML"})
    void standardErrorsInvertTheDenseHessian(Method method) {
        Grid grid = Wold.simulate(CAR, ROWS, COLS, 5);
        Fit fit = Wold.fit(
                grid,
                Family.named("car").withOrder(1),
                FitOptions.defaults().withMethod(method).withTrend(Trend.NONE));
        List<String> names = List.of("scale", "alpha[1,0]", "alpha[0,1]");
        double step = 1e-4;
        RealMatrix information = MatrixUtils.createRealMatrix(3, 3);
        for (int at = 0; at < 9; at++) {
            List<String> first = List.of(names.get(at / 3));
            List<String> second = List.of(names.get(at % 3));
            ToDoubleFunction<Model> slope = model -> logLikelihood(grid, moved(model, first, step), method)
                    - logLikelihood(grid, moved(model, first, -step), method);
            double bend = slope.applyAsDouble(moved(fit.model(), second, step))
                    - slope.applyAsDouble(moved(fit.model(), second, -step));
            information.setEntry(at / 3, at % 3, -bend / (4 * step * step));
        }
        RealMatrix covariance = MatrixUtils.inverse(information);
        for (int i = 0; i < names.size(); i++) {
            assertThat(fit.standardErrors().get(names.get(i)))
                    .isCloseTo(Math.sqrt(covariance.getEntry(i, i)), withinPercentage(2));
        }
    }

    @Test
    void vecchiaRecoversARatioFromAGappyGrid() {
        Grid grid = Fields.gappy(Wold.simulate(RSD, 50, 60, 1), 0.1, 1);
        Fit fit = Wold.fit(
                grid, Family.named("rsd").withOrder(2, 2), FitOptions.defaults().withMethod(Method.VECCHIA));
        assertThat(fit.standardErrors()).hasSize(10);
        fit.standardErrors().forEach((name, error) -> assertThat(fit.model().parameter(name))
                .as(name)
                .isCloseTo(RSD.parameter(name), within(3 * error)));
    }

    @Test
    void theNoisyCarIsACarWithANugget() {
        Model truth = Model.of("car", Map.of("alpha[1,0]", 0.29, "alpha[0,1]", 0.205, "nugget", 1.0));
        Fit fit = Wold.fit(
                Wold.simulate(truth, 64, 64, 1),
                Family.named("car").withOrder(1).withNugget(),
                FitOptions.defaults().withMethod(Method.TORUS));
        assertThat(fit.model().parameter("nugget")).isCloseTo(1, within(0.25));
    }

    @ParameterizedTest
    @CsvSource({"TORUS", "NEUMANN", "ML"})
    void aFitConvergesNextToTheBoundaryAndStaysValid(Method method) {
        Model smooth = Model.of("sar", Map.of("alpha[1,0]", 0.2499, "alpha[0,1]", 0.2499));
        Family family = Family.named("car").withOrder(1).withSymmetry(Symmetry.COMPLETE);
        Grid grid = Wold.simulate(smooth, 14, 16, 1);
        Fit fit =
                Wold.fit(grid, family, FitOptions.defaults().withMethod(method).withTrend(Trend.NONE));
        assertThat(fit.converged()).isTrue();
        assertThat(0.25 - fit.model().parameter("alpha[1,0]")).isStrictlyBetween(0.0, 1e-4);
    }

    @Test
    void aFieldTooSmoothForTheFamilyConvergesOnItsEdge() {
        Grid ramp = Fields.gappy(Fields.of(40, 40, (r, c) -> 50 + Math.sin(r / 9.0) * Math.cos(c / 7.0)), 0.1, 1);
        Fit fit = Wold.fit(
                ramp,
                Family.named("car").withOrder(1),
                FitOptions.defaults().withMethod(Method.VECCHIA).withTrend(Trend.NONE));
        assertThat(Fields.codes(fit.warnings()))
                .contains("on-boundary")
                .doesNotContain("not-converged", "not-stationary");
    }

    @Test
    void aBorderMethodSaysWhatItIsFor() {
        Grid grid = Wold.simulate(CAR, ROWS, COLS, 1);
        FitOptions dirichlet = FitOptions.defaults().withMethod(Method.DIRICHLET);
        assertThatThrownBy(() -> Wold.fit(grid, Family.named("rsd").withOrder(1, 1), dirichlet))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("families car and sar", "torus");
        assertThatThrownBy(() ->
                        Wold.fit(Fields.gappy(grid, 0.1, 1), Family.named("car").withOrder(1), dirichlet))
                .hasMessageContainingAll("without gaps", "vecchia");
    }
}
