package dev.wold.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wold.Wold;
import dev.wold.estimate.FitOptions;
import dev.wold.grid.Grid;
import dev.wold.grid.Stack;
import dev.wold.model.Transform;
import dev.wold.run.Settings;
import dev.wold.testing.Fields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StackFillTest {
    private static final int ROWS = 30;
    private static final int COLS = 70;
    private static final int LAND = 6;

    /** A rough pattern that stays, under smooth weather that changes. */
    private static final List<Grid> TRUTH =
            IntStream.range(0, 5).mapToObj(StackFillTest::date).toList();

    private static final Stack GAPPY = Stack.of(IntStream.range(0, 5)
            .mapToObj(t ->
                    Fields.hide(TRUTH.get(t), (row, col) -> col < LAND || Math.hypot(row - 15, col - 14 - 11 * t) < 7))
            .toList());

    private static Grid date(int t) {
        Random pattern = new Random(7);
        Grid weather = Fields.terrain(ROWS, COLS, t);
        return Fields.of(ROWS, COLS, (row, col) -> 3 * pattern.nextGaussian() + 0.3 * weather.get(row, col) + t);
    }

    private static double rmse(StackPrediction filled, int t) {
        Grid sea = Fields.of(
                ROWS, COLS, (row, col) -> col < LAND ? 0 : GAPPY.layers().get(t).get(row, col));
        return Fields.rmse(sea, filled.layers().get(t).values(), TRUTH.get(t));
    }

    @Test
    void layersGuideEachOtherWholeAndInTilesAtAnyThreadCount() {
        FillOptions sea = FillOptions.defaults().withSeenOnly(true);
        double alone = rmse(Wold.fill(GAPPY, sea.withSeparately(true)), 2);
        for (FillOptions options : List.of(sea, sea.withTile(40))) {
            StackPrediction one =
                    Wold.fill(GAPPY, options.withSettings(Settings.defaults().withThreads(1)));
            StackPrediction three =
                    Wold.fill(GAPPY, options.withSettings(Settings.defaults().withThreads(3)));
            assertThat(rmse(one, 2)).isLessThan(0.3 * alone);
            assertThat(one.layers().get(2).guides()).isNotEmpty().noneMatch(guide -> guide.layer()
                    .equals(OptionalInt.of(2)));
            assertThat(one.values().layers()).allMatch(layer -> layer.observed() == ROWS * (COLS - LAND));
            assertThat(three.values().layers().get(2).toArray())
                    .isEqualTo(one.values().layers().get(2).toArray());
            assertThat(three.standardErrors().layers().get(2).toArray())
                    .isEqualTo(one.standardErrors().layers().get(2).toArray());
        }
    }

    @Test
    void aModelOfOnesOwnKeepsTheLayersApart() {
        FillOptions given = FillOptions.defaults().withModel(Fields.TERRAIN);
        assertThat(Wold.fill(GAPPY, given).values().layers().get(1).toArray())
                .isEqualTo(Wold.fill(GAPPY.layers().get(1), given).values().toArray());
        assertThatThrownBy(() -> Wold.fill(GAPPY, given.withGuides(TRUTH))).hasMessageContaining("withCovariates");
    }

    @Test
    void anEmptyDateIsFilledAndLandIsPointedOut() {
        List<Grid> layers = new ArrayList<>(GAPPY.layers());
        layers.set(2, layers.get(2).map(value -> Double.NaN));
        for (FillOptions options :
                List.of(FillOptions.defaults(), FillOptions.defaults().withTile(40))) {
            StackPrediction filled = Wold.fill(GAPPY.withLayers(layers), options);
            assertThat(filled.layers().get(2).filled()).isEqualTo(ROWS * COLS);
            assertThat(rmse(filled, 2)).isLessThan(1.5);
            assertThat(Fields.codes(filled.warnings())).contains("never-observed");
        }
    }

    /** Two dates of a long strip, of which only the first 40 columns are ever observed. */
    private static Stack strip(int shift) {
        return Stack.of(IntStream.range(0, 2)
                .mapToObj(
                        t -> Fields.hide(Fields.terrain(10, 220, t), (row, col) -> col >= 40 || col == 10 + shift * t))
                .toList());
    }

    @Test
    void tilesThatNoLayerObservesAreFilledWithWideErrors() {
        StackPrediction filled = Wold.fill(strip(5), FillOptions.defaults().withTile(55));
        Prediction first = filled.layers().get(0);
        double[] data = first.input().window(0, 20, 10, 20).toArray();
        assertThat(first.values().observed()).isEqualTo(10 * 220);
        assertThat(first.values().get(5, 219))
                .isBetween(
                        Arrays.stream(data).min().orElseThrow(),
                        Arrays.stream(data).max().orElseThrow());
        assertThat(first.standardErrors().get(5, 219))
                .isGreaterThan(first.standardErrors().get(5, 10));
        assertThat(Fields.codes(filled.warnings()))
                .contains("wide-gaps-approximate")
                .doesNotContain("empty-band");
    }

    @Test
    void layersThatShareTheirGapsOrCannotShareTilesAreFilledAlone() {
        FillOptions tiles = FillOptions.defaults().withTile(110);
        assertThat(Wold.fill(strip(0), tiles).values().layers().get(1).toArray())
                .isEqualTo(Wold.fill(strip(0).layers().get(1), tiles).values().toArray());
        FillOptions power =
                tiles.withMaxDistance(1).withFit(FitOptions.defaults().withTransform(Transform.BOXCOX));
        assertThat(Fields.codes(Wold.fill(strip(5), power).warnings())).contains("filled-separately");
    }

    @Test
    void aGuideWithGapsHelpsASingleGrid() {
        Grid gappy = Fields.hide(TRUTH.get(0), (row, col) -> Math.hypot(row - 15, col - 20) < 7);
        Prediction guided = Wold.fill(
                gappy, FillOptions.defaults().withGuides(List.of(GAPPY.layers().get(4))));
        assertThat(Fields.rmse(gappy, guided.values(), TRUTH.get(0))).isLessThan(1);
        assertThat(guided.guides()).extracting(GuideShare::layer).containsExactly(OptionalInt.empty());
    }

    @Test
    void aStackRefusesLayersAndTimesThatDoNotMatch() {
        assertThatThrownBy(() -> Stack.of(List.of(TRUTH.get(0), Fields.terrain(3, 3, 1))))
                .hasMessageContaining("Layer 2 has 3 × 3");
        assertThatThrownBy(() -> GAPPY.withTimes(1, 2)).hasMessageContaining("not 2 times");
        assertThatThrownBy(() -> GAPPY.withTimes(1, 2, 3, 4, Double.NaN)).hasMessageContaining("finite time");
    }
}
