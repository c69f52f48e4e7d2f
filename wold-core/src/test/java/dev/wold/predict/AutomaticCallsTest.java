package dev.wold.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.analyse.Scores;
import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.grid.Stack;
import dev.wold.run.Warning;
import dev.wold.run.internal.Seeds;
import dev.wold.testing.Fields;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;

/** Real things that are easy to mistake, most of them beside a fault that looks the same. */
class AutomaticCallsTest {
    private static final int SIDE = 40;
    private static final FillOptions DEFAULT = FillOptions.defaults();

    /** A field of mean 0 and variance about 1. */
    private static Grid ground(long seed) {
        return Fields.terrain(SIDE, SIDE, seed).map(value -> (value - 20) / Math.sqrt(Fields.TERRAIN.variance()));
    }

    private static Grid of(ToDoubleBiFunction<Integer, Integer> value) {
        return Fields.of(SIDE, SIDE, value::applyAsDouble);
    }

    private static double away(int row, int col) {
        return Math.hypot(row - 19, col - 22);
    }

    private static Grid hole(Grid truth, double radius) {
        return Fields.hide(truth, (row, col) -> away(row, col) < radius);
    }

    private static List<String> calls(Prediction filled) {
        return filled.calls().stream().map(AutomaticCall::code).toList();
    }

    private static double coverage(Prediction filled, Grid truth) {
        return Scores.of(filled, truth).coverage();
    }

    @Test
    void aHiddenSummitAndAHiddenLakeAreBothCoveredAndNamed() {
        Grid rough = ground(1);
        Grid summit = of((r, c) -> 300 * Math.exp(-Math.pow(away(r, c) / 8, 2)) + rough.get(r, c));
        Grid lake = of((r, c) -> Math.max(0, Math.min(4, away(r, c) - 11)) * (1 + 0.01 * rough.get(r, c)));
        for (Grid truth : List.of(summit, lake)) {
            Prediction filled = Wold.fill(hole(truth, 11), DEFAULT.withRangeDetection(false));
            assertThat(coverage(filled, truth)).isGreaterThan(0.85);
            assertThat(filled.warnings()).extracting(Warning::code).contains("drawn-back");
            AutomaticCall call = filled.calls().get(calls(filled).indexOf("drawn-back"));
            assertThat(away(call.first().row(), call.first().col())).isLessThan(11);
        }
        assertThat(Wold.fill(hole(summit, 11), DEFAULT.withStationary(true)).calls())
                .isEmpty();
    }

    @Test
    void aFloorIsDoubtedFarFromAnyCellOnItAndNotBesideOne() {
        Grid rough = ground(2);
        Grid basin = of((r, c) -> c < 5 ? 0 : 30 + 0.3 * rough.get(r, c) - 70 * Math.exp(-Math.pow(away(r, c) / 7, 2)));
        Prediction inland = Wold.fill(hole(basin, 7.5));
        assertThat(calls(inland)).contains("bound-in-doubt");
        assertThat(coverage(inland, basin)).isGreaterThan(0.85);
        assertThat(inland.lower(0.95).get(19, 22)).isLessThan(-20);
        assertThat(Wold.fill(hole(basin, 7.5), DEFAULT.withRange(0, 99))
                        .lower(0.95)
                        .get(19, 22))
                .isZero();

        Prediction rain = Wold.fill(hole(basin.map(value -> Math.max(0, value)), 5));
        assertThat(calls(rain)).contains("bounded").doesNotContain("bound-in-doubt");
        assertThat(Arrays.stream(rain.lower(0.95).toArray()).min().orElseThrow())
                .isZero();
    }

    @Test
    void aLineOfOneValueIsRealIfItWindsAndDeadIfItIsStraight() {
        Grid land = ground(3).map(value -> 200 + 4 * value);
        for (int bend : new int[] {7, 0}) {
            Grid truth =
                    of((r, c) -> Math.abs(c - 20 - 0.2 * r - bend * Math.cos(r / 4.0)) < 0.7 ? -1 : land.get(r, c));
            assertThat(Wold.fill(Fields.gappy(truth, 0.15, 3)).outliers().isEmpty())
                    .isEqualTo(bend > 0);
        }
    }

