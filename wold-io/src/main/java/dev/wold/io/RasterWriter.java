package dev.wold.io;

import dev.wold.grid.Grid;
import dev.wold.io.internal.Formats;
import dev.wold.io.internal.format.Format;
import dev.wold.io.internal.format.Outputs;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.StripWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Writes a grid too large for memory, strip by strip. The file appears on {@link #finish}, and otherwise never. */
public final class RasterWriter implements AutoCloseable {
    private final Path target;
    private final Outputs outputs;
    private final StripWriter strips;

    private RasterWriter(Path target, Outputs outputs, StripWriter strips) {
        this.target = target;
        this.outputs = outputs;
        this.strips = strips;
    }

    static RasterWriter start(Product product, Path target, List<Path> inputs) {
        Format.Streamed format = Formats.streamedFor(target.toString(), product);
        Outputs outputs = Outputs.protecting(inputs);
        try {
            return new RasterWriter(target, outputs, StripWriter.open(format, product, outputs.stage(target)));
        } catch (IOException problem) {
            outputs.close();
            throw Outputs.failure(target, problem);
        } catch (RuntimeException problem) {
            outputs.close();
            throw problem;
        }
    }

    /** Adds the next rows, in full width. Rows come from the top down, and one band after another. */
    public void append(Grid strip) {
        try {
            strips.append(strip);
        } catch (IOException problem) {
            throw Outputs.failure(target, problem);
        }
    }

    /** Puts the file in its place, once every row has been appended. */
    public void finish() {
        try {
            strips.finish();
        } catch (IOException problem) {
            throw Outputs.failure(target, problem);
        }
        outputs.commit();
    }

    /** Discards the file unless it was finished. */
    @Override
    public void close() {
        try (outputs) {
            strips.close();
        } catch (IOException problem) {
            throw Outputs.failure(target, problem);
        }
    }
}
