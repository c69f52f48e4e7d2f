package dev.wold.io.internal.tiff;

import dev.wold.io.WriteOptions;
import dev.wold.io.internal.format.BlockWriter;
import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.Storage;
import java.math.BigDecimal;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** One image of a TIFF that is being written: its tiles, with a plane for each band, and the tags that say how to read them. */
final class TiledImage {
    private final DirectoryWriter tags;
    private final BlockWriter tiles;

    /** Its tiles are appended to the file as they are completed. */
    TiledImage(Product product, BlockWriter.Shape shape, FileChannel out, boolean big) {
        this.tags = new DirectoryWriter(big);
        WriteOptions.Compression method = product.options().compress().orElse(WriteOptions.Compression.DEFLATE);
        // Differences between neighbours pack a tenth to a third smaller than values do, unless those are classes.
        boolean predicted = method != WriteOptions.Compression.NONE
                && product.header().legends().get(0).palette().isEmpty();
        tiles = new BlockWriter(out, shape, samples -> {
            if (predicted) {
                Predictors.apply(samples, shape.width() * shape.type().bytes(), shape.type());
            }
            return switch (method) {
                case NONE -> samples;
                case DEFLATE -> BlockWriter.deflate(samples, shape.level());
                case ZSTD -> Compression.Zstd.pack(samples);
            };
        });
        int code =
                switch (method) {
                    case NONE -> 1;
                    case DEFLATE -> 8;
                    case ZSTD -> 50_000;
                };
        tags.put(Tag.COMPRESSION, SampleType.UINT16, code);
        if (predicted) {
            tags.put(
                    Tag.PREDICTOR,
                    SampleType.UINT16,
                    shape.type().floating() ? Predictors.FLOATING : Predictors.HORIZONTAL);
        }
        layOut(product.header(), shape);
        Colours.write(product, tags);
        listTiles(tile -> 0);
    }

    private void layOut(Header header, BlockWriter.Shape shape) {
        int bands = header.bands().size();
        Storage first = header.bands().get(0);
        tags.put(Tag.WIDTH, SampleType.UINT32, shape.cols());
        tags.put(Tag.HEIGHT, SampleType.UINT32, shape.rows());
        tags.put(Tag.TILE_WIDTH, SampleType.UINT32, shape.width());
        tags.put(Tag.TILE_HEIGHT, SampleType.UINT32, shape.height());
        tags.put(Tag.SAMPLES_PER_PIXEL, SampleType.UINT16, bands);
        tags.put(
                Tag.BITS_PER_SAMPLE,
                SampleType.UINT16,
                repeated(Byte.SIZE * first.type().bytes(), bands));
        tags.put(
                Tag.SAMPLE_FORMAT,
                SampleType.UINT16,
                repeated("uif".indexOf(first.type().kind()) + 1, bands));
        tags.put(Tag.PLANAR_CONFIGURATION, SampleType.UINT16, bands > 1 ? 2 : 1);
        if (first.holdsGaps()) {
            tags.put(Tag.GDAL_NODATA, first.nodata().isEmpty() ? "nan" : marker(first));
        }
    }

    /** GDAL reads the NoData of 64-bit integers digit by digit. */
    private static String marker(Storage storage) {
        return storage.type().floating()
                ? Decimals.format(storage.marker())
                : new BigDecimal(storage.marker()).toPlainString();
    }

    private static double[] repeated(int value, int count) {
        double[] values = new double[count];
        Arrays.fill(values, value);
        return values;
    }

    DirectoryWriter tags() {
        return tags;
    }

    BlockWriter tiles() {
        return tiles;
    }

    /** Sets the tags that give the tiles' sizes, and the positions at which they finally lie. */
    void listTiles(IntToLongFunction position) {
        int count = tiles.shape().blocks();
        tags.put(
                Tag.TILE_OFFSETS,
                tags.offsetType(),
                IntStream.range(0, count).mapToLong(position).asDoubleStream().toArray());
        tags.put(
                Tag.TILE_BYTE_COUNTS,
                SampleType.UINT32,
                IntStream.range(0, count)
                        .mapToLong(tiles::size)
                        .asDoubleStream()
                        .toArray());
    }
}
