package dev.wold.model.internal.causal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.wold.Wold;
import dev.wold.grid.Grid;
import dev.wold.model.Inspection;
import dev.wold.model.Model;
import dev.wold.predict.FillOptions;
import dev.wold.testing.CausalExamples;
import dev.wold.testing.Fields;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The moments of rcar and garch against closed forms and their own draws. */
class ChangingVarianceTest {
    private static Model rcar(double ar, double spread) {
        return Model.of("rcar", Map.of("variance", 2.0, "ar[0,1]", ar, "arVariance[0,1]", spread));
    }

    private static double moment(Grid grid, int power) {
        return Arrays.stream(grid.toArray())
                .map(value -> Math.pow(value, power))
                .average()
                .orElseThrow();
    }

    @Test
    void oneLagIsStationaryWhileTheCoefficientsMeanSquareIsBelowOne() {
        assertThat(rcar(0.7, 0.49).variance()).isCloseTo(2 / (1 - 0.49 - 0.49), withinPercentage(1e-3));
        assertThatThrownBy(() -> rcar(0.7, 0.52).variance()).hasMessageContaining("not second-order stationary");
        assertThatThrownBy(() -> rcar(0.7, -0.1)).hasMessageContaining("arVariance[0,1]");
        assertThatThrownBy(() ->
                        CausalExamples.GARCH.with(Map.of("garch[0,1]", 0.75)).variance())
                .hasMessageContaining("not stationary");
    }

    @Test
    void drawsHaveTheStatedVarianceAndKurtosis() {
        for (Model model : new Model[] {rcar(0.4, 0.1), CausalExamples.GARCH}) {
            Inspection inspection = Wold.inspect(model, 0);
            Grid draw = Wold.simulate(model, 500, 500, 1);
            assertThat(moment(draw, 2)).isCloseTo(inspection.variance(), withinPercentage(1.5));
            assertThat(inspection.kurtosis().orElseThrow() - 3)
                    .isCloseTo(moment(draw, 4) / Math.pow(moment(draw, 2), 2) - 3, withinPercentage(20));
        }
    }

    @Test
    void theFirstCellIsAlreadyStationary() {
        Model model = Model.of("rcar", Map.of("ar[1,-1]", 0.5, "ar[0,1]", 0.4, "arVariance[1,0]", 0.1));
        double[] corners = new double[1500];
        Arrays.setAll(corners, seed -> Wold.simulate(model, 1, 1, seed).get(0, 0));
        assertThat(moment(Grid.of(1, corners.length, corners), 2)).isCloseTo(model.variance(), withinPercentage(12));
    }

    @Test
    void theSquaresFollowTheirArmaForm() {
        Model squares = Wold.inspect(CausalExamples.GARCH, 0).squares().orElseThrow();
        assertThat(squares.parameter("ar[0,1]")).isCloseTo(0.45, within(1e-12));
        assertThat(squares.parameter("ma[0,1]")).isEqualTo(-0.35);
        Grid draw = Wold.simulate(CausalExamples.GARCH, 500, 500, 2).map(x -> x * x - squares.parameter("intercept"));
        for (int[] h : new int[][] {{0, 0}, {0, 1}, {1, 0}, {1, 1}}) {
            Grid products = Fields.of(499, 499, (r, c) -> draw.get(r, c) * draw.get(r + h[0], c + h[1]));
            assertThat(moment(products, 1))
                    .isCloseTo(squares.autocovariance(1, 1).get(h[0], h[1]), withinPercentage(12));
        }
    }

    @Test
    void heavyTailsAreSaid() {
        Inspection heavy = Wold.inspect(Model.of("garch", Map.of("arch[0,1]", 0.6)), 0);
        assertThat(heavy.kurtosis().orElseThrow()).isInfinite();
        assertThat(Fields.codes(heavy.warnings())).contains("infinite-fourth-moment");
    }

    @Test
    void krigingUsesTheSecondOrderEquivalentWithAWarning() {
        Grid grid = Fields.gappy(Wold.simulate(rcar(0.6, 0.14), 12, 12, 1), 0.2, 1);
        var filled = Wold.fill(grid, FillOptions.defaults().withModel(rcar(0.6, 0.14)));
        Model equivalent = Model.of("arma", Map.of("ar[0,1]", 0.6, "variance", 2 + 0.14 * 4));
        assertThat(filled.standardErrors().toArray())
                .containsExactly(
                        Wold.fill(grid, FillOptions.defaults().withModel(equivalent))
                                .standardErrors()
                                .toArray(),
                        within(1e-6));
        assertThat(Fields.codes(filled.warnings())).contains("second-order");
    }
}
