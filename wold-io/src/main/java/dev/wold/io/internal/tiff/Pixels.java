package dev.wold.io.internal.tiff;

import dev.wold.io.internal.format.BlockCache;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.format.Limits;
import dev.wold.io.internal.format.Planes;
import dev.wold.io.internal.format.ReadAhead;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.Unsupported;
import dev.wold.predict.internal.scene.Window;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The samples of one TIFF image, in blocks that are strips or tiles, with the bands interleaved or in planes. */
final class Pixels {
    /** A block is held packed and unpacked, beside the window that it is read into. */
    private static final long BLOCK_COPIES = 3;
    /** A block is parted into its bands only if it is well within the heap. */
    private static final long MAX_PARTED_BYTES = Math.min(Runtime.getRuntime().maxMemory() / 16, Limits.UNPACKED_BYTES);

    private final Input input;
    private final int rows;
    private final int cols;
    private final int samples;
    private final int bits;
    private final SampleType type;
    private final ByteOrder order;
    private final Compression compression;
    private final long predictor;
    /** The samples of one cell that lie side by side in a block. */
    private final int stride;

    private final long blockRows;
    private final long blockCols;
    private final long rowBytes;
    private final double[] offsets;
    private final double[] byteCounts;
    private final @Nullable Jpeg jpeg;
    private final Planes planes;
    private final BlockCache cache = new BlockCache();

    Pixels(Input input, Directory tags) throws IOException {
        this.input = input;
        this.planes = input.own(new Planes());
        Limits.requireShape(
                tags.number(Tag.HEIGHT, 0), tags.number(Tag.WIDTH, 0), tags.number(Tag.SAMPLES_PER_PIXEL, 1));
        rows = (int) tags.number(Tag.HEIGHT, 0);
        cols = (int) tags.number(Tag.WIDTH, 0);
        samples = (int) tags.number(Tag.SAMPLES_PER_PIXEL, 1);
        bits = (int) tags.number(Tag.BITS_PER_SAMPLE, 1);
        type = sampleType(tags.number(Tag.SAMPLE_FORMAT, 1), bits);
        compression = Compression.of(tags.number(Tag.COMPRESSION, 1));
        predictor = compression == Compression.NONE
                        || compression == Compression.PACKBITS
                        || compression == Compression.JPEG
                ? 1
                : tags.number(Tag.PREDICTOR, 1);
        order = predictor == Predictors.FLOATING ? ByteOrder.BIG_ENDIAN : tags.order();
        if (predictor < 1 || predictor > Predictors.FLOATING || (predictor > 1 && bits % Byte.SIZE != 0)) {
            throw unsupported("predictor " + predictor + " on " + bits + "-bit samples");
        }
        if (tags.number(Tag.FILL_ORDER, 1) != 1) {
            throw unsupported("a reversed bit order");
        }
        stride = tags.number(Tag.PLANAR_CONFIGURATION, 1) == 2 ? 1 : samples;
        long photometric = tags.number(Tag.PHOTOMETRIC, Colours.GREY);
        boolean luma = photometric == Colours.YCBCR && compression == Compression.JPEG && stride == Legend.RGB.size();
        if (photometric >= Colours.YCBCR && !luma) {
            throw unsupported("YCbCr, Lab or another encoded colour space");
        }
        if (compression == Compression.JPEG && bits != Byte.SIZE) {
            throw unsupported("JPEG compression of " + bits + "-bit samples");
        }
        jpeg = compression == Compression.JPEG ? new Jpeg(ByteBuffer.wrap(tags.bytes(Tag.JPEG_TABLES)), luma) : null;
        boolean tiled = tags.has(Tag.TILE_WIDTH);
        blockCols = tiled ? tags.number(Tag.TILE_WIDTH, 0) : cols;
        blockRows = tiled ? tags.number(Tag.TILE_HEIGHT, 0) : Math.min(tags.number(Tag.ROWS_PER_STRIP, rows), rows);
        if (blockRows < 1 || blockCols < 1 || blockRows > Limits.SIDE || blockCols > Limits.SIDE) {
            throw Input.damaged("its strips or tiles have an impossible size");
        }
        rowBytes = (blockCols * stride * bits + Byte.SIZE - 1) / Byte.SIZE;
        offsets = tags.numbers(tags.has(Tag.TILE_OFFSETS) ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS);
        byteCounts = tags.numbers(tags.has(Tag.TILE_BYTE_COUNTS) ? Tag.TILE_BYTE_COUNTS : Tag.STRIP_BYTE_COUNTS);
        checkBlocks();
    }

