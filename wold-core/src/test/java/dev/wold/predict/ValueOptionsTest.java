package dev.wold.predict;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wold.Wold;
import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.testing.Fields;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A fill, a smooth and a forecast treat wild cells, bounds and classes alike. */
class ValueOptionsTest {
    private static final Grid GAPPY =
            Fields.hide(Fields.terrain(40, 40, 5), (row, col) -> Math.hypot(row - 20, col - 14) < 8);
    private static final double MIDDLE =
            Arrays.stream(GAPPY.toArray()).filter(Double::isFinite).average().orElseThrow();
    private static final FillOptions DEFAULT = FillOptions.defaults();

    private static Prediction predict(String how, Grid grid, FillOptions options) {
        return switch (how) {
            case "fill" -> Wold.fill(grid, options);
            case "smooth" -> Wold.smooth(grid, options);
            default ->
                Wold.forecast(grid, ForecastOptions.defaults().withDown(6).withFill(options));
        };
    }

    private static double[] inGaps(Prediction prediction, Grid result) {
        double[] input = prediction.input().toArray();
        double[] values = result.toArray();
        return IntStream.range(0, input.length)
                .filter(cell -> Double.isNaN(input[cell]))
                .mapToDouble(cell -> values[cell])
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"fill", "smooth", "forecast"})
    void aFloorIsFoundUnlessThatIsTurnedOff(String how) {
        Grid rain = GAPPY.map(value -> Math.max(0, value - MIDDLE));
        Prediction bounded = predict(how, rain, DEFAULT);
        Prediction free = predict(how, rain, DEFAULT.withRangeDetection(false));
        assertThat(Arrays.stream(inGaps(bounded, bounded.lower(0.95))).min().orElseThrow())
                .isZero();
        assertThat(Arrays.stream(inGaps(free, free.lower(0.95))).min().orElseThrow())
                .isNegative();
    }

    @ParameterizedTest
    @ValueSource(strings = {"fill", "smooth", "forecast"})
    void aRangeIsKept(String how) {
        Prediction kept = predict(how, GAPPY, DEFAULT.withRange(Double.NEGATIVE_INFINITY, MIDDLE));
        assertThat(Arrays.stream(inGaps(kept, kept.upper(0.95))).max().orElseThrow())
                .isEqualTo(MIDDLE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fill", "smooth", "forecast"})
    void aWildCellIsNamedUnlessItIsKept(String how) {
        double[] values = GAPPY.toArray();
        values[35 * 40 + 30] = 8888;
        assertThat(predict(how, GAPPY.withValues(values), DEFAULT).outliers()).containsExactly(new Cell(35, 30));
        assertThat(predict(how, GAPPY.withValues(values), DEFAULT.withKeepOutliers(true))
                        .outliers())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"fill", "smooth", "forecast"})
    void classesStayClasses(String how) {
        Grid cover = GAPPY.map(value -> value > MIDDLE ? 41 : 7);
        assertThat(predict(how, cover, DEFAULT.withClasses(true)).values().toArray())
                .containsOnly(7, 41);
    }
}
