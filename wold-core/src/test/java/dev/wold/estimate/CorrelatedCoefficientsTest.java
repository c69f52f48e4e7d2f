package dev.wold.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wold.Wold;
import dev.wold.grid.Grid;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.testing.Fields;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** RCAR with a full covariance of its coefficients, against fields drawn straight from Saidi's Definition 1.1. */
class CorrelatedCoefficientsTest {
    private static final String COVARIANCE = "arCovariance[0,1;1,0]";
    private static final int SIDE = 160;
    private static final int BURN_IN = 30;
    private static final Family FAMILY = Family.named("rcar").withOrder(1, 1).withCorrelated();

    private static Model model(double variance, double correlation) {
        return Model.of(
                "rcar",
                Map.of(
                        "ar[1,0]",
                        0.35,
                        "ar[0,1]",
                        0.3,
                        "arVariance[1,0]",
                        variance,
                        "arVariance[0,1]",
                        variance,
                        COVARIANCE,
                        correlation * variance));
    }

    private static Grid drawn(double variance, double correlation) {
        Random random = new Random(5);
        double[][] x = new double[SIDE + BURN_IN][SIDE + BURN_IN];
        for (int r = 1; r < x.length; r++) {
            for (int c = 1; c < x.length; c++) {
                double above = Math.sqrt(variance) * random.nextGaussian();
                double left = correlation * above
                        + Math.sqrt(variance * (1 - correlation * correlation)) * random.nextGaussian();
                x[r][c] = (0.35 + above) * x[r - 1][c] + (0.3 + left) * x[r][c - 1] + random.nextGaussian();
            }
        }
        return Fields.of(SIDE, SIDE, (r, c) -> x[r + BURN_IN][c + BURN_IN]);
    }

    private static double meanSquare(Grid grid) {
        return Arrays.stream(grid.toArray()).map(x -> x * x).average().orElseThrow();
    }

    /** With no diagonal term, {@code Σψ² = 1/√((1+a+b)(1+a−b)(1−a+b)(1−a−b))}, and {@code ρ(1,−1) = ρ(1,0)·ρ(0,1)}. */
    @Test
    void theVarianceIsThatOfTheClosedFormAndOfTheDraws() {
        double gain = 1 / Math.sqrt(1.65 * 1.05 * 0.95 * 0.35);
        double down = (1 + 0.1225 - 0.09 - 1 / gain) / 0.7;
        double across = (1 + 0.09 - 0.1225 - 1 / gain) / 0.6;
        double persistence = gain * (0.2 + 2 * 0.08 * down * across);
        Model model = model(0.1, 0.8);

        assertThat(Wold.inspect(model, 1).persistence().orElseThrow()).isCloseTo(persistence, within(1e-7));
        assertThat(model.variance()).isCloseTo(gain / (1 - persistence), within(1e-6));
        assertThat(meanSquare(drawn(0.1, 0.8))).isCloseTo(model.variance(), withinPercentage(5));
    }

    @ParameterizedTest
    @CsvSource({"ML, 0.6, false", "ML, -1, false", "ML, -0.7, true", "LEAST_SQUARES, -0.7, false"})
    void aFitFindsTheCovariance(Method method, double correlation, boolean simulated) {
        Model truth = model(0.1, correlation);
        Grid grid = simulated ? Wold.simulate(truth, SIDE, SIDE, 1) : drawn(0.1, correlation);
        Fit fit = Fit.of(grid, FAMILY, FitOptions.defaults().withMethod(method));

        assertThat(fit.converged()).isTrue();
        assertThat(fit.model().variance()).isCloseTo(truth.variance(), withinPercentage(8));
        for (String name : truth.parameters().keySet()) {
            assertThat(fit.standardErrors().get(name)).isLessThan(0.02);
            assertThat(fit.model().parameter(name))
                    .as(name)
                    .isCloseTo(
                            truth.parameter(name),
                            within(3.5 * fit.standardErrors().get(name)));
        }
    }

    @Test
    void fixedParametersAreKept() {
        Fit fit = Fit.of(
                drawn(0.1, 0.6),
                FAMILY,
                FitOptions.defaults().withFixed(Map.of("arVariance[1,1]", 0.0, "arCovariance[1,0;0,1]", 0.09)));

        assertThat(fit.model().parameters()).containsEntry(COVARIANCE, 0.09).doesNotContainKey("arCovariance[0,1;1,1]");
        assertThat(fit.model().parameter("arVariance[1,0]") * fit.model().parameter("arVariance[0,1]"))
                .isGreaterThan(0.09 * 0.09);
    }

    @Test
    void theCovarianceDecidesStationarityAndMustBeOne() {
        assertThat(model(0.36, -1).variance()).isFinite();
        assertThatThrownBy(() -> model(0.36, 1).variance()).hasMessageContaining("not second-order stationary");
        assertThatThrownBy(() -> model(0.1, 1.01).variance()).hasMessageContaining("positive semi-definite");
        assertThatThrownBy(() -> Model.of("rcar", Map.of("arCovariance[1,0;1,0]", 0.1)))
                .hasMessageContaining("no parameter");
        assertThatThrownBy(() -> Family.named("arma").withCorrelated()).hasMessageContaining("no random coefficients");
    }
}
