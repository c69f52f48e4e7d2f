package dev.wold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.io.ReadOptions;
import dev.wold.io.internal.json.JsonNode;
import dev.wold.model.Model;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Outputs that share a file, and layers that measure unlike things. */
class QuantitiesTest {
    private static final List<String> KINDS = List.of("-o", "--se", "--lower", "--upper");

    @TempDir
    private Path folder;

    private Cli cli;

    /** Two dates of a temperature, and two of a pressure whose numbers are a thousand times larger. */
    @BeforeEach
    void writeInputs() throws IOException {
        cli = Scenes.ready(folder);
        List<Grid> full = IntStream.range(0, 4)
                .mapToObj(layer -> {
                    Grid field = Scenes.field(40, 22, layer);
                    return Scenes.of(40, 22, (row, col) -> field.get(row, col) * (layer < 2 ? 1 : 1000));
                })
                .toList();
        Scenes.writeStack(folder.resolve("truth.npy"), full);
        Scenes.writeStack(
                folder.resolve("stack.npy"), full.stream().map(Scenes::holed).toList());
        try (Raster stack = Raster.open(folder.resolve("stack.npy"), ReadOptions.defaults())) {
            stack.write(stack.bands().stream().map(stack::read).toList(), Raster.Content.VALUES, cli.path("stack.tif"));
        }
        List<String> names = List.of("day", "night", "high", "low");
        cli.write(
                "stack.tif.aux.xml",
                IntStream.range(0, 4)
                        .mapToObj(band ->
                                "<PAMRasterBand band=\"%d\"><Description>%s</Description><UnitType>%s</UnitType></PAMRasterBand>"
                                        .formatted(band + 1, names.get(band), band < 2 ? "K" : "Pa"))
                        .collect(Collectors.joining("", "<PAMDataset>", "</PAMDataset>")));
    }

    private static String outputs(IntFunction<String> file) {
        return IntStream.range(0, 4)
                .mapToObj(i -> " " + KINDS.get(i) + " " + file.apply(i))
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"fill stack.tif", "fill stack.tif --tile 32", "smooth stack.tif", "forecast stack.tif --down 2"})
    void aSharedFileHoldsWhatSeparateOnesDo(String command) {
        cli.write("noisy.json", Model.of("exp", Map.of("theta[1,0]", 0.6, "nugget", 0.1, "intercept", 10.0)));
        String start = command + " --model noisy.json";
        cli.json(start + outputs(kind -> kind + ".npy"));
        cli.json(start + outputs(kind -> "all.tif"));
        cli.json(start + outputs(kind -> "all.nc"));
        List<String> suffixes = List.of("", "se", "lower", "upper");
        for (int kind = 0; kind < 4; kind++) {
            double[] expected = cli.grid(kind + ".npy#3").toArray();
            assertThat(cli.grid(("all.tif#high " + suffixes.get(kind)).strip()).toArray())
                    .containsExactly(expected);
            assertThat(cli.grid("all.nc#value" + (kind > 0 ? "_" : "") + suffixes.get(kind) + "#3")
                            .toArray())
                    .containsExactly(expected);
        }
        assertThat(cli.files()).noneMatch(name -> name.startsWith(".") || name.endsWith(".waiting"));
    }

    @Test
    void theValuesListTheirAncillariesAndAreReadByDefault() throws IOException {
        cli.json("fill gappy.csv --model model.json --level 0.9" + outputs(kind -> "all.nc"));
        assertThat(Files.readString(cli.path("all.nc"), StandardCharsets.ISO_8859_1))
                .contains("ancillary_variables", "value_se value_lower value_upper", "lower end of the 90% interval");
        assertThat(cli.grid("all.nc").toArray())
                .containsExactly(cli.grid("all.nc#value").toArray());
    }

    @Test
    void otherFormatsAndOtherOutputsShareNoFile() {
        cli.run("fill gappy.csv -o a.npy --se a.npy").refused("both named a.npy", ".nc or .tif");
        cli.run("fill gappy.csv -o a.nc --report a.nc").refused("both named");
    }

    @Test
    void scoresArePooledOnlyWithinAUnit() {
        JsonNode json = cli.json("fill stack.tif --family exp --order 1,1 --truth truth.npy -o a.tif --report a.html");
        List<JsonNode> bands = json.get("bands").items();
        assertThat(bands).extracting(band -> band.get("name").text()).containsExactly("day", "night", "high", "low");
        for (String key : List.of("scores", "check")) {
            assertThat(json.get(key).members()).doesNotContainKey("rmse");
            List<JsonNode> groups = json.get(key).get("byUnit").items();
            assertThat(groups)
                    .extracting(group -> group.get("name").text())
                    .containsExactly("day, night in K", "high, low in Pa");
            assertThat(groups.get(0).get("rmse").number()).isBetween(0.2, 2.0);
            assertThat(groups.get(1).get("rmse").number()).isBetween(200.0, 2000.0);
        }
        double mean = (bands.get(0).get("scores").get("mae").number()
                        + bands.get(1).get("scores").get("mae").number())
                / 2;
        assertThat(json.get("scores").get("byUnit").items().get(0).get("mae").number())
                .isCloseTo(mean, within(1e-9));
        assertThat(cli.text("a.html")).contains("For high, low in Pa:").doesNotContain("over 4 layers");
    }

    @Test
    void validationScoresOneUnitAndSaysSo() {
        Cli.Outcome outcome = cli.run("validate stack.tif --json");
        assertThat(outcome.warnings()).contains("unlike-units");
        assertThat(outcome.json().get("candidates").items().get(0).get("rmse").number())
                .isBetween(0.2, 2.0);
    }
}
