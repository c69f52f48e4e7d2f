package dev.wold.predict;

import static dev.wold.testing.Fields.hide;
import static dev.wold.testing.Fields.meanOverGaps;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.grid.Grid;
import dev.wold.grid.Stack;
import dev.wold.run.InputException;
import dev.wold.testing.Fields;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClassesTest {
    private static final int SIDE = 72;
    private static final double[] CODES = {80, 10, 255, 40};
    private static final List<Grid> LIKING = IntStream.range(0, CODES.length)
            .mapToObj(k -> Fields.terrain(SIDE, SIDE, 20 + k))
            .toList();
    /** Each cell has the class whose field is highest there. */
    private static final Grid TRUTH = Fields.of(
            SIDE,
            SIDE,
            (r, c) -> CODES[
                    IntStream.range(0, CODES.length)
                            .reduce((a, b) ->
                                    LIKING.get(a).get(r, c) > LIKING.get(b).get(r, c) ? a : b)
                            .orElseThrow()]);

    private static final Grid GAPPY = hide(TRUTH, (r, c) -> (r + c / 3) % 18 < 7);
    private static final FillOptions CLASSES = FillOptions.defaults().withClasses(true);

    private static double nearest(int row, int col) {
        double least = Double.POSITIVE_INFINITY;
        double value = Double.NaN;
        for (int r = Math.max(0, row - 8); r < Math.min(SIDE, row + 9); r++) {
            for (int c = Math.max(0, col - 8); c < Math.min(SIDE, col + 9); c++) {
                if (!GAPPY.isGap(r, c) && Math.hypot(r - row, c - col) < least) {
                    least = Math.hypot(r - row, c - col);
                    value = GAPPY.get(r, c);
                }
            }
        }
        return value;
    }

    @ParameterizedTest
    @ValueSource(ints = {32, SIDE})
    void gapsGetClassesMoreOftenRightThanTheNearestCellsAndTheChanceOfBeingWrong(int tile) {
        Prediction filled = Wold.fill(GAPPY, CLASSES.withTile(tile));

        double wrong = meanOverGaps(GAPPY, (r, c) -> filled.values().get(r, c) == TRUTH.get(r, c) ? 0 : 1);
        assertThat(filled.classes()).isTrue();
        assertThat(Arrays.stream(filled.values().toArray()).distinct().toArray())
                .containsOnly(CODES);
        assertThat(wrong).isLessThan(meanOverGaps(GAPPY, (r, c) -> nearest(r, c) == TRUTH.get(r, c) ? 0 : 1));
        assertThat(meanOverGaps(GAPPY, filled.standardErrors()::get)).isCloseTo(wrong, within(0.06));
        assertThat(filled.upper(0.9).toArray()).isEqualTo(filled.values().toArray());
    }

    @Test
    void eachLayerOfAStackGetsClasses() {
        for (Prediction layer : Wold.fill(Stack.of(List.of(GAPPY, Fields.gappy(TRUTH, 0.3, 1))), CLASSES)
                .layers()) {
            assertThat(Arrays.stream(layer.values().toArray()).distinct().toArray())
                    .containsOnly(CODES);
        }
    }

    @Test
    void oneClassFillsAllAndMeasurementsAreRefused() {
        Prediction one = Wold.fill(GAPPY.map(value -> 3), CLASSES);

        assertThat(one.values().toArray()).containsOnly(3);
        assertThat(one.standardErrors().toArray()).containsOnly(0);
        assertThatThrownBy(() -> Wold.fill(LIKING.get(0), CLASSES))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("do not look like classes");
    }
}
