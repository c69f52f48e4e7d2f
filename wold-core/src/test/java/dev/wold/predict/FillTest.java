package dev.wold.predict;

import static dev.wold.testing.Fields.hide;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.estimate.FitOptions;
import dev.wold.grid.Grid;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.run.Settings;
import dev.wold.testing.Fields;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FillTest {
    private static final FillOptions KNOWN = FillOptions.defaults().withModel(Fields.TERRAIN);
    private static final Grid ISLAND = hide(
            Fields.terrain(21, 21, 1), (r, c) -> Math.hypot(r - 10, c - 10) > 8 || Math.hypot(r - 10, c - 10) < 1.5);

    @Test
    void intervalsCoverAndTheFitIsNearlyAsGoodAsTheTrueModel() {
        Grid truth = Fields.terrain(120, 120, 1);
        Grid grid = hide(truth, (r, c) -> (r * 7 + c * 13) % 10 < 3 || r % 20 < 2);
        Prediction filled = Wold.fill(grid);
        Grid lower = filled.lower(0.9);
        Grid upper = filled.upper(0.9);

        assertThat(Fields.meanOverGaps(
                        grid, (r, c) -> lower.get(r, c) < truth.get(r, c) && truth.get(r, c) < upper.get(r, c) ? 1 : 0))
                .isBetween(0.87, 0.93);
        assertThat(Fields.rmse(grid, filled.values(), truth))
                .isLessThan(1.02 * Fields.rmse(grid, Wold.fill(grid, KNOWN).values(), truth));
        assertThat(filled.warnings()).isEmpty();
    }

    @Test
    void theResultIsTheSameAtAnyThreadCount() {
        Grid grid = Fields.gappy(Fields.terrain(130, 140, 2), 0.2, 2);
        Prediction one = Wold.fill(
                grid, FillOptions.defaults().withSettings(Settings.defaults().withThreads(1)));
        Prediction five = Wold.fill(
                grid, FillOptions.defaults().withSettings(Settings.defaults().withThreads(5)));

        assertThat(five.values().toArray()).isEqualTo(one.values().toArray());
        assertThat(five.standardErrors().toArray())
                .isEqualTo(one.standardErrors().toArray());
    }

    @Test
    void errorsFollowLocalRoughnessUnlessStationary() {
        Grid field = Fields.terrain(80, 120, 3).map(value -> value - 20);
        Grid grid = hide(
                Fields.of(80, 120, (r, c) -> field.get(r, c) * (2.5 + 1.5 * Math.tanh((c - 60) / 6.0))),
                (r, c) -> r % 8 == 4 && c % 8 == 4);
        Grid adapted = Wold.fill(grid).standardErrors();
        Grid stationary =
                Wold.fill(grid, FillOptions.defaults().withStationary(true)).standardErrors();

        assertThat(adapted.get(36, 100) / adapted.get(36, 20)).isBetween(2.5, 6.0);
        assertThat(stationary.get(36, 100) / stationary.get(36, 20)).isCloseTo(1, within(0.02));
    }

    @Test
    void predictionsFollowLocalDirection() {
        Grid left = Wold.simulate(Fields.TERRAIN.with(Map.of("shear", 1.2)), 90, 120, 4);
        Grid right = Wold.simulate(Fields.TERRAIN.with(Map.of("shear", -1.2)), 90, 120, 5);
        Grid truth = Fields.of(
                90,
                120,
                (r, c) -> left.get(r, c) + (right.get(r, c) - left.get(r, c)) * (1 + Math.tanh((c - 60) / 5.0)) / 2);
        Grid grid = hide(truth, (r, c) -> r % 9 < 3 && c % 9 < 3);
        Grid stationary =
                Wold.fill(grid, FillOptions.defaults().withStationary(true)).values();

        assertThat(Fields.rmse(grid, Wold.fill(grid).values(), truth))
                .isLessThan(0.975 * Fields.rmse(grid, stationary, truth));
    }

    @Test
    void holesOnlyAndADistanceLeaveTheSea() {
        Prediction holes = Wold.fill(ISLAND, KNOWN.withHolesOnly(true));
        Grid near = Wold.fill(ISLAND, KNOWN.withMaxDistance(1)).values();

        assertThat(holes.filled()).isEqualTo(9);
        assertThat(holes.standardErrors().isGap(0, 0)).isTrue();
        assertThat(List.of(near.isGap(1, 10), near.isGap(0, 10), near.isGap(10, 10)))
                .containsExactly(false, true, true);
    }

    @Test
    void maskedCellsAreNeitherFilledNorUsed() {
        Grid mask = Fields.of(21, 21, (r, c) -> Math.hypot(r - 10, c - 10) < 6 ? 1 : 0);
        Grid spoilt = Fields.of(21, 21, (r, c) -> ISLAND.get(r, c) + 1000 * (1 - mask.get(r, c)));
        Prediction filled = Wold.fill(spoilt, KNOWN.withMask(mask));

        assertThat(filled.filled()).isEqualTo(9);
        assertThat(filled.values().get(10, 10))
                .isEqualTo(Wold.fill(ISLAND, KNOWN.withMask(mask)).values().get(10, 10));
        assertThat(filled.values().get(10, 3)).isEqualTo(spoilt.get(10, 3));
    }

    @Test
    void transformsGiveMomentsAndQuantilesInTheUsersUnits() {
        Prediction plain = Wold.fill(ISLAND, KNOWN);
        double mean = plain.values().get(10, 10);
        double variance = Math.pow(plain.standardErrors().get(10, 10), 2);
        Prediction logs = Wold.fill(ISLAND.map(Math::exp), KNOWN.withModel(transformed("log")));
        Prediction roots = Wold.fill(ISLAND.map(x -> x * x), KNOWN.withModel(transformed("sqrt")));
        Prediction inverses = Wold.fill(ISLAND.map(x -> 1 / x), KNOWN.withModel(transformed("reciprocal")));

        assertThat(Math.log(logs.values().get(10, 10))).isCloseTo(mean + variance / 2, within(1e-6));
        assertThat(roots.values().get(10, 10)).isCloseTo(mean * mean + variance, within(1e-5));
        assertThat(Math.pow(roots.standardErrors().get(10, 10), 2))
                .isCloseTo(2 * variance * (2 * mean * mean + variance), within(1e-2));
        assertThat(1 / inverses.lower(0.9).get(10, 10))
                .isCloseTo(plain.upper(0.9).get(10, 10), within(1e-6));
    }

    private static Model transformed(String transform) {
        return Model.of("tempered", Fields.TERRAIN.parameters(), Map.of("transform", transform), List.of());
    }

    @Test
    void boxCoxFindsThePowerThatMadeTheData() {
        Grid grid = Fields.gappy(Fields.terrain(60, 60, 5).map(x -> Math.pow(x - 12, 2)), 0.1, 5);
        Prediction filled = Wold.fill(
                grid, FillOptions.defaults().withFit(FitOptions.defaults().withTransform(Transform.BOXCOX)));

        assertThat(filled.model().parameter("lambda")).isCloseTo(0.5, within(0.15));
    }

    @Test
    void anUnusableCovariateOrTransformIsExplained() {
        Map<String, Grid> covariates = Map.of(
                "must match", Fields.of(5, 5, (r, c) -> r),
                "collinear with intercept", Fields.of(21, 21, (r, c) -> 7),
                "gap at row 11, column 11", hide(Fields.terrain(21, 21, 9), (r, c) -> r == 10 && c == 10));
        covariates.forEach((cause, covariate) -> assertThatThrownBy(() -> Wold.fill(
                        ISLAND,
                        FillOptions.defaults().withFit(FitOptions.defaults().withCovariates(List.of(covariate)))))
                .hasMessageContaining(cause));
        assertThatThrownBy(() -> Wold.fill(ISLAND.map(x -> -x), KNOWN.withModel(transformed("log"))))
                .hasMessageContainingAll("positive", "row 3, column 11");
    }
}