    @Test
    void aClumpAtAGapsRimMayGoOnButALoneCellCostsNothing() {
        Grid land = ground(4);
        Grid fire = of((r, c) -> land.get(r, c) + (Math.abs(r - 19) < 2 && c > 14 && c < 19 ? 90 : 0));
        BiPredicate<Integer, Integer> smoke = (r, c) -> c > 16 && c < 26 && Math.abs(r - 19) < 6;
        Prediction burning = Wold.fill(Fields.hide(fire, smoke::test));
        assertThat(burning.outliers()).hasSize(6);
        assertThat(burning.upper(0.95).get(19, 18)).isGreaterThan(fire.get(19, 18));

        Grid spike = of((r, c) -> r == 19 && c == 16 ? 8888 : land.get(r, c));
        assertThat(Wold.fill(Fields.hide(spike, smoke::test)).standardErrors().get(19, 17))
                .isLessThan(1);
    }

    @Test
    void scatteredSamplesThatAgreeAreKeptAndOneThatStandsAloneIsNot() {
        Grid soil = ground(5);
        for (double width : new double[] {2.5, 0.1}) {
            Grid truth = of((r, c) -> 30 + soil.get(r, c) + 700 * Math.exp(-Math.pow(away(r, c) / width, 2)));
            Grid samples =
                    Fields.hide(truth, (r, c) -> away(r, c) > Math.min(width, 1.5) && Seeds.uniform(r, c) > 0.08);
            assertThat(Wold.fill(samples).outliers()).hasSize(width > 1 ? 0 : 1);
        }
    }

    @Test
    void roundedValuesHaveNoOutliersButABadOneIsStillFound() {
        Grid smooth = of((r, c) -> 280 + r / 14.0 + 0.5 * Math.sin(c / 9.0) + 0.1 * Math.sin(r * c));
        Grid rounded = hole(smooth.map(Math::rint), 4);
        assertThat(Wold.fill(rounded).outliers()).isEmpty();
        assertThat(Wold.fill(of((r, c) -> r == 5 && c == 5 ? 300 : rounded.get(r, c)))
                        .outliers())
                .hasSize(1);
    }

    /** Dates of one ground, each under a cloud of its own. */
    private static List<Prediction> series(int dates, Function<Integer, Grid> truth, FillOptions options) {
        return Wold.fill(
                        Stack.of(IntStream.range(0, dates)
                                .mapToObj(t ->
                                        Fields.hide(truth.apply(t), (r, c) -> Math.abs(c - 3 - 6 * t) < 3 && r > 10))
                                .toList()),
                        options)
                .layers();
    }

    @Test
    void aCellThatIsOddOnEveryDateIsRealAndOneThatIsOddOnceIsNot() {
        Grid base = ground(6);
        List<Prediction> filled = series(
                6,
                t -> {
                    Grid own = ground(10 + t);
                    return of((r, c) -> base.get(r, c)
                            + 0.1 * own.get(r, c)
                            + (r % 13 == 2 && c % 11 == 4 ? 200 + r : 0)
                            + (t == 0 && r == 30 && c == 30 ? 400 : 0));
                },
                DEFAULT);
        assertThat(filled.get(2).values().get(15, 15)).isCloseTo(215 + base.get(15, 15), within(10.0));
        assertThat(filled.get(0).outliers()).containsExactly(new Cell(30, 30));
    }

    @Test
    void whatOneGuideShowsInAGapAloneIsCoveredWhetherItIsRealOrNot() {
        Grid base = ground(7);
        Grid own = ground(8);
        Grid guide = of((r, c) -> base.get(r, c) - (away(r, c) < 5 ? 25 : 0));
        for (Grid followed : List.of(base, guide)) {
            Grid truth = of((r, c) -> followed.get(r, c) + 0.05 * own.get(r, c));
            Prediction filled = Wold.fill(hole(truth, 8), DEFAULT.withGuides(List.of(guide)));
            assertThat(coverage(filled, truth)).isGreaterThan(0.85);
            assertThat(calls(filled)).contains("guide-feature");
        }
        Prediction plain = Wold.fill(
                hole(of((r, c) -> base.get(r, c) + 0.05 * own.get(r, c)), 8), DEFAULT.withGuides(List.of(base)));
        assertThat(calls(plain)).doesNotContain("guide-feature");
    }

