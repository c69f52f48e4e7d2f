package dev.wold.io.internal.format;

import dev.wold.run.internal.Parallel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.zip.Deflater;

/**
 * Gathers rows into tiles or chunks of little-endian samples, packs those side by side, and appends them to a file in
 * the order in which they were completed. So the threads have no say in the bytes.
 */
public final class BlockWriter {
    /** Enough blocks to keep the threads busy, and little beside a small heap. */
    private static final int BATCH_BYTES = 2 << 20;
    /** The side of a block, as in GDAL. */
    private static final int SIDE = 256;
    /** Blocks of a very wide grid are made lower, so that a row of them stays within this. */
    private static final long ROW_BYTES = 32 << 20;
    /** Past this, Deflate's usual level costs seconds for a few per cent. */
    private static final double LARGE_BYTES = 32 << 20;

    private static final int USUAL_LEVEL = 6;

    private final FileChannel out;
    private final Shape shape;
    private final UnaryOperator<byte[]> packer;
    private final long[] offsets;
    private final long[] sizes;
    private final List<Block> waiting = new ArrayList<>();
    private final List<byte[]> gathering = new ArrayList<>();
    private int rowsGathered;

    private record Block(int number, byte[] samples) {}

    /** Slabs of {@code rows} by {@code cols} samples, cut into blocks of {@code height} by {@code width}. */
    public record Shape(SampleType type, long slabs, int rows, int cols, int height, int width) {
        /** Blocks whose sides are multiples of {@code step}. A column of numbers is not cut as finely as a grid. */
        public static Shape of(SampleType type, long slabs, int rows, int cols, int step) {
            int width = Math.min(SIDE, roundUp(cols, step));
            long height = Math.min((long) SIDE * (SIDE / width), ROW_BYTES / type.bytes() / Math.max(cols, 1));
            return new Shape(type, slabs, rows, cols, roundUp((int) Math.min(height, rows), step), width);
        }

        private static int roundUp(int length, int step) {
            return Math.max(1, (length + step - 1) / step) * step;
        }

        /** The blocks down a slab. */
        public int down() {
            return (rows + height - 1) / height;
        }

        /** The blocks across it. */
        public int across() {
            return (cols + width - 1) / width;
        }

        /** The blocks in all, which are numbered across, then down, then by slab. */
        public int blocks() {
            return Math.toIntExact(slabs * down() * across());
        }

        /** The bytes of all blocks before they are packed. */
        public double bytes() {
            return (double) blocks() * height * width * type.bytes();
        }

        /** The level of Deflate that suits this size. */
        public int level() {
            return bytes() > LARGE_BYTES ? Deflater.BEST_SPEED : USUAL_LEVEL;
        }
    }

    /** A writer at the position of a channel that the caller closes. The packer may change what it is given. */
    public BlockWriter(FileChannel out, Shape shape, UnaryOperator<byte[]> packer) {
        this.out = out;
        this.shape = shape;
        this.packer = packer;
        this.offsets = new long[shape.blocks()];
        this.sizes = new long[offsets.length];
    }

    /** Bytes in the zlib format. */
    public static byte[] deflate(byte[] bytes, int level) {
        Deflater deflater = new Deflater(level);
        try {
            deflater.setInput(bytes);
            deflater.finish();
            ByteArrayOutputStream packed = new ByteArrayOutputStream(bytes.length / 2);
            for (byte[] part = new byte[1 << 16]; !deflater.finished(); ) {
                packed.write(part, 0, deflater.deflate(part));
            }
            return packed.toByteArray();
        } finally {
            deflater.end();
        }
    }

    /** Writes all that remains of a buffer at a position, and returns the position after it. */
    public static long write(FileChannel out, long position, ByteBuffer bytes) throws IOException {
        long at = position;
        while (bytes.hasRemaining()) {
            // The JDK copies through a native buffer as large as each write, and keeps that buffer.
            int written = out.write(bytes.slice(bytes.position(), Math.min(bytes.remaining(), BATCH_BYTES)), at);
            bytes.position(bytes.position() + written);
            at += written;
        }
        return at;
    }

    /** Adds a row of stored values. The rows of a slab come in order, from the top or from the bottom. */
    public void put(int slab, int row, double[] values) throws IOException {
        SampleType type = shape.type();
        int width = shape.width();
        for (int block = 0; block < shape.across(); block++) {
            if (rowsGathered == 0) {
                gathering.add(new byte[shape.height() * width * type.bytes()]);
            }
            ByteBuffer samples = ByteBuffer.wrap(gathering.get(block)).order(ByteOrder.LITTLE_ENDIAN);
            samples.position(row % shape.height() * width * type.bytes());
            for (int c = block * width, end = Math.min(c + width, shape.cols()); c < end; c++) {
                type.put(samples, values[c]);
            }
        }
        int down = row / shape.height();
        if (++rowsGathered == Math.min(shape.height(), shape.rows() - down * shape.height())) {
            int number = (slab * shape.down() + down) * shape.across();
            for (byte[] samples : gathering) {
                waiting.add(new Block(number++, samples));
            }
            gathering.clear();
            rowsGathered = 0;
            if ((long) waiting.size() * shape.height() * width * type.bytes() >= BATCH_BYTES) {
                flush();
            }
        }
    }

    /** Writes the blocks that are complete. */
    public void flush() throws IOException {
        List<byte[]> packed =
                Parallel.map(waiting.size(), i -> packer.apply(waiting.get(i).samples()));
        long end = out.position();
        for (int i = 0; i < packed.size(); i++) {
            offsets[waiting.get(i).number()] = end;
            sizes[waiting.get(i).number()] = packed.get(i).length;
            end = write(out, end, ByteBuffer.wrap(packed.get(i)));
        }
        out.position(end);
        waiting.clear();
    }

    /** How the samples are cut. */
    public Shape shape() {
        return shape;
    }

    /** Where a block that was flushed starts. */
    public long offset(int block) {
        return offsets[block];
    }

    /** Its packed size. */
    public long size(int block) {
        return sizes[block];
    }
}
