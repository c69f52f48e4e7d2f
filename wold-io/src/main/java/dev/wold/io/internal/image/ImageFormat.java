package dev.wold.io.internal.image;

import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.io.ReadOptions;
import dev.wold.io.internal.format.Format;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.Source;
import dev.wold.run.InputException;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;

/** PNG and JPEG, through the JDK. A picture whose colours are all grey is one band, and any other is three. */
public final class ImageFormat implements Format.Writable {
    private static final int PNG_SIGNATURE = 8;
    private static final int PNG_COLOUR_TYPE_AT = 25;
    private static final int COLOURS = 3;

    @Override
    public Source open(Input input, ReadOptions options) throws IOException {
        byte[] bytes = input.read(0, input.size()).array();
        boolean png = bytes[1] == 'P';
        if (png) {
            checkChunks(bytes, input);
        }
        BufferedImage image = Decoder.decode(bytes, png ? "png" : "jpeg", reader -> reader.read(0));
        ColorModel model = image.getColorModel();
        if (model.getNumColorComponents() > COLOURS) {
            throw new InputException("It is a CMYK picture, which is not supported. Save it as RGB or grey.");
        }
        // The JDK shows greys of under 8 bits through a palette, but their values are the samples.
        boolean palette = model instanceof IndexColorModel && png && bytes[PNG_COLOUR_TYPE_AT] != 0;
        WritableRaster samples = image.getRaster();
        int alpha = model.hasAlpha() && !(model instanceof IndexColorModel) ? samples.getNumBands() - 1 : -1;
        Picture.Pixel pixel = (row, col, band) -> {
            int sample = samples.getSample(col, row, palette ? 0 : band);
            if (model instanceof IndexColorModel colours) {
                int colour = palette ? colours.getRGB(sample) >> (Byte.SIZE * (2 - band)) & 0xff : sample;
                return colours.getAlpha(sample) == 0 ? Double.NaN : colour;
            }
            return alpha > 0 && samples.getSample(col, row, alpha) == 0 ? Double.NaN : sample;
        };
        boolean coloured = (palette || samples.getNumBands() >= COLOURS) && !isGrey(image, pixel);
        SampleType type = model.getComponentSize(0) > Byte.SIZE ? SampleType.UINT16 : SampleType.UINT8;
        return Picture.of(input, image.getHeight(), image.getWidth(), coloured ? COLOURS : 1, type, pixel);
    }

    private static boolean isGrey(BufferedImage image, Picture.Pixel pixel) {
        for (int row = 0; row < image.getHeight(); row++) {
            for (int col = 0; col < image.getWidth(); col++) {
                double red = pixel.at(row, col, 0);
                if (Math.abs(red - pixel.at(row, col, 1)) + Math.abs(red - pixel.at(row, col, 2)) > 0) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The JDK does not verify a PNG's checksums. */
    private static void checkChunks(byte[] file, Input input) {
        ByteBuffer bytes = ByteBuffer.wrap(file);
        String kind = "";
        for (int at = PNG_SIGNATURE; !kind.equals("IEND"); ) {
            input.require(at, 3L * Integer.BYTES);
            int length = bytes.getInt(at);
            input.require(at + 3L * Integer.BYTES, length);
            kind = new String(file, at + Integer.BYTES, Integer.BYTES, StandardCharsets.ISO_8859_1);
            CRC32 checksum = new CRC32();
            checksum.update(file, at + Integer.BYTES, Integer.BYTES + length);
            at += 3 * Integer.BYTES + length;
            if ((int) checksum.getValue() != bytes.getInt(at - Integer.BYTES)) {
                throw Input.damaged("a checksum does not match");
            }
        }
    }

    @Override
    public void check(Product product) {
        if (product.content() != Raster.Content.VALUES) {
            throw new InputException(
                    "Standard errors and residuals need floating point, which PNG lacks. Write them as .tif, .npy or .csv.");
        }
        if (product.header().bands().size() != COLOURS) {
            product.requireOneBand("A grey PNG");
        }
    }

    @Override
    public void write(Product product, List<Grid> grids, Path file) throws IOException {
        PngWriter.write(product, grids, file);
    }
}
