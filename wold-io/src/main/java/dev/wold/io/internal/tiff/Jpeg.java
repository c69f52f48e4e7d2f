package dev.wold.io.internal.tiff;

import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.image.Decoder;
import java.awt.image.Raster;
import java.nio.ByteBuffer;

/**
 * Unpacks blocks that are JPEG streams, as TIFF Technical Note 2 defines them.
 *
 * @param tables a stream without a picture, whose tables all blocks share; empty if each has its own
 * @param luma whether the samples are YCbCr, which come out as red, green and blue
 */
record Jpeg(ByteBuffer tables, boolean luma) {
    /** A stream starts and ends with a marker of this size. */
    private static final int MARKER_BYTES = 2;

    /** Unpacks a block of {@code cols} cells a row, each of {@code samples} bytes, and returns the bytes that came. */
    int unpack(byte[] packed, byte[] out, int cols, int samples) {
        int shared = Math.max(tables.capacity() - MARKER_BYTES, 0);
        int skipped = Math.min(shared == 0 ? 0 : MARKER_BYTES, packed.length);
        byte[] stream = new byte[shared + packed.length - skipped];
        tables.get(0, stream, 0, shared);
        System.arraycopy(packed, skipped, stream, shared, packed.length - skipped);
        Raster picture = Decoder.decode(stream, "jpeg", reader -> {
            if (reader.getWidth(0) != cols) {
                throw Input.damaged("a JPEG block has another width than its strip or tile");
            }
            return reader.readRaster(0, null);
        });
        if (picture.getNumBands() != samples) {
            throw Input.damaged("a JPEG block has other bands than the image");
        }
        int[] row = new int[cols * samples];
        int length = 0;
        for (int r = 0; r < picture.getHeight() && length < out.length; r++) {
            picture.getPixels(0, r, cols, 1, row);
            for (int at = 0; luma && at < row.length; at += samples) {
                toRgb(row, at);
            }
            for (int sample : row) {
                out[length++] = (byte) Math.max(0, Math.min(0xff, sample));
            }
        }
        return length;
    }

    /** JFIF's formulas in the fixed point of libjpeg, so that the levels are those that GDAL gives. */
    private static void toRgb(int[] cell, int at) {
        int brightness = cell[at];
        int blue = cell[at + 1] - 128;
        int red = cell[at + 2] - 128;
        cell[at] = brightness + ((91_881 * red + 32_768) >> 16);
        cell[at + 1] = brightness + ((32_768 - 22_554 * blue - 46_802 * red) >> 16);
        cell[at + 2] = brightness + ((116_130 * blue + 32_768) >> 16);
    }
}