    @Test
    void snowThatTheDatesAroundShowIsFilledInWithErrorsThatAllowForNone() {
        Grid snow = of((r, c) -> Math.max(0, 40 - 6 * away(r, c)));
        Prediction filled = Wold.fill(Stack.of(List.of(snow, hole(snow, 9), snow.map(depth -> 1.2 * depth))))
                .layers()
                .get(1);
        assertThat(filled.values().get(19, 22)).isBetween(35.0, 55.0);
        assertThat(filled.lower(0.95).get(19, 22)).isZero();
    }

    @Test
    void aFractionKeepsBelowOneAndOpenWaterStaysNearZero() {
        Function<Integer, Grid> ice = t -> {
            Grid own = ground(20 + t);
            return of((r, c) -> c % 7 == 1 && r % 2 == 0 ? 0 : 1 / (1 + Math.exp((16 - r) / 2.0 - 2 * own.get(r, c))));
        };
        List<Prediction> filled = series(6, ice, DEFAULT);
        for (Prediction layer : filled) {
            assertThat(Arrays.stream(layer.upper(0.95).toArray()).max().orElseThrow())
                    .isLessThanOrEqualTo(1);
        }
        for (int row = 12; row < SIDE; row += 2) {
            assertThat(filled.get(2).values().get(row, 15)).isLessThan(0.03);
        }
    }

    @Test
    void theDefaultsIntervalsAreStudentsAndAModelsAreNormal() {
        Grid gappy = hole(ground(9), 5);
        TDistribution student = TDistribution.of(5);
        for (boolean stationary : new boolean[] {false, true}) {
            Prediction filled = Wold.fill(gappy, DEFAULT.withStationary(stationary));
            for (double level : new double[] {0.5, 0.95, 0.99}) {
                double tail = (1 - level) / 2;
                double expected = stationary
                        ? NormalDistribution.of(0, 1).inverseSurvivalProbability(tail)
                        : 1.959964
                                * student.inverseSurvivalProbability(tail)
                                / student.inverseSurvivalProbability(0.025);
                double reach = filled.upper(level).get(19, 22) - filled.values().get(19, 22);
                assertThat(reach / filled.standardErrors().get(19, 22)).isCloseTo(expected, within(1e-3));
            }
        }
    }

    @Test
    void tilesNameTheSameWildCellsAndDrawBackToo() {
        Grid rough = ground(1);
        Grid summit =
                of((r, c) -> r == 35 && c == 4 ? 9999 : 300 * Math.exp(-Math.pow(away(r, c) / 8, 2)) + rough.get(r, c));
        Prediction tiled = Wold.fill(hole(summit, 11), DEFAULT.withTile(32));
        assertThat(calls(tiled)).contains("outliers", "drawn-back");
        assertThat(tiled.calls().get(0).first()).isEqualTo(new Cell(35, 4));
    }

    @Test
    void aMaskIsNamedOnlyIfItDividesUnlikeGround() {
        Grid water = of((r, c) -> Math.abs(c - 20) < 1 && r > 3 ? 0 : 1);
        Grid salt = ground(11);
        for (double step : new double[] {30, 0}) {
            Grid truth = of((r, c) -> salt.get(r, c) + (c > 20 ? step : 0));
            Prediction filled = Wold.fill(Fields.gappy(truth, 0.85, 1), DEFAULT.withMask(water));
            assertThat(filled.warnings().stream()
                            .anyMatch(warning -> warning.code().equals("across-mask")))
                    .isEqualTo(step > 0);
        }
    }

    @Test
    void manyClassesAreQuestionedOnlyIfTheyAreOrdered() {
        Grid ramp = hole(ground(12).map(value -> Math.rint(20 * value)), 4);
        Grid shuffled = ramp.map(level -> Math.floorMod((long) level * 7919, 211));
        assertThat(Wold.fill(ramp, DEFAULT.withClasses(true)).warnings())
                .extracting(Warning::code)
                .containsExactly("ordered-classes");
        assertThat(Wold.fill(shuffled, DEFAULT.withClasses(true)).warnings()).isEmpty();
    }
}
