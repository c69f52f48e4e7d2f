package dev.wold.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.grid.Grid;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Trend;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Sums whose parts have means of their own. White parts share a cell's residual in proportion to their variances. */
class PartMeansTest {
    private static final Model SUM = Model.sum(
            Model.of("dc", Map.of("scale", 3.0, "intercept", 10.0, "row", 0.5)),
            Model.of("dc", Map.of("scale", 1.0, "intercept", 2.0, "col", -0.25)));
    private static final Grid GRID = Wold.simulate(SUM, 12, 15, 1);

    @Test
    void eachPartComesWithItsOwnMean() {
        FillOptions options = FillOptions.defaults().withModel(SUM);
        double residual = GRID.get(3, 7) - (12 + 0.5 * 4 - 0.25 * 8);

        assertThat(Math.abs(residual)).isLessThan(8);
        assertThat(Prediction.smooth(GRID, 0, options).values().get(3, 7))
                .isCloseTo(10 + 0.5 * 4 + 0.75 * residual, within(1e-7));
        assertThat(Prediction.smooth(GRID, 1, options).values().get(3, 7))
                .isCloseTo(2 - 0.25 * 8 + 0.25 * residual, within(1e-7));
    }

    @Test
    void aRefitLeavesEachCoefficientWithItsPart() {
        Model fitted = Fit.of(
                        GRID,
                        Family.tempered(),
                        FitOptions.defaults().withStart(SUM).withFixed(Map.of("part2.scale", 1.0)))
                .model();
        Model plain = Fit.of(GRID, Family.exp(0, 0), FitOptions.defaults().withTrend(Trend.LINEAR))
                .model();

        assertThat(fitted.parameter("part2.intercept")).isEqualTo(2);
        assertThat(fitted.parameter("part1.intercept")).isCloseTo(plain.parameter("intercept") - 2, within(1e-8));
        assertThat(fitted.parameter("part2.col")).isCloseTo(plain.parameter("col"), within(1e-8));
        assertThat(fitted.parts().get(0).parameters()).containsKey("row").doesNotContainKey("col");
    }
}
