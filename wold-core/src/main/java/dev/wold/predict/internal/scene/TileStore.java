package dev.wold.predict.internal.scene;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.zip.CRC32;

/** Where finished tiles are kept until the result is put together. Safe for several threads. */
public interface TileStore {
    /** Starts the key of a store that only its own task reads, and whose entries are replaced as it goes. */
    String SCRATCH = "scratch-";

    /** Whether a tile is there, whole. */
    boolean has(int tile);

    /** Keeps a tile, whole or not at all. */
    void put(int tile, byte[] bytes);

    /** A range of a tile's bytes. */
    ByteBuffer read(int tile, int position, int length);

    /** An empty store in memory. */
    static TileStore inMemory() {
        Map<Integer, byte[]> tiles = new ConcurrentHashMap<>();
        return new TileStore() {
            @Override
            public boolean has(int tile) {
                return tiles.containsKey(tile);
            }

            @Override
            public void put(int tile, byte[] bytes) {
                tiles.put(tile, bytes);
            }

            @Override
            public ByteBuffer read(int tile, int position, int length) {
                return ByteBuffer.wrap(Objects.requireNonNull(tiles.get(tile)), position, length);
            }
        };
    }

    /** An empty store in memory for each key. */
    static Function<String, TileStore> inMemoryByKey() {
        Map<String, TileStore> stores = new ConcurrentHashMap<>();
        return key -> stores.computeIfAbsent(key, unknown -> inMemory());
    }

    /** A tile's bytes with a checksum after them, for a store that outlives its run. */
    static byte[] sealed(byte[] bytes) {
        return ByteBuffer.allocate(bytes.length + Integer.BYTES)
                .put(bytes)
                .putInt(checksum(bytes, bytes.length))
                .array();
    }

    /** Whether bytes are still as they were {@link #sealed}. */
    static boolean intact(byte[] sealed) {
        int length = sealed.length - Integer.BYTES;
        return length > 0 && ByteBuffer.wrap(sealed).getInt(length) == checksum(sealed, length);
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32 sum = new CRC32();
        sum.update(bytes, 0, length);
        return (int) sum.getValue();
    }
}
