package dev.wold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.io.internal.json.JsonNode;
import dev.wold.model.Model;
import dev.wold.predict.FillOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateCommandTest {
    @TempDir
    Path folder;

    private Cli cli;

    @BeforeEach
    void writeInputs() {
        cli = Scenes.ready(folder);
    }

    @Test
    void aDrawDependsOnlyOnTheSeedAndItsNumber() {
        JsonNode json = cli.json("simulate model.json --size 4,6 --count 10 --seed 5 -o draw.csv");
        assertThat(json.get("files").items())
                .map(JsonNode::text)
                .hasSize(10)
                .startsWith(cli.path("draw-01.csv").toString())
                .endsWith(cli.path("draw-10.csv").toString());
        assertThat(cli.text("draw-01.csv")).hasLineCount(4).isNotEqualTo(cli.text("draw-02.csv"));
        cli.run("simulate model.json --size 4,6 --seed 5").done();
        assertThat(cli.text("model.simulated.csv")).isEqualTo(cli.text("draw-01.csv"));
        cli.run("simulate model.json --size 4,6 --seed 6").done();
        assertThat(cli.text("model.simulated.csv")).isNotEqualTo(cli.text("draw-01.csv"));
    }

    @Test
    void aRangeHoldsTheDrawsAndAMaskLeavesCells() {
        cli.write("mask.csv", Scenes.of(12, 14, (row, col) -> col == 6 ? 0 : 1));
        cli.run("simulate model.json --given gappy.csv --mask mask.csv --range 100, -o out.csv")
                .done();
        Grid drawn = cli.grid("out.csv");
        assertThat(List.of(drawn.get(5, 5), drawn.get(5, 6), drawn.get(0, 6)))
                .containsExactly(100.0, Double.NaN, cli.grid("gappy.csv").get(0, 6));
    }

    @Test
    void aRangeTooLongToEmbedStillGivesKrigingsErrors() {
        Model smooth = Model.of("matern", Map.of("range", 3000.0, "smoothness", 1.2));
        Grid gappy = Scenes.holed(Scenes.of(12, 260, (row, col) -> 0));
        cli.write("smooth.json", smooth);
        cli.write("wide.npy", gappy);
        cli.run("simulate smooth.json --given wide.npy --count 12 -o draw.npy").done();
        double scatter = Math.sqrt(cli.files().stream()
                .filter(name -> name.startsWith("draw"))
                .mapToDouble(name -> Math.pow(cli.grid(name).get(5, 6), 2))
                .average()
                .orElseThrow());
        assertThat(scatter
                        / Wold.fill(gappy, FillOptions.defaults().withModel(smooth))
                                .standardErrors()
                                .get(5, 6))
                .isBetween(0.4, 1.7);
    }

    @Test
    void theModelOfAGuidedLayerComesWithAWarning() {
        String json = cli.run("fill gappy.csv --guide full.csv -o out.csv --json")
                .done()
                .out();
        cli.write(
                "residual.json",
                json.substring(
                        json.indexOf("\"model\": {") + 9, json.indexOf("\n  }", json.indexOf("\"model\": {")) + 4));
        assertThat(cli.run("simulate residual.json --size 4,4 --json").warnings())
                .contains("residual-model");
        assertThat(cli.run("simulate model.json --size 4,4 --json").warnings()).isEmpty();
    }

    @Test
    void theMeanCountsRowsAndColumnsFromOne() {
        cli.write(
                "model.json",
                Model.of(
                        "exp",
                        Map.of("theta[0,0]", -40.0, "intercept", 100.0, "row", 10.0, "col", 1.0, "covariate[1]", 0.5)));
        cli.write("height.csv", Scenes.of(2, 3, (row, col) -> col));
        cli.run("simulate model.json --size 2,3 --covariate height.csv -o draw.csv")
                .done();
        assertThat(cli.grid("draw.csv").toArray())
                .containsExactly(new double[] {111, 112.5, 114, 121, 122.5, 124}, within(1e-6));
        cli.run("simulate model.json --size 3,3 --covariate height.csv").refused("2 × 3", "--size");
    }

    @Test
    void conditionalDrawsKeepTheDataAndScatterAsKrigingSays() {
        Georeference place = Georeference.of(500, 30, 0, 900, 0, -30);
        cli.write("gappy.tif", cli.grid("gappy.csv").withGeoreference(place));
        cli.run("fill gappy.tif --model model.json -o mean.csv --se se.csv").done();
        double mean = cli.grid("mean.csv").get(4, 5);
        double error = cli.grid("se.csv").get(4, 5);
        int count = 150;
        double sum = 0;
        double squares = 0;
        for (JsonNode file : cli.json("simulate model.json --given gappy.tif --count " + count)
                .get("files")
                .items()) {
            Grid draw = cli.grid(file.text());
            assertThat(draw.georeference()).contains(place);
            assertThat(Scenes.holed(draw).toArray())
                    .isEqualTo(cli.grid("gappy.tif").toArray());
            sum += (draw.get(4, 5) - mean) / error;
            squares += Math.pow((draw.get(4, 5) - mean) / error, 2);
        }
        assertThat(sum / count).isCloseTo(0, within(3.5 / Math.sqrt(count)));
        assertThat(squares / count).isCloseTo(1, within(3.5 * Math.sqrt(2.0 / count)));
    }

    @Test
    void badUsageIsExplained() {
        cli.run("simulate model.json").refused("--size", "--given");
        cli.run("simulate model.json --size 4,4 --given gappy.csv").refused("either");
        cli.run("simulate model.json --size 4").refused("rows and columns");
        cli.run("simulate model.json --size 0,4").refused("0 × 4");
        cli.run("simulate model.json --size 2000000000,2000000000").refused("cells");
        cli.run("simulate model.json --size 4,4 --count 0").refused("--count");
        cli.run("simulate model.json --size 12,14 --covariate full.csv").refused("no effect");
        assertThat(cli.files()).hasSize(3);
    }
}
