package dev.wold.io.internal.image;

import dev.wold.grid.Grid;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.Sidecars;
import dev.wold.io.internal.format.Storage;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.WritableRaster;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * Writes a PNG with transparent gaps. A picture's results are rounded to its own levels. Other values, unless they are
 * such levels already, are spread over 16 bits, with the scale and offset in a side file.
 */
final class PngWriter {
    private static final int MAX_BYTE = 255;
    private static final int MAX_SHORT = 65_535;

    private PngWriter() {}

    static void write(Product product, List<Grid> grids, Path file) throws IOException {
        Storage levels = levels(product, grids);
        boolean deep = levels.type() == SampleType.UINT16;
        int white = deep ? MAX_SHORT : MAX_BYTE;
        boolean gaps = grids.stream().anyMatch(grid -> grid.observed() < grid.size());
        ColorModel model = new ComponentColorModel(
                ColorSpace.getInstance(grids.size() == 1 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB),
                gaps,
                false,
                gaps ? Transparency.TRANSLUCENT : Transparency.OPAQUE,
                deep ? DataBuffer.TYPE_USHORT : DataBuffer.TYPE_BYTE);
        WritableRaster samples = model.createCompatibleWritableRaster(
                product.header().cols(), product.header().rows());
        for (int row = 0; row < samples.getHeight(); row++) {
            for (int col = 0; col < samples.getWidth(); col++) {
                boolean gap = false;
                for (int band = 0; band < grids.size(); band++) {
                    double level = (grids.get(band).get(row, col) - levels.offset()) / levels.scale();
                    gap |= Double.isNaN(level);
                    samples.setSample(col, row, band, (int) Math.max(0, Math.min(white, Math.round(level))));
                }
                if (gaps) {
                    samples.setSample(col, row, grids.size(), gap ? 0 : white);
                }
            }
        }
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file));
                ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            if (!ImageIO.write(new BufferedImage(model, samples, false, null), "png", stream)) {
                throw new IOException("this Java has no PNG writer");
            }
        }

        if (levels.packed() || product.header().place() != null) {
            Sidecars.writeAuxiliary(product, levels, file);
        }
    }

    private static Storage levels(Product product, List<Grid> grids) {
        DoubleSummaryStatistics range = values(grids).summaryStatistics();
        Picture picture = product.source(Picture.class);
        if (picture != null) {
            Storage own = picture.header().bands().get(0);
            double white = own.type() == SampleType.UINT16 ? MAX_SHORT : MAX_BYTE;
            if (!own.packed() && (range.getMin() < -0.5 || range.getMax() > white + 0.5)) {
                product.warn(
                        "png-clipped",
                        "Some values lie outside the PNG's range and were clipped. Write .tif or .csv to keep them.");
            }
            if (!own.packed()) {
                return own;
            }
        }
        if (range.getMin() >= 0
                && range.getMax() <= MAX_SHORT
                && values(grids).allMatch(value -> value == Math.rint(value))) {
            return Storage.of(range.getMax() > MAX_BYTE ? SampleType.UINT16 : SampleType.UINT8);
        }
        product.warn(
                "png-scaled",
                "A PNG holds only whole numbers, so values were rounded to 65,536 levels, whose scale is in the .aux.xml beside it.");
        double spread = range.getMax() - range.getMin();
        return new Storage(SampleType.UINT16, spread > 0 ? spread / MAX_SHORT : 1, range.getMin(), List.of());
    }

    private static DoubleStream values(List<Grid> grids) {
        return grids.stream()
                .flatMapToDouble(grid -> Arrays.stream(grid.toArray()))
                .filter(value -> !Double.isNaN(value));
    }
}
