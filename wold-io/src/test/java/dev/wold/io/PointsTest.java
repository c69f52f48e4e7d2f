package dev.wold.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scattered points, and the other columns of long tables. */
class PointsTest {
    private static final double GAP = Double.NaN;
    private static final String STATIONS =
            "id,x,y,rain\n007,101.3,217.2,4\nB,108.9,211.4,8\n=C,127.1,203.3,5\nD,114.2,204.9,NA\nE,103.7,213.1,-9999\n";
    private static final ReadOptions TENS =
            ReadOptions.defaults().withValue("rain").withNodata(-9999).withCellSize(10);

    @TempDir
    Path folder;

    private Path text(String content) throws IOException {
        return Files.writeString(folder.resolve("table.csv"), content);
    }

    private List<String> carried(String table, ReadOptions options) throws IOException {
        try (Raster raster =
                Raster.open(text(table), options, WriteOptions.defaults().withCarry(true))) {
            Grid grid = raster.read(0);
            double[] filled = Arrays.stream(grid.toArray())
                    .map(value -> Double.isNaN(value) ? 1.5 : value)
                    .toArray();
            raster.write(List.of(grid.withValues(filled)), Raster.Content.VALUES, folder.resolve("out.csv"));
        }
        return Files.readAllLines(folder.resolve("out.csv"));
    }

    @Test
    void pointsThatShareACellAreAveragedWithoutTheirNodata() throws IOException {
        try (Raster raster = Raster.open(text(STATIONS), TENS)) {
            Fixtures.assertSame(raster.read(0).toArray(), 6, GAP, GAP, GAP, GAP, 5);
            assertThat(raster.georeference()).hasValue(Georeference.of(100, 10, 0, 220, 0, -10));
            assertThat(raster.notes()).singleElement().asString().contains("3 points", "2 of 2 × 3", "2 share a cell");
        }
        ReadOptions undeclared = ReadOptions.defaults().withValue("rain").withCellSize(10);
        assertThatThrownBy(() -> Grids.read(text(STATIONS), undeclared)).hasMessageContaining("looks like NoData");
    }

    @Test
    void pointsOnALatticeOfThatSizeStayAtTheCentres() throws IOException {
        Grid grid = Grids.read(text("x,y,rain\n0,0,1\n20,10,2\n"), TENS);
        assertThat(grid.georeference()).hasValue(Georeference.of(-5, 10, 0, 15, 0, -10));
        Fixtures.assertSame(grid.toArray(), GAP, GAP, 2, 1, GAP, GAP);
    }

    /** PROJ puts 17.5° E, 48° N at 686,483 and 5,319,325 in this zone. */
    @Test
    void longitudesAreProjectedOntoTheGridThatIsGiven() throws IOException {
        Path like = folder.resolve("like.tif");
        Georeference place =
                Georeference.of(686_300, 100, 0, 5_319_500, 0, -100).withCrs("EPSG:32633");
        Grids.write(Grid.of(2, 3, new double[6]).withGeoreference(place), like);
        ReadOptions options = ReadOptions.defaults().withLike(like);
        try (Raster raster = Raster.open(text("lat,lon,t\n48,17.5,7\n49,17,8\n"), options)) {
            Fixtures.assertSame(raster.read(0).toArray(), GAP, GAP, GAP, GAP, 7, GAP);
            assertThat(raster.georeference().orElseThrow().crs()).hasValue("EPSG:32633");
            assertThat(Fixtures.warningCodes(raster)).containsExactly("points-outside");
        }
        assertThatThrownBy(() -> Grids.read(text("x,y,t\n1,2,7\n3,4,8\n"), options))
                .hasMessageContainingAll("x 1 to 3", "x 686300 to 686600");
    }

    @Test
    void aCellInTheWrongUnitsIsRefusedAtOnce() {
        assertThatThrownBy(() -> Grids.read(text(STATIONS), TENS.withCellSize(500)))
                .hasMessageContaining("smaller withCellSize");
        assertThatThrownBy(() -> Grids.read(text(STATIONS), TENS.withCellSize(1e-9)))
                .hasMessageContaining("larger withCellSize");
    }

    @Test
    void stationsComeBackAsTheirOwnLines() throws IOException {
        assertThat(carried(STATIONS, TENS))
                .containsExactly(
                        "id,x,y,rain",
                        "007,101.3,217.2,4",
                        "B,108.9,211.4,8",
                        "'=C,127.1,203.3,5",
                        "D,114.2,204.9,1.5",
                        "E,103.7,213.1,6");
    }

    @Test
    void aLongTableKeepsItsOtherColumnsAsTheyWereWritten() throws IOException {
        String plots = "row;col;yield;note;code\n1;1;2,5;\"a;b\";1,50\n1;2;NA;;12345678901234567890\n2;1;3;none;-4\n";
        assertThat(carried(plots, ReadOptions.defaults().withValue("yield")))
                .containsExactly(
                        "row;col;yield;note;code",
                        "1;1;2,5;\"a;b\";1,50",
                        "1;2;1,5;;12345678901234567890",
                        "2;1;3;none;-4",
                        "2;2;1,5;NA;NA");
    }
}
