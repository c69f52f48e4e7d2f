package dev.wold.io.internal;

import dev.wold.io.Raster;
import dev.wold.io.ReadOptions;
import dev.wold.io.internal.format.Decimals;
import dev.wold.predict.internal.scene.Window;
import dev.wold.run.InputException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** A second file that flags the cells of a grid that are to be read as gaps. */
final class Clouds {
    private static final String RULES = "{@cloud-bits}, {@cloud-values} or {@cloud-above}";
    /** The cells that are looked at together in the search for a clear one. */
    private static final int STRIP_CELLS = 1 << 16;
    /** A quality band that is read without a rule hides more than this share of a scene. */
    private static final double SUSPECT_SHARE = 0.9;

    private final Dataset flags;
    private final long bits;
    private final double[] codes;
    private final double above;
    private final int buffer;
    private final boolean ruled;

    private Clouds(Dataset data, Path file, ReadOptions options) {
        bits = options.cloudBits().stream().mapToLong(bit -> 1L << bit).reduce(0, (one, other) -> one | other);
        codes = options.cloudValues().stream().mapToDouble(Double::doubleValue).toArray();
        above = options.cloudAbove().orElse(Double.POSITIVE_INFINITY);
        buffer = options.cloudBuffer().orElse(0);
        // A quality band's NoData is one of its codes, which the rule may name.
        boolean coded = bits != 0 || codes.length > 0;
        ruled = coded || options.cloudAbove().isPresent();
        flags = HelperFiles.open(file, data, data.frame(), Raster.Role.CLOUDS, read -> coded ? read.stored() : read);
    }

    /** The clouds that the options name, for data that are still read without them. */
    static Optional<Clouds> open(Dataset data, ReadOptions options) {
        if (options.clouds().isEmpty()) {
            if (!options.cloudBits().isEmpty()
                    || !options.cloudValues().isEmpty()
                    || options.cloudAbove().isPresent()
                    || options.cloudBuffer().isPresent()) {
                throw new InputException("There is a rule for clouds, but no file of them. Name it with {@clouds}.");
            }
            return Optional.empty();
        }
        Clouds clouds = new Clouds(data, options.clouds().get(), options);
        if (!clouds.ruled) {
            clouds.requirePlainFlags(data);
        }
        return Optional.of(clouds);
    }

    /** Refuses codes that leave no cell, and warns of those that leave few. The search ends once enough are clear. */
    private void requirePlainFlags(Dataset data) {
        int cols = data.header().cols();
        int height = Math.min(data.header().rows(), Math.max(1, STRIP_CELLS / cols));
        double code = Double.NaN;
        long observed = 0;
        long clear = 0;
        for (int band : data.bands()) {
            for (int top = 0; top < data.header().rows(); top += height) {
                Window strip = new Window(top, 0, Math.min(height, data.header().rows() - top), cols);
                double[] read = read(band, strip);
                double[] values = data.marked(band, strip);
                for (int i = 0; i < read.length; i++) {
                    observed += Double.isNaN(values[i]) ? 0 : 1;
                    clear += Double.isNaN(values[i]) || flagged(read[i]) ? 0 : 1;
                    code = flagged(read[i]) && read[i] != 1 && read[i] != 255 ? read[i] : code;
                }
                if (clear > (1 - SUSPECT_SHARE) * observed) {
                    return;
                }
            }
        }
        if (!Double.isNaN(code) && observed > 0) {
            String cause = " of the data, since any number but 0 is a cloud and it holds codes such as "
                    + Decimals.format(code) + ". Say which are clouds with " + RULES + ".";
            if (clear == 0) {
                throw new InputException("The cloud file " + flags.name() + " hides every cell" + cause);
            }
            flags.input().warn("cloud-codes", "It hides nearly all" + cause);
        }
    }

    private double[] read(int band, Window window) {
        return flags.read(band, window.top(), window.left(), window.height(), window.width())
                .toArray();
    }

    /** A gap among the flags is clear, as many masks declare 0 as their NoData. */
    private boolean flagged(double flag) {
        if (!ruled || Double.isNaN(flag)) {
            return Math.abs(flag) > 0;
        }
        if (bits != 0 && flag != Math.rint(flag)) {
            throw new InputException("The cloud file " + flags.name() + " holds " + Decimals.format(flag)
                    + ", which is no whole number and has no bits. For a share or a chance, use {@cloud-above}.");
        }
        boolean flagged = ((long) flag & bits) != 0 || flag > above;
        for (double code : codes) {
            flagged |= flag == code;
        }
        return flagged;
    }

    /** Makes gaps of the flagged cells, and of those whose distance from one rounds to the buffer or less. */
    void hide(int band, Window window, double[] values) {
        Window area = window.grown(buffer);
        double[] read = read(band, area);
        // For each cell, the distance to the nearest flag in its row.
        int[] distance = new int[read.length];
        Arrays.setAll(distance, i -> flagged(read[i]) ? 0 : buffer + 1);
        for (int start = 0; buffer > 0 && start < read.length; start += area.width()) {
            int end = start + area.width() - 1;
            for (int i = 1; i < area.width(); i++) {
                distance[start + i] = Math.min(distance[start + i], distance[start + i - 1] + 1);
                distance[end - i] = Math.min(distance[end - i], distance[end - i + 1] + 1);
            }
        }
        for (int down = -buffer; down <= buffer; down++) {
            int across = (int) Math.sqrt(buffer * (buffer + 1.0) - (double) down * down);
            for (int row = 0; row < window.height(); row++) {
                int from = area.index(window.top() + row + down, window.left());
                for (int col = 0; col < window.width(); col++) {
                    if (distance[from + col] <= across) {
                        values[row * window.width() + col] = Double.NaN;
                    }
                }
            }
        }
    }
}
