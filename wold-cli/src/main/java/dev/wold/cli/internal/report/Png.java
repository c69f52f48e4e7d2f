package dev.wold.cli.internal.report;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Writes a PNG with a palette. ImageIO would load the whole of Java's graphics for it. */
final class Png {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    private static final byte[] EIGHT_BIT_PALETTE = {8, 3, 0, 0, 0};

    /** The same as in the styles and the script. */
    private static final byte[] OUTSIDE = {(byte) 0xb8, (byte) 0xb2, (byte) 0xa7};

    private Png() {}

    /** The file of a picture whose level 0 is transparent, and whose level {@code i + 1} has the scale's colour {@code i}. The last is grey. */
    static byte[] of(int rows, int cols, byte[] levels, ColourScale scale) {
        ByteBuffer palette = ByteBuffer.allocate(3 * (ColourScale.LEVELS + 2)).put(new byte[] {-1, -1, -1});
        for (int level = 0; level < ColourScale.LEVELS; level++) {
            int colour = scale.colour(level);
            palette.put((byte) (colour >> 16)).putShort((short) colour);
        }
        palette.put(OUTSIDE);
        // Each line starts with its filter, and 0 is none.
        byte[] lines = new byte[rows * (cols + 1)];
        for (int row = 0; row < rows; row++) {
            System.arraycopy(levels, row * cols, lines, row * (cols + 1) + 1, cols);
        }
        ByteBuffer header = ByteBuffer.allocate(13).putInt(cols).putInt(rows).put(EIGHT_BIT_PALETTE);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(SIGNATURE);
        chunk(file, "IHDR", header.array());
        chunk(file, "PLTE", palette.array());
        chunk(file, "tRNS", new byte[1]);
        chunk(file, "IDAT", deflate(lines));
        chunk(file, "IEND", new byte[0]);
        return file.toByteArray();
    }

    private static void chunk(ByteArrayOutputStream file, String type, byte[] content) {
        ByteBuffer chunk = ByteBuffer.allocate(content.length + 12).putInt(content.length);
        chunk.put(type.getBytes(StandardCharsets.US_ASCII)).put(content);
        CRC32 check = new CRC32();
        check.update(chunk.array(), 4, content.length + 4);
        file.writeBytes(chunk.putInt((int) check.getValue()).array());
    }

    static byte[] deflate(byte[] bytes) {
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        deflater.setInput(bytes);
        deflater.finish();
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        byte[] buffer = new byte[1 << 16];
        while (!deflater.finished()) {
            packed.write(buffer, 0, deflater.deflate(buffer));
        }
        deflater.end();
        return packed.toByteArray();
    }
}
