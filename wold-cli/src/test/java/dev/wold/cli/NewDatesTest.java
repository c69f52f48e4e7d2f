package dev.wold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.grid.Stack;
import dev.wold.io.Grids;
import dev.wold.io.internal.json.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NewDatesTest {
    private static final Grid PATTERN = Scenes.field(12, 14, 9)
            .withGeoreference(Georeference.of(500_000, 30, 0, 4_000_000, 0, -30).withCrs("EPSG:32633"));
    private static final String STACK = "fill s_20200101.tif s_20200109.tif s_20200121.tif --stack ";

    @TempDir
    Path folder;

    /** A pattern that rises by 1 a day. */
    private Cli scenes() {
        Cli cli = new Cli(folder);
        for (int day : new int[] {1, 9, 21}) {
            cli.write("s_202001" + (day < 10 ? "0" : "") + day + ".tif", PATTERN.map(value -> value + day));
        }
        return cli;
    }

    private static List<String> dates(JsonNode json) {
        return json.get("dates").items().stream().map(JsonNode::text).toList();
    }

    @Test
    void filesBecomeACubeWithATimeAxisWhichCanBeDatedAnewAndScored() throws IOException {
        Cli cli = scenes();
        cli.run(STACK + "--every 4d -o cube.nc --se se.nc").done();
        Stack cube = Grids.readStack(cli.path("cube.nc"));
        assertThat(IntStream.range(0, 6).map(t -> cube.date(t).getDayOfMonth())).containsExactly(1, 5, 9, 13, 17, 21);
        assertThat(cube.layers().get(3).get(2, 3)).isCloseTo(PATTERN.get(2, 3) + 13, within(0.6));
        assertThat(cube.layers().get(3).georeference()).isPresent();
        assertThat(Grids.readStack(cli.path("se.nc")).layers().stream().map(layer -> layer.get(0, 0) > 0))
                .containsExactly(false, true, false, true, true, false);

        cli.write("at.txt", "2020-01-19\n2020-01-03\n");
        cli.write("truth_20200103.tif", PATTERN.map(value -> value + 3));
        JsonNode json = cli.json("fill cube.nc --at at.txt -o two.nc --truth truth_20200103.tif --report two.html");
        assertThat(dates(json)).containsExactly("2020-01-03", "2020-01-19");
        assertThat(json.get("scores").get("cells").number()).isEqualTo(PATTERN.size());
        assertThat(json.get("scores").get("rmse").number()).isLessThan(0.6);
        assertThat(new String(Files.readAllBytes(cli.path("two.nc")), StandardCharsets.ISO_8859_1))
                .contains("modelled values of value");
        assertThat(Grids.readStack(cli.path("two.nc")).date(1).getDayOfMonth()).isEqualTo(19);
    }

    @Test
    void eachDateMayHaveAFileAndFarOnesAreLeft() {
        Cli cli = scenes();
        Cli.Outcome done = cli.run(STACK + "--every 1month --to 2020-03 --max-time-gap 2w -o o_{date}.tif --se se.nc");
        done.done();
        assertThat(done.out()).contains("o_2020-02-01.tif");
        assertThat(done.err()).contains("--max-time-gap");
        assertThat(cli.grid("o_2020-01-01.tif").toArray())
                .isEqualTo(cli.grid("s_20200101.tif").toArray());
        assertThat(cli.grid("o_2020-02-01.tif").observed()).isEqualTo(PATTERN.size());
        assertThat(cli.grid("o_2020-03-01.tif").observed()).isZero();
        assertThat(Grids.readStack(cli.path("se.nc")).layers()).hasSize(3);
    }

    @Test
    void zonesAreSummedOnTheNewDatesInOrder() {
        List<JsonNode> rows = scenes().json(STACK.replace("fill", "zonal") + "--every 4d --to 2020-01-09")
                .get("zones")
                .items();
        assertThat(rows.stream().map(row -> row.get("time").text()))
                .containsExactly("2020-01-01", "2020-01-05", "2020-01-09");
        assertThat(rows.stream().map(row -> row.get("mean").get("standardError").number() > 0.1))
                .containsExactly(false, true, false);
    }

    @Test
    void aWhollyCloudySceneIsFilledFromThePast() {
        Cli cli = scenes();
        cli.write("new_20200122.tif", PATTERN.map(value -> Double.NaN));
        cli.run("fill new_20200122.tif --guide s_*.tif -o today.tif").done();
        assertThat(cli.grid("today.tif").get(2, 3)).isCloseTo(PATTERN.get(2, 3) + 21, within(1.5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--every 1s|the limit is 20000",
                "--every 5m|takes a span such as",
                "--every 5|needs a unit",
                "--every 5d --from 2020-02-30|is no date",
                "--every 5d --from 2020-03-01|lies after the last",
                "--from 2020-01-02 --to 2020-01-03|No date lies between",
                "--every 5d --separately|only the default fit",
                "--every 5d --se {name}.nc|Take {name} out"
            })
    void whatCannotBeMadeIsRefused(String options, String words) {
        Cli cli = scenes();
        Cli.Outcome outcome = cli.run(STACK + options + " -o out.nc");
        assertThat(outcome.exit()).isEqualTo(2);
        assertThat(outcome.err()).contains(words);
        assertThat(cli.files()).hasSize(3);
    }

    @Test
    void layersWithoutDatesAreRefusedButNumbersServe() throws IOException {
        Scenes.writeStack(folder.resolve("series.npy"), List.of(PATTERN, PATTERN.map(value -> value + 10)));
        Cli cli = new Cli(folder);
        assertThat(cli.run("fill series.npy --every 5d -o out.npy").err()).contains("have no dates", "--times");
        cli.write("depths.txt", "0\n50\n");
        assertThat(dates(cli.json("fill series.npy --times depths.txt --every 12.5 -o out.npy")))
                .containsExactly("0", "12.5", "25", "37.5", "50");
    }
}
