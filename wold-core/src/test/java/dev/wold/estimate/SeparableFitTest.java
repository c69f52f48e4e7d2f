package dev.wold.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wold.Wold;
import dev.wold.grid.Grid;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Symmetry;
import dev.wold.model.Trend;
import dev.wold.testing.Fields;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Separable ARMA and FARIMA, and fits that must not end below their submodels. */
class SeparableFitTest {
    private static final Family FULL = Family.named("arma").withOrder(1, 1, 0, 0);
    private static final Family SEPARABLE = FULL.withSymmetry(Symmetry.SEPARABLE);
    private static final FitOptions NO_MEAN = FitOptions.defaults().withTrend(Trend.NONE);

    private static Model field(double down, double across) {
        return Model.of("arma", Map.of("ar[1,0]", down, "ar[0,1]", across, "ar[1,1]", -down * across));
    }

    /** The likelihood of a Kronecker product of two autoregressions, by whitening the rows and then the columns. */
    private static double kronecker(Grid grid, double down, double across, double variance) {
        double first = Math.sqrt(1 - down * down);
        double left = Math.sqrt(1 - across * across);
        Grid rows = Fields.of(
                grid.rows(),
                grid.cols(),
                (r, c) -> c == 0 ? left * grid.get(r, 0) : grid.get(r, c) - across * grid.get(r, c - 1));
        Grid white = Fields.of(
                grid.rows(),
                grid.cols(),
                (r, c) -> r == 0 ? first * rows.get(0, c) : rows.get(r, c) - down * rows.get(r - 1, c));
        return grid.cols() * Math.log(first)
                + grid.rows() * Math.log(left)
                - (grid.size() * Math.log(2 * Math.PI * variance)
                                + Arrays.stream(white.toArray()).map(x -> x * x).sum() / variance)
                        / 2;
    }

    @Test
    void theFitMaximisesTheKroneckerLikelihood() {
        Grid grid = Wold.simulate(field(0.7, -0.4), 14, 17, 1);
        Fit fit = Fit.of(grid, SEPARABLE, NO_MEAN);
        double down = fit.model().parameter("ar[1,0]");
        double across = fit.model().parameter("ar[0,1]");
        double variance = fit.model().parameter("variance");
        double best = kronecker(grid, down, across, variance);

        assertThat(fit.parameterCount()).isEqualTo(3);
        assertThat(fit.model().parameter("ar[1,1]")).isEqualTo(-down * across);
        assertThat(fit.logLikelihood().orElseThrow()).isCloseTo(best, within(1e-7));
        for (double step : new double[] {-1e-3, 1e-3}) {
            assertThat(kronecker(grid, down + step, across, variance)).isLessThan(best);
            assertThat(kronecker(grid, down, across + step, variance)).isLessThan(best);
        }
    }

    /** Each coefficient of a separable autoregression has the variance {@code (1 − φ²)/n}. */
    @ParameterizedTest
    @EnumSource(names = {"ML", "LEAST_SQUARES", "YULE_WALKER", "CEPSTRUM", "WHITTLE"})
    void everyMethodKeepsTheProduct(Method method) {
        Fit fit = Fit.of(Wold.simulate(field(0.6, 0.4), 60, 60, 2), SEPARABLE, NO_MEAN.withMethod(method));
        Model model = fit.model();
        double error = Math.sqrt((1 - 0.36) / 3600) * (method == Method.CEPSTRUM ? Math.PI / Math.sqrt(6) : 1);

        assertThat(model.parameter("ar[1,1]"))
                .isCloseTo(-model.parameter("ar[1,0]") * model.parameter("ar[0,1]"), within(1e-12));
        assertThat(model.parameter("ar[1,0]")).isCloseTo(0.6, within(3.5 * error));
        assertThat(fit.standardErrors().get("ar[1,0]")).isCloseTo(error, withinPercentage(12));
    }

    @Test
    void aProductCannotBeFixedButItsFactorCan() {
        Grid grid =
                Wold.simulate(field(0.5, 0.5).with(Map.of("ma[1,0]", 0.3, "ma[0,1]", 0.4, "ma[1,1]", 0.12)), 12, 12, 3);
        Model fitted = Fit.of(grid, SEPARABLE.withOrder(1, 1, 1, 1), NO_MEAN.withFixed(Map.of("ma[1,0]", 0.3)))
                .model();

        assertThat(fitted.parameter("ma[1,1]"))
                .isEqualTo(0.3 * fitted.parameter("ma[0,1]"))
                .isNotZero();
        assertThatThrownBy(() -> Fit.of(grid, SEPARABLE, NO_MEAN.withFixed(Map.of("ar[1,1]", 0.1))))
                .hasMessageContaining("follows from ar[1,0] and ar[0,1]");
    }

    /** The information of a FARIMA(1) series has the entries {@code π²/6}, {@code −log(1 − φ)/φ} and {@code 1/(1 − φ²)}. */
    @Test
    void leastSquaresFindsTheExponentsOfFarima() {
        Model truth = Model.of("arma", field(-0.3, 0.3).parameters(), Map.of("memory", "separable"), List.of())
                .with(Map.of("alpha1", 0.3, "alpha2", 0.15));
        Family family = SEPARABLE.withMemory("separable");
        FitOptions options = NO_MEAN.withMethod(Method.LEAST_SQUARES);
        Grid grid = Wold.simulate(truth, 100, 100, 4);
        Fit fit = Fit.of(grid, family, options);
        double expected =
                1 / Math.sqrt(grid.size() * (Math.PI * Math.PI / 6 - Math.pow(Math.log(1.3) / 0.3, 2) * 0.91));

        assertThat(fit.standardErrors().get("alpha1")).isCloseTo(expected, withinPercentage(15));
        for (String name : List.of("alpha1", "alpha2", "ar[1,0]", "ar[0,1]")) {
            assertThat(fit.model().parameter(name))
                    .as(name)
                    .isCloseTo(
                            truth.parameter(name),
                            within(3 * fit.standardErrors().get(name)));
        }
        assertThatThrownBy(() -> Fit.of(grid, SEPARABLE.withMemory("isotropic"), options))
                .hasMessageContaining("separable or a line");
    }

    /** With the seed 7, a search from the usual start ends below the separable fit. */
    @ParameterizedTest
    @ValueSource(longs = {6, 7})
    void aFitIsNoWorseThanItsSubmodels(long seed) {
        Grid grid = Wold.simulate(field(0.85, 0.9).with(Map.of("nugget", 8.0)), 9, 14, seed);
        FitOptions options = FitOptions.defaults().withMethod(Method.REML).withStandardErrors(false);
        double whole = Fit.of(grid, FULL.withNugget(), options).logLikelihood().orElseThrow();

        for (Family simpler : List.of(FULL, SEPARABLE.withNugget())) {
            assertThat(whole)
                    .isGreaterThan(
                            Fit.of(grid, simpler, options).logLikelihood().orElseThrow() - 0.002);
        }
    }
}
