package dev.wold.io.internal.format;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/** Writes little-endian samples of one type, row after row. */
public final class PlainRows implements Format.Rows {
    private static final int BUFFER_BYTES = 1 << 16;

    private final FileChannel out;
    private final SampleType type;
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private long position;

    /** Starts a file with the bytes that come before its samples. */
    public PlainRows(FileChannel out, byte[] opening, SampleType type) throws IOException {
        this.out = out;
        this.type = type;
        this.position = BlockWriter.write(out, 0, ByteBuffer.wrap(opening));
    }

    @Override
    public void put(int band, int row, double[] stored) throws IOException {
        for (double value : stored) {
            if (!buffer.hasRemaining()) {
                finish();
            }
            type.put(buffer, value);
        }
    }

    @Override
    public void finish() throws IOException {
        position = BlockWriter.write(out, position, buffer.flip());
        buffer.clear();
    }
}