    static Unsupported unsupported(String feature) {
        return new Unsupported("a TIFF with " + feature);
    }

    /** Unsigned samples of any width below 16 bits count as the next larger type. */
    private static SampleType sampleType(long format, int bits) throws Unsupported {
        if (format == 1 && bits > 0 && bits < Short.SIZE && bits != Byte.SIZE) {
            return bits < Byte.SIZE ? SampleType.UINT8 : SampleType.UINT16;
        }
        if (format < 1 || format > 4) {
            throw unsupported("complex samples");
        }
        return SampleType.of("uifu".charAt((int) format - 1), bits % Byte.SIZE == 0 ? bits / Byte.SIZE : 0)
                .orElseThrow(() -> unsupported(bits + "-bit samples of this kind"));
    }

    /** A file that is cut short is refused now, and not at its last window. */
    private void checkBlocks() {
        long blocks = blocksDown() * blocksAcross() * (samples / stride);
        if (offsets.length != blocks || byteCounts.length != blocks) {
            throw Input.damaged("it lists " + offsets.length + " strips or tiles where its size needs " + blocks);
        }
        for (int i = 0; i < offsets.length; i++) {
            input.require((long) offsets[i], (long) byteCounts[i]);
        }
        double unit = (double) rowBytes * (double) (compression == Compression.NONE ? 1 : blockRows);
        Limits.requireUnpacked(unit, "One of its strips or tiles");
        Limits.requireMemory(BLOCK_COPIES * (long) unit);
    }

    int rows() {
        return rows;
    }

    int cols() {
        return cols;
    }

    int samples() {
        return samples;
    }

    SampleType type() {
        return type;
    }

    private long blocksDown() {
        return (rows + blockRows - 1) / blockRows;
    }

    private long blocksAcross() {
        return (cols + blockCols - 1) / blockCols;
    }

    /** One sample of every cell in a window. Blocks that a sparse file leaves out take the value {@code absent}. */
    double[] read(int sample, Window window, double absent) throws IOException {
        double[] values = new double[window.size()];
        int last = block(sample, (window.bottom() - 1) / blockRows, (window.right() - 1) / blockCols);
        long unneeded = compression == Compression.NONE
                ? Math.max(0, (long) byteCounts[last] - ((window.bottom() - 1) % blockRows + 1) * rowBytes)
                : 0;
        ReadAhead ahead = new ReadAhead(input, rowBytes, (long) (offsets[last] + byteCounts[last]) - unneeded);
        double touched = (double) ((window.bottom() - 1) / blockRows - window.top() / blockRows + 1)
                * (double) ((window.right() - 1) / blockCols - window.left() / blockCols + 1);
        boolean apart = touched > 1
                && bits % Byte.SIZE == 0
                && rowBytes * blockRows <= MAX_PARTED_BYTES
                && Planes.pays(touched * (double) (rowBytes * blockRows), stride);
        for (long down = window.top() / blockRows; down * blockRows < window.bottom(); down++) {
            for (long across = window.left() / blockCols; across * blockCols < window.right(); across++) {
                Window extent = new Window(
                        (int) (down * blockRows), (int) (across * blockCols), (int) blockRows, (int) blockCols);
                int block = block(sample, down, across);
                if (apart && byteCounts[block] > 0) {
                    copyPlane(block, extent, sample, window, values, ahead);
                } else {
                    copy(block, extent, sample % stride, window, values, absent, ahead);
                }
            }
        }
        return values;
    }

    private int block(int sample, long down, long across) {
        return (int) ((sample / stride * blocksDown() + down) * blocksAcross() + across);
    }

