package dev.wold.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.io.internal.json.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Helpers that have other cells than the data, and the advice that errors about them give. */
class HelperGridsTest {
    private static final String MODEL = " --model model.json -o out.tif";
    private static final Path FIXTURES = Path.of("../wold-io/src/test/resources/dev/wold/io/fixtures");

    private Cli cli;

    /** A globe of 12 × 24 cells from longitude 0, with gaps in the columns 2 and 14 of three rows. */
    @BeforeEach
    void writeInputs(@TempDir Path folder) {
        cli = new Cli(folder);
        cli.write("model.json", "{\"family\": \"exp\", \"parameters\": {\"theta[0,1]\": 0.4, \"intercept\": 5}}");
        Grid full = globe(0, (row, col) -> (row * 5 + col * col) % 11);
        cli.write("full.tif", full);
        double[] values = full.toArray();
        IntStream.of(4, 5, 6).forEach(row -> IntStream.of(2, 14).forEach(col -> values[row * 24 + col] = Double.NaN));
        cli.write("data.tif", full.withValues(values));
        cli.write("sea.nc", globe(-180, (row, col) -> col == 14 && row > 4 ? 0 : 1));
    }

    private static Grid globe(double west, IntBinaryOperator atCell) {
        double[] values = new double[12 * 24];
        Arrays.setAll(values, i -> atCell.applyAsInt(i / 24, i % 24));
        return Grid.of(12, 24, values)
                .withGeoreference(Georeference.of(west, 15, 0, 90, 0, -15).withCrs("EPSG:4326"));
    }

