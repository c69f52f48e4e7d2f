package dev.wold.predict;

import static dev.wold.testing.Fields.codes;
import static dev.wold.testing.Fields.hide;
import static dev.wold.testing.Fields.meanOverGaps;
import static dev.wold.testing.Fields.rmse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.estimate.FitOptions;
import dev.wold.grid.Grid;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.testing.Fields;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fields that no stationary normal model describes. */
class HardFieldsTest {
    private static double coverage(Grid gappy, Prediction filled, Grid truth) {
        Grid lower = filled.lower(0.95);
        Grid upper = filled.upper(0.95);
        return meanOverGaps(
                gappy, (r, c) -> lower.get(r, c) <= truth.get(r, c) && truth.get(r, c) <= upper.get(r, c) ? 1 : 0);
    }

    private static Grid quarry() {
        Random random = new Random(1);
        return Fields.of(
                50,
                50,
                (r, c) -> 200 + 4 * Math.tanh((Math.hypot(r - 25, c - 24) - 16) / 1.5) + 0.05 * random.nextGaussian());
    }

    @ParameterizedTest
    @ValueSource(ints = {32, 50})
    void aBankIsNotCarriedToTheMiddleOfAVoid(int tile) {
        Grid truth = quarry();
        Grid gappy = hide(truth, (r, c) -> Math.hypot(r - 25, c - 24) < 15);

        Prediction filled = Wold.fill(gappy, FillOptions.defaults().withTile(tile));

        assertThat(filled.values().get(25, 24)).isCloseTo(196, within(2.0));
        assertThat(rmse(gappy, filled.values(), truth)).isLessThan(1.5);
        assertThat(coverage(gappy, filled, truth)).isGreaterThan(0.85);
    }

    @Test
    void aFillThatLeavesTheDataFarBehindIsNamed() {
        Grid gappy = hide(quarry(), (r, c) -> Math.hypot(r - 25, c - 24) < 15);

        assertThat(codes(Wold.fill(gappy, FillOptions.defaults().withStationary(true))
                        .warnings()))
                .contains("beyond-data");
    }

    @ParameterizedTest
    @ValueSource(ints = {32, 48})
    void aLayerThatIsMostlyExtrapolatedIsNamed(int tile) {
        Grid field = Fields.terrain(48, 48, 2);
        FillOptions options = FillOptions.defaults().withModel(Fields.TERRAIN).withTile(tile);

        assertThat(codes(Wold.fill(hide(field, (r, c) -> c > 10), options).warnings()))
                .contains("extrapolated");
        assertThat(codes(Wold.fill(hide(field, (r, c) -> r % 4 + c % 4 > 0), options)
                        .warnings()))
                .doesNotContain("extrapolated");
    }

    @Test
    void noiseFreeSurfacesGetHonestErrorsAndNoWarning() {
        List<Grid> surfaces = List.of(
                Fields.of(36, 36, (r, c) -> 5 + 0.3 * r - 0.1 * c),
                Fields.of(36, 36, (r, c) -> Math.exp(-(Math.pow(r - 17, 2) + Math.pow(c - 19, 2)) / 90)),
                Fields.of(36, 36, (r, c) -> r > c ? 70 : 20));
        double[] allowed = {1e-3, 5e-3, 8};

        for (int i = 0; i < allowed.length; i++) {
            Grid gappy = hide(surfaces.get(i), (r, c) -> Math.hypot(r - 18, c - 18) < 5);
            Prediction filled = Wold.fill(gappy);
            assertThat(filled.warnings()).isEmpty();
            assertThat(rmse(gappy, filled.values(), surfaces.get(i))).isLessThan(allowed[i]);
            assertThat(coverage(gappy, filled, surfaces.get(i))).isGreaterThan(0.85);
        }
    }

    @Test
    void anOffsetThatLeavesThreeDigitsChangesNothing() {
        Grid far = Fields.gappy(Fields.terrain(40, 40, 6), 0.2, 6).map(value -> value + 1e13);
        Grid near = far.map(value -> value - 1e13);
        Prediction expected = Wold.fill(near);

        Prediction filled = Wold.fill(far);

        assertThat(filled.warnings()).isEmpty();
        assertThat(rmse(near, filled.values().map(value -> value - 1e13), expected.values()))
                .isLessThan(0.01);
        assertThat(rmse(near, filled.standardErrors(), expected.standardErrors()))
                .isLessThan(0.01);
    }

    @Test
    void aRoughPatchDoesNotDecideTheModel() {
        Grid smooth = Fields.terrain(64, 64, 7);
        Random random = new Random(7);
        double size = 10 * Math.sqrt(Fields.TERRAIN.variance());
        Grid patched =
                Fields.of(64, 64, (r, c) -> smooth.get(r, c) + (r < 10 && c < 10 ? size * random.nextGaussian() : 0));
        Grid gappy = hide(patched, (r, c) -> r > 20 && r % 12 < 4 && c % 12 < 8);
        double best = rmse(gappy, Wold.fill(hide(smooth, gappy::isGap)).values(), smooth);
        Model normal = Wold.fit(
                        gappy,
                        Family.tempered().withOrder(1, 1),
                        FitOptions.defaults().withStandardErrors(false))
                .model();

        Prediction filled = Wold.fill(gappy);

        assertThat(filled.warnings()).isEmpty();
        assertThat(rmse(gappy, filled.values(), smooth)).isLessThan(1.1 * best);
        assertThat(rmse(
                        gappy,
                        Wold.fill(gappy, FillOptions.defaults().withModel(normal))
                                .values(),
                        smooth))
                .isGreaterThan(1.3 * best);
    }
}
