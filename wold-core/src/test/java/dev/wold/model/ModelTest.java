package dev.wold.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wold.grid.LagTable;
import dev.wold.model.internal.mean.Mean;
import dev.wold.run.InputException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelTest {
    /** With alpha 1 the variance is the lattice Green function: one over an arithmetic-geometric mean. */
    @ParameterizedTest
    @CsvSource({"1,5", "0.1,5", "0.001,60", "0.000001,400"})
    void aSharpPeakIsIntegratedExactly(double kappa, int lags) {
        double centre = 4 + kappa * kappa;
        double a = centre;
        double b = kappa * Math.sqrt(8 + kappa * kappa);
        for (int step = 0; step < 30; step++) {
            double mean = (a + b) / 2;
            b = Math.sqrt(a * b);
            a = mean;
        }
        LagTable gamma =
                Model.of("tempered", Map.of("alpha", 1.0, "kappa", kappa)).autocovariance(lags, lags);

        assertThat(gamma.get(0, 0)).isCloseTo(1 / a, within(2e-7 / a));
        for (int k : new int[] {0, 1, lags / 2, lags - 1}) {
            double around = gamma.get(k - 1, -k) + gamma.get(k + 1, -k) + gamma.get(k, 1 - k) + gamma.get(k, -1 - k);
            assertThat(centre * gamma.get(k, -k) - around).isCloseTo(k == 0 ? 1 : 0, within(1e-7));
        }
    }

    @Test
    void anExponentialModelHasItsCoefficientsAsCepstrum() {
        Inspection implied = Inspection.of(Model.of("exp", Map.of("theta[0,0]", 0.5, "theta[1,-1]", 0.3)), 2);
        double besselI0 = 1.0920453643173395;

        assertThat(implied.cepstrum().get(-1, 1)).isCloseTo(0.3, within(1e-12));
        assertThat(implied.innovationVariance()).isCloseTo(Math.exp(0.5), within(1e-12));
        assertThat(implied.variance()).isCloseTo(Math.exp(0.5) * besselI0, within(1e-9));
        assertThat(implied.interpolationRatio()).isCloseTo(1 / (besselI0 * besselI0), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "theta[-1,0];1;no parameter",
                "theta[1,0;1;no parameter",
                "alfa;1;alpha",
                "kappa;0;above 0",
                "nugget;-1;at least 0",
                "alpha;NaN;finite",
                "theta[9999,0];1;limit"
            })
    void aBadParameterIsNamed(String name, double value, String cause) {
        assertThatThrownBy(() -> Model.of("tempered", Map.of(name, value)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(name, cause);
    }

    @Test
    void aSumKeepsItsTrendInItsFirstPart() {
        Model noise = Model.of("exp", Map.of());
        Model sum = Model.sum(noise, noise).with(Map.of("intercept", 3.0, "part2.theta[1,0]", 0.2));

        assertThat(sum.parts().get(0).parameters()).isEqualTo(Map.of("intercept", 3.0));
        assertThat(sum.parts().get(1).parameters()).isEqualTo(Map.of("theta[1,0]", 0.2));
    }

    @Test
    void aShiftedTrendHasTheSameValuesOnTheSameGround() {
        Model model = Model.of(
                "exp",
                Map.of(
                        "intercept",
                        1.0,
                        "row",
                        2.0,
                        "col",
                        -3.0,
                        "row^2",
                        0.5,
                        "row*col",
                        0.25,
                        "col^2",
                        -1.0,
                        "colEffect[2]",
                        9.0));
        double[] whole = Mean.evaluate(Mean.coefficients(model), 6, 4, List.of());
        double[] window = Mean.evaluate(Mean.coefficients(Mean.shifted(model, 4, -1)), 2, 5, List.of());

        assertThat(window[5 + 2]).isCloseTo(whole[5 * 4 + 1], within(1e-12));
        assertThat(window[4]).isCloseTo(whole[4 * 4 + 3], within(1e-12));
    }
}
