package dev.wold.io.internal.tiff;

import dev.wold.grid.Georeference;
import dev.wold.io.ReadOptions;
import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.format.Format;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.PlainRows;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.Source;
import dev.wold.io.internal.format.Storage;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.List;

/**
 * GeoTIFF. The reader is our own because the Java libraries misread band-interleaved, sparse or big-endian predicted
 * files without complaint, and cannot read a window of a large scene in little memory. The writer leaves strips
 * unpacked, so that every position is known before the first sample and it can write to a stream that cannot seek.
 */
public final class TiffFormat implements Format.Streamed {
    private static final long STRIP_BYTES = 1 << 16;
    /** Past this, with room for the tags, positions no longer fit in 32 bits. */
    private static final double BIG_BYTES = 4e9;

    private static final int FLOATING_POINT = 3;

    @Override
    public Source open(Input input, ReadOptions options) throws IOException {
        return new TiffSource(input);
    }

    @Override
    public List<Storage> storage(Product product) {
        return shared(product.header()).bands();
    }

    @Override
    public Rows start(Product product, FileChannel out) throws IOException {
        return start(product, out, isBig(product.header()));
    }

    static boolean isBig(Header header) {
        return (double) header.rows()
                        * header.cols()
                        * header.bands().size()
                        * header.bands().get(0).type().bytes()
                > BIG_BYTES;
    }

    Rows start(Product product, FileChannel out, boolean big) throws IOException {
        Header header = product.header();
        int bands = header.bands().size();
        Storage first = header.bands().get(0);
        DirectoryWriter tags = new DirectoryWriter(big);
        tags.put(Tag.WIDTH, SampleType.UINT32, header.cols());
        tags.put(Tag.HEIGHT, SampleType.UINT32, header.rows());
        tags.put(Tag.SAMPLES_PER_PIXEL, SampleType.UINT16, bands);
        tags.put(
                Tag.BITS_PER_SAMPLE,
                SampleType.UINT16,
                repeated(Byte.SIZE * first.type().bytes(), bands));
        tags.put(Tag.SAMPLE_FORMAT, SampleType.UINT16, repeated(FLOATING_POINT, bands));
        tags.put(Tag.EXTRA_SAMPLES, SampleType.UINT16, repeated(0, bands - 1));
        tags.put(Tag.COMPRESSION, SampleType.UINT16, 1);
        tags.put(Tag.PHOTOMETRIC, SampleType.UINT16, 1);
        tags.put(Tag.PLANAR_CONFIGURATION, SampleType.UINT16, bands > 1 ? 2 : 1);
        tags.put(Tag.GDAL_NODATA, first.nodata().isEmpty() ? "nan" : Decimals.format(first.marker()));
        describe(product, header, tags);
        layOutStrips(header, tags);
        return new PlainRows(out, tags.toBytes().array(), first.type());
    }

    /** The bands of a TIFF have one type and one NoData between them. */
    private static Header shared(Header header) {
        Storage first = header.bands().get(0);
        boolean alike = header.bands().stream().allMatch(band -> band.nodata().equals(first.nodata()));
        List<Storage> bands = header.bands().stream()
                .map(band -> alike ? band : band.withNodata(List.of()))
                .toList();
        return new Header(header.rows(), header.cols(), bands, header.place());
    }

    private static void describe(Product product, Header header, DirectoryWriter tags) {
        TiffSource source = product.source(TiffSource.class);
        tags.put(
                Tag.GDAL_METADATA,
                (source == null ? new GdalMetadata("") : source.metadata()).forResult(product.bands(), header.bands()));
        Georeference place = header.place();
        if (place != null) {
            GeoKeys.of(place).write(place, tags);
        }
        if (source == null) {
            product.warnIfCrsLost();
        } else if (product.coversOrigin()) {
            source.copyControlPoints(tags);
        }
    }

    private static void layOutStrips(Header header, DirectoryWriter tags) {
        long rowBytes = (long) header.cols() * header.bands().get(0).type().bytes();
        int stripRows = (int) Math.min(header.rows(), Math.max(1, STRIP_BYTES / rowBytes));
        int perBand = (header.rows() + stripRows - 1) / stripRows;
        double[] sizes = new double[Math.multiplyExact(perBand, header.bands().size())];
        Arrays.setAll(
                sizes, strip -> (double) rowBytes * Math.min(stripRows, header.rows() - strip % perBand * stripRows));
        double[] offsets = new double[sizes.length];
        tags.put(Tag.ROWS_PER_STRIP, SampleType.UINT32, stripRows);
        tags.put(Tag.STRIP_BYTE_COUNTS, tags.offsetType(), sizes);
        tags.put(Tag.STRIP_OFFSETS, tags.offsetType(), offsets);
        offsets[0] = tags.size();
        for (int strip = 1; strip < offsets.length; strip++) {
            offsets[strip] = offsets[strip - 1] + sizes[strip - 1];
        }
        tags.put(Tag.STRIP_OFFSETS, tags.offsetType(), offsets);
    }

    private static double[] repeated(int value, int count) {
        double[] values = new double[count];
        Arrays.fill(values, value);
        return values;
    }
}
