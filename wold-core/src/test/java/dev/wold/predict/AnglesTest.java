package dev.wold.predict;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wold.analyse.ErrorBarCheck;
import dev.wold.analyse.Scores;
import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.grid.Stack;
import dev.wold.model.Transform;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AnglesTest {
    private static final FillOptions DEGREES = FillOptions.defaults().withCircular(360);
    private static final int SIDE = 48;

    /** Directions from 0 to 360 that wind round more than once, with noise of so many degrees. */
    private static Grid winding(int side, double noise, long seed) {
        Random random = new Random(seed);
        double[] values = new double[side * side];
        Arrays.setAll(
                values,
                cell -> turned(9.0 * (cell % side)
                        + 40 * Math.sin((double) (cell / side) / 7)
                        + noise * random.nextGaussian()));
        return Grid.of(side, side, values);
    }

    private static double turned(double angle) {
        return angle - 360 * Math.floor(angle / 360);
    }

    /** Without blocks of 3 × 3 cells. */
    private static Grid gappy(Grid truth, long seed) {
        Random random = new Random(seed);
        double[] chances = random.doubles(truth.size()).toArray();
        double[] values = truth.toArray();
        int cols = truth.cols();
        Arrays.setAll(
                values, cell -> chances[cell / cols / 3 * cols + cell % cols / 3] < 0.25 ? Double.NaN : values[cell]);
        return truth.withValues(values);
    }

    private static double arcError(Prediction filled, Grid truth) {
        double[] values = filled.values().toArray();
        double[] known = truth.toArray();
        return Math.sqrt(IntStream.range(0, values.length)
                        .mapToDouble(cell -> Math.pow(turned(values[cell] - known[cell] + 180) - 180, 2))
                        .sum()
                / filled.filled());
    }

    private static void assertWithin(double low, double high, double value) {
        assertTrue(low <= value && value <= high, value + " is not from " + low + " to " + high);
    }

    @Test
    void fillsScoresAndChecksOnTheCircle() {
        Grid truth = winding(SIDE, 4, 1);
        Prediction filled = Prediction.fill(gappy(truth, 2), DEGREES);
        Scores scores = Scores.of(filled, truth);
        assertWithin(3.6, 5.5, arcError(filled, truth));
        assertEquals(arcError(filled, truth), scores.rmse(), 1e-9);
        assertWithin(0.92, 0.99, scores.coverage());
        assertWithin(
                3.6, 6, ErrorBarCheck.of(filled, DEGREES).orElseThrow().scores().rmse());
        assertEquals(List.of(), filled.warnings());
        assertThrows(InputException.class, () -> filled.draws(2, 1));
        for (Grid grid : List.of(filled.values(), filled.lower(0.95), filled.upper(0.95))) {
            Arrays.stream(grid.toArray()).forEach(value -> assertWithin(0, 360, value));
        }
        assertTrue(arcError(Prediction.fill(filled.input(), FillOptions.defaults()), truth) > 15);
    }

    @Test
    void keepsTheConventionOfTheDataInTiles() {
        Grid truth = winding(80, 4, 3).map(angle -> Math.toRadians(angle - 180));
        double[] values = gappy(truth, 4).toArray();
        Prediction filled = Prediction.fill(
                truth.withValues(values), DEGREES.withCircular(2 * Math.PI).withTile(40));
        Arrays.stream(filled.values().toArray()).forEach(value -> assertWithin(-Math.PI, Math.PI, value));
        assertWithin(3.6, 5.5, Math.toDegrees(Scores.of(filled, truth).rmse()));
    }

    @Test
    void statesThatNothingIsKnownOfRandomAngles() {
        Grid truth = winding(SIDE, 1e4, 5);
        Prediction filled = Prediction.fill(gappy(truth, 6), DEGREES);
        double mean = Arrays.stream(filled.standardErrors().toArray()).sum() / filled.filled();
        assertWithin(96, 360 / Math.sqrt(12), mean);
        assertEquals(0.95, Scores.of(filled, truth).coverage(), 0.03);
        assertEquals(0.5, Scores.of(filled, truth, 0.5).coverage(), 0.06);
    }

    @Test
    void otherDatesGuideAStackThatVeers() {
        Grid terrain = winding(32, 25, 7);
        Random random = new Random(8);
        List<Grid> truths = IntStream.range(0, 5)
                .mapToObj(date -> terrain.map(angle -> turned(angle + 50 * date + 2 * random.nextGaussian())))
                .toList();
        Stack stack = Stack.of(IntStream.range(0, 5)
                .mapToObj(date -> gappy(truths.get(date), 977L * date))
                .toList());
        Prediction middle = StackPrediction.fill(stack, DEGREES).layers().get(2);
        assertWithin(1.5, 8, arcError(middle, truths.get(2)));
        assertWithin(0.88, 1, Scores.of(middle, truths.get(2)).coverage());
        assertEquals(
                middle.guides().size(),
                middle.guides().stream().map(GuideShare::name).distinct().count());
    }

    @Test
    void smoothsAndForecastsAcrossNorth() {
        Grid signal = winding(SIDE, 0, 9);
        assertWithin(
                0,
                4,
                Scores.of(Prediction.smooth(winding(SIDE, 8, 9), DEGREES), signal)
                        .rmse());
        Grid west = winding(SIDE, 1, 9).window(0, 0, SIDE, 40);
        Prediction further = Prediction.forecast(
                west, ForecastOptions.defaults().withRight(2).withFill(DEGREES));
        assertWithin(
                0,
                8,
                arcError(
                        further,
                        signal.window(0, 0, SIDE, 42)
                                .withValues(IntStream.range(0, SIDE * 42)
                                        .mapToDouble(cell -> (cell % 42 < 40 ? west : signal).get(cell / 42, cell % 42))
                                        .toArray())));
    }

    @Test
    void aReversedDirectionIsWildButNorthIsNot() {
        double[] values = winding(SIDE, 1, 10).toArray();
        values[20 * SIDE + 20] = turned(values[20 * SIDE + 20] + 180);
        values[0] = Double.NaN;
        assertEquals(
                List.of(new Cell(20, 20)),
                Prediction.fill(Grid.of(SIDE, SIDE, values), DEGREES).outliers());
    }

    @Test
    void doubtsWhatIsNoAngleAndRefusesATransform() {
        Grid grid = gappy(winding(20, 4, 11), 12);
        for (Grid odd : List.of(grid.map(angle -> 3 * angle), grid.map(angle -> Math.toRadians(turned(4 * angle))))) {
            assertTrue(Prediction.fill(odd, DEGREES).warnings().stream()
                    .map(Warning::code)
                    .anyMatch("odd-angles"::equals));
        }
        FillOptions logs = DEGREES.withFit(DEGREES.fit().withTransform(Transform.LOG));
        assertTrue(assertThrows(InputException.class, () -> Prediction.fill(grid, logs))
                .getMessage()
                .contains("angles"));
        assertThrows(InputException.class, () -> DEGREES.withCircular(-1));
    }
}
