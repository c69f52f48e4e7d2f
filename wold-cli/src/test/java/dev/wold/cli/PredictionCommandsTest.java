package dev.wold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.Wold;
import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.io.internal.json.JsonNode;
import dev.wold.model.Model;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PredictionCommandsTest {
    private static final Model SEPARABLE = Model.of("arma", Map.of("ar[1,0]", 0.5, "ar[0,1]", 0.4, "ar[1,1]", -0.2));

    private static Cli withInputs(Path folder) {
        Cli cli = new Cli(folder);
        cli.write("m.json", SEPARABLE);
        double[] values = Wold.simulate(SEPARABLE, 8, 9, 1).toArray();
        for (int cell : new int[] {21, 22, 23, 70}) {
            values[cell] = Double.NaN;
        }
        cli.write("g.tif", Grid.of(8, 9, values).withGeoreference(Georeference.of(1000, 10, 0, 5000, 0, -10)));
        return cli;
    }

    @Test
    void predictorPrintsTheImpactAndMapsIt(@TempDir Path folder) {
        Cli cli = withInputs(folder);
        JsonNode json = cli.json("predictor m.json --missing -1,0 --mspi");
        assertThat(json.get("impact").number()).isCloseTo(0.5, within(1e-6));
        assertThat(json.get("mspi").number()).isCloseTo(0.5, within(0.05));
        assertThat(json.get("weights").get("-2,0").number()).isCloseTo(0.25, within(1e-6));

        assertThat(cli.run("predictor m.json --lags 2 --map map.csv").done().out())
                .contains("closed form");
        assertThat(cli.grid("map.csv").get(1, 2)).isCloseTo(0.5, within(1e-6));
        cli.run("predictor m.json --lags 2 --map map.png --map-of worth").done();
        assertThat(cli.files()).contains("map.png");
    }

    @Test
    void aForecastKeepsItsPlaceOnTheMap(@TempDir Path folder) {
        Cli cli = withInputs(folder);
        for (String name : List.of("out.tif", "out.asc", "out.nc")) {
            JsonNode json =
                    cli.json("forecast g.tif --model m.json --up 2 --left 1 --down 1 --predictor wiener -o " + name);
            assertThat(json.get("filled").number()).isEqualTo(11 * 10 - 68);
            assertThat(cli.grid(name).georeference().orElseThrow().transform())
                    .containsExactly(990, 10, 0, 5020, 0, -10);
            assertThat(cli.grid(name).get(2, 1)).isEqualTo(cli.grid("g.tif").get(0, 0));
        }
    }

    @Test
    void sitesComeInMapCoordinatesAndOnAMap(@TempDir Path folder) {
        Cli cli = withInputs(folder);
        JsonNode first = cli.json("sites g.tif --model m.json --count 2 --report r.html")
                .get("sites")
                .items()
                .get(0);
        assertThat(List.of("row", "col", "x", "y").stream()
                        .map(key -> first.get(key).number()))
                .containsExactly(3.0, 5.0, 1045.0, 4975.0);
        assertThat(cli.text("r.html")).contains("where to measure next", "1045");
    }

    @Test
    void badRequestsAreRefusedAndLeaveNoFile(@TempDir Path folder) {
        Cli cli = withInputs(folder);
        cli.run("predictor m.json --target=-1,0 --map map.csv").refused("inside the past");
        cli.run("predictor m.json --add=0,-1").refused("already in the past");
        cli.run("predictor m.json --missing=1,0").refused("not in the past");
        cli.run("predictor m.json --past third").refused("quarter, half, all");
        cli.run("predictor m.json --mspi").refused("--missing");
        cli.run("forecast g.tif --model m.json").refused("--down");
        cli.run("forecast g.tif --model m.json --left=-1").refused("--left");
        cli.run("sites g.tif --model m.json --count 5 --report r.html").refused("number of gaps is 4");
        assertThat(cli.files()).containsExactly("g.tif", "m.json");
    }

    /** A separable autoregression has {@code b(k,l) = α^k·β^l}, which gives each figure in closed form. */
    @Test
    void theCorollariesAndTheRecursionMatchASeparableField(@TempDir Path folder) {
        Cli cli = new Cli(folder);
        cli.write("separable.json", Model.of("arma", Map.of("ar[1,0]", 0.5, "ar[0,1]", 0.4, "ar[1,1]", -0.2)));
        JsonNode corner = cli.json("predictor separable.json --with=2,1 --steps 2 --lags 4");
        JsonNode edge = cli.json("predictor separable.json --target=-1,2 --edge --lags 4")
                .get("edge");

        assertThat(corner.get("errorCovariance").get("2,1").number()).isCloseTo(0.25 * 0.4, within(1e-6));
        assertThat(edge.get("autocovariance").items().get(1).number()).isCloseTo(1.16 * 0.5 / 0.75, within(1e-5));
        assertThat(edge.get("spectrum").items().get(0).number()).isCloseTo(1.16 / 0.25, within(1e-5));
        assertThat(corner.get("steps").items().get(1).get("weights").get("0,-1").number())
                .isCloseTo(0.064, within(1e-6));
        assertThat(cli.run("predictor separable.json --edge").err()).contains("beside the quarter plane");
        assertThat(cli.run("predictor separable.json --steps 1 --add=1,0").err())
                .contains("Leave out --add");
    }
}
