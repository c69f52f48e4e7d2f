package dev.wold.io.internal.tiff;

import dev.wold.io.internal.format.SampleType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Lays out one directory of a little-endian TIFF or BigTIFF, and its tags' values. */
final class DirectoryWriter {
    private static final int ALIGNMENT = 8;

    private final SampleType offset;
    private final SortedMap<Integer, Entry> entries = new TreeMap<>();

    private record Entry(int type, int count, ByteBuffer values) {}

    DirectoryWriter(boolean big) {
        this.offset = big ? SampleType.UINT64 : SampleType.UINT32;
    }

    /** The type of positions in this file. */
    SampleType offsetType() {
        return offset;
    }

    /** Sets a tag, unless there are no values. */
    void put(int tag, SampleType type, double... values) {
        int code =
                switch (type) {
                    case UINT16 -> 3;
                    case UINT32 -> 4;
                    case FLOAT64 -> 12;
                    case UINT64 -> 16;
                    default -> throw new IllegalArgumentException("No tag is written as " + type);
                };
        ByteBuffer bytes = ByteBuffer.allocate(values.length * type.bytes()).order(ByteOrder.LITTLE_ENDIAN);
        for (double value : values) {
            type.put(bytes, value);
        }
        if (values.length > 0) {
            entries.put(tag, new Entry(code, values.length, bytes));
        }
    }

    /** Sets a tag to text of one byte a character, unless it is empty. */
    void put(int tag, String text) {
        if (!text.isEmpty()) {
            entries.put(
                    tag,
                    new Entry(
                            2,
                            text.length() + 1,
                            ByteBuffer.wrap((text + '\0').getBytes(StandardCharsets.ISO_8859_1))));
        }
    }

    /** The number of bytes, which depends on how many values the tags have and not on what they are. */
    int size() {
        return tableEnd()
                + entries.values().stream().mapToInt(this::spaceOutside).sum();
    }

    /** The length of a file's signature. */
    int signatureSize() {
        return 2 * offset.bytes();
    }

    /** The start of a file whose first directory lies at a position. */
    ByteBuffer signature(long first) {
        ByteBuffer out = ByteBuffer.allocate(signatureSize()).order(ByteOrder.LITTLE_ENDIAN);
        out.put((offset == SampleType.UINT64 ? "II+\0\b\0\0\0" : "II*\0").getBytes(StandardCharsets.ISO_8859_1));
        offset.put(out, (double) first);
        return out.flip();
    }

    /** The directory as it is to lie at a position, before another or, if {@code next} is 0, last. */
    ByteBuffer toBytes(long position, long next) {
        ByteBuffer out = ByteBuffer.allocate(size()).order(ByteOrder.LITTLE_ENDIAN);
        (offset == SampleType.UINT64 ? SampleType.UINT64 : SampleType.UINT16).put(out, entries.size());
        int outside = tableEnd();
        for (Map.Entry<Integer, Entry> tag : entries.entrySet()) {
            Entry entry = tag.getValue();
            out.putShort(tag.getKey().shortValue()).putShort((short) entry.type());
            offset.put(out, entry.count());
            if (spaceOutside(entry) == 0) {
                out.put(Arrays.copyOf(entry.values().array(), offset.bytes()));
            } else {
                offset.put(out, (double) (position + outside));
                out.put(outside, entry.values().array());
                outside += spaceOutside(entry);
            }
        }
        offset.put(out, (double) next);
        return out.clear();
    }

    private int tableEnd() {
        return aligned(2 * offset.bytes() + entries.size() * (2 * Short.BYTES + 2 * offset.bytes()));
    }

    private int spaceOutside(Entry entry) {
        return entry.values().capacity() <= offset.bytes()
                ? 0
                : aligned(entry.values().capacity());
    }

    private static int aligned(int size) {
        return (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    }
}