    private void writeBands(String name, Grid... bands) throws IOException {
        String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + bands.length + ", 12, 24)}\n";
        ByteBuffer bytes = ByteBuffer.allocate(10 + header.length() + 8 * 288 * bands.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) header.length())
                .put(header.getBytes(StandardCharsets.ISO_8859_1));
        Arrays.stream(bands)
                .flatMapToDouble(band -> Arrays.stream(band.toArray()))
                .forEach(bytes::putDouble);
        Files.write(cli.path(name), bytes.array());
    }

    @Test
    void aMaskMeetsTheDataByLongitude() {
        JsonNode result = cli.json("fill data.tif --mask sea.nc" + MODEL);
        assertThat(result.get("notes").items().get(0).text()).contains("sea.nc was aligned");
        Grid filled = cli.grid("out.tif");
        assertThat(filled.get(5, 2)).isNaN();
        assertThat(filled.get(5, 14)).isFinite();
        assertThat(filled.observed()).isEqualTo(288 - 2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fill data.tif --covariate",
                "fill data.tif --truth",
                "fill data.tif --clouds",
                "fill data.tif --guide",
                "smooth data.tif --mask",
                "forecast data.tif --right 1 --mask",
                "fit data.tif --covariate",
                "describe data.tif --mask",
                "describe data.tif --covariate",
                "validate data.tif --mask",
                "decompose data.tif --mask",
                "sites data.tif --count 1 --region",
                "one-step data.tif --covariate",
                "predictability data.tif --covariate",
                "compare data.tif full.tif --covariate",
                "simulate model.json --given data.tif --covariate"
            })
    void everyCommandRefusesAHelperFromAnotherPlace(String line) {
        cli.write("far.tif", cli.grid("full.tif").withGeoreference(Georeference.of(10, 0.5, 0, 50, 0, -0.5)));
        cli.run(line + " far.tif").refused("far.tif does not cover", "x 10 to 22", "longitude 0 to");
    }

    @Test
    void aForecastIsScoredOnItsOwnCellsOfALargerTruth() {
        cli.write("north.tif", cli.grid("full.tif").window(0, 3, 6, 8));
        JsonNode result = cli.json("forecast north.tif --down 2 --left 1 --truth full.tif" + MODEL);
        assertThat(result.get("scores").get("cells").number()).isEqualTo(8 * 9 - 6 * 8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fill", "smooth --part 1"})
    void eachBandHasItsOwnMask(String command) throws IOException {
        cli.write(
                "model.json",
                "{\"family\": \"sum\", \"parts\": [" + cli.text("model.json")
                        + ", {\"family\": \"exp\", \"parameters\": {}}]}");
        writeBands("two.npy", cli.grid("data.tif"), cli.grid("data.tif"));
        writeBands("masks.npy", globe(0, (row, col) -> col == 2 ? 0 : 1), globe(0, (row, col) -> col == 14 ? 0 : 1));
        cli.run(command + " two.npy --mask masks.npy" + MODEL).done();
        assertThat(cli.grid("out.tif#1").get(5, 2)).isNaN();
        assertThat(cli.grid("out.tif#1").get(5, 14)).isFinite();
        assertThat(cli.grid("out.tif#2").get(5, 2)).isFinite();
        cli.run(command + " two.npy --band 2 --mask masks.npy" + MODEL).done();
        assertThat(cli.grid("out.tif").get(5, 14)).isNaN();
    }

    private void writeAwkwardFiles() throws IOException {
        Grid ones = globe(0, (row, col) -> 1);
        writeBands("three.npy", cli.grid("data.tif"), ones, ones);
        cli.write("qa.tif", globe(0, (row, col) -> row == 3 ? 22_280 : 21_824));
        cli.write(
                "marked.npy",
                ones.withValues(
                        globe(0, (row, col) -> row + col == 0 ? -9999 : 1).toArray()));
        cli.write("columns.csv", lines("x,y,sea,ice", i -> (7.5 + i % 24 * 15) + "," + (82.5 - i / 24 * 15) + ",1,0"));
        cli.write(
                "points.csv",
                lines("x,y,z", i -> i * 37 % 101 * 3.3 + i / 1e3 + "," + (i * i % 83 - 41.3) + "," + i % 9));
        cli.write(
                "years.csv",
                IntStream.range(-1, 12)
                        .mapToObj(row -> IntStream.range(0, 24)
                                .mapToObj(col -> row < 0 ? String.valueOf(2001 + col) : "1")
                                .collect(Collectors.joining(",")))
                        .collect(Collectors.joining("\n")));
        Files.copy(FIXTURES.resolve("own-two-variables.nc"), cli.path("two.nc"));
        Files.copy(FIXTURES.resolve("own-two-sheets.xlsx"), cli.path("two.xlsx"));
    }

    private static String lines(String header, IntFunction<String> line) {
        return IntStream.range(0, 288).mapToObj(line).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "data.tif --mask three.npy | three.npy#1 | data.tif --mask three.npy#1",
                "data.tif --mask three.npy#4 | three.npy#3 | data.tif --mask three.npy#3",
                "data.tif --truth full.tif#2 | full.tif#1 | data.tif --truth full.tif#1",
                "three.npy --truth full.tif | --band | three.npy --band 1 --truth full.tif",
                "data.tif --mask columns.csv | columns.csv#sea | data.tif --mask columns.csv#sea",
                "data.tif --mask columns.csv#land | columns.csv#sea | data.tif --mask columns.csv#sea",
                "columns.csv#land | columns.csv#sea | columns.csv#sea",
                "data.tif --mask marked.npy | --nodata -9999 | data.tif --mask marked.npy --nodata -9999",
                "data.tif --mask marked.npy | --nodata none | data.tif --mask marked.npy --nodata none",
                "data.tif --mask years.csv | --header yes | data.tif --mask years.csv --header yes",
                "data.tif --clouds qa.tif | --cloud-bits | data.tif --clouds qa.tif --cloud-bits 3,4",
                "data.tif --clouds qa.tif | --cloud-values | data.tif --clouds qa.tif --cloud-values 22280",
                "data.tif --clouds qa.tif | --cloud-above | data.tif --clouds qa.tif --cloud-above 22000",
                "data.tif --cloud-buffer 1 | --clouds | data.tif --cloud-buffer 1 --clouds qa.tif --cloud-bits 3",
                "points.csv | --cell-size | points.csv --cell-size 20",
                "points.csv | --like | points.csv --like full.tif",
                "points.csv --like three.npy | --cell-size | points.csv --cell-size 20"
            })
    void theAdviceOfAnErrorWorks(String wrong, String advice, String right) throws IOException {
        writeAwkwardFiles();
        cli.run("fill " + wrong + MODEL).refused(advice);
        cli.run("fill " + right + MODEL).done();
    }

    @ParameterizedTest
    @CsvSource({"two.nc, --variable", "two.xlsx, --sheet"})
    void aHelpersChoiceIsMadeByItsNameAndNotByTheDatasOption(String file, String option) throws IOException {
        writeAwkwardFiles();
        String listed = cli.run("describe " + file).err();
        assertThat(listed).contains(option);
        String name = listed.split("\"", -1)[1];
        Cli.Outcome refusal = cli.run(List.of("describe", file, option, name, "--band", "1", "--mask", file));
        refusal.refused(file + "#" + name);
        assertThat(refusal.err()).doesNotContain(option);
        cli.run(List.of("describe", file + "#" + name, "--band", "1", "--mask", file + "#" + name))
                .done();
    }

    @Test
    void aFileThatHasTheWholeNameIsThatFileAndAPickedFileIsStillAnInput() {
        cli.write("full.tif#2.tif", cli.grid("data.tif"));
        assertThat(cli.json("describe full.tif#2.tif").get("observed").number()).isEqualTo(288 - 6);
        cli.run("fill data.tif#1 --model model.json -o data.tif").refused("would replace the input");
    }

    @Test
    void pointsAreCountedInTheSummaryAndCanBeTheTruth() throws IOException {
        writeAwkwardFiles();
        assertThat(cli.run("fill points.csv --cell-size 20" + MODEL).done().out())
                .contains("288 points", "were averaged");
        cli.write("held.csv", "lon,lat,t\n31.7,20.1,3\n-141.3,-3.9,4\n100.2,50.4,5\n44.4,-77.7,1\n");
        assertThat(cli.json("fill data.tif --truth held.csv" + MODEL)
                        .get("scores")
                        .get("cells")
                        .number())
                .isEqualTo(2);
    }
}
