package dev.wold.io.internal;

import dev.wold.io.ReadOptions;
import dev.wold.io.internal.format.Header;
import dev.wold.predict.internal.scene.Scene;
import dev.wold.predict.internal.scene.Window;
import dev.wold.run.InputException;
import java.nio.file.Path;

/** A second file that flags the cells of a grid that are to be read as gaps. */
final class Clouds implements AutoCloseable {
    private final Dataset flags;

    private Clouds(Dataset flags) {
        this.flags = flags;
    }

    /** Opens the flags of a grid: one band for all of its bands, or one for each. */
    static Clouds open(Path file, Header grid) {
        Dataset flags = Dataset.open(file, ReadOptions.defaults());
        try {
            Scene.requireShape(
                    "The grid of clouds", flags.header().rows(), flags.header().cols(), grid.rows(), grid.cols());
            int count = flags.bands().size();
            if (count != 1 && count != grid.bands().size()) {
                throw new InputException(
                        "The grid of clouds has " + count + " bands. Give it one, or as many as the grid.");
            }
            return new Clouds(flags);
        } catch (InputException mismatch) {
            flags.close();
            throw mismatch;
        }
    }

    /** Makes gaps of the flagged cells. A gap among the flags is clear, as many masks declare 0 as their NoData. */
    void hide(int band, Window window, double[] values) {
        double[] flagged = flags.read(
                        flags.bands().size() == 1 ? 0 : band,
                        window.top(),
                        window.left(),
                        window.height(),
                        window.width())
                .toArray();
        for (int i = 0; i < values.length; i++) {
            if (Math.abs(flagged[i]) > 0) {
                values[i] = Double.NaN;
            }
        }
    }

    @Override
    public void close() {
        flags.close();
    }
}
