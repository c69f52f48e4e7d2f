package dev.wold.io.internal.tiff;

import dev.wold.io.internal.format.BlockWriter;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.Storage;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Halves an image again and again, as its rows come, until it fits in a tile. A cell of an overview is the mean of the
 * values under it, gaps left out. Of classes it is the first one under it.
 */
final class Overviews {
    private static final int TILE_SIDE = 256;

    /** Bit 0 of a TIFF's subfile type. */
    private static final int REDUCED = 1;

    private final Product product;
    private final List<Level> levels = new ArrayList<>();

    /** An overview, with the sums and counts of the row that it is gathering. */
    private record Level(TiledImage image, int rows, double[] sums, double[] counts) {}

    Overviews(Product product, FileChannel out, boolean big) {
        this.product = product;
        int rows = product.header().rows();
        int cols = product.header().cols();
        while (Math.max(rows, cols) > TILE_SIDE) {
            rows = (rows + 1) / 2;
            cols = (cols + 1) / 2;
            TiledImage image = new TiledImage(product, shape(product.header(), rows, cols), out, big);
            image.tags().put(Tag.SUBFILE_TYPE, SampleType.UINT32, REDUCED);
            levels.add(new Level(image, rows, new double[cols], new double[cols]));
        }
    }

    /** Square tiles of one size at every level, which is what web maps expect. */
    static BlockWriter.Shape shape(Header header, int rows, int cols) {
        return new BlockWriter.Shape(
                header.bands().get(0).type(), header.bands().size(), rows, cols, TILE_SIDE, TILE_SIDE);
    }

    /** The overviews, from the largest down. */
    List<TiledImage> images() {
        return levels.stream().map(Level::image).toList();
    }

    /** Takes a row of the full image. */
    void put(int band, int row, double[] stored) throws IOException {
        double marker = product.header().bands().get(band).marker();
        double[] counts = new double[stored.length];
        Arrays.setAll(counts, col -> Double.isNaN(stored[col]) || stored[col] == marker ? 0 : 1);
        add(0, band, row, product.header().rows(), stored, counts);
    }

    /** An overview spans the same ground as its image, so of an odd number of cells one in the middle stands alone. */
    private static int under(int cell, int cells, int fewer) {
        return (int) ((2L * cell + 1) * fewer / (2L * cells));
    }

    private void add(int depth, int band, int row, int rows, double[] sums, double[] counts) throws IOException {
        if (depth == levels.size()) {
            return;
        }
        Level level = levels.get(depth);
        boolean classes = product.quantity(band).classes();
        for (int col = 0; col < sums.length; col++) {
            int to = under(col, sums.length, level.sums.length);
            if (counts[col] > 0 && !(classes && level.counts[to] > 0)) {
                level.sums[to] += sums[col];
                level.counts[to] += counts[col];
            }
        }
        int own = under(row, rows, level.rows);
        if (row == rows - 1 || under(row + 1, rows, level.rows) > own) {
            Storage stored = product.header().bands().get(band);
            Storage plain = Storage.of(stored.type()).withNodata(stored.nodata());
            double[] means = new double[level.sums.length];
            Arrays.setAll(means, col -> plain.pack(level.sums[col] / level.counts[col]));
            level.image.tiles().put(band, own, means);
            add(depth + 1, band, own, level.rows, level.sums, level.counts);
            Arrays.fill(level.sums, 0);
            Arrays.fill(level.counts, 0);
        }
    }
}
