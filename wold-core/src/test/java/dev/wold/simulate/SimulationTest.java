package dev.wold.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.grid.Grid;
import dev.wold.grid.LagTable;
import dev.wold.model.Model;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.run.Settings;
import dev.wold.testing.Fields;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimulationTest {
    @Test
    void conditionalDrawsKeepTheDataAndSpreadAsKrigingSays() {
        Grid grid = Fields.gappy(Fields.terrain(12, 15, 1), 0.2, 1);
        Prediction kriged = Wold.fill(grid, FillOptions.defaults().withModel(Fields.TERRAIN));
        Simulation simulation = Simulation.given(grid, Fields.TERRAIN, List.of(), Settings.defaults());
        double[] scores = IntStream.range(0, 500)
                .mapToDouble(
                        n -> (simulation.draw(n).get(6, 7) - kriged.values().get(6, 7))
                                / kriged.standardErrors().get(6, 7))
                .toArray();

        assertThat(IntStream.range(0, 500).mapToDouble(n -> scores[n]).average().orElseThrow())
                .isCloseTo(0, within(0.15));
        assertThat(IntStream.range(0, 500)
                        .mapToDouble(n -> scores[n] * scores[n])
                        .average()
                        .orElseThrow())
                .isCloseTo(1, within(0.2));
        assertThat(Fields.hide(simulation.draw(0), grid::isGap).toArray()).isEqualTo(grid.toArray());
    }

    @Test
    void aRangeLongerThanTheGridIsStillDrawnExactly() {
        Model model = Model.of("tempered", Map.of("alpha", 1.3, "kappa", 0.005));
        Simulation simulation = Simulation.of(model, 56, 56, Settings.defaults());
        LagTable covariance = model.autocovariance(55, 55);
        double squares = IntStream.range(0, 200)
                .mapToObj(simulation::draw)
                .mapToDouble(draw ->
                        Math.pow(draw.get(0, 0) - draw.get(55, 55), 2) + Math.pow(draw.get(0, 55) - draw.get(55, 0), 2))
                .average()
                .orElseThrow();

        assertThat(simulation.warnings()).isEmpty();
        assertThat(squares / (4 * (covariance.get(0, 0) - covariance.get(55, 55))))
                .isCloseTo(1, within(0.25));
    }

    @Test
    void aDrawDependsOnItsSeedAndNumberAlone() {
        Simulation one =
                Simulation.of(Fields.TERRAIN, 90, 110, Settings.defaults().withThreads(1));
        Simulation four =
                Simulation.of(Fields.TERRAIN, 90, 110, Settings.defaults().withThreads(4));

        assertThat(four.draw(3).toArray())
                .isEqualTo(one.draw(3).toArray())
                .isNotEqualTo(one.draw(2).toArray());
    }

    @Test
    void anAbsurdSizeIsRefused() {
        assertThatThrownBy(() -> Wold.simulate(Fields.TERRAIN, 2_000_000_000, 9, 1))
                .hasMessageContaining("100000000");
    }
}
