package dev.wold.io.internal.format;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Blocks that each hold many bands, unpacked once into a temporary file. Where one band's blocks overflow the cache,
 * every band would otherwise unpack them all again, and the time would grow as the square of the bands.
 */
public final class Planes implements Closeable {
    /** Up to this many bands in a block, unpacking it for each costs less than the disk does. */
    private static final int FEW = 4;

    private final Map<Long, Long> starts = new ConcurrentHashMap<>();
    private @Nullable FileChannel file;
    private long end;
    private boolean failed;

    /** Whether a band should be read through here, when it takes blocks of so many bytes in all and bands in each. */
    public static boolean pays(double bytes, long bands) {
        return bands > FEW && 2 * bytes > (double) BlockCache.CAPACITY;
    }

    /** One band of a block, which the loader gives as planes of {@code size} bytes. No bytes if the loader gives none. */
    public byte[] get(long key, int plane, int size, BlockCache.Loader loader) throws IOException {
        Long start = starts.get(key);
        if (start == null) {
            byte[] block = loader.load();
            if (block.length == 0) {
                return block;
            }
            keep(key, block);
            return Arrays.copyOfRange(block, plane * size, (plane + 1) * size);
        }
        byte[] bytes = new byte[size];
        for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
            if (channel().read(rest, start + (long) plane * size + rest.position()) < 0) {
                throw new IOException("a temporary file was cut short");
            }
        }
        return bytes;
    }

    private synchronized void keep(long key, byte[] block) {
        try {
            if (!failed && !starts.containsKey(key)) {
                long start = end;
                end = BlockWriter.write(channel(), start, ByteBuffer.wrap(block));
                starts.put(key, start);
            }
        } catch (IOException noRoom) {
            // Without the file, reading is only slower.
            failed = true;
        }
    }

    private synchronized FileChannel channel() throws IOException {
        if (file == null) {
            file = FileChannel.open(
                    Files.createTempFile("wold-", ".planes"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        }
        return file;
    }

    @Override
    public synchronized void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
