package dev.wold.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.analyse.Scores;
import dev.wold.estimate.FitOptions;
import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.model.Trend;
import dev.wold.run.Settings;
import dev.wold.testing.Fields;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TiledFillTest {
    private static final Model LONG_RANGE =
            Model.of("tempered", Map.of("alpha", 1.5, "kappa", 0.01, "shear", 0.3, "intercept", 3.0, "row", 0.2));
    private static final FillOptions GIVEN = FillOptions.defaults().withModel(Fields.TERRAIN);
    private static final FillOptions QUICK_FIT =
            FillOptions.defaults().withFamily(Family.tempered().withOrder(0, 0));

    private static double largestDifference(Grid gappy, Grid a, Grid b, Grid errors) {
        Grid ratios = Fields.of(
                a.rows(), a.cols(), (r, c) -> gappy.isGap(r, c) ? (a.get(r, c) - b.get(r, c)) / errors.get(r, c) : 0);
        return Vectors.maxAbs(ratios.toArray());
    }

    @Test
    void aGapWiderThanATileWithItsOverlapIsFilledAsInTheWholeGrid() {
        // The tile of columns 200 to 249 sees no data at all.
        Grid gappy = Fields.hide(
                Wold.simulate(LONG_RANGE, 50, 450, 1), (r, c) -> (c > 110 + r % 7 && c < 330) || (r * 7 + c) % 23 == 0);
        FillOptions options = FillOptions.defaults().withModel(LONG_RANGE);
        Prediction whole = Wold.fill(gappy, options);
        Prediction tiled = Wold.fill(gappy, options.withTile(50));
        Grid errors = whole.standardErrors();
        assertThat(largestDifference(gappy, tiled.values(), whole.values(), errors))
                .isBetween(1e-9, 0.05);
        assertThat(largestDifference(gappy, tiled.standardErrors(), errors, errors))
                .isLessThan(0.05);
    }

    @Test
    void aSmoothFieldHasTheSameErrorsInAWideHoleTiledOrWhole() {
        Model smooth = Model.of("tempered", Map.of("alpha", 2.0, "kappa", 0.01));
        Grid gappy = Fields.hide(
                Fields.terrain(200, 260, 1),
                (r, c) -> Math.hypot(r - 97, c - 135) < 80 + 8 * Math.sin(5 * Math.atan2(r - 97, c - 135)));
        FillOptions options = FillOptions.defaults().withModel(smooth);
        Grid whole = Wold.fill(gappy, options).standardErrors();
        Grid tiled = Wold.fill(gappy, options.withTile(100)).standardErrors();

        assertThat(largestDifference(gappy, tiled, whole, whole)).isBetween(1e-9, 0.05);
    }

    @Test
    void tilesDoNotDependOnTheThreads() {
        Grid gappy = Fields.gappy(Fields.terrain(40, 130, 2), 0.2, 2);
        FillOptions options = GIVEN.withTile(45);
        Prediction one =
                Wold.fill(gappy, options.withSettings(Settings.defaults().withThreads(1)));
        Prediction three =
                Wold.fill(gappy, options.withSettings(Settings.defaults().withThreads(3)));
        assertThat(three.values().toArray()).isEqualTo(one.values().toArray());
        assertThat(three.standardErrors().toArray())
                .isEqualTo(one.standardErrors().toArray());
    }

    @Test
    void tilesFillTheVeryCellsThatTheWholeGridDoes() {
        Random random = new Random(3);
        for (int[] shape : new int[][] {{70, 75}, {1, 150}, {150, 1}}) {
            // Near two fifths observed, patches of gaps wind through several tiles.
            Grid gappy = Fields.hide(Fields.terrain(shape[0], shape[1], 3), (r, c) -> random.nextDouble() < 0.58);
            Grid mask = Fields.of(shape[0], shape[1], (r, c) -> (r + c) % 50 < 8 ? 0 : 1);
            FillOptions options = GIVEN.withHolesOnly(true).withMask(mask).withMaxDistance(1.5);
            Prediction whole = Wold.fill(gappy, options);
            Prediction tiled = Wold.fill(gappy, options.withTile(40));
            assertThat(whole.filled()).isBetween(1, gappy.size() - gappy.observed() - 1);
            assertThat(tiled.values().map(value -> 1).toArray())
                    .isEqualTo(whole.values().map(value -> 1).toArray());
        }
    }

    @Test
    void aTrendAndACovariateAreFoundFromWindowsOfALargeScene() {
        Grid field = Fields.terrain(12, 14_000, 4);
        Grid covariate = Fields.of(12, 14_000, (r, c) -> Math.sin(r + 2.0 * c));
        Grid truth =
                Fields.of(12, 14_000, (r, c) -> Math.exp(0.1 * field.get(r, c) + 0.0002 * c + covariate.get(r, c)));
        Grid gappy = Fields.hide(truth, (r, c) -> c > 9000 && c < 9100 && (r + c) % 3 == 0);
        FitOptions fit = FitOptions.defaults()
                .withTrend(Trend.LINEAR)
                .withTransform(Transform.LOG)
                .withCovariates(List.of(covariate));
        Prediction tiled = Wold.fill(gappy, QUICK_FIT.withFit(fit).withTile(256));
        assertThat(tiled.fit().orElseThrow().cells()).isLessThan(gappy.observed() / 10);
        assertThat(tiled.model().parameter("col")).isCloseTo(0.0002, within(0.00003));
        assertThat(tiled.model().parameter("covariate[1]")).isCloseTo(1, within(0.01));
        assertThat(Scores.of(tiled, truth).coverage()).isBetween(0.9, 0.99);
    }

    @Test
    void localModelsFollowASceneWhoseCharacterChanges() {
        Grid calm = Fields.terrain(16, 600, 5);
        Grid truth = Fields.of(16, 600, (r, c) -> (calm.get(r, c) - 20) * (c < 300 ? 1 : 10));
        Grid gappy = Fields.hide(truth, (r, c) -> (3 * r + c) % 7 == 0);
        Prediction local = Wold.fill(gappy, QUICK_FIT.withTile(150).withLocal(true));
        Grid errors = local.standardErrors();
        assertThat(errors.get(7, 560) / errors.get(7, 35)).isBetween(8.0, 12.0);
        // Across the first border the error grows severalfold, in steps that are all small.
        assertThat(errors.get(7, 336) / errors.get(7, 119)).isGreaterThan(5);
        for (int c = 119; c < 336; c += 7) {
            assertThat(errors.get(7, c + 7) / errors.get(7, c)).isBetween(0.9, 1.5);
        }
    }

    @Test
    void aConstantSceneIsFilledWithItsConstant() {
        Grid gappy = Fields.gappy(Fields.of(40, 90, (r, c) -> 0.1), 0.2, 6);
        Prediction tiled = Wold.fill(gappy, FillOptions.defaults().withTile(32));
        assertThat(tiled.values().toArray()).containsOnly(0.1);
        assertThat(Fields.codes(tiled.warnings())).containsExactly("constant-field");
    }

    @Test
    void theDefaultFitInTilesIsAsGoodAsInOnePiece() {
        Grid truth = Fields.terrain(60, 90, 4);
        Grid gappy = Fields.gappy(truth, 0.2, 4);
        Prediction tiled = Wold.fill(gappy, FillOptions.defaults().withTile(48));
        assertThat(Fields.rmse(gappy, tiled.values(), truth))
                .isLessThan(1.03 * Fields.rmse(gappy, Wold.fill(gappy).values(), truth));
        assertThat(Scores.of(tiled, truth).coverage()).isBetween(0.9, 0.99);
    }

    @Test
    void whatTilesCannotDoIsRefused() {
        Grid grid = Fields.gappy(Fields.terrain(40, 200, 7), 0.2, 7);
        FillOptions tiled = FillOptions.defaults().withTile(32);
        assertThatThrownBy(() ->
                        Wold.fill(grid, tiled.withFit(FitOptions.defaults().withTrend(Trend.POLISH))))
                .hasMessageContaining("POLISH");
        assertThatThrownBy(() -> Wold.fill(grid, tiled.withMaxDistance(100))).hasMessageContaining("at most 64");
        assertThatThrownBy(() -> Wold.fill(grid, GIVEN.withLocal(true))).hasMessageContaining("withLocal");
        assertThatThrownBy(() -> Wold.fill(grid, tiled.withMask(Fields.terrain(5, 5, 1))))
                .hasMessageContaining("5 × 5");
        assertThatThrownBy(() -> Wold.fill(Fields.hide(grid, (r, c) -> true), tiled))
                .hasMessageContaining("0 observed");
    }
}
