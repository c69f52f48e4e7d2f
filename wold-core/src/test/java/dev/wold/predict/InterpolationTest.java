package dev.wold.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.grid.Grid;
import dev.wold.grid.LagTable;
import dev.wold.model.Model;
import dev.wold.run.Settings;
import dev.wold.testing.DenseKriging;
import dev.wold.testing.Fields;
import dev.wold.testing.RationalExamples;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class InterpolationTest {
    @Test
    void eachCellIsKrigedFromTheOthers() {
        Model model = RationalExamples.RSD.with(Map.of("nugget", 0.1));
        Grid grid = Fields.gappy(Wold.simulate(model, 6, 7, 1), 0.2, 1);
        LagTable covariance = model.autocovariance(5, 6);
        Interpolation found = Interpolation.of(
                grid.map(value -> value + 10), model.with(Map.of("intercept", 10.0)), List.of(), Settings.defaults());
        for (int cell = 0; cell < grid.size(); cell++) {
            int row = cell / grid.cols();
            int col = cell % grid.cols();
            if (grid.isGap(row, col)) {
                assertThat(found.residuals().isGap(row, col)).isTrue();
                continue;
            }
            Grid others = Fields.hide(grid, (r, c) -> r == row && c == col);
            double[] kriged = new DenseKriging(others, covariance, List.of()).at(row, col, covariance);
            double residual = grid.get(row, col) - kriged[0];
            assertThat(found.predicted().get(row, col)).isCloseTo(10 + kriged[0], within(1e-6));
            assertThat(found.residuals().get(row, col)).isCloseTo(residual, within(1e-6));
            assertThat(found.standardised().get(row, col)).isCloseTo(residual / kriged[1], within(1e-6));
        }
    }

    @Test
    void insideALargeGridACarPredictsByItsConditionalMean() {
        Grid grid = Wold.simulate(RationalExamples.CAR, 45, 50, 2);
        Grid predicted = Interpolation.of(grid, RationalExamples.CAR, List.of(), Settings.defaults())
                .predicted();
        Grid expected = Fields.of(
                43,
                48,
                (r, c) -> 0.3 * (grid.get(r, c + 1) + grid.get(r + 2, c + 1))
                        + 0.17 * (grid.get(r + 1, c) + grid.get(r + 1, c + 2)));
        assertThat(predicted.window(1, 1, 43, 48).toArray()).containsExactly(expected.toArray(), within(1e-4));
    }
}
