package dev.wold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.wold.Wold;
import dev.wold.analyse.Gaps;
import dev.wold.grid.Grid;
import dev.wold.io.internal.json.JsonNode;
import dev.wold.model.Model;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands that look at a grid: describe, validate and decompose. */
class AnalysisCommandsTest {
    private static final int SIDE = 32;
    private static final Model FIELD = Model.of("matern", Map.of("range", 2.0, "intercept", 10.0));

    private Cli cli;

    @BeforeEach
    void writeGrids(@TempDir Path folder) {
        cli = new Cli(folder);
        Grid plain = Wold.simulate(FIELD, SIDE, SIDE, 1);
        double[] values = plain.toArray();
        double[] offsets = new Random(1).doubles(SIDE, -4, 4).toArray();
        for (int at = 0; at < values.length; at++) {
            int row = at / SIDE;
            values[at] += offsets[row] + 2 * Math.cos(row + 2.0 * (at % SIDE));
        }
        cli.write("model.json", FIELD);
        cli.write("plain.csv", plain);
        cli.write("flat.csv", plain.map(value -> 3));
        cli.write("truth.csv", plain.withValues(values));
        cli.write("striped.csv", Gaps.CLOUDS.cut(plain.withValues(values), 1));
    }

    @Test
    void directionsAreNotTakenForPlainNumbersInSilence() {
        assumeTrue(Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(bin -> Files.isExecutable(Path.of(bin, "gdal_translate"))));
        cli.write("plain.tif", cli.grid("plain.csv"));
        cli.write("wind.vrt", """
                <VRTDataset rasterXSize="32" rasterYSize="32"><VRTRasterBand dataType="Float32" band="1">
                <Metadata><MDI key="standard_name">wind_from_direction</MDI></Metadata><UnitType>degree</UnitType>
                <SimpleSource><SourceFilename relativeToVRT="1">plain.tif</SourceFilename></SimpleSource>
                </VRTRasterBand></VRTDataset>
                """);
        assertThat(cli.run("describe wind.vrt --json").done().out()).contains("The values are directions");
        assertThat(cli.run("describe plain.tif --json").done().out()).doesNotContain("directions, and");
        assertThat(cli.run("validate wind.vrt").err()).contains("fill --check");
    }

    @Test
    void describeGivesBandsAPeriodogramAndAReport() {
        JsonNode json = cli.json("describe truth.csv --window 5 --periodogram power.csv --report r.html");
        assertThat(json.get("inverseCorrelation").get("0,0").number()).isCloseTo(1, within(1e-12));
        assertThat(json.get("correlationBand").get("1,0").number())
                .isCloseTo(1.96 * Math.sqrt(31 * 32) / 1024, within(1e-4));
        Grid power = cli.grid("power.csv");
        assertThat(power.get(16 + 5, 16 + 10)).isGreaterThan(100 * power.get(16 + 5, 16 - 10));
        assertThat(cli.text("r.html")).contains("Inverse correlations", "Periodogram");
        assertThat(cli.json("describe flat.csv --report flat.html")
                        .get("warnings")
                        .items()
                        .get(0)
                        .get("code")
                        .text())
                .isEqualTo("constant-field");
    }

    @Test
    void validateRanksWhatWasAskedForBesideTheBaselines() {
        JsonNode json = cli.json(
                "validate plain.csv --model model.json --candidate exp:0,0 --rounds 1 --gaps scattered --report r.html");
        assertThat(json.get("candidates").items().stream()
                        .map(entry -> entry.get("name").text()))
                .startsWith("model.json")
                .containsExactlyInAnyOrder("model.json", "exp(0,0)", "mean", "nearest", "inverse-distance");
        assertThat(json.get("candidates")
                        .items()
                        .get(0)
                        .get("ranks")
                        .get("crps")
                        .number())
                .isEqualTo(1);
        assertThat(cli.text("r.html")).contains("inverse-distance");
    }

    @Test
    void decomposeWritesPartsThatAddUp() {
        JsonNode json = cli.json("decompose striped.csv --model model.json --parts p --report r.html");
        assertThat(json.get("evanescent").items().get(0).get("direction").items().stream()
                        .map(JsonNode::number))
                .containsExactly(0.0, 1.0);
        assertThat(json.get("harmonic")
                        .items()
                        .get(0)
                        .get("frequency")
                        .items()
                        .get(1)
                        .number())
                .isCloseTo(2, within(0.01));
        assertThat(json.get("varianceShare").get("evanescent").number()).isBetween(0.5, 0.8);
        double[] input = cli.grid("striped.csv").toArray();
        double[] waves = cli.grid("p.harmonic.csv").toArray();
        double[] stripes = cli.grid("p.evanescent.csv").toArray();
        double[] rest = cli.grid("p.non-deterministic.csv").toArray();
        for (int at = 0; at < input.length; at++) {
            assertThat(waves[at] + stripes[at] + rest[at]).isCloseTo(input[at], within(1e-4));
        }
    }

    @Test
    void fillScoresBetterWithThePartsApart() {
        String fill = "fill striped.csv --model model.json --truth truth.csv -o f.csv";
        JsonNode apart = cli.json(fill + " --decompose --report r.html");
        assertThat(apart.get("scores").get("rmse").number())
                .isLessThan(cli.json(fill).get("scores").get("rmse").number() / 2);
        assertThat(apart.get("harmonic").items()).hasSize(1);
        assertThat(cli.text("r.html")).contains("Evanescent part");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "describe plain.csv --window 4|odd",
                "describe plain.csv --window 99|smaller --window",
                "describe plain.csv --taper 2|from 0 to 1",
                "validate flat.csv|constant",
                "validate plain.csv --candidate rsd:x|rsd:2,1",
                "validate plain.csv --rounds 0|from 1",
                "fill striped.csv --decompose --tile 16 -o f.csv|tile",
                "fill plain.csv --model model.json --truth truth.csv -o f.csv|nothing can be scored"
            })
    void badUsageNamesItsCause(String command, String cause) {
        Cli.Outcome outcome = cli.run(command);
        assertThat(outcome.exit()).isEqualTo(2);
        assertThat(outcome.err()).contains(cause);
    }
}