    private void copy(
            int block, Window extent, int sample, Window window, double[] values, double absent, ReadAhead ahead)
            throws IOException {
        int left = Math.max(window.left(), extent.left());
        int count = Math.min(window.right(), extent.right()) - left;
        long firstBit = ((long) (left - extent.left()) * stride + sample) * bits;
        long span = (firstBit % Byte.SIZE + ((count - 1L) * stride + 1) * bits + Byte.SIZE - 1) / Byte.SIZE;
        long needed = rowBytes * Math.min(blockRows, rows - extent.top());
        boolean sparse = byteCounts[block] == 0;
        if (!sparse && compression == Compression.NONE && byteCounts[block] < (double) needed) {
            throw Input.damaged("a strip or tile is shorter than its size");
        }
        ByteBuffer unpacked = sparse || compression == Compression.NONE
                ? null
                : ByteBuffer.wrap(cache.get(block, needed, () -> unpack(block, (int) needed, ahead)))
                        .order(order);
        for (int r = Math.max(window.top(), extent.top()); r < Math.min(window.bottom(), extent.bottom()); r++) {
            int to = (r - window.top()) * window.width() + left - window.left();
            long from = (r - extent.top()) * rowBytes + firstBit / Byte.SIZE;
            if (sparse) {
                Arrays.fill(values, to, to + count, absent);
            } else if (unpacked == null) {
                decode(
                        ahead.read((long) offsets[block] + from, span).order(order),
                        firstBit % Byte.SIZE,
                        values,
                        to,
                        count);
            } else {
                decode(unpacked, from * Byte.SIZE + firstBit % Byte.SIZE, values, to, count);
            }
        }
    }

    private void copyPlane(int block, Window extent, int sample, Window window, double[] values, ReadAhead ahead)
            throws IOException {
        int bytes = type.bytes();
        int size = extent.size() * bytes;
        byte[] plane = planes.get(block, sample, size, () -> {
            byte[] mixed = unpack(block, (int) (rowBytes * Math.min(blockRows, rows - extent.top())), ahead);
            byte[] parted = new byte[mixed.length];
            for (int from = 0, cell = 0; from < mixed.length; cell += bytes) {
                for (int to = cell; to < parted.length; to += size, from += bytes) {
                    System.arraycopy(mixed, from, parted, to, bytes);
                }
            }
            return parted;
        });
        type.copy(ByteBuffer.wrap(plane).order(order), 0, extent, window, values);
    }

    private void decode(ByteBuffer bytes, long firstBit, double[] values, int to, int count) {
        if (bits % Byte.SIZE == 0) {
            int step = stride * type.bytes();
            for (int i = 0, at = (int) (firstBit / Byte.SIZE); i < count; i++, at += step) {
                values[to + i] = type.get(bytes, at);
            }
            return;
        }
        for (int i = 0; i < count; i++) {
            int value = 0;
            for (long bit = firstBit + (long) i * stride * bits, end = bit + bits; bit < end; bit++) {
                value = value << 1 | (bytes.get((int) (bit / Byte.SIZE)) >> (Byte.SIZE - 1 - bit % Byte.SIZE) & 1);
            }
            values[to + i] = value;
        }
    }

    private byte[] unpack(int block, int needed, ReadAhead ahead) throws IOException {
        ByteBuffer stored = ahead.read((long) offsets[block], (long) byteCounts[block]);
        byte[] packed = new byte[stored.remaining()];
        stored.get(packed);
        byte[] out = new byte[(int) (rowBytes * blockRows)];
        if ((jpeg == null ? compression.unpack(packed, out) : jpeg.unpack(packed, out, (int) blockCols, stride))
                < needed) {
            throw Input.damaged("a strip or tile unpacks to less than its size");
        }
        ByteBuffer buffer = ByteBuffer.wrap(out).order(order);
        for (int from = 0; predictor > 1 && from < needed; from += (int) rowBytes) {
            if (predictor == Predictors.HORIZONTAL) {
                Predictors.horizontal(buffer, from, from + (int) rowBytes, type.bytes(), stride);
            } else {
                Predictors.floating(out, from, from + (int) rowBytes, type.bytes(), stride);
            }
        }
        return out;
    }
}
