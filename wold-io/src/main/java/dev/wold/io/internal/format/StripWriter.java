package dev.wold.io.internal.format;

import dev.wold.grid.Grid;
import dev.wold.run.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes a header and then little-endian samples, row after row and band after band. It never seeks. */
public final class StripWriter {
    private static final int BUFFER_BYTES = 1 << 16;

    /** The bytes that open a file, and the shape and storage of the samples that follow. */
    public record Plan(ByteBuffer opening, Header header) {}

    private final Plan plan;
    private final OutputStream out;
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private final long rowsInAll;
    private long rowsDone;

    /** A writer to a stream that the caller closes. */
    public StripWriter(Plan plan, OutputStream out) {
        this.plan = plan;
        this.out = out;
        this.rowsInAll = (long) plan.header().rows() * plan.header().bands().size();
    }

    /** Adds the next rows. */
    public void append(Grid strip) throws IOException {
        Header header = plan.header();
        if (strip.cols() != header.cols() || rowsDone + strip.rows() > rowsInAll) {
            throw new InputException("A strip of " + strip.rows() + " × " + strip.cols() + " cells does not fit the "
                    + (rowsInAll - rowsDone) + " × " + header.cols() + " that are still to be written.");
        }
        if (rowsDone == 0) {
            out.write(plan.opening().array());
        }
        for (int r = 0; r < strip.rows(); r++) {
            Storage storage = header.bands().get((int) (rowsDone++ / header.rows()));
            for (int c = 0; c < strip.cols(); c++) {
                if (!buffer.hasRemaining()) {
                    drain();
                }
                storage.type().put(buffer, storage.pack(strip.get(r, c)));
            }
        }
    }

    /** Flushes the last samples, once every row has been appended. */
    public void finish() throws IOException {
        if (rowsDone != rowsInAll) {
            throw new InputException(
                    "Only " + rowsDone + " of " + rowsInAll + " rows were written. Append the rest first.");
        }
        drain();
        out.flush();
    }

    private void drain() throws IOException {
        out.write(buffer.array(), 0, buffer.position());
        buffer.clear();
    }
}
