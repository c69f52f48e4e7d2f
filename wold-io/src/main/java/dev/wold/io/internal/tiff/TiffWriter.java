package dev.wold.io.internal.tiff;

import dev.wold.grid.Georeference;
import dev.wold.io.internal.format.BlockWriter;
import dev.wold.io.internal.format.Format;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.ValidRange;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a tiled GeoTIFF with a plane for each band. The directory comes first in the file, and is written last. */
final class TiffWriter implements Format.Rows {
    /** Past this, with room for the tags, positions may not fit in 32 bits. */
    private static final double BIG_BYTES = 4e9;

    /** The overviews add a third, and a little for their partly empty tiles. */
    private static final double WITH_OVERVIEWS = 1.5;

    /** TIFF asks that the sides of a tile be multiples of this. */
    private static final int TILE_STEP = 16;

    /** Room for the digits that a valid range gains if it is widened. */
    private static final int RANGE_BYTES = 64;

    private final Product product;
    private final FileChannel out;
    private final TiledImage image;
    private final @Nullable Overviews overviews;

    /** Each band's valid range in stored units. Only that of a GeoTIFF is stated again. */
    private final List<ValidRange> ranges = new ArrayList<>();

    TiffWriter(Product product, FileChannel out, boolean big) throws IOException {
        this.product = product;
        this.out = out;
        Header header = product.header();
        boolean own = product.source(TiffSource.class) != null;
        for (int band = 0; band < header.bands().size(); band++) {
            ranges.add(ValidRange.of(
                    own ? header.legends().get(band) : Legend.NONE,
                    header.bands().get(band)));
        }
        image = new TiledImage(product, shape(product), out, big);
        overviews = product.options().cog() ? new Overviews(product, out, big) : null;
        describe(image.tags());
        long room = RANGE_BYTES * ranges.stream().filter(ValidRange::bounded).count();
        out.position(image.tags().signatureSize() + image.tags().size() + room);
    }

    private static BlockWriter.Shape shape(Product product) {
        Header header = product.header();
        return product.options().cog()
                ? Overviews.shape(header, header.rows(), header.cols())
                : BlockWriter.Shape.of(
                        header.bands().get(0).type(), header.bands().size(), header.rows(), header.cols(), TILE_STEP);
    }

    static boolean isBig(Product product) {
        return shape(product).bytes() * (product.options().cog() ? WITH_OVERVIEWS : 1) > BIG_BYTES;
    }

    private void describe(DirectoryWriter tags) {
        TiffSource source = product.source(TiffSource.class);
        tags.put(Tag.GDAL_METADATA, metadata());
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

    private String metadata() {
        TiffSource source = product.source(TiffSource.class);
        return (source == null ? new GdalMetadata("") : source.metadata()).forResult(product, ranges);
    }

    @Override
    public void put(int band, int row, double[] stored) throws IOException {
        ranges.get(band).admit(stored);
        image.tiles().put(band, row, stored);
        if (overviews != null) {
            overviews.put(band, row, stored);
        }
    }

    @Override
    public void finish() throws IOException {
        ValidRange.warnIfWidened(ranges, product);
        DirectoryWriter tags = image.tags();
        tags.put(Tag.GDAL_METADATA, metadata());
        if (overviews != null) {
            CloudLayout.write(
                    Stream.concat(Stream.of(image), overviews.images().stream()).toList(), out);
            return;
        }
        image.tiles().flush();
        image.listTiles(image.tiles()::offset);
        long start = BlockWriter.write(out, 0, tags.signature(tags.signatureSize()));
        BlockWriter.write(out, start, tags.toBytes(start, 0));
    }
}
