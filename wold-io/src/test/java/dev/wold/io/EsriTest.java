package dev.wold.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.run.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** ESRI ASCII grids beyond those that GDAL writes. */
class EsriTest {
    private static final String CENTRED =
            "NCOLS 3\nNRows 2\nXLLCENTER 105\nyllcenter 205\nCellSize 10\nnodata_VALUE -1\n1.5 2 -1\n4 5 6\n";

    @TempDir
    private Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("grid.asc"), text);
    }

    static Stream<String> neitherFlipsNorShifts() {
        return Stream.of(
                CENTRED,
                CENTRED.replace("CENTER 105", "corner 100").replace("center 205", "corner 200"),
                CENTRED.replace("-1\n4 ", "\n-1 4\n"),
                "\ufeff" + CENTRED.replace("\n", "\r\n").replace(' ', '\t'),
                CENTRED.replace('.', ','),
                CENTRED.replace("-1", "nan"));
    }

    @ParameterizedTest
    @MethodSource
    void neitherFlipsNorShifts(String text) throws IOException {
        Path input = file(text);
        try (Raster raster = Fixtures.open(input)) {
            raster.write(Fixtures.bands(raster), Raster.Content.VALUES, folder.resolve("own.asc"));
        }
        Grids.write(Grids.read(input), folder.resolve("plain.asc"));
        for (Path file : List.of(input, folder.resolve("own.asc"), folder.resolve("plain.asc"))) {
            Fixtures.assertSame(Fixtures.values(file), 1.5, 2, Double.NaN, 4, 5, 6);
            assertThat(Grids.read(file).georeference()).contains(Georeference.of(100, 10, 0, 220, 0, -10));
        }
    }

    @Test
    void aSouthUpGridIsTurned() {
        Grids.write(
                Grid.of(2, 1, new double[] {1, 2}).withGeoreference(Georeference.of(0, 1, 0, 10, 0, 1)),
                folder.resolve("a.asc"));
        Fixtures.assertSame(Fixtures.values(folder.resolve("a.asc")), 2, 1);
        assertThat(Grids.read(folder.resolve("a.asc")).georeference()).contains(Georeference.of(0, 1, 0, 12, 0, -1));
    }

    @ParameterizedTest
    @CsvSource({
        "NRows 2, NRows 2000000000, 'limit is 100,000,000'",
        "4 5 6, 4 x 6, 'line 8, column 2'",
        "4 5 6, 4 5, 'line 8, column 3'",
        "2 -1, 2, 'line 7, column 3'",
        "4 5 6, 4 5 6 7, 'line 8, column 4'",
        "CellSize 10, '', cellsize",
        "4 5 6, 4 inf 6, 'row 2, column 2'"
    })
    void refusesWithThePlace(String good, String bad, String cause) throws IOException {
        Path file = file(CENTRED.replace(good, bad));
        assertThatThrownBy(() -> Grids.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
