package dev.wold.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wold.grid.Grid;
import dev.wold.run.Warning;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The valid range in a GeoTIFF's metadata. */
class TiffRangeTest {
    @TempDir
    private Path folder;

    private Path write(String items, double... values) throws IOException, InterruptedException {
        Grids.write(Grid.of(1, values.length, values), folder.resolve("plain.tif"));
        Stream<Object> options = Stream.of(items.split(";")).flatMap(item -> Stream.of("-mo", item));
        Gdal.run(Stream.concat(
                        Stream.of("gdal_translate", "-q", folder.resolve("plain.tif"), folder.resolve("a.tif")),
                        options)
                .toArray());
        return folder.resolve("a.tif");
    }

    @ParameterizedTest
    @ValueSource(strings = {"valid_range=0, 100", "valid_range={0,100}", "valid_min=0;valid_max=100"})
    void codesOutsideItAreGaps(String items) throws Exception {
        Path file = write(items, 0, 250, 40, -3, 250, 100, 237);
        assertThat(Arrays.stream(Grids.read(file).toArray()).filter(Double::isFinite))
                .containsExactly(0.0, 40.0, 100.0);
        assertThat(Grids.read(file, ReadOptions.defaults().withoutNodata()).observed())
                .isEqualTo(7);
    }

    @Test
    void oneThatIsOutOfDateIsIgnored() throws Exception {
        double[] kelvins = new Random(1).doubles(100, 270, 300).toArray();
        try (Raster raster = Raster.open(write("valid_range=7500, 65535", kelvins), ReadOptions.defaults())) {
            assertThat(raster.read(0).toArray()).containsExactly(kelvins);
            assertThat(raster.warnings()).extracting(Warning::code).containsExactly("range-ignored");
        }
    }

    @Test
    void noResultIsHiddenByIt() throws Exception {
        try (Raster raster = Raster.open(write("valid_range=10, 100", 20, 30), ReadOptions.defaults())) {
            List<Grid> result = List.of(Grid.of(1, 2, new double[] {1 / 3.0, 30}));
            for (Raster.Content content : List.of(Raster.Content.ERRORS, Raster.Content.VALUES)) {
                assertThat(raster.warnings()).isEmpty();
                raster.write(result, content, folder.resolve("b.tif"));
                assertThat(Grids.read(folder.resolve("b.tif")).toArray()).containsExactly(1 / 3.0, 30);
            }
            assertThat(raster.warnings()).extracting(Warning::code).containsExactly("range-widened");
        }
    }
}
