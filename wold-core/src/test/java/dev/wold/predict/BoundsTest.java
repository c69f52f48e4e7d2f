package dev.wold.predict;

import static dev.wold.testing.Fields.codes;
import static dev.wold.testing.Fields.hide;
import static dev.wold.testing.Fields.meanOverGaps;
import static dev.wold.testing.Fields.rmse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.estimate.FitOptions;
import dev.wold.grid.Grid;
import dev.wold.grid.Stack;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.run.InputException;
import dev.wold.testing.Fields;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoundsTest {
    private static final Grid FIELD = Fields.terrain(48, 48, 5);
    private static final double[] SORTED =
            Arrays.stream(FIELD.toArray()).sorted().toArray();
    /** Three quarters dry, and at most 40. */
    private static final Grid RAIN =
            FIELD.map(value -> 40 * Math.max(0, value - quantile(0.75)) / (quantile(1) - quantile(0.75)));

    private static double quantile(double share) {
        return SORTED[(int) (share * (SORTED.length - 1))];
    }

    private static DoubleSummaryStatistics ends(Grid... grids) {
        return Arrays.stream(grids)
                .flatMapToDouble(grid -> Arrays.stream(grid.toArray()))
                .summaryStatistics();
    }

    @Test
    void aRangeGivesTheMomentsAndQuantilesOfTheHeldValue() {
        // Under white noise the gap is standard normal, and max(0, Z) has mean 1/√2π and mean square 1/2.
        Grid grid = Grid.of(new double[][] {{1, Double.NaN, 2}});
        FillOptions options = FillOptions.defaults().withModel(Model.of("exp", Map.of()));

        Prediction floored = Wold.fill(grid, options.withRange(0, Double.POSITIVE_INFINITY));
        Prediction both = Wold.fill(grid, options.withRange(-1, 1));

        assertThat(floored.values().get(0, 1)).isCloseTo(1 / Math.sqrt(2 * Math.PI), within(1e-8));
        assertThat(floored.standardErrors().get(0, 1)).isCloseTo(Math.sqrt(0.5 - 0.5 / Math.PI), within(1e-8));
        assertThat(floored.lower(0.95).get(0, 1)).isZero();
        assertThat(floored.upper(0.95).get(0, 1)).isCloseTo(1.959964, within(1e-6));
        assertThat(both.standardErrors().get(0, 1))
                .isCloseTo(Math.sqrt(1 - 2 * Math.exp(-0.5) / Math.sqrt(2 * Math.PI)), within(1e-8));
        assertThat(codes(both.warnings())).contains("outside-range");
        assertThat(both.values().get(0, 2)).isEqualTo(2);
        assertThatThrownBy(() -> Wold.fill(grid, options.withRange(5, 9)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("all lie outside");
        assertThatThrownBy(() -> options.withRange(1, Double.NaN)).isInstanceOf(InputException.class);
    }

    @ParameterizedTest
    @ValueSource(ints = {32, 48})
    void aFloorOfDryCellsHoldsFillsAndIntervalsAtNoCost(int tile) {
        Grid gappy = Fields.gappy(RAIN, 0.3, 1);
        FillOptions options = FillOptions.defaults().withTile(tile);

        Prediction held = Wold.fill(gappy, options);
        Prediction free = Wold.fill(gappy, options.withRangeDetection(false));

        Grid lower = held.lower(0.95);
        Grid upper = held.upper(0.95);
        assertThat(ends(held.values(), lower).getMin()).isZero();
        assertThat(held.warnings()).isEmpty();
        assertThat(codes(free.warnings())).containsExactly("negative-fill");
        assertThat(rmse(gappy, held.values(), RAIN)).isLessThan(1.005 * rmse(gappy, free.values(), RAIN));
        assertThat(meanOverGaps(
                        gappy,
                        (r, c) -> lower.get(r, c) <= RAIN.get(r, c) && RAIN.get(r, c) <= upper.get(r, c) ? 1 : 0))
                .isGreaterThan(0.9);
    }

    @Test
    void aCeilingOfOneDateHoldsForItsWholeBand() {
        Grid cover = RAIN.map(value -> 100 - value);
        Grid fewFull = hide(cover, (r, c) -> cover.get(r, c) == 100);

        Prediction layer = Wold.fill(Stack.of(List.of(fewFull, Fields.gappy(cover, 0.3, 2))))
                .layers()
                .get(0);

        assertThat(ends(layer.values(), layer.upper(0.99)).getMax()).isEqualTo(100);
    }

    @Test
    void oneWetCellLeavesDistantGroundDry() {
        Grid grid = hide(Fields.of(40, 40, (r, c) -> r == 20 && c == 14 ? 7 : 0), (r, c) -> c >= 15 && c < 25 && r > 5);

        Grid filled = Wold.fill(grid).values();

        assertThat(ends(filled).getMin()).isZero();
        assertThat(ends(filled).getMax()).isEqualTo(7);
        assertThat(filled.get(38, 22)).isZero();
    }

    @Test
    void noTransformDwarfsTheData() {
        Grid gappy = hide(RAIN.map(value -> value + 1e-4), (r, c) -> r > 8 && r < 40 && c > 8 && c < 40);
        double most = 2
                * Arrays.stream(gappy.toArray()).filter(Double::isFinite).max().orElseThrow();

        for (Transform transform : List.of(Transform.LOG, Transform.BOXCOX, Transform.RECIPROCAL)) {
            Prediction filled = Wold.fill(
                    gappy, FillOptions.defaults().withFit(FitOptions.defaults().withTransform(transform)));
            DoubleSummaryStatistics all =
                    ends(filled.values(), filled.standardErrors(), filled.upper(0.99), filled.lower(0.99));
            assertThat(all.getMax()).isLessThanOrEqualTo(most);
            assertThat(all.getMin()).isNotNegative();
        }
        Model wide = Model.of("exp", Map.of("theta[0,0]", 4.0), Map.of("transform", "log"), List.of());
        Prediction own = Wold.fill(gappy, FillOptions.defaults().withModel(wide));
        assertThat(ends(own.values(), own.standardErrors()).getMax()).isLessThanOrEqualTo(most);
    }

    @Test
    void zerosAreRefusedInTheNameOfTheTransformThatWasAskedFor() {
        FillOptions boxCox =
                FillOptions.defaults().withFit(FitOptions.defaults().withTransform(Transform.BOXCOX));

        assertThatThrownBy(() -> Wold.fit(RAIN, Family.tempered(), boxCox.fit()))
                .hasMessageContainingAll("transform boxcox needs", "withTransform(SQRT) accepts zeros");
        assertThatThrownBy(() -> Wold.fill(RAIN, boxCox)).hasMessageContaining("transform boxcox needs");
    }
}
