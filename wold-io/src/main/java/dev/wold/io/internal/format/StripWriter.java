package dev.wold.io.internal.format;

import dev.wold.grid.Grid;
import dev.wold.run.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Writes a file from strips of real values in full width, which come from the top down and one band after another. */
public final class StripWriter implements Closeable {
    private final Header header;
    private final FileChannel out;
    private final Format.Rows rows;
    private final long rowsInAll;
    private long rowsDone;

    private StripWriter(Format.Streamed format, Product product, FileChannel out) throws IOException {
        Product stored = product.stored(format.storage(product));
        this.header = stored.header();
        this.out = out;
        this.rows = format.start(stored, out);
        this.rowsInAll = (long) header.rows() * header.bands().size();
    }

    /** Starts a file, which is whole only once it is finished. */
    public static StripWriter open(Format.Streamed format, Product product, Path file) throws IOException {
        FileChannel out = FileChannel.open(
                file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
        try {
            return new StripWriter(format, product, out);
        } catch (IOException | RuntimeException problem) {
            out.close();
            throw problem;
        }
    }

    /** Adds the next rows. */
    public void append(Grid strip) throws IOException {
        if (strip.cols() != header.cols() || rowsDone + strip.rows() > rowsInAll) {
            throw new InputException("A strip of " + strip.rows() + " × " + strip.cols() + " cells does not fit the "
                    + (rowsInAll - rowsDone) + " × " + header.cols() + " that are still to be written.");
        }
        double[] stored = new double[strip.cols()];
        for (int r = 0; r < strip.rows(); r++, rowsDone++) {
            int band = (int) (rowsDone / header.rows());
            Storage storage = header.bands().get(band);
            for (int c = 0; c < stored.length; c++) {
                stored[c] = storage.pack(strip.get(r, c));
            }
            rows.put(band, (int) (rowsDone % header.rows()), stored);
        }
    }

    /** Completes and closes the file, once every row has been appended. */
    public void finish() throws IOException {
        if (rowsDone != rowsInAll) {
            throw new InputException(
                    "Only " + rowsDone + " of " + rowsInAll + " rows were written. Append the rest first.");
        }
        rows.finish();
        close();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
