package dev.wold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.io.ReadOptions;
import dev.wold.io.SceneFill;
import dev.wold.io.internal.json.JsonNode;
import dev.wold.predict.FillOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StackCommandTest {
    private static final List<String> NAMES = List.of("LC08_20200105_B4", "LC08_20200121_B4", "LC08_20200309_B4");
    private static final Grid PATTERN = Scenes.field(24, 28, 9);

    @TempDir
    Path folder;

    private static Grid truth(int date) {
        Grid weather = Scenes.field(24, 28, date);
        return Scenes.of(24, 28, (row, col) -> PATTERN.get(row, col) + 0.1 * weather.get(row, col) + date)
                .withGeoreference(
                        Georeference.of(500_000, 30, 0, 4_000_000, 0, -30).withCrs("EPSG:32633"));
    }

    private static Grid gappy(int date) {
        Grid full = truth(date);
        return full.withValues(
                Scenes.of(24, 28, (row, col) -> row / 4 == date + 1 && col / 8 == 1 ? Double.NaN : full.get(row, col))
                        .toArray());
    }

    /** Three dates, each with an extent of its own. */
    private Cli scenes() {
        Cli cli = new Cli(folder);
        for (int date = 0; date < NAMES.size(); date++) {
            cli.write(NAMES.get(date) + ".tif", gappy(date).window(date, 2 * date, 20, 22));
            cli.write(NAMES.get(date) + ".truth.tif", truth(date));
        }
        return cli;
    }

    private Cli series() throws IOException {
        Scenes.writeStack(folder.resolve("series.npy"), List.of(gappy(0), gappy(1), gappy(2)));
        return new Cli(folder);
    }

    private static String files(int... order) {
        return Arrays.stream(order).mapToObj(date -> NAMES.get(date) + ".tif").collect(Collectors.joining(" "));
    }

    @Test
    void filesAreOneStackInAnyOrderAndKeepTheirOwnExtents() {
        Cli cli = scenes();
        JsonNode json = cli.json("fill " + files(0, 1, 2) + " --stack --truth {name}.truth.tif");
        cli.run("fill " + files(2, 0, 1) + " --stack -o {name}.again.tif").done();
        assertThat(json.get("times").text()).isEqualTo("file-names");
        assertThat(json.get("scores").get("rmse").number()).isLessThan(0.25);
        JsonNode last = json.get("bands").items().get(2);
        assertThat(last.get("time").text()).isEqualTo("2020-03-09");
        assertThat(last.get("scores").get("cells").number()).isEqualTo(32);
        assertThat(last.get("guides").items()).isNotEmpty();
        assertThat(cli.files()).contains("stack.report.html");
        for (String name : NAMES) {
            assertThat(cli.path(name + ".again.tif")).hasSameBinaryContentAs(cli.path(name + ".filled.tif"));
            assertThat(cli.grid(name + ".se.tif").georeference())
                    .isEqualTo(cli.grid(name + ".tif").georeference());
            assertThat(cli.grid(name + ".filled.tif").observed()).isEqualTo(20 * 22);
        }
    }

    @Test
    void aFileOnOtherCellsIsFilledOnItsOwnAndOneElsewhereIsRefused() {
        Cli cli = scenes();
        Grid last = gappy(2);
        Grid southUp = Scenes.of(24, 28, (row, col) -> last.get(23 - row, col));
        cli.write(
                NAMES.get(2) + ".tif",
                southUp.withGeoreference(
                        Georeference.of(500_003, 30, 0, 4_000_000 - 720, 0, 30).withCrs("EPSG:32633")));
        JsonNode json = cli.json("fill " + files(0, 1, 2) + " --stack -o {name}.filled.tif");
        assertThat(json.get("filled").number()).isEqualTo(3 * 32);
        assertThat(json.get("bands").items())
                .allMatch(band -> !band.get("guides").items().isEmpty());
        assertThat(cli.grid(NAMES.get(2) + ".filled.tif").georeference())
                .isEqualTo(cli.grid(NAMES.get(2) + ".tif").georeference());
        cli.write(
                NAMES.get(2) + ".tif",
                last.withGeoreference(
                        Georeference.of(600_000, 30, 0, 4_000_000, 0, -30).withCrs("EPSG:32633")));
        cli.run("fill " + files(0, 1, 2) + " --stack -o {name}.filled.tif").refused("does not cover", "600000");
    }

    @Test
    void aDateThatIsRepeatedOrUnreadableIsPointedOut() {
        Cli cli = scenes();
        cli.write("LC09_20200105_B4.tif", gappy(2));
        cli.write("LC08_20200230_B4.tif", gappy(2));
        String options = " --stack -o {name}.npy --json";
        assertThat(cli.run("fill " + files(0, 1) + " LC09_20200105_B4.tif" + options)
                        .warnings())
                .contains("repeated-date");
        assertThat(cli.run("fill " + files(0, 1) + " LC08_20200230_B4.tif" + options)
                        .warnings())
                .contains("unreadable-date");
    }

    @Test
    void oneBandIsStillHelpedByTheOthersUnlessTheyAreKeptApart() throws IOException {
        Cli cli = series();
        cli.write("alone.npy", gappy(1));

        cli.write("truth.npy", truth(1));
        JsonNode one = cli.json("fill series.npy --band 2 -o one.npy --truth truth.npy");
        cli.run("fill series.npy --band 2 --separately -o apart.npy").done();
        cli.run("fill alone.npy -o single.npy").done();
        assertThat(one.get("scores").get("rmse").number()).isLessThan(0.25);
        assertThat(cli.grid("apart.npy").toArray())
                .isEqualTo(cli.grid("single.npy").toArray())
                .isNotEqualTo(cli.grid("one.npy").toArray());
    }

    @Test
    void aBandThatIsNotAskedForStopsNothing() throws IOException {
        Scenes.writeStack(folder.resolve("mixed.npy"), List.of(gappy(0), gappy(1).map(value -> -value)));
        assertThat(new Cli(folder)
                        .json("fill mixed.npy --band 1 --transform log -o one.npy")
                        .get("filled")
                        .number())
                .isEqualTo(32);
    }

    @Test
    void timesAreReadAsPeopleSaveThemAndRefusedByLine() throws IOException {
        Cli cli = series();
        cli.write("times.csv", "\uFEFF\"date\"\r\n\"2020-01-05\"\r\n20200121,\r\n\r\n2020-03-09 12:00\r\n");
        JsonNode json = cli.json("fill series.npy --times times.csv -o out.npy");
        assertThat(json.get("bands").items().get(1).get("time").text()).isEqualTo("2020-01-21");
        assertThat(cli.run("fill series.npy --times times.csv -o out.npy")
                        .done()
                        .out())
                .contains("from the file of times");
        cli.write("times.csv", "2020-01-05\n01/02/2020\n2020-03-09\n");
        cli.run("fill series.npy --times times.csv -o out.npy").refused("line 2", "01/02/2020");
        cli.write("times.csv", "1\n2\n");
        cli.run("fill series.npy --times times.csv -o out.npy").refused("2 times", "3 layers");
        cli.write("times.csv", "1\n2\n3\n#" + " ".repeat(1 << 24) + "\n4\n");
        cli.run("fill series.npy --times times.csv -o out.npy").refused("times.csv", "16 MB");
    }

    /** Fills in tiles, and acts as the first strip is written, when every tile is finished. */
    private SceneFill.Result inTiles(boolean resume, Runnable meanwhile) {
        try (Raster series = Raster.open(folder.resolve("wide.npy"), ReadOptions.defaults())) {
            return SceneFill.of(series, FillOptions.defaults().withTile(32))
                    .withOutput(folder.resolve("out.npy"))
                    .withResume(resume)
                    .withListener((band, top, strip) -> meanwhile.run())
                    .run();
        }
    }

    @Test
    void aStoppedRunResumesPastADamagedTileAndASecondRunIsTurnedAway() throws IOException {
        Cli cli = new Cli(folder);
        Scenes.writeStack(
                folder.resolve("wide.npy"), List.of(Scenes.holed(Scenes.field(12, 90, 1)), Scenes.field(12, 90, 1)));
        assertThatThrownBy(() -> inTiles(false, () -> {
                    cli.run("fill wide.npy --tile 32 -o out.npy").refused("Another run");
                    throw new IllegalStateException("stopped");
                }))
                .hasMessage("stopped");
        assertThat(cli.files()).doesNotContain("out.npy");
        try (Stream<Path> tiles = Files.list(folder.resolve(".out.npy.tiles"))) {
            Path tile = tiles.filter(file -> file.toString().endsWith(".0-0.wold-tile"))
                    .findFirst()
                    .orElseThrow();
            byte[] bytes = Files.readAllBytes(tile);
            bytes[bytes.length - 20] ^= 1;
            Files.write(tile, bytes);
        }
        assertThat(inTiles(true, () -> {}).resumed()).isEqualTo(2 * 2);
        cli.run("fill wide.npy --tile 32 -o fresh.npy").done();
        assertThat(cli.path("out.npy")).hasSameBinaryContentAs(cli.path("fresh.npy"));
        assertThat(cli.files()).containsExactly("fresh.npy", "out.npy", "wide.npy");
    }
}
