package dev.wold.predict.internal.guides;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.estimate.FitOptions;
import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Transform;
import dev.wold.model.internal.mean.Mean;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.layer.WindowLayer;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.run.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JointFillTest {
    private static final IntPredicate NONE = cell -> false;
    private static final IntPredicate ALL = cell -> true;

    private static double[] mapped(double[] values, DoubleUnaryOperator function) {
        return Arrays.stream(values).map(function).toArray();
    }

    private static double overAlone(Series series, int index) {
        return series.rmse(index, series.filled(index)) / series.rmse(index, series.alone(index));
    }

    @Test
    void likeLayersFillEachOtherFarBetterThanAloneAndWithHonestErrors() {
        Series series = Series.ofLikeLayers(32, 8);
        Map<Integer, GapLaw> filled = series.fill();
        assertThat(series.rmse(3, filled.get(3))).isLessThan(0.4 * series.rmse(3, series.alone(3)));
        assertThat(series.coverage(filled)).isBetween(0.92, 0.99);
        assertThat(filled.values()).allMatch(layer -> layer.applied().fit() != null);
        assertThat(Mean.coefficients(filled.get(3).model())).containsOnlyKeys(Mean.INTERCEPT);
    }

    @Test
    void neitherThreadsNorTheOrderOfTheLayersChangeAnything() {
        Series series = Series.ofLikeLayers(20, 5);
        Map<Integer, GapLaw> first = series.fill(
                false, FillOptions.defaults().withSettings(Settings.defaults().withThreads(1)));
        Collections.reverse(series.layers);
        Map<Integer, GapLaw> second = series.fill(
                false, FillOptions.defaults().withSettings(Settings.defaults().withThreads(3)));
        first.forEach((index, layer) -> {
            assertThat(layer.means()).isEqualTo(second.get(4 - index).means());
            assertThat(layer.variances()).isEqualTo(second.get(4 - index).variances());
        });
    }

    @Test
    void theGuideThatMattersIsFoundWhateverItsUnitsAndSign() {
        Series series = new Series(32);
        double[] pattern = series.field(1);
        series.add(series.field(2), 0, 0, NONE)
                .add(mapped(pattern, value -> 3e9 - 1e7 * value), 1, 0, NONE)
                .add(series.field(3), 2, 0, NONE)
                .add(mapped(Vectors.plus(pattern, 0.1, series.field(4)), value -> 1e-6 * value), 3, 0, series.cloud(0));
        GapLaw filled = series.filled(3);
        assertThat(filled.guides().get(0).layer()).hasValue(1);
        assertThat(filled.guides().get(0).share()).isGreaterThan(0.8);
        assertThat(series.rmse(3, filled)).isLessThan(0.15e-6);
    }

    @Test
    void unrelatedLayersLeaveTheLayersOwnFill() {
        Series series = new Series(40);
        for (int t = 0; t < 4; t++) {
            series.add(series.field(t), t, 0, t == 1 ? series.cloud(t) : NONE);
        }
        assertThat(overAlone(series, 1)).isCloseTo(1, within(0.05));
    }

    @Test
    void aGuideThatBarelyHelpsCannotCarryAStormIntoTheGaps() {
        Series series = new Series(40);
        IntPredicate cloud = series.cloud(0);
        double[] own = series.field(1);
        double[] guide = Vectors.plus(series.field(2), 0.3, own);
        Arrays.setAll(guide, cell -> guide[cell] * (cloud.test(cell) && cell % 9 == 0 ? 1000 : 1));
        series.add(guide, 0, 0, NONE).add(own, 1, 0, cloud);
        assertThat(overAlone(series, 1)).isLessThan(2);
    }

    @Test
    void bandsThatShareTheirGapsAreFilledExactlyAsAlone() {
        Series series = new Series(24);
        series.add(series.field(1), 0, 0, series.cloud(0))
                .add(Vectors.plus(series.field(1), 0.1, series.field(2)), 0, 1, series.cloud(0));
        assertThat(series.filled(1).means()).isEqualTo(series.alone(1).means());
    }

    @Test
    void aHoleThatEveryLayerSharesIsFilledNoWorseThanAlone() {
        Series series = new Series(40);
        IntPredicate cloud = series.cloud(0);
        for (int t = 0; t < 3; t++) {
            int shift = 2 * t;
            series.add(Vectors.plus(series.field(9), 0.1, series.field(t)), 0, t, cell -> cloud.test(cell + shift));
        }
        assertThat(overAlone(series, 1)).isLessThan(1);
    }

    @Test
    void anOutsideGuideMayHaveGapsAndABentRelation() {
        Series series = new Series(40);
        double[] guide = series.field(1);
        series.add(Vectors.plus(mapped(guide, Math::abs), 0.05, series.field(2)), 0, 0, series.cloud(0))
                .addOutside(guide, cell -> cell % 37 == 0);
        assertThat(series.fill()).containsOnlyKeys(0);
        assertThat(overAlone(series, 0)).isLessThan(0.4);
    }

    @Test
    void anExactCopyFillsExactly() {
        Series series = new Series(24);
        series.add(series.field(1), 0, 0, NONE).add(series.field(1), 1, 0, series.cloud(0));
        assertThat(series.rmse(1, series.filled(1))).isLessThan(1e-3);
    }

    @Test
    void anEmptyDateFollowsTheUnevenTimes() {
        Series series = new Series(12);
        double[] pattern = series.field(1);
        for (double time : new double[] {0, 2, 5, 9, 10, 18, 21, 25}) {
            series.add(mapped(pattern, value -> value + time), time, 0, time == 10 ? ALL : NONE);
        }
        // Halfway between its neighbours would miss by 3.5.
        assertThat(series.rmse(4, series.filled(4))).isLessThan(0.5);
    }

    @Test
    void anEmptySummerIsFilledFromOtherSummersWithErrorsToMatch() {
        Series series = new Series(12);
        for (int month = 0; month < 36; month++) {
            double season = 5 * Math.cos(Math.PI * month / 6);
            double[] truth = mapped(Vectors.plus(series.field(99), 0.3, series.field(month)), value -> value + season);
            series.add(truth, month * 30.44, 0, Math.abs(month - 18) <= 3 ? ALL : NONE);
        }
        GapLaw summer = series.fill(true, FillOptions.defaults()).get(18);
        // A line across the empty months would miss by 7.5.
        assertThat(series.rmse(18, summer)).isLessThan(0.6);
        assertThat(Math.sqrt(summer.variances()[70])).isBetween(0.2, 1.0);
    }

    @Test
    void aFewCellsSetTheLevelOfALayer() {
        Series series = new Series(12);
        for (int t = 0; t < 6; t++) {
            double level = t == 3 ? 4 : t % 2;
            series.add(mapped(series.field(1), value -> value + level), t, 0, t == 3 ? cell -> cell % 29 > 0 : NONE);
        }
        assertThat(series.rmse(3, series.filled(3))).isLessThan(1);
    }

    @Test
    void aBandThatIsNeverObservedIsLeftAndAConstantLayerStaysConstant() {
        Series series = Series.ofLikeLayers(12, 2);
        series.add(series.field(1), 0, 1, ALL).add(mapped(series.field(1), value -> 0.1), 2, 0, series.cloud(5));
        Map<Integer, GapLaw> filled = series.fill();
        assertThat(filled.get(2).warnings()).containsExactly(GapLaw.UNFILLED);
        assertThat(filled.get(3).means()).containsOnly(0.1);
    }

    @Test
    void layersAreBlendedOnTheScaleOfTheTransform() {
        Series series = new Series(16);
        double[] logs = series.field(1);
        for (int t = 0; t < 4; t++) {
            double[] truth = Vectors.exp(Vectors.plus(logs, 0.05, series.field(10 + t)));
            series.add(truth, t, 0, t == 1 ? ALL : t == 2 ? series.cloud(0) : NONE);
        }
        FitOptions log = FitOptions.defaults().withTransform(Transform.LOG);
        Map<Integer, GapLaw> filled = series.fill(false, FillOptions.defaults().withFit(log));
        for (GapLaw kriged : List.of(filled.get(1), filled.get(2))) {
            assertThat(kriged.model().transform()).isEqualTo(Transform.LOG);
            assertThat(kriged.means()).containsExactly(Vectors.pick(logs, kriged.cells()), within(0.3));
        }
    }

    /** Tiny stacks of noise, ties, constants and near-empty layers, of any shape down to one row. */
    @Test
    void anyTinyStackGetsFinitePredictions() {
        for (int seed = 0; seed < 60; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int rows = random.nextInt(1, 8);
            int cols = random.nextInt(1, 12);
            List<WindowLayer> layers = new ArrayList<>();
            for (int t = random.nextInt(2, 7); t > 0; t--) {
                double hidden = Math.min(1, Math.max(0, 1.3 * random.nextDouble() * random.nextDouble() - 0.05));
                int values = List.of(1, 2, 1000, 1000).get(random.nextInt(4));
                double[] cells = random.doubles(rows * cols)
                        .map(lot -> lot < hidden ? Double.NaN : random.nextInt(values))
                        .toArray();
                int[] gaps = IntStream.range(0, cells.length)
                        .filter(c -> Double.isNaN(cells[c]))
                        .toArray();
                boolean outside = random.nextInt(8) == 0;
                layers.add(new WindowLayer(
                        "",
                        outside ? -1 : t,
                        random.nextInt(5),
                        random.nextInt(2),
                        () -> Grid.of(rows, cols, cells),
                        outside ? null : () -> gaps,
                        List.of(),
                        null));
            }
            String name = "seed " + seed;
            JointFill.run(layers, seed % 2 == 0, Recipe.of(FillOptions.defaults()), (filled, index) -> {
                assertThat(Arrays.stream(filled.means())).as(name).allMatch(mean -> Math.abs(mean) < 1e4);
                assertThat(Arrays.stream(filled.variances())).as(name).allMatch(v -> v >= 0 && v < 1e9);
            });
        }
    }
}
