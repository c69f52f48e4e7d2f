package dev.wold.predict.internal.guides;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wold.Wold;
import dev.wold.grid.Grid;
import dev.wold.grid.Stack;
import dev.wold.internal.numeric.Vectors;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.predict.StackPrediction;
import dev.wold.predict.internal.dates.TimeCurve;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.recipe.Stage;
import dev.wold.run.Warning;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Dates without data, coarse sensors, a handful of cells, and series that are mostly hidden. */
class DatesTest {
    private static final IntPredicate ALL = cell -> true;
    private static final IntPredicate NONE = cell -> false;
    private static final FillOptions DEFAULTS = FillOptions.defaults();

    private static double[] plus(double[] field, double level) {
        return Arrays.stream(field).map(value -> value + level).toArray();
    }

    private static double meanError(GapLaw law) {
        return Arrays.stream(law.variances()).map(Math::sqrt).average().orElseThrow();
    }

    /** A window of a wide field that moves so many columns a step. */
    private static double[] moved(Series wide, double[] field, int side, int cols) {
        return IntStream.range(0, side * side)
                .mapToDouble(cell -> field[cell / side * wide.side + cell % side + cols])
                .toArray();
    }

    @Test
    void theFirstCurveKrigesALineInTime() {
        TimeCurve.Weights line = TimeCurve.all(1, 10, false).get(0).krige(new double[] {-1, 3, -2, 5}, new double[4]);
        assertThat(line.weights())
                .containsExactly(new double[] {0.75, 0.25, 0, 0}, org.assertj.core.data.Offset.offset(1e-3));
        // A Brownian bridge, whose variogram is half its variance.
        assertThat(line.variance()).isBetween(1.49, 1.51);
    }

    @Test
    void noisyDetailIsAveragedWhileTheLevelFollowsItsCourse() {
        Series series = new Series(20);
        for (int t = 0; t <= 20; t++) {
            double[] noise = new Random(t * 7919L).doubles(400, -1, 1).toArray();
            series.add(
                    plus(Vectors.plus(series.field(99), 0.5, noise), 2 * Math.sin(t / 5.0)),
                    t,
                    0,
                    t % 2 == 0 ? NONE : ALL);
        }
        Map<Integer, GapLaw> filled = series.fill();
        // The noise is 0.289, so a line would miss by 0.354.
        assertThat(series.rmse(9, filled.get(9))).isLessThan(0.325);
        assertThat(series.coverage(filled)).isGreaterThan(0.92);
    }

    @Test
    void aDateAtAStepHasHalfTheStepAsItsErrorAndErrorsGrowPastTheEnd() {
        Series series = new Series(12);
        for (int t : new int[] {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 30}) {
            series.add(
                    plus(Vectors.plus(series.field(99), 0.1, series.field(t)), t > 6 ? 10 : 0),
                    t,
                    0,
                    t == 6 || t > 12 ? ALL : NONE);
        }
        Map<Integer, GapLaw> filled = series.fill();
        assertThat(meanError(filled.get(6))).isBetween(4.0, 6.5);
        assertThat(meanError(filled.get(14))).isGreaterThan(1.5 * meanError(filled.get(13)));
    }

    @Test
    void passesAtOneHourSayNothingOfAnother() {
        double[] errors = new double[2];
        for (int hour = 0; hour < 2; hour++) {
            Series series = new Series(10);
            for (int t = 0; t < 12; t++) {
                double time = 5 * t + (t == 6 && hour == 0 ? 0 : 0.42 + 0.01 * (t % 3));
                series.add(Vectors.plus(series.field(99), 0.3, series.field(t)), time, 0, t == 6 ? ALL : NONE);
            }
            errors[hour] = meanError(series.fill(true, DEFAULTS).get(6));
        }
        assertThat(errors[0] / errors[1]).isBetween(0.95, 1.05);
    }

    @Test
    void aMovingPatternIsFollowed() {
        Series wide = new Series(56);
        double[] field = wide.field(1);
        Series series = new Series(32);
        for (int t = 0; t < 7; t++) {
            series.add(moved(wide, field, 32, 3 * t), t, 0, t % 2 == 0 ? NONE : ALL);
        }
        GapLaw still =
                series.fill(false, DEFAULTS.withSkipped(Set.of(Stage.MOTION))).get(3);
        assertThat(series.rmse(3, series.filled(3))).isLessThan(0.6 * series.rmse(3, still));
    }

    /** Every third date is fine. Another sensor has the means of 4 × 4 cells, with a gain, an offset, noise and clouds. */
    private static Series withCoarseSensor(boolean related) {
        Series series = new Series(32);
        List<double[]> truths = new ArrayList<>();
        for (int t = 0; t < 10; t++) {
            truths.add(plus(Vectors.plus(series.field(99), Math.sin(2.0 * t), series.field(98)), Math.cos(3.0 * t)));
            series.add(truths.get(t), t, 0, t % 3 == 0 ? NONE : ALL);
        }
        for (int t = 0; t < 10; t++) {
            double[] seen = related ? truths.get(t) : series.field(t);
            double[] means = new Random(t * 7919L).doubles(64, -0.05, 0.05).toArray();
            IntUnaryOperator block = cell -> cell / 32 / 4 * 8 + cell % 32 / 4;
            IntStream.range(0, seen.length).forEach(cell -> means[block.applyAsInt(cell)] += seen[cell] / 16);
            series.addOutside(
                    IntStream.range(0, seen.length)
                            .mapToDouble(cell -> 300 - 40 * means[block.applyAsInt(cell)])
                            .toArray(),
                    t,
                    t == 7 ? series.cloud(t) : NONE);
        }
        return series;
    }

