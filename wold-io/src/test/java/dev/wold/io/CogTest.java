package dev.wold.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.io.internal.Formats;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.Quantity;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.Storage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cloud-optimised GeoTIFFs, judged by GDAL. */
class CogTest {
    private static final int ROWS = 520;
    private static final int COLS = 531;

    @TempDir
    private Path folder;

    private Path write(Quantity quantity, List<Grid> grids) {
        Header header = Header.of(
                ROWS,
                COLS,
                grids.size(),
                Storage.of(SampleType.FLOAT32).withNodata(List.of(-1.0)),
                Georeference.of(0, 1, 0, 0, 0, -1));
        Path file = folder.resolve("cog.tif");
        Formats.write(
                new Product(
                        header, List.of(quantity), null, WriteOptions.defaults().withCog(true)),
                grids,
                file,
                List.of());
        return file;
    }

    private static Grid grid(IntToDoubleFunction cells) {
        return Grid.of(
                ROWS, COLS, IntStream.range(0, ROWS * COLS).mapToDouble(cells).toArray());
    }

    private Grid overview(Path file, int level, int band) throws IOException, InterruptedException {
        Path copy = folder.resolve("overview.tif");
        Gdal.run("gdal_translate", "-q", "-b", band, "-oo", "OVERVIEW_LEVEL=" + level, file, copy);
        return Grids.read(copy);
    }

    @Test
    void gdalAcceptsItAndItsOverviewsAreMeansOfWhatIsNoGap() throws Exception {
        Grid columns = grid(cell -> cell % COLS);
        Grid holed = grid(cell -> cell == 0 || cell / COLS >= ROWS - 8 ? Double.NaN : cell / COLS);
        Path file = write(Quantity.VALUES, List.of(columns, holed));
        assertThat(Gdal.run("gdalinfo", file)).contains("LAYOUT=COG", "Overviews: 266x260, 133x130");
        assertThat(Gdal.run(
                        "/usr/bin/python3",
                        "-m",
                        "osgeo_utils.samples.validate_cloud_optimized_geotiff",
                        "--full-check=yes",
                        file))
                .contains("is a valid cloud optimized GeoTIFF")
                .doesNotContain("warnings");
        assertThat(Arrays.equals(Grids.read(Path.of(file + "#2")).toArray(), holed.toArray()))
                .isTrue();
        Grid quarter = overview(file, 1, 2);
        assertThat(quarter.get(0, 0)).isCloseTo(24.0 / 15, within(1e-6));
        assertThat(quarter.get(100, 20)).isEqualTo(401.5);
        assertThat(quarter.get(129, 20)).isNaN();
        Grid half = overview(file, 0, 1);
        for (int col = 0; col < half.cols(); col++) {
            assertThat(half.get(3, col)).isCloseTo((col + 0.5) * COLS / half.cols() - 0.5, within(0.5));
        }
    }

    @Test
    void anOverviewOfClassesHasNoNewOnes() throws Exception {
        Path file = write(Quantity.VALUES.ofClasses(), List.of(grid(cell -> cell % 3 == 0 ? 10 : 40)));
        assertThat(Arrays.stream(overview(file, 0, 1).toArray()).distinct()).containsOnly(10.0, 40.0);
    }
}
