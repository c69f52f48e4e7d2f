package dev.wold.predict.internal.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.grid.Grid;
import dev.wold.internal.kriging.Whitening;
import dev.wold.model.internal.mean.Observations;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.law.BrokenLine;
import dev.wold.predict.internal.layer.FieldModel;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.testing.Fields;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WarpTest {
    private static final Grid NORMAL = Fields.terrain(70, 70, 2);
    private static final double SPREAD = Math.sqrt(Fields.TERRAIN.variance());

    /** A field whose roughness is in proportion to its value, so that the logarithm is its ideal warp. */
    private static final Grid SKEWED = NORMAL.map(value -> Math.exp((value - 20) / SPREAD));

    private static BrokenLine warpOf(Grid grid) {
        Whitening whitening =
                FieldModel.of(grid, Recipe.of(FillOptions.defaults())).kriging().whitening();
        Observations data = whitening.data;
        return new LocalErrors(whitening, data.design.residuals(data.values, whitening.trend(data.values))).warp();
    }

    private static double fallOfSlope(BrokenLine warp) {
        return warp.slopes()[1] / warp.slopes()[warp.slopes().length - 2];
    }

    @Test
    void theWarpDrawsRoughValuesTogetherAndLeavesANormalFieldAlone() {
        BrokenLine warp = warpOf(SKEWED);
        assertThat(fallOfSlope(warp)).isGreaterThan(2);
        assertThat(fallOfSlope(warpOf(NORMAL))).isBetween(0.75, 1.33);
        new Random(1)
                .doubles(50, -5, 20)
                .forEach(value -> assertThat(warp.inverse().at(warp.at(value))).isCloseTo(value, within(1e-9)));
    }

    @Test
    void aSkewedFieldIsFilledBetterThanByItsStationaryModel() {
        Grid gappy = Fields.hide(SKEWED, (row, col) -> row % 7 < 3 && col % 7 < 3);
        double plain = Fields.rmse(
                gappy,
                Wold.fill(gappy, FillOptions.defaults().withStationary(true)).values(),
                SKEWED);
        assertThat(Fields.rmse(gappy, Wold.fill(gappy).values(), SKEWED)).isLessThan(plain);
    }
}
