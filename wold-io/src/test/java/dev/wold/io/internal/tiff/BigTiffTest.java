package dev.wold.io.internal.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wold.grid.Grid;
import dev.wold.io.Gdal;
import dev.wold.io.Grids;
import dev.wold.io.Raster;
import dev.wold.io.internal.format.Format;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.Storage;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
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
        try (FileChannel out = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            Format.Rows rows = new TiffWriter(Product.of(grid), out, true);
            for (int row = 0; row < grid.rows(); row++) {
                rows.put(0, row, grid.window(row, 0, 1, grid.cols()).toArray());
            }
            rows.finish();
        }
        assertThat(Files.readAllBytes(file)).startsWith('I', 'I', '+');
        assertThat(Grids.read(file).toArray()).isEqualTo(grid.toArray());
        assertThat(Gdal.values(file)).isEqualTo(grid.toArray());
    }

    @ParameterizedTest
    @CsvSource({"22000, false", "24000, true"})
    void isChosenWhereOffsetsNeedIt(int side, boolean big) {
        assertThat(TiffWriter.isBig(
                        new Product(Header.of(side, side, 1, Storage.DOUBLES, null), Raster.Content.VALUES, null)))
                .isEqualTo(big);
    }
}
