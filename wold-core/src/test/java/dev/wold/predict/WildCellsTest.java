package dev.wold.predict;

import static dev.wold.testing.Fields.codes;
import static dev.wold.testing.Fields.hide;
import static dev.wold.testing.Fields.rmse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.grid.Stack;
import dev.wold.model.Model;
import dev.wold.testing.Fields;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WildCellsTest {
    private static final Grid TRUTH = Fields.terrain(48, 48, 3);
    private static final Grid GAPPY =
            hide(TRUTH, (r, c) -> Math.hypot(r - 24, c - 24) < 8 || (r * 7 + c * 3) % 11 == 0);
    private static final Prediction CLEAN = Wold.fill(GAPPY);
    private static final double SPREAD = rmse(GAPPY, TRUTH.map(value -> TRUTH.get(24, 24)), TRUTH);
    /** On the rim of the hole, where a bad cell does most harm. */
    private static final Cell RIM = new Cell(24, 16);

    private static Grid changed(Grid grid, double by, Cell... cells) {
        double[] values = grid.toArray();
        Arrays.stream(cells).forEach(cell -> values[cell.row() * grid.cols() + cell.col()] += by);
        return grid.withValues(values);
    }

    @ParameterizedTest
    @ValueSource(ints = {32, 48})
    void wildCellsAreNamedLeftOutAndReturnedInTilesToo(int tile) {
        Cell[] wild = {RIM, new Cell(40, 41), new Cell(40, 42)};
        Grid dirty = changed(GAPPY, -30 * SPREAD, wild);

        Prediction filled = Wold.fill(dirty, FillOptions.defaults().withTile(tile));

        assertThat(filled.outliers()).containsExactly(wild);
        assertThat(codes(filled.warnings())).containsExactly("outliers");
        assertThat(filled.warnings().get(0).message()).contains("row 25, column 17", "withKeepOutliers");
        assertThat(filled.values().get(24, 16)).isEqualTo(dirty.get(24, 16));
        assertThat(filled.standardErrors().get(24, 16)).isZero();
        assertThat(rmse(GAPPY, filled.values(), TRUTH)).isLessThan(1.15 * rmse(GAPPY, CLEAN.values(), TRUTH));
    }

    @Test
    void aDeadLineIsWildButALakeAtTheLowestLevelIsNot() {
        double lowest = Arrays.stream(TRUTH.toArray()).min().orElseThrow();
        Grid dead = Fields.of(48, 48, (r, c) -> r == 15 ? lowest - 20 * SPREAD : GAPPY.get(r, c));
        Grid lake = GAPPY.map(value -> Math.max(value, lowest + SPREAD));

        assertThat(Wold.fill(dead).outliers()).hasSize(48).allMatch(cell -> cell.row() == 15);
        assertThat(Wold.fill(lake).outliers()).isEmpty();
    }

    @Test
    void aBlipTooSmallToNameIsNotCarriedIntoTheGap() {
        Model smooth = Model.of("tempered", Map.of("alpha", 3.0, "kappa", 0.3));
        Grid truth = Wold.simulate(smooth, 48, 48, 1);
        Grid gappy = hide(truth, GAPPY::isGap);
        Grid blip = changed(gappy, 0.4 * Math.sqrt(smooth.variance()), RIM);
        Grid clean = Wold.fill(gappy).values();

        Prediction tempered = Wold.fill(blip);
        Prediction kept = Wold.fill(blip, FillOptions.defaults().withKeepOutliers(true));

        assertThat(tempered.outliers()).isEmpty();
        assertThat(rmse(gappy, tempered.values(), clean)).isLessThan(0.5 * rmse(gappy, kept.values(), clean));
    }

    @Test
    void aWildCellOfOneLayerSpoilsNoOther() {
        Grid other = Fields.of(48, 48, (r, c) -> 2 * TRUTH.get(r, c) + 0.05 * SPREAD * Math.sin(r * c));
        Cell inHole = new Cell(24, 24);

        List<Prediction> layers = Wold.fill(Stack.of(List.of(GAPPY, changed(other, 500 * SPREAD, inHole))))
                .layers();

        assertThat(layers.get(1).outliers()).containsExactly(inHole);
        assertThat(rmse(GAPPY, layers.get(0).values(), TRUTH)).isLessThan(0.5 * rmse(GAPPY, CLEAN.values(), TRUTH));
    }

    @Test
    void everyCellIsUsedOnRequestAndUnderAModelOfTheUsersOwn() {
        Grid dirty = changed(GAPPY, 100 * SPREAD, RIM);
        FillOptions options = FillOptions.defaults();

        for (FillOptions keeping : List.of(options.withKeepOutliers(true), options.withModel(CLEAN.model()))) {
            Prediction filled = Wold.fill(dirty, keeping);
            assertThat(filled.outliers()).isEmpty();
            assertThat(filled.values().get(24, 17)).isNotCloseTo(CLEAN.values().get(24, 17), within(0.2 * SPREAD));
        }
    }

    @Test
    void aPeakACliffAndAShowerAreNoOutliers() {
        Grid peak = Fields.of(48, 48, (r, c) -> GAPPY.get(r, c) + 50 * SPREAD * Math.exp(-Math.hypot(r - 8, c - 8)));
        Grid cliff = Fields.of(48, 48, (r, c) -> GAPPY.get(r, c) + (r + c > 50 ? 50 * SPREAD : 0));
        Grid shower = changed(GAPPY.map(value -> 0), 6, RIM);

        for (Grid grid : List.of(peak, cliff, shower)) {
            assertThat(Wold.fill(grid).outliers()).isEmpty();
        }
    }

    /** Whether or not the change is large enough to be found, gaps far from it hardly move. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void oneChangedCellDoesOnlyLocalHarm(int seed) {
        Random random = new Random(seed * 7919L);
        Cell cell = random.ints(0, GAPPY.size())
                .mapToObj(at -> new Cell(at / 48, at % 48))
                .filter(at -> !GAPPY.isGap(at.row(), at.col()))
                .findFirst()
                .orElseThrow();
        double by = (random.nextBoolean() ? 1 : -1) * SPREAD * Math.pow(3, seed - 2);

        Grid filled = Wold.fill(changed(GAPPY, by, cell)).values();

        for (int r = 0; r < 48; r++) {
            for (int c = 0; c < 48; c++) {
                if (GAPPY.isGap(r, c) && Math.hypot(r - cell.row(), c - cell.col()) > 12) {
                    assertThat(filled.get(r, c))
                            .isCloseTo(
                                    CLEAN.values().get(r, c),
                                    within(CLEAN.standardErrors().get(r, c)));
                }
            }
        }
        assertThat(rmse(GAPPY, filled, TRUTH)).isLessThan(1.15 * rmse(GAPPY, CLEAN.values(), TRUTH));
    }
}
