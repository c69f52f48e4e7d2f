package dev.wold.io.internal.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wold.grid.Grid;
import dev.wold.io.Gdal;
import dev.wold.io.Grids;
import dev.wold.io.Raster;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.Storage;
import dev.wold.io.internal.format.StripWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** BigTIFF is chosen only past 4 GB, so its layout is checked on a small grid. */
class BigTiffTest {
    @Test
    void gdalAndTheReaderTakeIt(@TempDir Path folder) throws IOException, InterruptedException {
        Grid grid = Grid.of(150, 130, new SplittableRandom(1).doubles(150 * 130).toArray());
        Path file = folder.resolve("big.tif");
        try (OutputStream out = Files.newOutputStream(file)) {
            StripWriter writer = new StripWriter(new TiffFormat().plan(Product.of(grid), true), out);
            writer.append(grid);
            writer.finish();
        }
        assertThat(Files.readAllBytes(file)).startsWith('I', 'I', '+');
        assertThat(Grids.read(file).toArray()).isEqualTo(grid.toArray());
        assertThat(Gdal.values(file)).isEqualTo(grid.toArray());
    }

    @ParameterizedTest
    @CsvSource({"22000, *", "24000, +"})
    void isChosenWhereOffsetsNeedIt(int side, char version) {
        Product product = new Product(Header.of(side, side, 1, Storage.DOUBLES, null), Raster.Content.VALUES, null);
        assertThat(new TiffFormat().plan(product).opening().get(2)).isEqualTo((byte) version);
    }
}
