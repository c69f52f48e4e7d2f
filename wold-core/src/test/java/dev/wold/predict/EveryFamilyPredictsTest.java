package dev.wold.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wold.Wold;
import dev.wold.grid.Grid;
import dev.wold.grid.Lag;
import dev.wold.model.Inspection;
import dev.wold.model.Model;
import dev.wold.testing.Examples;
import dev.wold.testing.Fields;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EveryFamilyPredictsTest {
    @Test
    void moreOfThePastNeverPredictsWorse() {
        PredictorOptions near = PredictorOptions.defaults().withLags(1);
        for (Model model : Examples.ALL) {
            Inspection inspection = Wold.inspect(model, 0);
            Predictor half = Wold.predictor(model, near.withPast(Past.HALF).withAdded(List.of(new Lag(1, 0))));
            assertThat(half.baseErrorVariance()).isCloseTo(inspection.innovationVariance(), withinPercentage(1e-3));
            assertThat(half.errorVariance())
                    .as("%s", model)
                    .isBetween(inspection.interpolationVariance() * (1 - 1e-5), half.baseErrorVariance());
        }
    }

    @Test
    void sitesAndForecastsAgreeWithFill() {
        Grid grid = Fields.gappy(Fields.terrain(6, 7, 1), 0.2, 1);
        for (Model model : Examples.ALL) {
            FillOptions known = FillOptions.defaults().withModel(model);
            Grid errors = Wold.fill(grid, known).standardErrors();
            assertThat(Wold.sites(grid, SiteOptions.defaults().withFill(known))
                            .standardErrors()
                            .toArray())
                    .containsExactly(errors.toArray(), within(1e-4));
            ForecastOptions wiener =
                    ForecastOptions.defaults().withDown(1).withFill(known).withPredictor(Forecaster.WIENER);
            assertThat(Wold.forecast(grid, wiener)
                            .standardErrors()
                            .window(0, 0, 6, 7)
                            .toArray())
                    .containsExactly(errors.toArray(), within(1e-4));
        }
    }

    @Test
    void separableLongMemoryMeetsItsClosedForm() {
        Predictor below = Predictor.of(separable(0.3, 0.2), Past.QUARTER, new Lag(2, -1));
        assertThat(below.errorVariance())
                .isCloseTo((1 + 0.3 * 0.3) * separable(0, 0.2).variance(), withinPercentage(1e-3));
        assertThat(below.warnings()).isEmpty();
    }

    @Test
    void sumsThatHardlyConvergeAreExtrapolatedAndWarnedOf() {
        double down = separable(0.45, 0).variance();
        double across = separable(0, 0.3).variance();
        Predictor ahead = Predictor.of(separable(0.45, 0.3), Past.QUARTER, new Lag(1, 1));
        assertThat(ahead.errorVariance())
                .isCloseTo(down + across - 1 + Math.pow(0.45 * 0.3, 2), withinPercentage(0.05));
        assertThat(Fields.codes(ahead.warnings())).containsExactly("slow-convergence");
    }

    private static Model separable(double down, double across) {
        return Model.of("fexp", Map.of("alpha1", down, "alpha2", across), Map.of("memory", "separable"), List.of());
    }
}
