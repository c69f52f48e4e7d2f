package dev.wold.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.grid.Grid;
import dev.wold.grid.Stack;
import dev.wold.model.Model;
import dev.wold.run.InputException;
import dev.wold.run.Settings;
import dev.wold.testing.Fields;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DrawsTest {
    private static final Model SMOOTH = Model.of("matern", Map.of("range", 12.0, "smoothness", 1.5));
    private static final Grid TRUTH = Wold.simulate(SMOOTH, 48, 80, 5);
    /** One hole lies across four tiles of 32 cells. */
    private static final Grid GAPPY =
            Fields.hide(TRUTH, (row, col) -> Math.hypot(row - 24, col - 27) < 13 || (row * 7 + col * 13) % 23 == 0);

    private static final FillOptions GIVEN = FillOptions.defaults().withModel(SMOOTH);

    /** The root mean square of a function of the draws, less its value for the fill. */
    private static double scatter(Prediction fill, List<Grid> draws, ToDoubleFunction<Grid> function) {
        double centre = function.applyAsDouble(fill.values());
        return Math.sqrt(draws.stream()
                .mapToDouble(draw -> Math.pow(function.applyAsDouble(draw) - centre, 2))
                .average()
                .orElseThrow());
    }

    private static double sum(Grid grid) {
        return Arrays.stream(grid.toArray()).sum();
    }

    private static void assertOwnErrors(Prediction fill, List<Grid> draws, double tolerance) {
        for (int cell = 0; cell < fill.input().size(); cell += 7) {
            int row = cell / fill.input().cols();
            int col = cell % fill.input().cols();
            double error = fill.standardErrors().get(row, col);
            assertThat(scatter(fill, draws, draw -> draw.get(row, col)))
                    .as("%d,%d", row, col)
                    .isCloseTo(error, within(tolerance * error));
        }
    }

    @Test
    void eachCellsDrawsMeetItsOwnIntervalsAndObservedCellsStay() {
        Prediction fill = Wold.fill(GAPPY.window(8, 10, 32, 36));
        List<double[]> draws = fill.draws(640, 1).stream().map(Grid::toArray).toList();
        double[] input = fill.input().toArray();
        double[] lower = fill.lower(0.8).toArray();
        double[] upper = fill.upper(0.8).toArray();
        IntStream.range(0, input.length).forEach(cell -> assertThat(draws.stream()
                                .filter(draw -> draw[cell] >= lower[cell] && draw[cell] <= upper[cell])
                                .count()
                        / 640.0)
                .isCloseTo(Double.isNaN(input[cell]) ? 0.8 : 1, within(Double.isNaN(input[cell]) ? 0.07 : 0)));
    }

    @Test
    void aMemberDependsOnlyOnTheSeedAndItsNumber() {
        for (FillOptions options : List.of(GIVEN, GIVEN.withTile(32))) {
            List<Grid> few = Wold.fill(
                            GAPPY, options.withSettings(Settings.defaults().withThreads(1)))
                    .draws(3, 7);
            Prediction fill = Wold.fill(GAPPY, options);
            assertThat(fill.draws(40, 7).get(2).toArray()).isEqualTo(few.get(2).toArray());
            assertThat(fill.draws(3, 8).get(2).toArray())
                    .isNotEqualTo(few.get(2).toArray());
        }
    }

    @Test
    void tilesLeaveNoSeamAndKeepTheErrorOfASum() {
        Prediction whole = Wold.fill(GAPPY, GIVEN);
        Prediction tiled = Wold.fill(GAPPY, GIVEN.withTile(32));
        List<Grid> one = whole.draws(320, 1);
        List<Grid> other = tiled.draws(320, 1);
        assertOwnErrors(tiled, other, 0.25);
        List<ToDoubleFunction<Grid>> functions = List.of(
                DrawsTest::sum,
                grid -> grid.get(20, 25) - grid.get(20, 26),
                grid -> grid.get(23, 30) - grid.get(24, 30));
        for (ToDoubleFunction<Grid> function : functions) {
            assertThat(scatter(tiled, other, function) / scatter(whole, one, function))
                    .isBetween(0.75, 1.2);
        }
    }

    @Test
    void theEdgesOfAGlobeJoin() {
        Grid band = Fields.hide(TRUTH.window(0, 0, 32, 64), (row, col) -> row > 11 && row < 20);
        Prediction fill = Wold.fill(band, GIVEN.withWrap(true));
        List<Grid> draws = fill.draws(320, 1);
        assertOwnErrors(fill, draws, 0.25);
        double[] steps = IntStream.range(0, 64)
                .mapToDouble(col -> scatter(fill, draws, grid -> grid.get(15, col) - grid.get(15, (col + 1) % 64)))
                .sorted()
                .toArray();
        assertThat(steps[63]).isLessThan(1.3 * steps[32]);
    }

    @Test
    void drawsKeepAFloorAndMeetTheChances() {
        Grid rain = GAPPY.window(8, 10, 32, 36).map(value -> Math.max(0, value - TRUTH.get(24, 27)));
        Prediction fill = Wold.fill(rain);
        List<Grid> draws = fill.draws(640, 1);
        assertThat(draws).allMatch(draw -> Arrays.stream(draw.toArray()).allMatch(value -> value >= 0));
        for (double limit : new double[] {0, 0.2}) {
            double[] chances = fill.chanceAbove(limit).toArray();
            assertThat(Arrays.stream(chances)
                            .filter(chance -> chance > 0.2 && chance < 0.8)
                            .count())
                    .isGreaterThan(20);
            for (int cell = 0; cell < chances.length; cell++) {
                int row = cell / 36;
                int col = cell % 36;
                assertThat(draws.stream()
                                        .filter(draw -> draw.get(row, col) > limit)
                                        .count()
                                / 640.0)
                        .isCloseTo(chances[cell], within(0.09));
            }
        }
    }

    @Test
    void aSignalIsDrawnWithItsOwnErrorsAndSmoothly() {
        Model noisy = SMOOTH.with(Map.of("nugget", 0.2));
        Grid data = Fields.gappy(Wold.simulate(noisy, 16, 16, 2), 0.1, 3);
        Prediction signal = Wold.smooth(data, FillOptions.defaults().withModel(noisy));
        List<Grid> draws = signal.draws(160, 1);
        assertOwnErrors(signal, draws, 0.25);
        // Under a long range the mean's error is that of the noise's mean.
        assertThat(scatter(signal, draws, DrawsTest::sum) / 256)
                .isCloseTo(Math.sqrt(0.2 / data.observed()), within(0.005));
    }

    @Test
    void aForecastIsDrawn() {
        Prediction wider = Wold.forecast(
                TRUTH.window(0, 0, 20, 20),
                ForecastOptions.defaults().withDown(4).withFill(GIVEN));
        assertOwnErrors(wider, wider.draws(320, 1), 0.2);
    }

    @Test
    void datesErrAlikeOnlyIfTheyLookAlike() {
        Grid other = Fields.hide(Wold.simulate(Fields.TERRAIN, 48, 80, 6), GAPPY::isGap);
        for (Grid second : List.of(GAPPY.map(value -> value + 1), other)) {
            StackPrediction fill = Wold.fill(Stack.of(List.of(GAPPY, second)), GIVEN);
            List<Stack> draws = fill.draws(160, 1);
            double[] sums = new double[2];
            for (Stack draw : draws) {
                double[] errors = IntStream.range(0, 2)
                        .mapToDouble(t -> sum(draw.layers().get(t))
                                - sum(fill.layers().get(t).values()))
                        .toArray();
                sums[0] += errors[0] * errors[1];
                sums[1] += errors[0] * errors[0];
            }
            assertThat(sums[0] / sums[1]).isCloseTo(second.equals(other) ? 0 : 1, within(0.3));
        }
    }

    @Test
    void classesAreRefused() {
        Prediction classes =
                Wold.fill(GAPPY.map(Math::signum), FillOptions.defaults().withClasses(true));
        assertThatThrownBy(() -> classes.draws(1, 1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Classes");
    }
}
