package dev.wold.io.internal.format;

import dev.wold.grid.Grid;
import dev.wold.run.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/** Writes a file from strips of real values in full width, which come from the top down and one band after another. */
public final class StripWriter implements Closeable {
    private final Format.Streamed format;
    private final Product product;
    private final Path file;
    private final Header header;
    private final long rowsInAll;
    private final List<FileChannel> channels;
    private final Format.Rows rows;
    private long rowsDone;

    private StripWriter(
            Format.Streamed format, Product product, Path file, List<FileChannel> channels, Format.Rows rows) {
        this.format = format;
        this.product = product;
        this.file = file;
        this.header = product.header();
        this.rowsInAll = (long) header.rows() * header.bands().size();
        this.channels = channels;
        this.rows = rows;
    }

    /** Starts a file, which is whole only once it is finished. */
    public static StripWriter open(Format.Streamed format, Product wanted, Path file) throws IOException {
        Product product = wanted.stored(format.storage(wanted));
        List<FileChannel> channels = new ArrayList<>();
        try {
            channels.add(create(file, StandardOpenOption.TRUNCATE_EXISTING));
            if (product.header().bands().stream().allMatch(Storage::holdsGaps)) {
                return new StripWriter(format, product, file, channels, format.start(product, channels.get(0)));
            }
            channels.add(create(file.resolveSibling(file.getFileName() + ".rows"), StandardOpenOption.DELETE_ON_CLOSE));
            return new StripWriter(
                    format, product, file, channels, new Unmarked(format, product, channels.get(0), channels.get(1)));
        } catch (IOException | RuntimeException problem) {
            close(channels);
            throw problem;
        }
    }

    /** Opens a file to be written and read, with one more option. */
    public static FileChannel create(Path file, StandardOpenOption how) throws IOException {
        return FileChannel.open(
                file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE, how);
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
        format.complete(product, file);
    }

    @Override
    public void close() throws IOException {
        close(channels);
    }

    private static void close(List<FileChannel> channels) throws IOException {
        for (FileChannel channel : channels) {
            channel.close();
        }
    }
}
