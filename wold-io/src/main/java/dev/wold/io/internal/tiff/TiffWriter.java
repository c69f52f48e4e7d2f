package dev.wold.io.internal.tiff;

import dev.wold.grid.Georeference;
import dev.wold.io.WriteOptions;
import dev.wold.io.internal.format.BlockWriter;
import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.format.Format;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.Storage;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Writes a tiled GeoTIFF with a plane for each band. The directory comes first in the file, and is written last. */
final class TiffWriter implements Format.Rows {
    /** Past this, with room for the tags, positions may not fit in 32 bits. */
    private static final double BIG_BYTES = 4e9;
    /** TIFF asks that the sides of a tile be multiples of this. */
    private static final int TILE_STEP = 16;

    private final FileChannel out;
    private final DirectoryWriter tags;
    private final BlockWriter tiles;

    TiffWriter(Product product, FileChannel out, boolean big) throws IOException {
        this.out = out;
        this.tags = new DirectoryWriter(big);
        BlockWriter.Shape shape = shape(product.header());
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
        describe(product);
        listTiles();
        out.position(tags.size());
    }

    private static BlockWriter.Shape shape(Header header) {
        return BlockWriter.Shape.of(
                header.bands().get(0).type(), header.bands().size(), header.rows(), header.cols(), TILE_STEP);
    }

    static boolean isBig(Header header) {
        return shape(header).bytes() > BIG_BYTES;
    }

    private void layOut(Header header, BlockWriter.Shape shape) {
        int bands = header.bands().size();
        Storage first = header.bands().get(0);
        tags.put(Tag.WIDTH, SampleType.UINT32, header.cols());
        tags.put(Tag.HEIGHT, SampleType.UINT32, header.rows());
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

    private void describe(Product product) {
        Colours.write(product, tags);
        TiffSource source = product.source(TiffSource.class);
        GdalMetadata metadata = source == null ? new GdalMetadata("") : source.metadata();
        tags.put(Tag.GDAL_METADATA, metadata.forResult(product));
        Georeference place = product.header().place();
        if (place != null) {
            boolean bare = source == null && place.crs().isEmpty();
            GeoKeys.of(bare ? product.portableCrs().map(place::withCrs).orElse(place) : place)
                    .write(place, tags);
        }
        if (source != null && product.coversOrigin()) {
            source.copyControlPoints(tags);
        }
    }

    private void listTiles() {
        int count = tiles.shape().blocks();
        tags.put(
                Tag.TILE_OFFSETS,
                tags.offsetType(),
                IntStream.range(0, count)
                        .mapToDouble(i -> (double) tiles.offset(i))
                        .toArray());
        tags.put(
                Tag.TILE_BYTE_COUNTS,
                SampleType.UINT32,
                IntStream.range(0, count)
                        .mapToDouble(i -> (double) tiles.size(i))
                        .toArray());
    }

    private static double[] repeated(int value, int count) {
        double[] values = new double[count];
        Arrays.fill(values, value);
        return values;
    }

    @Override
    public void put(int band, int row, double[] stored) throws IOException {
        tiles.put(band, row, stored);
    }

    @Override
    public void finish() throws IOException {
        tiles.flush();
        listTiles();
        BlockWriter.write(out, 0, tags.toBytes().clear());
    }
}
