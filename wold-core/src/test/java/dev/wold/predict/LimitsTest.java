package dev.wold.predict;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wold.Wold;
import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.predict.internal.scene.Window;
import dev.wold.testing.Fields;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
    private static final FillOptions GIVEN = FillOptions.defaults().withModel(Fields.TERRAIN);

    /** The size of the patch of each gap, by a plain flood. */
    private static int patchSize(Grid grid, Cell start) {
        Set<Cell> patch = new HashSet<>(List.of(start));
        Deque<Cell> waiting = new ArrayDeque<>(patch);
        while (!waiting.isEmpty()) {
            Cell at = waiting.pop();
            for (int[] step : new int[][] {{0, 1}, {1, 0}, {0, -1}, {-1, 0}}) {
                Cell next = new Cell(at.row() + step[0], at.col() + step[1]);
                if (new Window(0, 0, grid.rows(), grid.cols()).contains(next.row(), next.col())
                        && grid.isGap(next.row(), next.col())
                        && patch.add(next)) {
                    waiting.add(next);
                }
            }
        }
        return patch.size();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void largeHolesAreLeftWholeAcrossTiles(int seed) {
        Grid gappy = Fields.gappy(Fields.terrain(40, 70, seed), 0.4, seed);
        for (FillOptions options : List.of(GIVEN, GIVEN.withTile(32))) {
            Grid filled = Wold.fill(gappy, options.withMaxHole(7)).values();
            for (int cell = 0; cell < gappy.size(); cell++) {
                Cell at = new Cell(cell / 70, cell % 70);
                assertThat(filled.isGap(at.row(), at.col()))
                        .isEqualTo(gappy.isGap(at.row(), at.col()) && patchSize(gappy, at) > 7);
            }
        }
    }

    @Test
    void aCloudOnAMaskedCoastIsAHoleOfItsOwn() {
        Grid gappy = Fields.hide(Fields.terrain(20, 20, 1), (row, col) -> col < 8 || (col < 10 && row / 2 == 4));
        Grid sea = Fields.of(20, 20, (row, col) -> col < 8 ? 0 : 1);
        assertThat(Wold.fill(gappy, GIVEN.withMask(sea).withMaxHole(4)).filled())
                .isEqualTo(4);
    }

    @Test
    void theFootprintLeavesTheCollarAndFillsTheStripesThatReachIt() {
        BiPredicate<Integer, Integer> collar = (row, col) -> Math.abs(row - 25) + Math.abs(col - 25) > 22;
        Grid gappy = Fields.hide(Fields.terrain(51, 51, 1), collar.or((row, col) -> row % 8 == 6 && row < 40));
        for (FillOptions options : List.of(GIVEN, GIVEN.withTile(32))) {
            Grid filled = Wold.fill(gappy, options.withFootprint(true)).values();
            for (int cell = 0; cell < gappy.size(); cell++) {
                assertThat(filled.isGap(cell / 51, cell % 51)).isEqualTo(collar.test(cell / 51, cell % 51));
            }
        }
    }
}
