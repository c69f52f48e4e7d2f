package dev.wold.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.grid.Cell;
import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.model.Model;
import dev.wold.testing.Fields;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;

class GlobeTest {
    private static final int ROWS = 36;
    private static final int COLS = 72;
    private static final FillOptions GIVEN =
            FillOptions.defaults().withModel(Model.of("tempered", Map.of("alpha", 2.0, "kappa", 0.1)));

    /** A smooth function of the place on the sphere, from some western edge, with a little noise. */
    private static Grid world(double west, int cols) {
        return Fields.of(ROWS, cols, (row, col) -> {
                    double latitude = Math.toRadians(87.5 - 5 * row);
                    double longitude = Math.toRadians(Math.floorMod(Math.round(2 * west + 5 + 10 * col), 720) / 2.0);
                    double x = Math.cos(latitude) * Math.cos(longitude);
                    double y = Math.cos(latitude) * Math.sin(longitude);
                    double noise = new Random(Double.hashCode(1e3 * longitude + row))
                            .doubles()
                            .skip(3)
                            .findFirst()
                            .orElseThrow();
                    return 3 * x + 4 * x * y + 2 * Math.sin(5 * y) + Math.sin(latitude) + 0.01 * noise;
                })
                .withGeoreference(Georeference.of(west, 5, 0, 90, 0, -5).withCrs("EPSG:4326"));
    }

    private static Grid hide(Grid grid, BiPredicate<Integer, Integer> hidden) {
        return grid.withValues(Fields.hide(grid, hidden).toArray());
    }

    private static Grid cloudAtGreenwich(double west) {
        return hide(
                world(west, COLS),
                (row, col) -> Math.abs(row - 18) < 5 && Math.abs(Math.IEEEremainder(west + 2.5 + 5 * col, 360)) < 20);
    }

    @Test
    void aFillDoesNotDependOnWhereTheEdgeLies() {
        for (FillOptions options : List.of(FillOptions.defaults(), GIVEN.withTile(32))) {
            Prediction split = Wold.fill(cloudAtGreenwich(0), options);
            Prediction whole = Wold.fill(cloudAtGreenwich(-180), options);
            assertThat(split.filled()).isEqualTo(72);
            for (int cell = 0; cell < ROWS * COLS; cell++) {
                int row = cell / COLS;
                assertThat(split.values().get(row, cell % COLS))
                        .isEqualTo(whole.values().get(row, (cell + 36) % COLS));
                assertThat(split.standardErrors().get(row, cell % COLS))
                        .isEqualTo(whole.standardErrors().get(row, (cell + 36) % COLS));
            }
        }
    }

    @Test
    void joiningTheEdgesFillsAGapAcrossThemBetter() {
        Grid gappy = cloudAtGreenwich(0);
        double joined = Fields.rmse(gappy, Wold.fill(gappy, GIVEN).values(), world(0, COLS));
        double apart =
                Fields.rmse(gappy, Wold.fill(gappy, GIVEN.withWrap(false)).values(), world(0, COLS));
        assertThat(joined).isLessThan(0.7 * apart);
    }

    @Test
    void aGapOnThePoleClosesToNearlyOneValue() {
        Grid truth = world(0, COLS);
        Grid gappy = hide(truth, (row, col) -> row < 5);
        for (FillOptions options : List.of(FillOptions.defaults(), GIVEN.withTile(40))) {
            Grid joined = Wold.fill(gappy, options).values();
            Grid flat = Wold.fill(gappy, options.withWrap(false)).values();
            assertThat(spread(joined)).isLessThan(1.3 * spread(truth));
            assertThat(Fields.rmse(gappy, joined, truth)).isLessThan(Fields.rmse(gappy, flat, truth));
        }
    }

    private static double spread(Grid grid) {
        DoubleSummaryStatistics ring = Arrays.stream(grid.toArray(), 0, COLS).summaryStatistics();
        return ring.getMax() - ring.getMin();
    }

    @Test
    void aRepeatedColumnGetsTheValuesOfTheFirst() {
        Grid truth = world(0, COLS + 1);
        Grid gappy = hide(
                truth,
                (row, col) -> (row == 9 && col % COLS == 0) || (row == 12 && col == 0) || (row == 15 && col == COLS));
        Grid filled = Wold.fill(gappy, GIVEN).values();
        assertThat(filled.get(9, COLS)).isEqualTo(filled.get(9, 0)).isCloseTo(truth.get(9, 0), within(0.1));
        assertThat(filled.get(12, 0)).isEqualTo(truth.get(12, 0));
        assertThat(filled.get(15, COLS)).isEqualTo(truth.get(15, 0));
    }

    @Test
    void aWildCellIsNamedOnceAndByItsOwnPlace() {
        double[] values = cloudAtGreenwich(0).toArray();
        values[2 * COLS + 1] = 500;
        values[0] = Double.NaN;
        Prediction filled = Wold.fill(world(0, COLS).withValues(values));
        assertThat(filled.outliers()).containsExactly(new Cell(2, 1));
        assertThat(filled.warnings()).anyMatch(warning -> warning.message().contains(new Cell(2, 1).toString()));
    }
}
