package dev.wold.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wold.grid.Grid;
import dev.wold.run.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The files that {@code make_fixtures.py} wrote, and short cuts for reading them. */
public final class Fixtures {
    private static final Path FOLDER = Path.of("src/test/resources/dev/wold/io");

    private Fixtures() {}

    /** The fixture of a name. */
    public static Path file(String name) {
        return FOLDER.resolve("fixtures").resolve(name);
    }

    /** What GDAL read from each raster: name, bands, rows, cols, transform, EPSG code, gaps and digest. */
    static List<List<String>> gdalReads() throws IOException {
        return Files.readAllLines(FOLDER.resolve("gdal-reads.tsv")).stream()
                .skip(1)
                .map(line -> List.of(line.split("\t", -1)))
                .toList();
    }

    static Stream<String> rasters() throws IOException {
        return gdalReads().stream().map(line -> line.get(0));
    }

    static Raster open(Path file) {
        return Raster.open(file, ReadOptions.defaults());
    }

    static List<Grid> bands(Raster raster) {
        return raster.bands().stream().map(raster::read).toList();
    }

    static double[] values(List<Grid> grids) {
        return grids.stream()
                .flatMapToDouble(grid -> Arrays.stream(grid.toArray()))
                .toArray();
    }

    static double[] values(Path file) {
        try (Raster raster = open(file)) {
            return values(bands(raster));
        }
    }

    static List<String> warningCodes(Raster raster) {
        return raster.warnings().stream().map(Warning::code).toList();
    }

    /** Compares bit for bit, so that gaps equal gaps. */
    static void assertSame(double[] actual, double... expected) {
        assertThat(Arrays.stream(actual).boxed().toList())
                .isEqualTo(Arrays.stream(expected).boxed().toList());
    }

    /** The grid with a fraction in every gap but the first. */
    static Grid filled(Grid grid) {
        double[] values = grid.toArray();
        int[] gaps = IntStream.range(0, values.length)
                .filter(i -> Double.isNaN(values[i]))
                .skip(1)
                .toArray();
        for (int gap : gaps) {
            values[gap] = 17.625;
        }
        return grid.withValues(values);
    }

    static List<String> listing(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .sorted()
                    .toList();
        }
    }
}
