package dev.wold.analyse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.analyse.internal.validate.LinearInTime;
import dev.wold.estimate.FitOptions;
import dev.wold.grid.Grid;
import dev.wold.grid.Stack;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.predict.StackPrediction;
import dev.wold.predict.internal.holdout.HoldOut;
import dev.wold.run.InputException;
import dev.wold.run.Settings;
import dev.wold.run.internal.Seeds;
import dev.wold.testing.Fields;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ValidationTest {
    private static final Model SLOPED = Fields.TERRAIN.with(Map.of("row", 0.5, "col", -0.2));
    private static final Model OVERCONFIDENT = SLOPED.with(Map.of("theta[0,0]", -2 * Math.log(2)));
    private static final Grid LARGE = Fields.gappy(Wold.simulate(SLOPED, 150, 460, 1), 0.05, 1);

    private static Scores scores(Validation validation, String name) {
        return validation.candidates().stream()
                .filter(candidate -> candidate.name().equals(name))
                .findFirst()
                .orElseThrow()
                .scores();
    }

    @Test
    void patchesHaveTheShapeOfTheGaps() {
        Grid stripe = Fields.of(60, 20, (r, c) -> r == 7 && c < 9 ? Double.NaN : 1);
        Grid training = Validation.patches(stripe, FillOptions.defaults()).hide(stripe, 0.15, Seeds.generator(1, 1));
        assertThat(new HoldOut(stripe, training).hidden().length)
                .isCloseTo((int) (0.15 * stripe.observed()), within(9));
        double beside = Fields.meanOverGaps(training, (r, c) -> c > 0 && training.isGap(r, c - 1) ? 1 : 0);
        double above = Fields.meanOverGaps(training, (r, c) -> r > 0 && training.isGap(r - 1, c) ? 1 : 0);
        assertThat(beside).isGreaterThan(0.8);
        assertThat(above).isLessThan(0.3);
    }

    @Test
    void theTrueModelWinsAndEveryBaselineKnowsItsErrors() {
        Validation validation = Validation.of(
                LARGE,
                ValidationOptions.defaults()
                        .withGaps(Gaps.SCATTERED)
                        .withModel("true", SLOPED)
                        .withModel("bold", OVERCONFIDENT));
        assertThat(validation.window().size()).isLessThan(LARGE.size());
        assertThat(validation.candidates().subList(2, 5).stream().map(Validation.Candidate::name))
                .containsExactly("inverse-distance", "nearest", "mean");
        assertThat(scores(validation, "true").crps())
                .isLessThan(scores(validation, "bold").crps());
        assertThat(scores(validation, "bold").coverage()).isCloseTo(0.673, within(0.02));
        for (String name : List.of("true", "inverse-distance", "nearest")) {
            assertThat(scores(validation, name).coverage()).as(name).isCloseTo(0.95, within(0.02));
        }
    }

    @Test
    void aFamilyThatCannotBeFittedIsLeftOutAtAnyThreadCount() {
        Grid small = Fields.terrain(7, 8, 2);
        ValidationOptions options =
                ValidationOptions.defaults().withFamilies(List.of(Family.exp(1, 1), Family.exp(5, 5)));
        Validation validation = Validation.of(small, options);
        assertThat(validation.candidates()).hasSize(4);
        assertThat(Fields.codes(validation.warnings())).contains("candidate-failed");
        FitOptions alone =
                FitOptions.defaults().withSettings(Settings.defaults().withThreads(1));
        assertThat(scores(Validation.of(small, options.withFit(alone)), "exp(1,1)")
                        .crps())
                .isEqualTo(scores(validation, "exp(1,1)").crps());
        assertThatThrownBy(() -> Validation.of(small, options.withFamilies(List.of(Family.exp(5, 5)))))
                .isInstanceOf(InputException.class);
    }

    @Test
    void theCheckOfErrorBarsTellsHonestOnesFromBoldOnes() {
        assertThat(check(SLOPED).coverage(0.95)).isCloseTo(0.95, within(0.025));
        assertThat(check(SLOPED).coverage(0.5)).isCloseTo(0.5, within(0.05));
        ErrorBarCheck bold = check(OVERCONFIDENT);
        assertThat(bold.scores().coverage())
                .isCloseTo(bold.coverage(0.95), within(1e-12))
                .isCloseTo(0.673, within(0.05));
    }

    private static ErrorBarCheck check(Model model) {
        FillOptions options = FillOptions.defaults().withModel(model);
        return ErrorBarCheck.of(Wold.fill(LARGE.window(0, 0, 120, 210), options), options)
                .orElseThrow();
    }

    /** Round holes of a radius, 50 cells apart. */
    private static Grid holed(Grid truth, int radius) {
        return Fields.of(
                truth.rows(),
                truth.cols(),
                (r, c) -> Math.hypot(r % 50 - 25, c % 50 - 25) < radius ? Double.NaN : truth.get(r, c));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 14})
    void theCheckAndTheValidationEstimateTheRealErrorAtAnyDepth(int radius) {
        Grid truth = Wold.simulate(Fields.TERRAIN, 150, 200, radius);
        FillOptions options = FillOptions.defaults().withModel(Fields.TERRAIN);
        Prediction filled = Wold.fill(holed(truth, radius), options);
        double real = Scores.of(filled, truth).rmse();
        ErrorBarCheck check = ErrorBarCheck.of(filled, options).orElseThrow();
        assertThat(check.scores().rmse() / real).isBetween(0.7, 1.4);
        assertThat(check.reach()).isEqualTo(1);
        Validation validation =
                Validation.of(filled.input(), ValidationOptions.defaults().withModel("true", Fields.TERRAIN));
        assertThat(scores(validation, "true").rmse() / real).isBetween(0.7, 1.4);
    }

    @Test
    void gapsDeeperThanTheDataAreWideAreOutOfReach() {
        Grid truth = Fields.terrain(20, 120, 1);
        Grid corner = Fields.of(20, 120, (r, c) -> c < 12 ? truth.get(r, c) : Double.NaN);
        FillOptions options = FillOptions.defaults().withModel(Fields.TERRAIN);
        assertThat(ErrorBarCheck.of(Wold.fill(corner, options), options)
                        .orElseThrow()
                        .reach())
                .isLessThan(0.2);
    }

    /** Dates that share a rough pattern, each with two bands under the same clouds. A date changes the pattern a little. */
    private static Stack series(int dates, boolean cloudy) {
        Grid ground = Fields.terrain(40, 40, 1);
        List<Grid> layers = new ArrayList<>();
        for (int date = 0; date < dates; date++) {
            Grid change = Fields.terrain(40, 40, 10 + date);
            Grid noise = Fields.terrain(40, 40, 50 + date);
            for (int band = 0; band < 2; band++) {
                double own = 0.01 * band;
                Grid layer =
                        Fields.of(40, 40, (r, c) -> ground.get(r, c) + 0.2 * change.get(r, c) + own * noise.get(r, c));
                layers.add(cloudy ? Gaps.CLOUDS.cut(layer, date) : layer);
            }
        }
        return Stack.of(layers)
                .withTimes(IntStream.range(0, 2 * dates)
                        .map(i -> i / 2)
                        .asDoubleStream()
                        .toArray())
                .withBands(IntStream.range(0, 2 * dates).map(i -> i % 2).toArray());
    }

    @Test
    void aStacksCheckIsNotFlatteredByBandsThatShareTheirClouds() {
        StackPrediction filled = Wold.fill(series(5, true));
        List<Grid> truth = series(5, false).layers();
        Scores real = IntStream.range(0, truth.size())
                .mapToObj(i -> Scores.of(filled.layers().get(i), truth.get(i)))
                .reduce(Scores::plus)
                .orElseThrow();
        ErrorBarCheck check = ErrorBarCheck.of(filled, FillOptions.defaults()).orElseThrow();
        assertThat(check.scores().rmse() / real.rmse()).isBetween(0.7, 1.4);
        Validation validation = Validation.of(filled.input(), ValidationOptions.defaults());
        assertThat(scores(validation, "joint").rmse() / real.rmse()).isBetween(0.5, 2.0);
        assertThat(validation.candidates())
                .extracting(Validation.Candidate::name, Validation.Candidate::baseline)
                .startsWith(tuple("joint", false))
                .contains(tuple("layer-by-layer", true), tuple("linear-in-time", true));
        assertThat(validation.candidates())
                .extracting(candidate -> candidate.scores().cells())
                .containsOnly(scores(validation, "joint").cells());
        assertThatThrownBy(() -> ErrorBarCheck.of(filled.layers().get(4), FillOptions.defaults()))
                .hasMessageContaining("Check its stack");
    }

    @Test
    void aLineInTimeFollowsUnevenTimesAndHoldsItsEnds() {
        List<Grid> layers = Stream.of(new double[] {0, Double.NaN}, new double[] {9, 7}, new double[] {8, 5})
                .map(values -> Grid.of(1, 2, values))
                .toList();
        LinearInTime line = new LinearInTime(layers, new double[] {0, 1, 4});
        assertThat(line.values(1).toArray()).containsExactly(2, 5);
        assertThat(line.error(1)).isCloseTo(Math.sqrt((49 + 4) / 2.0), within(1e-12));
    }

    @Test
    void scatteredPointsAreHiddenAFewAtATime() {
        Grid truth = Fields.terrain(80, 80, 1);
        Grid points = Fields.gappy(truth, 0.97, 1);
        FillOptions options = FillOptions.defaults().withModel(Fields.TERRAIN);
        Grid training = Validation.patches(points, options).hide(points, 0.3, Seeds.generator(1, 1));
        assertThat(training.observed() / (double) points.observed()).isCloseTo(0.9, within(0.01));
        Prediction filled = Wold.fill(points, options);
        assertThat(ErrorBarCheck.of(filled, options).orElseThrow().scores().rmse()
                        / Scores.of(filled, truth).rmse())
                .isBetween(0.7, 1.4);
    }

    @Test
    void aConstantFieldHasNoErrorBarsToCheck() {
        Grid flat = Fields.gappy(Fields.of(10, 10, (r, c) -> 1), 0.1, 1);
        assertThat(ErrorBarCheck.of(Wold.fill(flat), FillOptions.defaults())).isEmpty();
    }
}
