package dev.wold.io.internal.format;

import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Serves the many small reads of one window, which go forward through a file, from few large ones. On an object store
 * each read is a request. For one thread.
 */
public final class ReadAhead {
    private static final int BYTES = 1 << 20;
    /** Between rows that lie further apart than this, reading on costs more than it saves. */
    private static final long MAX_STEP = BYTES / 4;

    private final Input input;
    private final long end;
    private ByteBuffer held = ByteBuffer.allocate(0);
    private long start;

    /** A reader of pieces that start about {@code step} bytes apart, and of which none goes past {@code end}. */
    public ReadAhead(Input input, long step, long end) {
        this.input = input;
        this.end = step > MAX_STEP ? 0 : Math.min(end, input.size());
    }

    /** A range of bytes, in big-endian order. */
    public ByteBuffer read(long position, long length) throws IOException {
        if (position < start || position + length > start + held.capacity()) {
            held = input.read(position, Math.max(length, Math.min(BYTES, end - position)));
            start = position;
        }
        return held.slice((int) (position - start), (int) length);
    }
}
