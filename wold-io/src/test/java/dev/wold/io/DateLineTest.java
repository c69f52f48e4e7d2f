package dev.wold.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wold.grid.Grid;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables whose longitudes start again inside the place that they cover. */
class DateLineTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({
        "178.5 179.5 -179.5 -178.5, 178, 4",
        "358.5 359.5 0.5 1.5, -2, 4",
        "-1.5 -0.5 0.5 1.5, -2, 4",
        "-179.5 -178.5 -177.5 -176.5, -180, 4"
    })
    void theyMakeOneSmallGrid(String longitudes, double west, int cols) throws IOException {
        StringBuilder table = new StringBuilder("lon,lat,v\n");
        String[] given = longitudes.split(" ", -1);
        for (int cell = 0; cell < 2 * cols; cell++) {
            table.append(given[cell % cols] + "," + (0.5 - cell / cols) + "," + cell + "\n");
        }
        Path file = Files.writeString(folder.resolve("a.csv"), table);
        for (ReadOptions options :
                List.of(ReadOptions.defaults(), ReadOptions.defaults().withCellSize(1))) {
            Grid grid = Grids.read(file, options);
            assertThat(grid.toArray()).containsExactly(0, 1, 2, 3, 4, 5, 6, 7);
            assertThat(grid.georeference().orElseThrow().transform()).startsWith(west, 1);
        }
    }

    @ParameterizedTest
    @CsvSource({"'lon,lat', -175 -100 -20 50 120 175", "'x,y', -175 -170 170 175"})
    void theWholeGlobeAndMetresAreLeft(String header, String positions) throws IOException {
        String table = header + ",v\n" + positions.replace(" ", ",5,1\n") + ",15,2\n";
        Grid grid = Grids.read(
                Files.writeString(folder.resolve("a.csv"), table),
                ReadOptions.defaults().withCellSize(10));
        assertThat(grid.cols()).isEqualTo(36);
        assertThat(grid.georeference().orElseThrow().transform()).startsWith(-180);
    }
}
