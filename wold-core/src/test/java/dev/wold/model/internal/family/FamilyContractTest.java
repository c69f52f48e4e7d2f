package dev.wold.model.internal.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.grid.Grid;
import dev.wold.grid.LagTable;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.model.internal.spectrum.Mesh;
import dev.wold.model.internal.spectrum.Surface;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.run.Settings;
import dev.wold.simulate.Simulation;
import dev.wold.testing.DenseKriging;
import dev.wold.testing.Examples;
import dev.wold.testing.Fields;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every registered family must satisfy. */
class FamilyContractTest {
    private static final double STEP = 1e-6;

    static List<Model> models() {
        return Examples.ALL.stream().map(Mean::without).toList();
    }

    private static double[] difference(Model model, String name, Function<Model, double[]> function) {
        double[] above = function.apply(model.with(Map.of(name, model.parameter(name) + STEP)));
        double[] below = function.apply(model.with(Map.of(name, model.parameter(name) - STEP)));
        return Vectors.scaled(Vectors.plus(above, -1, below), 0.5 / STEP);
    }

    private static List<String> parameters(Model model) {
        return ParameterSpace.of(model).names().stream()
                .filter(name -> model.parameter(name) != 0)
                .toList();
    }

    @Test
    void everyFamilyHasAnExample() {
        assertThat(models().stream().map(Model::family)).containsAll(Family.names());
    }

    @ParameterizedTest
    @MethodSource("models")
    void derivativesMatchDifferences(Model model) {
        Mesh mesh = Mesh.mirrored(new double[] {0.31, 1.13, 2.9}, new double[] {0.23, 1.71, 3.0});
        Surface surface = Families.spectrum(model).on(mesh);
        double[] weights = new Random(1).doubles(mesh.size()).toArray();
        for (String name : parameters(model)) {
            double[] expected = difference(
                    model, name, moved -> Families.spectrum(moved).on(mesh).log());
            double tolerance = 1e-5 * (1 + Vectors.maxAbs(expected));
            assertThat(surface.derivative(name)).as(name).containsExactly(expected, within(tolerance));
            assertThat(surface.gradient(List.of(name), weights)[0])
                    .as(name)
                    .isCloseTo(Vectors.dot(expected, weights), within(10 * tolerance));
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void covarianceGradientsMatchDifferences(Model model) {
        EvenTable weights = new EvenTable(3, 5);
        Random random = new Random(2);
        Arrays.setAll(weights.values, at -> random.nextGaussian());
        List<String> names = parameters(model);
        double[] gradient = Families.spectrum(model).covariance(3, 5).gradient(names, weights);
        for (int p = 0; p < gradient.length; p++) {
            double[] slopes = difference(
                    model,
                    names.get(p),
                    moved -> Families.spectrum(moved).covariance(3, 5).table().values);
            assertThat(gradient[p])
                    .as(names.get(p))
                    .isCloseTo(
                            Vectors.dot(slopes, weights.values),
                            within(1e-3 * (model.variance() + Vectors.maxAbs(slopes))));
        }
    }

    /** Differences of cells have no pole, so a plain midpoint sum of their spectrum converges under long memory too. */
    @ParameterizedTest
    @MethodSource("models")
    void covariancesMatchPlainQuadrature(Model model) {
        int down = 401;
        int across = 512;
        Mesh mesh = Mesh.mirrored(midpoints(down), midpoints(across));
        double[] density = Vectors.exp(Families.spectrum(model).on(mesh).log());
        int[][] lags = {{1, 0}, {0, 1}, {1, 2}};
        // The filter Π(1 − B^h) over those lags vanishes on both axes and on the line of the examples.
        double[] gain = mesh.tabulate((x, y) -> Arrays.stream(lags)
                .mapToDouble(h -> 2 - 2 * Math.cos(h[0] * x + h[1] * y))
                .reduce(1, (a, b) -> a * b));
        LagTable covariance = model.autocovariance(4, 6);
        double variance = 0;
        for (int pair = 0; pair < 64; pair++) {
            int k = 0;
            int l = 0;
            for (int bit = 0; bit < 6; bit++) {
                int sign = (pair >> bit & 1) * (bit < 3 ? 1 : -1);
                k += sign * lags[bit % 3][0];
                l += sign * lags[bit % 3][1];
            }
            variance += (Integer.bitCount(pair) % 2 == 0 ? 1 : -1) * covariance.get(k, l);
        }
        assertThat(Vectors.dot(density, gain) / mesh.size()).isCloseTo(variance, within(2e-3 * variance));
    }

    private static double[] midpoints(int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> Math.PI * (i + 0.5) / count)
                .toArray();
    }

    @ParameterizedTest
    @MethodSource("models")
    void krigingMatchesADenseSolve(Model model) {
        Grid grid = Fields.gappy(Wold.simulate(model, 11, 14, 3), 0.3, 3);
        LagTable covariance = model.autocovariance(10, 13);
        DenseKriging dense = new DenseKriging(grid, covariance, List.of());
        Prediction filled = Wold.fill(grid, FillOptions.defaults().withModel(model));
        double worst = Fields.meanOverGaps(grid, (r, c) -> {
            double[] expected = dense.at(r, c, covariance);
            return (Math.abs(filled.values().get(r, c) - expected[0])
                            + Math.abs(filled.standardErrors().get(r, c) - expected[1]))
                    / expected[1];
        });
        assertThat(worst).isLessThan(1e-6);
    }

    @ParameterizedTest
    @MethodSource("models")
    void drawsHaveTheModelsVariogram(Model model) {
        Simulation simulation = Simulation.of(model, 16, 20, Settings.defaults());
        List<Grid> draws = IntStream.range(0, 120).mapToObj(simulation::draw).toList();
        LagTable covariance = model.autocovariance(2, 2);
        for (int[] h : new int[][] {{1, 0}, {0, 1}, {1, 1}, {1, -1}}) {
            double squares = draws.stream()
                    .flatMapToDouble(draw -> Arrays.stream(Fields.of(
                                    14,
                                    18,
                                    (r, c) -> Math.pow(draw.get(r + h[0], c + 1 + h[1]) - draw.get(r, c + 1), 2))
                            .toArray()))
                    .average()
                    .orElseThrow();
            double expected = 2 * (covariance.get(0, 0) - covariance.get(h[0], h[1]));
            assertThat(squares).isCloseTo(expected, within(0.08 * expected));
        }
    }
}
