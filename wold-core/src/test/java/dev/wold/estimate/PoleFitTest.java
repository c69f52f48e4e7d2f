package dev.wold.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wold.Wold;
import dev.wold.grid.Grid;
import dev.wold.grid.Lag;
import dev.wold.grid.LagTable;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.run.Warning;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A pole on the rational families: Kohli's (4.23). */
class PoleFitTest {
    private static Model times(String family, Map<String, Double> parameters, double alpha) {
        return Model.of(family, parameters, Map.of("memory", "isotropic"), List.of())
                .with(Map.of("alpha", alpha));
    }

    /** Filtering a SAR by its own {@code A} leaves the pole alone, whose variance at 1/2 is the mean of {@code 1/√L}. */
    @Test
    void theSarFilterLeavesThePole() {
        LagTable covariance = times("sar", Map.of("alpha[1,0]", 0.24, "alpha[0,1]", -0.24), 0.5)
                .autocovariance(2, 2);
        Map<Lag, Double> filter = Map.of(
                Lag.ZERO, 1.0, new Lag(1, 0), -0.24, new Lag(-1, 0), -0.24, new Lag(0, 1), 0.24, new Lag(0, -1), 0.24);
        double variance = 0;
        for (Lag one : filter.keySet()) {
            for (Lag other : filter.keySet()) {
                variance += filter.get(one) * filter.get(other) * covariance.get(one.minus(other));
            }
        }

        assertThat(variance).isCloseTo(0.642882, within(2e-6));
    }

    @Test
    void fexpNamesTheBetterModelOnlyWhereItIsBetter() {
        Grid smooth = Wold.simulate(times("sar", Map.of("alpha[1,0]", 0.24, "alpha[0,1]", -0.24), 0.6), 30, 30, 1);
        Grid cepstral = Wold.simulate(times("fexp", Map.of("theta[1,0]", 0.8, "theta[2,0]", -0.4), 0.3), 30, 30, 1);
        Fit right = Fit.of(smooth, Family.named("sar").withOrder(1).withMemory("isotropic"), FitOptions.defaults());

        assertThat(right.model().parameter("alpha"))
                .isCloseTo(0.6, within(3 * right.standardErrors().get("alpha")));
        assertThat(Fit.of(smooth, Family.named("fexp"), FitOptions.defaults()).warnings())
                .map(Warning::code)
                .contains("better-model");
        assertThat(Fit.of(cepstral, Family.named("fexp"), FitOptions.defaults()).warnings())
                .map(Warning::code)
                .doesNotContain("better-model");
    }

    @Test
    void whatNeedsAFiniteNeighbourhoodDoesNotDropThePole() {
        Model car = times("car", Map.of("alpha[1,0]", 0.2), 0.3);

        assertThat(Wold.derive(car).sample(1, 2).model().variance()).isCloseTo(car.variance(), withinPercentage(1e-4));
        assertThatThrownBy(() -> Fit.of(
                        Wold.simulate(car, 8, 8, 1),
                        Family.named("car").withOrder(1).withMemory("isotropic"),
                        FitOptions.defaults().withMethod(Method.DIRICHLET)))
                .hasMessageContaining("long memory");
    }
}
