package dev.wold.io.internal.tiff;

import dev.wold.io.ReadOptions;
import dev.wold.io.internal.format.Format;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.Source;
import dev.wold.io.internal.format.Storage;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.List;

/**
 * GeoTIFF. The reader is our own because the Java libraries misread band-interleaved, sparse or big-endian predicted
 * files without complaint, and cannot read a window of a large scene in little memory. The writer is, because they
 * neither write a scene strip by strip nor compress in parallel.
 */
public final class TiffFormat implements Format.Streamed {
    @Override
    public Source open(Input input, ReadOptions options) throws IOException {
        return new TiffSource(
                input, options.nodata().map(values -> values.length == 0).orElse(false));
    }

    @Override
    public boolean holdsQuantities() {
        return true;
    }

    /** The bands of a TIFF have one type and one NoData between them. */
    @Override
    public List<Storage> storage(Product product) {
        SampleType type = Storage.commonType(product.header().bands());
        if (type.floating()
                && product.quantities().size() > 1
                && !product.header().bands().get(0).type().floating()) {
            product.warn(
                    "type-widened",
                    "The bands of a GeoTIFF have one type, so values that share it with their errors are floating point."
                            + " Give each a file, or write .nc.");
        }
        List<Storage> bands =
                product.header().bands().stream().map(band -> band.in(type)).toList();
        boolean alike = bands.stream()
                .allMatch(band -> band.nodata().equals(bands.get(0).nodata()));
        return alike
                ? bands
                : bands.stream().map(band -> band.withNodata(List.of())).toList();
    }

    @Override
    public Rows start(Product product, FileChannel out) throws IOException {
        return new TiffWriter(product, out, TiffWriter.isBig(product));
    }
}
