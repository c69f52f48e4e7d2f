package dev.wold.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.wold.Wold;
import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.io.internal.json.JsonNode;
import dev.wold.predict.FillOptions;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ZonalCommandTest {
    private static final String GIVEN = " --model model.json";

    @TempDir
    Path folder;

    private Cli cli;

    @BeforeEach
    void writeInputs() {
        cli = Scenes.ready(folder);
    }

    private static String ring(double west, double south, double east, double north) {
        return String.format(
                Locale.ROOT,
                "[[%s,%s],[%s,%s],[%s,%s],[%s,%s],[%s,%s]]",
                west,
                south,
                east,
                south,
                east,
                north,
                west,
                north,
                west,
                south);
    }

    /** Writes {@code zones.json} from names and rings in turn. */
    private void zones(String... namesAndRings) {
        cli.write(
                "zones.json",
                IntStream.range(0, namesAndRings.length / 2)
                        .mapToObj(i -> "{\"type\":\"Feature\",\"properties\":{\"name\":\"" + namesAndRings[2 * i]
                                + "\"},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[" + namesAndRings[2 * i + 1]
                                + "]}}")
                        .collect(Collectors.joining(",", "{\"type\":\"FeatureCollection\",\"features\":[", "]}")));
    }

    private List<Double> column(String line, String... key) {
        return cli.json(line).get("zones").items().stream()
                .map(row -> row.get(key).number())
                .toList();
    }

    private void map(String crs, int rows, int cols, double west, double north, double cell) {
        cli.write(
                "map.tif",
                Scenes.of(rows, cols, (row, col) -> col)
                        .withGeoreference(
                                Georeference.of(west, cell, 0, north, 0, -cell).withCrs(crs)));
    }

    /** The area between two latitudes on WGS 84, by Simpson's rule. */
    private static double area(double degreesAcross, double south, double north) {
        double squared = 0.00669437999014;
        double sum = 0;
        for (int i = 0; i <= 100; i++) {
            double latitude = Math.toRadians(south + (north - south) * i / 100);
            sum += (i % 100 == 0 ? 1 : 2 + 2 * (i % 2))
                    * Math.cos(latitude)
                    / Math.pow(1 - squared * Math.pow(Math.sin(latitude), 2), 2);
        }
        return sum
                * Math.toRadians(north - south)
                / 300
                * Math.toRadians(degreesAcross)
                * 6378137.0
                * 6378137
                * (1 - squared);
    }

    @Test
    void zonesMayHaveHolesOverlapAndBeSmallAndTheirNamesStayText() {
        zones(
                "=1+1",
                ring(2, 1, 10, 9) + "," + ring(5, 4, 8, 7),
                "<b>all",
                ring(0, 0, 14, 12),
                "speck",
                ring(6.2, 5.2, 6.3, 5.4),
                "far",
                ring(50, 50, 60, 60));
        Cli.Outcome run =
                cli.run("zonal gappy.csv --zones zones.json --above 0 -o out.csv --report out.html --json" + GIVEN);
        List<JsonNode> rows = run.json().get("zones").items();
        assertThat(rows)
                .map(row -> Math.rint(100 * row.get("cells").number()) / 100)
                .containsExactly(55.0, 168.0, 0.02, 0.0);
        assertThat(rows.get(0).get("mean", "standardError").number()).isZero();
        assertThat(rows.get(3).get("mean", "value").isNull()).isTrue();
        assertThat(run.warnings()).containsExactly("zone-outside");
        cli.run("fill gappy.csv -o filled.csv --se se.csv" + GIVEN).done();
        assertThat(rows.get(2).get("mean", "value").number())
                .isCloseTo(cli.grid("filled.csv").get(5, 6), within(1e-9));
        assertThat(rows.get(2).get("mean", "standardError").number())
                .isCloseTo(cli.grid("se.csv").get(5, 6), withinPercentage(8));
        assertThat(cli.text("out.csv"))
                .hasLineCount(5)
                .startsWith("zone,band,time,cells,observed,observed_share,area,mean,mean_se,")
                .contains("\n'=1+1,1,,55,55,1,55,");
        assertThat(cli.text("out.html")).contains("all<").doesNotContain("<b>all");
    }

    @Test
    void zonesCrossTheDateLineAndGoRoundAPole() {
        zones(
                "across",
                ring(170, -10, -160, 20),
                "cap",
                "[[0,60],[120,60],[-120,60],[0,60]]",
                "world",
                ring(-180, -90, 180, 90));
        for (int west : new int[] {0, -180}) {
            map("EPSG:4326", 18, 36, west, 90, 10);
            List<Double> areas = column("zonal map.tif --zones zones.json" + GIVEN, "area");
            assertThat(areas.get(0)).isCloseTo(area(30, -10, 20), withinPercentage(1e-4));
            assertThat(areas.get(1)).isCloseTo(area(360, 60, 90), withinPercentage(1e-4));
            assertThat(areas.get(2)).isCloseTo(area(360, -90, 90), withinPercentage(1e-4));
        }
    }

    @Test
    void projectedCellsCountByTheirTrueArea() {
        map("EPSG:3857", 40, 40, 0, 9e6, 5e4);
        zones("box", ring(3, 54, 12, 60));
        assertThat(column("zonal map.tif --zones zones.json" + GIVEN, "area").get(0))
                .isCloseTo(area(9, 54, 60), withinPercentage(0.05));
        map("EPSG:3413", 60, 60, -3e6, 3e6, 1e5);
        zones("cap", ring(-180, 70, 180, 90), "south", ring(-180, -90, 180, -60), "across", ring(160, 70, -170, 80));
        List<Double> areas = column("zonal map.tif --zones zones.json" + GIVEN, "area");
        assertThat(areas.get(0)).isCloseTo(area(360, 70, 90), withinPercentage(0.05));
        assertThat(areas.get(1)).isZero();
        assertThat(areas.get(2)).isCloseTo(area(30, 70, 80), withinPercentage(0.05));
    }

    @Test
    void aShapefileAndAGeoPackageComeByWayOfGdal() throws IOException, InterruptedException {
        assumeTrue(Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(bin -> Files.isExecutable(Path.of(bin, "ogr2ogr"))));
        map("EPSG:4326", 20, 20, 14, 46, 0.1);
        zones("box", ring(14.5, 45, 14.7, 45.2));
        for (String file : List.of("zones.shp", "zones.gpkg")) {
            String system = file.endsWith("shp") ? "+proj=tmerc +lon_0=14.3 +datum=WGS84" : "EPSG:32633";
            assertThat(new ProcessBuilder("ogr2ogr", "-t_srs", system, file, "zones.json")
                            .directory(folder.toFile())
                            .start()
                            .waitFor())
                    .isZero();
            assertThat(column("zonal map.tif --zones " + file + GIVEN, "mean", "value")
                            .get(0))
                    .isCloseTo(5.5, within(0.01));
        }
    }

    @Test
    void aGridOfLabelsMayCoverAPartAndAStackGetsOneTable() {
        Georeference place = Georeference.of(0, 1, 0, 12, 0, -1);
        List<String> days = List.of("2020-02-01", "2020-01-01", "2020-01-09");
        days.forEach(day -> cli.write(
                day + ".tif", Scenes.holed(Scenes.field(12, 14, day.hashCode())).withGeoreference(place)));
        cli.write(
                "labels.tif",
                Scenes.of(2, 4, (row, col) -> col == 3 ? Double.NaN : 10 * row)
                        .withGeoreference(Georeference.of(2, 2, 0, 10, 0, -2)));
        JsonNode json = cli.json("zonal " + String.join(".tif ", days)
                + ".tif --stack --zones labels.tif --period month -o out.tsv --report out.html" + GIVEN);
        assertThat(json.get("zones").items())
                .map(row -> row.get("zone").text() + " " + row.get("time").text() + " "
                        + row.get("cells").number() + " " + row.get("observed").number())
                .containsExactly(
                        "0 2020-01 12.0 12.0", "0 2020-02 12.0 12.0", "10 2020-01 12.0 6.0", "10 2020-02 12.0 6.0");
        assertThat(cli.text("out.html")).contains("class=\"band");
    }

    @Test
    void badZonesAreRefusedAndNothingIsWritten() {
        String line = "zonal gappy.csv -o out.csv --zones zones.json" + GIVEN;
        zones("bow", "[[1,1],[9,9],[9,1],[1,9],[1,1]]");
        cli.run(line).refused("'bow'", "crosses itself");
        zones("open", "[[1,1],[9,1],[9,9],[1,9]]");
        cli.run(line).refused("'open'", "last repeats the first");
        zones("far", ring(50, 50, 60, 60));
        cli.run(line).refused("No zone", "x 50 to 60");
        cli.run(line + " --zone-name lake").refused("'lake'", "one of 'name'");
        cli.write("zones.json", "{\"type\": \"Point\", \"coordinates\": [1, 2]}");
        cli.run(line).refused("Point", "buffer");
        cli.run("zonal gappy.csv --zones full.csv").refused("whole numbers");
        cli.run("zonal gappy.csv --period year").refused("--times");
        assertThat(cli.files()).doesNotContain("out.csv");
    }

    @Test
    void membersAreNumberedAndDependOnlyOnTheSeedAndTheirNumber() {
        assertThat(cli.json("fill gappy.csv --ensemble m.csv --members 10 --above 1e9 --chance p.csv" + GIVEN)
                        .get("ensemble")
                        .items())
                .hasSize(10);
        cli.run("fill gappy.csv --ensemble n.csv --members 2 --threads 1" + GIVEN)
                .done();
        assertThat(cli.text("m-02.csv")).isEqualTo(cli.text("n-2.csv")).isNotEqualTo(cli.text("m-01.csv"));
        assertThat(cli.grid("p.csv").toArray()).containsOnly(0);
        cli.run("forecast gappy.csv --down 2 --ensemble f.csv --members 1" + GIVEN)
                .done();
        assertThat(cli.grid("f.csv").observed()).isEqualTo(14 * 14);
        cli.run("fill gappy.csv --above 3").refused("--chance");
        cli.run("fill gappy.csv --members 3").refused("--ensemble");
        cli.run("fill gappy.csv --ensemble m.csv --members 0").refused("from 1 to");
    }

    @Test
    void stripsOfTilesGiveTheDrawsOfALayerInMemory() {
        Grid tall = Scenes.field(900, 400, 1);
        Grid gappy = Scenes.of(
                900,
                400,
                (row, col) ->
                        Math.abs(row % 400 - 200) > 193 && Math.abs(col - 200) < 9 ? Double.NaN : tall.get(row, col));
        cli.write("tall.npy", gappy);
        cli.run("fill tall.npy --tile 200 --ensemble m.npy --members 1" + GIVEN).done();
        assertThat(cli.grid("m.npy").toArray())
                .isEqualTo(Wold.fill(
                                gappy,
                                FillOptions.defaults().withModel(Scenes.MODEL).withTile(200))
                        .draws(1, 1)
                        .get(0)
                        .toArray());
        assertThat(cli.files()).noneMatch(name -> name.startsWith("."));
    }

    @Test
    void theSelfCheckCoversSums() {
        Grid field = Scenes.field(64, 64, 2);
        cli.write(
                "holes.csv",
                Scenes.of(64, 64, (row, col) -> row % 16 < 5 && col % 16 < 5 ? Double.NaN : field.get(row, col)));
        JsonNode sums = cli.json("fill holes.csv --check -o out.csv" + GIVEN).get("check", "sums");
        assertThat(sums.get("count").number()).isGreaterThan(20);
        assertThat(sums.get("coverage").number()).isGreaterThan(0.8);
    }
}
