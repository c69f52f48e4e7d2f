package dev.wold.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.analyse.Scores;
import dev.wold.grid.Grid;
import dev.wold.grid.Lag;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.run.Settings;
import dev.wold.simulate.Simulation;
import dev.wold.testing.Fields;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecompositionTest {
    private static final int ROWS = 44;
    private static final int COLS = 52;
    private static final Grid FIELD = Fields.terrain(ROWS, COLS, 7);
    private static final FillOptions KNOWN = FillOptions.defaults().withModel(Fields.TERRAIN);
    private static final FillOptions WHITE = FillOptions.defaults().withFamily(Family.exp(0, 0));
    private static final double[] OFFSETS =
            new Random(3).doubles(1000).map(u -> Math.sqrt(12) * (u - 0.5)).toArray();

    private static Grid plus(Grid grid, ToDoubleBiFunction<Integer, Integer> part) {
        return Fields.of(grid.rows(), grid.cols(), (r, c) -> grid.get(r, c) + part.applyAsDouble(r, c));
    }

    private static List<Lag> directions(Decomposition parts) {
        return parts.evanescent().stream()
                .map(Decomposition.Evanescent::direction)
                .toList();
    }

    @Test
    void wavesAndStripesAreToldApartThroughGapsAndAddUp() {
        Grid grid = Fields.gappy(plus(FIELD, (r, c) -> 2 * Math.cos(0.9 * r - 1.7 * c + 0.5) + 2 * OFFSETS[r]), 0.2, 1);
        Decomposition parts = Decomposition.of(grid, KNOWN);
        assertThat(directions(parts)).containsExactly(new Lag(0, 1));
        assertThat(parts.evanescent().get(0).standardDeviation()).isCloseTo(2, within(0.4));
        assertThat(parts.harmonic()).hasSize(1);
        Decomposition.Harmonic wave = parts.harmonic().get(0);
        assertThat(wave.rowFrequency()).isCloseTo(0.9, within(0.002));
        assertThat(wave.colFrequency()).isCloseTo(-1.7, within(0.002));
        assertThat(wave.amplitude()).isCloseTo(2, within(0.05));
        assertThat(wave.phase()).isCloseTo(0.5, within(0.05));
        Grid sum = plus(plus(parts.nonDeterministicPart(), parts.harmonicPart()::get), parts.evanescentPart()::get);
        assertThat(sum.observed()).isEqualTo(grid.observed());
        assertThat(sum.get(1, 2)).isCloseTo(grid.get(1, 2), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 0", "1, -1, 0", "2, 3, 0", "5, -2, 0", "0, 1, 1.1", "1, 1, 2.3", "1, 0, 3.141592653589793"})
    void stripesOfAnyDirectionAreFound(int down, int across, double frequency) {
        double step = frequency / (down * down + across * across);
        Grid grid = plus(FIELD, (r, c) -> {
            int line = 500 + across * r - down * c;
            double phase = step * (down * r + across * c);
            return OFFSETS[line] * Math.cos(phase) + OFFSETS[999 - line] * Math.sin(phase);
        });
        Decomposition parts = Decomposition.of(grid, KNOWN);
        assertThat(directions(parts)).containsExactly(new Lag(down, across));
        assertThat(parts.evanescent().get(0).frequency()).isCloseTo(frequency, within(0.005));
        assertThat(parts.harmonic()).isEmpty();
    }

    @Test
    void aCheckerboardAndASeriesHaveTheirWaves() {
        Decomposition board = Decomposition.of(plus(FIELD, (r, c) -> (r + c) % 2), KNOWN);
        assertThat(board.harmonic()).singleElement().satisfies(wave -> {
            assertThat(wave.wavelength()).isCloseTo(Math.sqrt(2), within(0.01));
            assertThat(wave.amplitude()).isCloseTo(0.5, within(0.03));
        });
        Decomposition series = Decomposition.of(Fields.of(1, 200, (r, c) -> OFFSETS[c] + 2 * Math.sin(0.7 * c)), WHITE);
        assertThat(series.harmonic()).singleElement().satisfies(wave -> assertThat(wave.colFrequency())
                .isCloseTo(0.7, within(0.005)));
    }

    @Test
    void patternsWithoutNoiseAreFilledExactly() {
        for (Grid truth : List.of(
                Fields.of(30, 30, (r, c) -> 5 + Math.cos(0.8 * r + 0.5 * c)),
                Fields.of(30, 30, (r, c) -> OFFSETS[r]))) {
            Prediction filled = Wold.fill(Fields.gappy(truth, 0.1, 2), WHITE.withDecompose(true));
            Decomposition parts = filled.decomposition().orElseThrow();
            assertThat(parts.harmonic().size() + parts.evanescent().size()).isEqualTo(1);
            assertThat(Scores.of(filled, truth).rmse()).isLessThan(1e-3);
        }
    }

    @Test
    void longMemoryAlongTheRowsIsNotStripes() {
        Model ridge = Model.of("fexp", Map.of("alpha1", 0.1, "alpha2", 0.3), Map.of("memory", "separable"), List.of());
        Simulation simulation = Simulation.of(ridge, 48, 48, Settings.defaults());
        for (int draw = 0; draw < 3; draw++) {
            assertThat(Wold.decompose(simulation.draw(draw)).nonDeterministicShare())
                    .isEqualTo(1);
        }
    }

    @Test
    void fillingThePartsSeparatelyIsBetterAndHonest() {
        Grid truth = plus(FIELD, (r, c) -> 20 + 3 * OFFSETS[r]).map(value -> Math.exp(value / 40));
        Grid grid = Fields.hide(Fields.gappy(truth, 0.1, 4), (r, c) -> r == 5 || Math.abs(c - 40) < 5);
        Map<String, Double> logged = Fields.TERRAIN
                .with(Map.of("theta[0,0]", -2 * Math.log(40), "intercept", 1.0))
                .parameters();
        FillOptions options = KNOWN.withModel(Model.of("tempered", logged, Map.of("transform", "log"), List.of()));
        Prediction apart = Wold.fill(grid, options.withDecompose(true));
        assertThat(Scores.of(apart, truth).rmse())
                .isLessThan(Scores.of(Wold.fill(grid, options), truth).rmse());
        assertThat(Scores.of(apart, truth).coverage()).isBetween(0.88, 0.995);
        assertThat(apart.standardErrors().get(5, 3) / apart.values().get(5, 3))
                .as("a row without data keeps the stripes' whole variance")
                .isCloseTo(3.0 / 40, within(0.02));
    }
}
