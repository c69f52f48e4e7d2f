package dev.wold.predict;

import static dev.wold.testing.Fields.codes;
import static dev.wold.testing.Fields.hide;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.estimate.FitOptions;
import dev.wold.grid.Grid;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.run.InputException;
import dev.wold.testing.Fields;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Grids that break other gap fillers. */
class AwkwardValuesTest {
    private static Prediction fillsAll(Grid grid) {
        Prediction filled = Wold.fill(grid);
        assertThat(filled.values().observed()).isEqualTo(grid.size());
        assertThat(Arrays.stream(filled.standardErrors().toArray()).allMatch(error -> error >= 0))
                .isTrue();
        return filled;
    }

    @Test
    void aConstantFieldIsFilledWithItsValue() {
        Prediction filled = fillsAll(hide(Fields.of(8, 8, (r, c) -> 1), (r, c) -> r == 3 && c == 4));

        assertThat(filled.values().get(3, 4)).isEqualTo(1);
        assertThat(filled.standardErrors().get(3, 4)).isZero();
        assertThat(codes(filled.warnings())).containsExactly("constant-field");
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 48})
    void noiseFreeSurfacesAreFilledClosely(int side) {
        Grid plane = Fields.of(side, side, (r, c) -> (2.0 * r - 3 * c) / side);
        Grid bump = Fields.of(
                side, side, (r, c) -> Math.exp(-Math.pow(Math.hypot(r - side / 2.0, c - side / 3.0) * 4 / side, 2)));
        for (Grid truth : List.of(plane, bump)) {
            Grid grid = Fields.gappy(truth, 0.2, 1);
            assertThat(Fields.rmse(grid, fillsAll(grid).values(), truth)).isLessThan(0.01);
        }
    }

    @Test
    void dataInOneRowFillTheOthers() {
        Grid errors =
                fillsAll(hide(Fields.terrain(20, 60, 1), (r, c) -> r != 4)).standardErrors();

        assertThat(errors.get(15, 30)).isGreaterThan(errors.get(5, 30));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void tooFewCellsAreCounted(int count) {
        assertThatThrownBy(() -> Wold.fill(hide(Fields.terrain(5, 5, 1), (r, c) -> 5 * r + c >= count)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("has " + count + " observed", "at least 3");
    }

    @Test
    void threeCellsAreEnough() {
        assertThat(fillsAll(hide(Fields.terrain(5, 5, 1), (r, c) -> r != c || r % 2 == 1))
                        .filled())
                .isEqualTo(22);
    }

    @Test
    void errorsWidenAwayFromSparseDataAndIntoAVastHole() {
        Model broad = Model.of("tempered", Map.of("alpha", 2.0, "kappa", 0.04));
        Random random = new Random(5);
        Grid sparse = hide(
                Wold.simulate(broad, 100, 100, 1),
                (r, c) -> !(r == 50 && c == 49) && (c >= 50 || random.nextDouble() > 0.008));
        Grid errors = fillsAll(sparse).standardErrors();
        assertThat(List.of(errors.get(50, 50), errors.get(50, 58), errors.get(50, 99)))
                .isSorted()
                .doesNotHaveDuplicates();

        Grid frame = hide(Wold.simulate(broad, 256, 256, 2), (r, c) -> Math.min(r, c) >= 18 && Math.max(r, c) < 238);
        errors = fillsAll(frame).standardErrors();
        assertThat(List.of(errors.get(128, 18), errors.get(128, 30), errors.get(128, 128)))
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource({"2,0", "4,0", "2,1", "4,1"})
    void aLatticeOfObservationsIsFilledAsWellAsBilinearly(int step, double nugget) {
        Grid truth = Wold.simulate(Fields.TERRAIN.with(Map.of("nugget", nugget, "theta[1,1]", 0.2)), 97, 97, step);
        Grid grid = hide(truth, (r, c) -> r % step != 0 || c % step != 0);
        Grid bilinear = Fields.of(97, 97, (r, c) -> {
            int top = Math.min(r - r % step, 96 - step);
            int left = Math.min(c - c % step, 96 - step);
            double down = (double) (r - top) / step;
            double across = (double) (c - left) / step;
            return (1 - down) * ((1 - across) * truth.get(top, left) + across * truth.get(top, left + step))
                    + down * ((1 - across) * truth.get(top + step, left) + across * truth.get(top + step, left + step));
        });

        assertThat(Fields.rmse(grid, fillsAll(grid).values(), truth))
                .isLessThan(1.02 * Fields.rmse(grid, bilinear, truth));
    }

    @Test
    void aCheckerboardIsFilledAsWellAsByItsNeighbours() {
        Grid truth = Fields.terrain(60, 60, 6);
        Grid grid = hide(truth, (r, c) -> (r + c) % 2 == 1);
        Grid mean = Fields.of(
                60,
                60,
                (r, c) -> (truth.get(Math.abs(r - 1), c)
                                + truth.get(r, Math.abs(c - 1))
                                + truth.get(59 - Math.abs(58 - r), c)
                                + truth.get(r, 59 - Math.abs(58 - c)))
                        / 4);

        assertThat(Fields.rmse(grid, fillsAll(grid).values(), truth)).isLessThan(1.02 * Fields.rmse(grid, mean, truth));
    }

    @Test
    void aGridWithoutGapsComesBackUnchanged() {
        Grid grid = Fields.terrain(12, 12, 1);
        Prediction filled = fillsAll(grid);

        assertThat(filled.values().toArray()).isEqualTo(grid.toArray());
        assertThat(codes(filled.warnings())).containsExactly("no-gaps");
    }

    @ParameterizedTest
    @CsvSource({"1,300", "300,1", "1,3000"})
    void oneRowOrColumnIsATimeSeries(int rows, int cols) {
        Grid truth = Fields.terrain(rows, cols, 1);
        Grid grid = hide(truth, (r, c) -> (r + c) % 7 == 3);
        Grid line = Fields.of(
                rows,
                cols,
                (r, c) -> (truth.get(Math.max(0, r - 1), Math.max(0, c - 1))
                                + truth.get(Math.min(rows - 1, r + 1), Math.min(cols - 1, c + 1)))
                        / 2);

        assertThat(Fields.rmse(grid, fillsAll(grid).values(), truth)).isLessThan(1.05 * Fields.rmse(grid, line, truth));
    }

    @ParameterizedTest
    @CsvSource({"1e-8,0", "1e8,0", "1,1e6"})
    void unitsAndOffsetsDoNotMatter(double factor, double offset) {
        Grid grid = Fields.gappy(Fields.terrain(36, 40, 2), 0.2, 2);
        Prediction plain = Wold.fill(grid);
        Prediction changed = Wold.fill(grid.map(value -> value * factor + offset));

        assertThat(changed.values().map(value -> (value - offset) / factor).toArray())
                .containsExactly(plain.values().toArray(), within(1e-5));
        assertThat(changed.standardErrors().map(error -> error / factor).toArray())
                .containsExactly(plain.standardErrors().toArray(), within(1e-5));
    }

    @Test
    void transposingAndFlippingChangeLittle() {
        Grid grid = Fields.gappy(Fields.terrain(50, 64, 3), 0.2, 3);
        Prediction plain = Wold.fill(grid);
        Grid turned =
                Wold.fill(Fields.of(64, 50, (r, c) -> grid.get(49 - c, r))).values();

        assertThat(Fields.meanOverGaps(
                        grid,
                        (r, c) ->
                                Math.abs(turned.get(c, 49 - r) - plain.values().get(r, c))
                                        / plain.standardErrors().get(r, c)))
                .isLessThan(0.07);
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 150})
    void whiteNoiseIsFilledWithItsMean(int side) {
        Random random = new Random(side);
        Grid grid = Fields.gappy(Fields.of(side, side, (r, c) -> 5 + random.nextGaussian()), 0.1, 1);
        double mean =
                Arrays.stream(grid.toArray()).filter(Double::isFinite).average().orElseThrow();
        Prediction filled = fillsAll(grid);

        assertThat(Fields.rmse(grid, filled.values(), Fields.of(side, side, (r, c) -> mean)))
                .isLessThan(1e-9);
        assertThat(codes(filled.warnings())).contains("no-dependence");
    }

    @Test
    void aSpikeBesideAGapWarnsOfNegativeFillsUnlessLogsAreTaken() {
        Grid spiky = Fields.of(
                30,
                30,
                (r, c) -> 0.01
                        + 100 * Math.exp(-((r - 15) * (r - 15) + (c - 9) * (c - 9)) / 2.0)
                        + 0.001 * Math.sin(r * c));
        Grid grid = hide(spiky, (r, c) -> c > 10 && c < 18 && r > 10 && r < 20);
        Prediction logs = Wold.fill(
                grid, FillOptions.defaults().withFit(FitOptions.defaults().withTransform(Transform.LOG)));

        assertThat(codes(Wold.fill(grid, FillOptions.defaults().withStationary(true))
                        .warnings()))
                .contains("negative-fill");
        assertThat(Arrays.stream(logs.lower(0.95).toArray()).min().orElseThrow())
                .isPositive();
        assertThat(logs.values().get(15, 14))
                .isBetween(logs.lower(0.95).get(15, 14), logs.upper(0.999).get(15, 14));
    }

    @Test
    void anExtremeCovariateInsideTheGapWidensItsError() {
        Grid grid = Fields.gappy(Fields.terrain(60, 60, 4), 0, 4);
        Grid covariate = Fields.of(60, 60, (r, c) -> r == 30 && c == 30 ? 3000 : Math.sin(r * c));
        Grid errors = Wold.fill(
                        grid,
                        FillOptions.defaults().withFit(FitOptions.defaults().withCovariates(List.of(covariate))))
                .standardErrors();

        assertThat(errors.get(30, 30)).isGreaterThan(5 * errors.get(30, 31));
    }

    @Test
    void anInfiniteCellIsNamed() {
        assertThatThrownBy(() -> Grid.of(new double[][] {{1, 2}, {Double.POSITIVE_INFINITY, 3}}))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("row 2, column 1");
    }
}
