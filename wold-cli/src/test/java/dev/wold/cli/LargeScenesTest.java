package dev.wold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.grid.Grid;
import dev.wold.io.internal.json.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LargeScenesTest {
    @TempDir
    Path folder;

    @Test
    void tilesGiveTheOutputsScoresAndReportOfTheWholeGrid() {
        Cli cli = Scenes.ready(folder);
        Grid full = Scenes.field(12, 200, 1);
        cli.write("truth.npy", full);
        cli.write("scene.tif", Scenes.of(12, 200, (row, col) -> (row + col) % 9 < 2 ? Double.NaN : full.get(row, col)));
        cli.write("mask.npy", Scenes.of(12, 200, (row, col) -> col < 190 ? 1 : 0));
        String fill = "fill scene.tif --model model.json --mask mask.npy --truth truth.npy --level 0.8 ";
        JsonNode whole = cli.json(fill + "-o a.tif --se a.npy --lower a.csv");
        JsonNode tiled = cli.json(fill + "-o b.tif --se b.npy --lower b.csv --report b.html --tile 50");
        assertThat(tiled.get("tiles").number()).isEqualTo(4);
        assertThat(tiled.get("filled").number()).isEqualTo(whole.get("filled").number());
        assertThat(tiled.get("scores").get("intervalScore").number())
                .isCloseTo(whole.get("scores").get("intervalScore").number(), within(1e-3));
        for (String extension : List.of("tif", "npy", "csv")) {
            Grid a = cli.grid("a." + extension);
            Grid b = cli.grid("b." + extension);
            assertThat(b.observed()).isEqualTo(a.observed()).isLessThan(a.size());
            assertThat(b.window(0, 0, 12, 190).toArray())
                    .containsExactly(a.window(0, 0, 12, 190).toArray(), within(1e-3));
        }
        assertThat(cli.text("b.html")).contains("Against the truth", "Self-check");
        assertThat(cli.files()).noneMatch(name -> name.startsWith("."));
    }

    @Test
    void oneBadFileIsReportedAndTheRestAreDone() {
        Cli cli = Scenes.ready(folder);
        cli.write("bad.tif", "not a raster");
        cli.write("other.npy", Scenes.holed(Scenes.field(12, 14, 2)));
        Cli.Outcome outcome = cli.run("fill gappy.csv bad.tif other.npy --model model.json -o {name}.out.npy --json");
        assertThat(outcome.exit()).isEqualTo(2);
        assertThat(outcome.err()).contains("bad.tif", "1 of 3 files failed").hasLineCount(2);
        List<JsonNode> files = JsonNode.parse(outcome.out()).get("files").items();
        assertThat(files.get(1).get("error").text()).contains("bad.tif");
        assertThat(files.get(2).get("filled").number()).isEqualTo(9);
        cli.run("fill other.npy --model model.json -o alone.npy").done();
        assertThat(cli.path("other.out.npy")).hasSameBinaryContentAs(cli.path("alone.npy"));
        assertThat(cli.files()).contains("gappy.out.npy").doesNotContain("bad.out.npy");
    }

    @Test
    void filesThatWouldShareAnOutputAreRefused() {
        Cli cli = Scenes.ready(folder);
        cli.run("fill gappy.csv full.csv -o out.csv").refused("{name}");
        cli.run("fill gappy.csv gappy.tif").refused("same names");
    }
}
