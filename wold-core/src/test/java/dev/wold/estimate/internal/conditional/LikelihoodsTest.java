package dev.wold.estimate.internal.conditional;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.estimate.internal.likelihood.ExactLikelihood;
import dev.wold.estimate.internal.likelihood.FirstOrderLikelihood;
import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.mean.Observations;
import dev.wold.testing.CausalExamples;
import dev.wold.testing.Fields;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LikelihoodsTest {
    private static final double STEP = 1e-6;

    static List<Model> models() {
        return List.of(
                CausalExamples.QUARTER_PLANE, CausalExamples.HALF_PLANE, CausalExamples.RCAR, CausalExamples.GARCH);
    }

    @ParameterizedTest
    @MethodSource("models")
    void gradientsAndSlopesMatchDifferencesAcrossGaps(Model model) {
        Grid grid = Fields.gappy(Wold.simulate(model, 14, 17, 1), 0.05, 1);
        Sample sample = Conditioning.of(model, Observations.under(model, grid, List.of()));
        Innovations innovations = Innovations.of(model, sample);
        for (String name : model.parameters().keySet()) {
            Model above = model.with(Map.of(name, model.parameter(name) + STEP));
            Model below = model.with(Map.of(name, model.parameter(name) - STEP));
            for (Loss.Kind kind : List.of(Loss.Kind.GAUSSIAN, Loss.Kind.ERRORS)) {
                assertThat(new Loss(kind, model, sample).gradient(List.of(name))[0])
                        .as(name)
                        .isCloseTo(
                                (new Loss(kind, above, sample).value - new Loss(kind, below, sample).value)
                                        / (2 * STEP),
                                within(1e-5));
            }
            Innovations higher = Innovations.of(above, sample);
            double[] rise = innovations.movesVariances(name)
                    ? Vectors.plus(higher.variances(), -1, innovations.variances())
                    : Vectors.plus(higher.errors(), -1, innovations.errors());
            assertThat(innovations.slope(name)).as(name).containsExactly(Vectors.scaled(rise, 1 / STEP), within(1e-3));
        }
    }

    @ParameterizedTest
    @CsvSource({"9,12,0.5,0.3,-0.1", "7,6,-0.9,0.8,0.74", "1,20,0.2,0.6,0.1", "15,1,0,0.4,0"})
    void theOnePassLikelihoodIsTheDenseOne(int rows, int cols, double above, double left, double corner) {
        Model model = Model.of("arma", Map.of("ar[1,0]", above, "ar[0,1]", left, "ar[1,1]", corner, "variance", 3.0));
        Observations data = new Observations(
                Fields.terrain(rows, cols, 1), Map.of(), List.of("intercept", rows > 1 ? "row" : "col"), List.of());
        List<String> names = List.copyOf(model.parameters().keySet());
        double[] quick = new double[names.size()];
        double[] dense = new double[names.size()];
        assertThat(new FirstOrderLikelihood(data).evaluate(model, names, quick))
                .isCloseTo(new ExactLikelihood(data, false).evaluate(model, names, dense), within(1e-4));
        assertThat(quick).containsExactly(dense, within(1e-4 * Vectors.maxAbs(dense)));
    }

    @Test
    void theGarchLikelihoodIsThatOfItsDefinition() {
        Model model = Model.of("garch", Map.of("omega", 0.5, "arch[0,1]", 0.2, "garch[0,1]", 0.3));
        Grid grid = Grid.of(new double[][] {{1, -2, 2}});
        double expected = 0;
        double square = 3;
        double variance = 3;
        for (double value : grid.toArray()) {
            variance = 0.5 + 0.2 * square + 0.3 * variance;
            square = value * value;
            expected += (Math.log(2 * Math.PI * variance) + square / variance) / 2;
        }
        Sample sample = Conditioning.of(model, Observations.under(model, grid, List.of()));
        assertThat(new Loss(Loss.Kind.GAUSSIAN, model, sample).value).isCloseTo(expected, within(1e-12));
    }
}
