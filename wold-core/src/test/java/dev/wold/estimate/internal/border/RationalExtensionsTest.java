package dev.wold.estimate.internal.border;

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
import dev.wold.model.Symmetry;
import dev.wold.model.internal.rational.RationalFamily;
import dev.wold.testing.Fields;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Sections 2.2, 3.2 and 6.2 of Ippoliti, Martin and Bhansali. */
class RationalExtensionsTest {
    private static final FitOptions TORUS = FitOptions.defaults().withMethod(Method.TORUS);

    /** The field is made by iterating its own equation on a torus. */
    @Test
    void aBilateralFitFindsUnequalWeights() {
        int side = 96;
        Random random = new Random(1);
        double[] noise = Fields.of(side, side, (r, c) -> random.nextGaussian()).toArray();
        double[] x = new double[noise.length];
        for (int sweep = 0; sweep < 100; sweep++) {
            for (int cell = 0; cell < x.length; cell++) {
                int start = cell - cell % side;
                x[cell] = noise[cell]
                        + 0.45 * x[Math.floorMod(cell - side, x.length)]
                        + 0.05 * x[(cell + side) % x.length]
                        + 0.3 * x[start + Math.floorMod(cell - 1, side)];
            }
        }
        Model fitted = Wold.fit(
                        Grid.of(side, side, x), Family.named("bilateral").withOrder(1), TORUS)
                .model();
        assertThat(List.of("alpha[1,0]", "skew[1,0]", "alpha[0,1]", "skew[0,1]").stream()
                        .mapToDouble(fitted::parameter)
                        .toArray())
                .containsExactly(new double[] {0.25, 0.2, 0.15, 0.15}, within(0.04));
        assertThatThrownBy(() -> Model.of("bilateral", Map.of("alpha[1,0]", 0.5, "skew[1,0]", 0.2))
                        .variance())
                .hasMessageContaining("not stationary");
    }

    @Test
    void aNegativeNuggetRaisesEveryCorrelationAlike() {
        Model car = Model.of("car", Map.of("alpha[1,0]", 0.248, "alpha[0,1]", 0.248));
        LagTable plain = car.autocovariance(2, 2);
        LagTable raised = withNugget(-0.4).autocovariance(2, 2);
        assertThat(new double[] {raised.get(0, 0), raised.get(1, 0), raised.get(2, -1)})
                .containsExactly(new double[] {plain.get(0, 0) - 0.4, plain.get(1, 0), plain.get(2, -1)}, within(1e-7));
        assertThatThrownBy(() -> withNugget(-0.6)).hasMessageContaining("negative at some frequency");
    }

    private static Model withNugget(double nugget) {
        return RationalFamily.stated(
                "car", Map.of("alpha[1,0]", 0.248, "alpha[0,1]", 0.248, "nugget", nugget), Map.of(), List.of());
    }

    /** Example 3.4 gives the correlations in terms of the autoregressive roots {@code a}. */
    @Test
    void aSeparableRsdHasThePrintedCorrelations() {
        Model truth = Model.of(
                "arma",
                Map.of(
                        "ar[1,0]", 0.7, "ar[0,1]", 0.5, "ar[1,1]", -0.35, "ma[1,0]", 0.3, "ma[0,1]", 0.4, "ma[1,1]",
                        0.12));
        Fit fit = Wold.fit(
                Wold.simulate(truth, 64, 64, 1),
                Family.named("rsd").withOrder(2, 2).withSymmetry(Symmetry.SEPARABLE),
                TORUS);
        Model model = fit.model();
        assertThat(fit.parameterCount()).isEqualTo(6);
        double expected = 1;
        for (String lag : List.of("[1,0]", "[0,1]")) {
            double alpha = model.parameter("alpha" + lag);
            double beta = model.parameter("beta" + lag);
            double a = (1 - Math.sqrt(1 - 4 * alpha * alpha)) / (2 * alpha);
            assertThat(a).isCloseTo(truth.parameter("ar" + lag), within(0.06));
            expected *= (a + beta * (1 + a * a)) * a / (1 + 2 * a * beta);
        }
        assertThat(model.autocovariance(2, 2).get(2, -2) / model.variance()).isCloseTo(expected, within(1e-6));
    }

    @Test
    void theRecurrenceEstimatesAndIdentifiesAnRsd() {
        Model truth = Model.of(
                "rsd",
                Map.of("scale", 2.0, "alpha[1,0]", 0.26, "alpha[0,1]", 0.18, "beta[1,0]", 0.1, "beta[0,1]", 0.15));
        Grid grid = Wold.simulate(truth, 128, 128, 1);
        Fit fit = Wold.fit(
                grid,
                Family.named("rsd"),
                FitOptions.defaults()
                        .withMethod(Method.YULE_WALKER)
                        .withMaxOrder(List.of(2, 1))
                        .withStandardErrors(false));
        assertThat(fit.family().order()).containsExactly(1, 1);
        Model estimate = Wold.fit(
                        Wold.simulate(truth, 400, 400, 2),
                        fit.family(),
                        FitOptions.defaults().withMethod(Method.YULE_WALKER))
                .model();
        truth.parameters().forEach((name, value) -> assertThat(estimate.parameter(name))
                .as(name)
                .isCloseTo(value, within(name.equals("scale") ? 0.15 : 0.03)));
    }
}
