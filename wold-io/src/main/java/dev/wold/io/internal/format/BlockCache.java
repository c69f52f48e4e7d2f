package dev.wold.io.internal.format;

import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The most recently unpacked blocks of an image or variable, so that neighbouring windows and bands do not unpack them
 * again. All caches share one allowance, since a stack has many files open.
 */
public final class BlockCache {
    static final long CAPACITY = Math.min(Runtime.getRuntime().maxMemory() / 16, 256L << 20);
    private static final int BYTES_PER_ENTRY = 96;
    private static final Map<Key, byte[]> BLOCKS = new LinkedHashMap<>(16, 0.75f, true);
    private static long bytes;

    /** Stands for this cache in the keys, so that they do not keep it and its oversized block alive. */
    private final Object owner = new Object();

    private long oversizedKey;
    private byte @Nullable [] oversized;

    private record Key(Object owner, long block) {}

    /** Unpacks one block. */
    @FunctionalInterface
    public interface Loader {
        /** The block's bytes. */
        byte[] load() throws IOException;
    }

    /**
     * A block, which the caller must not change. Threads unpack small blocks side by side, and take turns at those too
     * large to be held twice.
     */
    public byte[] get(long key, long size, Loader loader) throws IOException {
        if (size > CAPACITY) {
            return oversized(key, loader);
        }
        byte[] block = find(new Key(owner, key));
        if (block == null) {
            block = loader.load();
            keep(new Key(owner, key), block);
        }
        return block;
    }

    private synchronized byte[] oversized(long key, Loader loader) throws IOException {
        if (oversized == null || oversizedKey != key) {
            oversized = null;
            oversized = loader.load();
            oversizedKey = key;
        }
        return oversized;
    }

    private static byte @Nullable [] find(Key key) {
        synchronized (BLOCKS) {
            return BLOCKS.get(key);
        }
    }

    private static void keep(Key key, byte[] block) {
        synchronized (BLOCKS) {
            if (BLOCKS.put(key, block) == null) {
                bytes += block.length + BYTES_PER_ENTRY;
            }
            for (Iterator<byte[]> oldest = BLOCKS.values().iterator();
                    bytes > CAPACITY && BLOCKS.size() > 1;
                    oldest.remove()) {
                bytes -= oldest.next().length + BYTES_PER_ENTRY;
            }
        }
    }
}
