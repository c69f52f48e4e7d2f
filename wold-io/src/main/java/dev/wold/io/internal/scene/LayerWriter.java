package dev.wold.io.internal.scene;

import dev.wold.grid.Grid;
import dev.wold.io.internal.Formats;
import dev.wold.io.internal.format.Format;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Outputs;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.StripWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes one output from its strips: as they come if the format allows, and else all at once at the end. */
final class LayerWriter implements AutoCloseable {
    private Product product;
    private final Path file;
    private final Format.Writable format;
    private final List<Grid> bands = new ArrayList<>();
    private double[] gathered = new double[0];
    private int filled;
    private @Nullable StripWriter strips;

    /** Refuses a format that cannot hold the product. Nothing is written yet. */
    LayerWriter(Product product, Path file) {
        this.product = product;
        this.file = file;
        this.format = Formats.writerFor(file.toString(), product);
    }

    /** The bytes that this output takes in memory until it is finished. */
    long bytesHeld() {
        Header header = product.header();
        return format instanceof Format.Streamed
                ? 0
                : (long) Double.BYTES
                        * header.rows()
                        * header.cols()
                        * (header.bands().size() + 1);
    }

    /** Says, before any row comes, that the input's values are classes. */
    void holdClasses() {
        product = product.ofClasses();
    }

    /** Adds the next rows, from the top down and one band after another. */
    void append(Grid strip) {
        if (!(format instanceof Format.Streamed streamed)) {
            gather(strip);
            return;
        }
        try {
            if (strips == null) {
                strips = StripWriter.open(streamed, product, file);
            }
            strips.append(strip);
        } catch (IOException problem) {
            throw Outputs.failure(file, problem);
        }
    }

    private void gather(Grid strip) {
        Header header = product.header();
        if (filled == 0) {
            gathered = new double[header.rows() * header.cols()];
        }
        System.arraycopy(strip.toArray(), 0, gathered, filled, strip.size());
        filled += strip.size();
        if (filled == gathered.length) {
            bands.add(Grid.of(header.rows(), header.cols(), gathered));
            gathered = new double[0];
            filled = 0;
        }
    }

    /** Completes the file, once every row has been appended. */
    void finish() {
        try {
            if (strips == null) {
                format.write(product, bands, file);
            } else {
                strips.finish();
            }
        } catch (IOException problem) {
            throw Outputs.failure(file, problem);
        }
        close();
    }

    @Override
    public void close() {
        try {
            if (strips != null) {
                strips.close();
            }
        } catch (IOException problem) {
            throw Outputs.failure(file, problem);
        }
    }
}
