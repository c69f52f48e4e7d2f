package dev.wold.io.internal.scene;

import dev.wold.grid.Grid;
import dev.wold.io.internal.format.BlockWriter;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Outputs;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.StripWriter;
import dev.wold.io.internal.format.Template;
import dev.wold.predict.Prediction;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes the kinds of output that share one file. A strip of a prediction has them all, but the file takes one after
 * another, so all but the first wait on the disk.
 */
final class OutputFile implements AutoCloseable {
    private static final int CELLS_AT_ONCE = 1 << 18;

    private final List<OutputKind> kinds;
    private final Product product;
    private final Path file;
    private final LayerWriter writer;
    private @Nullable FileChannel waiting;
    private long cellsDone;

    /** Refuses a format that cannot hold them. Nothing is written yet. */
    OutputFile(Template template, List<OutputKind> kinds, Path file) {
        this.kinds = kinds;
        this.product = template.product(kinds.stream().map(OutputKind::quantity).toList());
        this.file = file;
        this.writer = new LayerWriter(product, file);
    }

    /** The bytes that it takes in memory until it is finished. */
    long bytesHeld() {
        return writer.bytesHeld();
    }

    /** Adds the next rows, from the top down and one layer after another. */
    void append(Prediction strip) {
        if (cellsDone == 0 && strip.classes()) {
            writer.holdClasses();
        }
        Grid first = kinds.get(0).grid().apply(strip);
        writer.append(first);
        try {
            for (int kind = 1; kind < kinds.size(); kind++) {
                keep(kinds.get(kind).grid().apply(strip).toArray(), (kind - 1) * cellsOfKind() + cellsDone);
            }
        } catch (IOException problem) {
            throw Outputs.failure(file, problem);
        }
        cellsDone += first.size();
    }

    private long cellsOfKind() {
        return (long) product.layers()
                * product.header().rows()
                * product.header().cols();
    }

    private void keep(double[] values, long firstCell) throws IOException {
        if (waiting == null) {
            waiting = StripWriter.create(
                    file.resolveSibling(file.getFileName() + ".waiting"), StandardOpenOption.DELETE_ON_CLOSE);
        }
        for (int from = 0; from < values.length; from += CELLS_AT_ONCE) {
            int count = Math.min(CELLS_AT_ONCE, values.length - from);
            ByteBuffer bytes = ByteBuffer.allocate(count * Double.BYTES);
            bytes.asDoubleBuffer().put(values, from, count);
            BlockWriter.write(waiting, (firstCell + from) * Double.BYTES, bytes);
        }
    }

    /** Completes the file, once every row has been appended. */
    void finish() {
        try {
            if (waiting != null) {
                Input kept = new Input(waiting, "", null);
                int cols = product.header().cols();
                for (long cell = 0; cell < (kinds.size() - 1) * cellsOfKind(); cell += cols) {
                    double[] row = new double[cols];
                    kept.read(cell * Double.BYTES, (long) cols * Double.BYTES)
                            .asDoubleBuffer()
                            .get(row);
                    writer.append(Grid.of(1, cols, row));
                }
            }
        } catch (IOException problem) {
            throw Outputs.failure(file, problem);
        }
        writer.finish();
        close();
    }

    @Override
    public void close() {
        try (writer) {
            if (waiting != null) {
                waiting.close();
            }
        } catch (IOException problem) {
            throw Outputs.failure(file, problem);
        }
    }
}
