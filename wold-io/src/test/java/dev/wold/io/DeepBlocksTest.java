package dev.wold.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wold.grid.Grid;
import dev.wold.io.internal.Formats;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.Storage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files whose blocks hold many bands, and overflow the cache that a small heap allows. */
class DeepBlocksTest {
    private static final int SIDE = 300;
    private static final int BANDS = 16;

    @ParameterizedTest
    @ValueSource(
            strings = {"-co COMPRESS=DEFLATE -co TILED=YES -co BLOCKXSIZE=64 -co BLOCKYSIZE=64", "-co BLOCKYSIZE=7"})
    void bandsThatLieSideBySideReadAsTheyWereWritten(String options, @TempDir Path folder)
            throws IOException, InterruptedException {
        Product product = new Product(Header.of(SIDE, SIDE, BANDS, Storage.DOUBLES, null), Raster.Content.VALUES, null);
        List<Grid> grids = IntStream.range(0, BANDS)
                .mapToObj(band -> Grid.of(
                        SIDE,
                        SIDE,
                        IntStream.range(0, SIDE * SIDE)
                                .mapToDouble(i -> i % 911 + band / 16.0)
                                .toArray()))
                .toList();
        Formats.write(product, grids, folder.resolve("planes.tif"), List.of());
        List<Object> command =
                new ArrayList<>(List.of(("gdal_translate -q -co INTERLEAVE=PIXEL " + options).split(" ", -1)));
        command.addAll(List.of(folder.resolve("planes.tif"), folder.resolve("mixed.tif")));
        Gdal.run(command.toArray());
        try (Raster raster = Fixtures.open(folder.resolve("mixed.tif"))) {
            raster.bands().parallelStream().forEach(band -> assertThat(
                            raster.read(band, 1, 2, SIDE - 1, SIDE - 3).toArray())
                    .isEqualTo(grids.get(band).window(1, 2, SIDE - 1, SIDE - 3).toArray()));
        }
    }
}
