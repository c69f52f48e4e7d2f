package dev.wold.io;

import dev.wold.grid.Grid;
import dev.wold.io.internal.Formats;
import dev.wold.io.internal.format.Outputs;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.StripWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes a grid too large for memory, strip by strip. The file appears on {@link #finish}, and otherwise never. */
public final class RasterWriter implements AutoCloseable {
    private final Path target;
    private final Outputs outputs;
    private final OutputStream stream;
    private final StripWriter strips;

    private RasterWriter(Path target, Outputs outputs, OutputStream stream, StripWriter strips) {
        this.target = target;
        this.outputs = outputs;
        this.stream = stream;
        this.strips = strips;
    }

    static RasterWriter start(Product product, Path target, Path input) {
        StripWriter.Plan plan = Formats.streamedFor(target.toString(), product).plan(product);
        Outputs outputs = Outputs.protecting(List.of(input));
        try {
            OutputStream stream = Files.newOutputStream(outputs.stage(target));
            return new RasterWriter(target, outputs, stream, new StripWriter(plan, stream));
        } catch (IOException problem) {
            outputs.close();
            throw Outputs.failure(target, problem);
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
            stream.close();
        } catch (IOException problem) {
            throw Outputs.failure(target, problem);
        }
        outputs.commit();
    }

    /** Discards the file unless it was finished. */
    @Override
    public void close() {
        try (outputs) {
            stream.close();
        } catch (IOException problem) {
            throw Outputs.failure(target, problem);
        }
    }
}
