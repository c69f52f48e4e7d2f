package dev.wold.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.grid.Grid;
import dev.wold.model.Model;
import dev.wold.testing.CausalExamples;
import dev.wold.testing.Fields;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OneStepTest {
    @Test
    void rcarFollowsItsDefinitionAndFallsBackOnItsMomentsAfterAGap() {
        Model model =
                Model.of("rcar", Map.of("intercept", 10.0, "ar[0,1]", 0.5, "arVariance[0,1]", 0.25, "variance", 2.0));
        OneStep steps = Wold.oneStep(Grid.of(new double[][] {{12, 6, Double.NaN, 11}}), model);
        assertThat(steps.predictions().toArray()).containsExactly(new double[] {10, 11, 8, 10}, within(1e-9));
        assertThat(steps.variances().toArray()).containsExactly(new double[] {4, 3, 6, 4}, within(1e-6));
        assertThat(steps.residuals().get(0, 1)).isEqualTo(-5);
        assertThat(steps.residuals().isGap(0, 2)).isTrue();
    }

    @Test
    void aTransformIsUndone() {
        Model model = Model.of("arma", Map.of("ar[0,1]", 0.5, "variance", 0.2), Map.of("transform", "log"), List.of());
        OneStep steps = Wold.oneStep(Grid.of(new double[][] {{Math.exp(2), 1}}), model);
        assertThat(steps.predictions().get(0, 1)).isCloseTo(Math.exp(1.1), within(1e-12));
        assertThat(steps.variances().get(0, 1)).isCloseTo(Math.exp(2.2) * Math.expm1(0.2), within(1e-12));
    }

    static List<Model> models() {
        return List.of(
                CausalExamples.QUARTER_PLANE, CausalExamples.HALF_PLANE, CausalExamples.RCAR, CausalExamples.GARCH);
    }

    @ParameterizedTest
    @MethodSource("models")
    void variancesAreThoseOfTheErrorsInGapsAndBesideThem(Model model) {
        Grid truth = Wold.simulate(model, 150, 150, 1);
        OneStep steps = Wold.oneStep(Fields.gappy(truth, 0.2, 1), model);
        Grid ratios = Fields.of(
                150,
                150,
                (r, c) -> Math.pow(truth.get(r, c) - steps.predictions().get(r, c), 2)
                        / steps.variances().get(r, c));
        assertThat(Arrays.stream(ratios.toArray()).average().orElseThrow()).isCloseTo(1, within(0.05));
    }
}
