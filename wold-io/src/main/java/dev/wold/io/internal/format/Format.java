package dev.wold.io.internal.format;

import dev.wold.grid.Grid;
import dev.wold.io.ReadOptions;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;

/** One file format. Messages of its readers leave out the file's name, which their caller adds. */
public interface Format {
    /** Reads a file's header, or all of it where the format has no windows. */
    Source open(Input input, ReadOptions options) throws IOException;

    /** A format that is also written. */
    interface Writable extends Format {
        /** Refuses a product that this format cannot hold. */
        default void check(Product product) {}

        /** Whether one file can hold several quantities and tell them apart. */
        default boolean holdsQuantities() {
            return false;
        }

        /** Writes one grid for each band of the product, and any side files next to it. */
        void write(Product product, List<Grid> grids, Path file) throws IOException;
    }

    /** A format that is written row by row, so that little more than a strip is ever held. */
    interface Streamed extends Writable {
        /** How this format stores the bands of a product, which is as near to their own storage as it can. */
        List<Storage> storage(Product product);

        /** Whether integers need a declared marker even if there are no gaps, lest a reader assume one. */
        default boolean assumesMarkers() {
            return false;
        }

        /** Starts an empty file, whose bands have that storage. The caller closes the channel. */
        Rows start(Product product, FileChannel out) throws IOException;

        /** Does what is left once the file is written and closed. */
        default void complete(Product product, Path file) throws IOException {}

        @Override
        default void write(Product product, List<Grid> grids, Path file) throws IOException {
            try (StripWriter writer = StripWriter.open(this, product, file)) {
                for (Grid grid : grids) {
                    writer.append(grid);
                }
                writer.finish();
            }
        }
    }

    /** Takes the rows of a file from the top down, and one band after another. */
    interface Rows {
        /** Adds a row of values as they are stored. The array is the caller's again afterwards. */
        void put(int band, int row, double[] stored) throws IOException;

        /** Completes the file. */
        void finish() throws IOException;
    }
}
