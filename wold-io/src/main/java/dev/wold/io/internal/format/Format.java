package dev.wold.io.internal.format;

import dev.wold.grid.Grid;
import dev.wold.io.ReadOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** One file format. Messages of its readers leave out the file's name, which {@link Dataset} adds. */
public interface Format {
    /** Reads a file's header, or all of it where the format has no windows. */
    Source open(Input input, ReadOptions options) throws IOException;

    /** A format that is also written. */
    interface Writable extends Format {
        /** Refuses a product that this format cannot hold. */
        default void check(Product product) {}

        /** Writes one grid for each band of the product, and any side files next to it. */
        void write(Product product, List<Grid> grids, Path file) throws IOException;
    }

    /** A format that is written as a header followed by plain samples, so that no more than a strip is ever held. */
    interface Streamed extends Writable {
        /** The header and the storage of the samples behind it. */
        StripWriter.Plan plan(Product product);

        @Override
        default void write(Product product, List<Grid> grids, Path file) throws IOException {
            try (OutputStream out = Files.newOutputStream(file)) {
                StripWriter writer = new StripWriter(plan(product), out);
                for (Grid grid : grids) {
                    writer.append(grid);
                }
                writer.finish();
            }
        }
    }
}
