package dev.wold.io.internal.format;

import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The most recently unpacked blocks of a file, so that neighbouring windows and bands do not unpack them again. */
public final class BlockCache {
    private static final long CAPACITY = Math.min(Runtime.getRuntime().maxMemory() / 16, 256L << 20);
    private static final int BYTES_PER_ENTRY = 96;

    private final Map<Long, byte[]> blocks = new LinkedHashMap<>(16, 0.75f, true);
    private long bytes;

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
            synchronized (this) {
                if (!blocks.containsKey(key)) {
                    blocks.clear();
                    bytes = 0;
                }
                return fetch(key, loader);
            }
        }
        return fetch(key, loader);
    }

    private byte[] fetch(long key, Loader loader) throws IOException {
        byte[] block = find(key);
        if (block == null) {
            block = loader.load();
            keep(key, block);
        }
        return block;
    }

    private synchronized byte @Nullable [] find(long key) {
        return blocks.get(key);
    }

    private synchronized void keep(long key, byte[] block) {
        if (blocks.put(key, block) == null) {
            bytes += block.length + BYTES_PER_ENTRY;
        }
        for (Iterator<byte[]> oldest = blocks.values().iterator();
                bytes > CAPACITY && blocks.size() > 1;
                oldest.remove()) {
            bytes -= oldest.next().length + BYTES_PER_ENTRY;
        }
    }
}