    @Test
    void aCoarseSensorFillsTheDatesThatItAloneSaw() {
        Series series = withCoarseSensor(true);
        Map<Integer, GapLaw> fused = series.fill();
        Map<Integer, GapLaw> inTime = series.fill(false, DEFAULTS.withSkipped(Set.of(Stage.SENSOR_FUSION)));
        assertThat(series.rmse(4, fused.get(4))).isLessThan(0.55 * series.rmse(4, inTime.get(4)));
        assertThat(series.rmse(7, fused.get(7))).isLessThan(0.65 * series.rmse(7, inTime.get(7)));
        assertThat(series.coverage(fused)).isGreaterThan(0.88);
    }

    @Test
    void anUnrelatedSensorDoesNoHarm() {
        Series series = withCoarseSensor(false);
        GapLaw inTime = series.fill(false, DEFAULTS.withSkipped(Set.of(Stage.SENSOR_FUSION)))
                .get(4);
        assertThat(series.rmse(4, series.filled(4))).isLessThan(1.15 * series.rmse(4, inTime));
    }

    @Test
    void aGuideHelpsAHandfulOfCellsWithNoCliff() {
        for (int count : new int[] {6, 15, 29, 30}) {
            Series series = new Series(20);
            double[] guide = series.field(1);
            series.add(
                            Vectors.plus(plus(Vectors.scaled(guide, 3), 20), 0.1, series.field(2)),
                            0,
                            0,
                            cell -> cell * 37 % 400 >= count)
                    .addOutside(guide, NONE);
            Map<Integer, GapLaw> filled = series.fill();
            assertThat(series.rmse(0, filled.get(0))).as("%d cells", count).isLessThan(0.2);
            assertThat(series.coverage(filled)).as("%d cells", count).isGreaterThan(0.8);
        }
    }

    @Test
    void aWhollyCloudyDateIsFilledFromGuidesOfThePastButNotFromUndatedOnes() {
        Series series = new Series(12);
        series.add(series.field(99), 5, 0, ALL);
        for (int t = 0; t < 5; t++) {
            series.addOutside(Vectors.plus(series.field(99), 0.1, series.field(t)), t, NONE);
        }
        assertThat(series.rmse(0, series.filled(0))).isLessThan(0.12);

        Grid guide = Grid.of(12, 12, series.field(1));
        StackPrediction undated =
                Wold.fill(Stack.of(List.of(guide.map(value -> Double.NaN))), DEFAULTS.withGuides(List.of(guide)));
        assertThat(undated.warnings()).extracting(Warning::code).contains("guide-unused", "empty-band");
    }

    @Test
    void aSecondPassFollowsFrontsThatAreMostlyHidden() {
        Series wide = new Series(64);
        double[] field = wide.field(1);
        Series series = new Series(20);
        for (int t = 0; t < 20; t++) {
            series.add(moved(wide, field, 20, 2 * t), t, 0, series.cloud(t).negate());
        }
        Map<Integer, GapLaw> twice = series.fill();
        Map<Integer, GapLaw> once = series.fill(false, DEFAULTS.withSkipped(Set.of(Stage.SECOND_PASS)));
        ToDoubleFunction<Map<Integer, GapLaw>> error = laws -> IntStream.range(0, 20)
                .mapToDouble(t -> series.rmse(t, laws.get(t)))
                .sum();
        assertThat(error.applyAsDouble(twice)).isLessThan(0.8 * error.applyAsDouble(once));
        assertThat(series.coverage(twice)).isGreaterThan(0.88);
    }

    @Test
    void aTileThatSeesNoneOfALayerKeepsItsLevelAndContrast() {
        Series wide = new Series(400);
        double[] pattern = Arrays.copyOf(wide.field(1), 8 * 400);
        List<Grid> layers = new ArrayList<>();
        for (int t = 0; t < 3; t++) {
            double[] values = t == 1 ? plus(Vectors.scaled(pattern, 2), 7) : pattern.clone();
            int date = t;
            Arrays.setAll(
                    values,
                    cell -> date == 1 && cell % 400 > 60
                            ? Double.NaN
                            : values[cell] + 0.02 * Math.sin(cell * (date + 1.0)));
            layers.add(Grid.of(8, 400, values));
        }
        Prediction middle =
                Wold.fill(Stack.of(layers), DEFAULTS.withTile(100)).layers().get(1);
        assertThat(middle.values().get(4, 390) - 2 * pattern[4 * 400 + 390]).isBetween(6.8, 7.2);
        assertThat(middle.standardErrors().get(4, 390)).isLessThan(0.2);
    }

    @Test
    void aStackInMemoryComesBackAtTheDatesAskedFor() {
        Series series = new Series(8);
        LocalDateTime start = LocalDateTime.of(2020, 1, 31, 0, 0);
        Stack stack = Stack.of(List.of(Grid.of(8, 8, series.field(1)), Grid.of(8, 8, plus(series.field(1), 6))))
                .withDates(List.of(start, start.plusDays(60)));
        Stack monthly = Wold.fill(
                        stack,
                        DEFAULTS.withEvery("1month").withTo(start.plusMonths(4)).withMaxTimeGap("40d"))
                .values();
        assertThat(IntStream.range(0, 5).map(t -> monthly.date(t).getDayOfMonth()))
                .containsExactly(31, 29, 31, 30, 31);
        assertThat(monthly.layers().get(0).toArray()).isEqualTo(series.field(1));
        assertThat(monthly.layers().get(1).get(0, 0) - series.field(1)[0]).isBetween(2.7, 3.1);
        assertThat(monthly.layers()).extracting(Grid::observed).containsExactly(64, 64, 64, 64, 0);
    }
}
