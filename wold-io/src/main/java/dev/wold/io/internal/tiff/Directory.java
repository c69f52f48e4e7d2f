package dev.wold.io.internal.tiff;

import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Limits;
import dev.wold.io.internal.format.SampleType;
import dev.wold.predict.internal.scene.Window;
import dev.wold.run.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The tags of one image in a TIFF or BigTIFF file. Their values are read when asked for. */
final class Directory {
    private static final int BIG_VERSION = 43;
    private static final int MAX_IMAGES = 64;
    private static final int MAX_TAGS = 4096;
    private static final int TEXT = 2;

    private final Input input;
    private final ByteOrder order;
    private final Map<Integer, Entry> entries = new HashMap<>();

    private record Entry(int code, long count, long position) {}

    private Directory(Input input, ByteOrder order) {
        this.input = input;
        this.order = order;
    }

    /** The first images of a file: the main one, then its masks, overviews and further pages. */
    static List<Directory> readAll(Input input) throws IOException {
        ByteOrder order = input.start(1).equals("I") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        boolean big = input.read(2, Short.BYTES).order(order).getShort() == BIG_VERSION;
        SampleType offset = big ? SampleType.UINT64 : SampleType.UINT32;
        SampleType tally = big ? SampleType.UINT64 : SampleType.UINT16;
        List<Directory> directories = new ArrayList<>();
        Set<Long> seen = new HashSet<>();
        long position =
                (long) offset.get(input.read(offset.bytes(), offset.bytes()).order(order), 0);
        while (position != 0 && directories.size() < MAX_IMAGES && seen.add(position)) {
            double count = tally.get(input.read(position, tally.bytes()).order(order), 0);
            if (count > MAX_TAGS) {
                throw Input.damaged("an image claims " + (long) count + " tags");
            }
            Directory directory = new Directory(input, order);
            position = directory.readEntries(position + tally.bytes(), (int) count, offset);
            directories.add(directory);
        }
        if (directories.isEmpty()) {
            throw Input.damaged("it holds no image");
        }
        return directories;
    }

    /** Returns the position of the next directory. */
    private long readEntries(long start, int count, SampleType offset) throws IOException {
        int word = offset.bytes();
        int size = 2 * Short.BYTES + 2 * word;
        ByteBuffer table = input.read(start, (long) count * size + word).order(order);
        for (int at = 0; at < count * size; at += size) {
            int code = table.getShort(at + Short.BYTES);
            SampleType type = type(code);
            double values = offset.get(table, at + 2 * Short.BYTES);
            int field = at + size - word;
            long position =
                    type == null || values * type.bytes() <= word ? start + field : (long) offset.get(table, field);
            entries.putIfAbsent((int) table.getChar(at), new Entry(code, (long) values, position));
        }
        return (long) offset.get(table, count * size);
    }

    /** Null for fractions, which no tag in use has, and for codes that mean nothing. */
    private static @Nullable SampleType type(int code) {
        return switch (code) {
            case 1, 2, 7 -> SampleType.UINT8;
            case 3 -> SampleType.UINT16;
            case 6 -> SampleType.INT8;
            case 4 -> SampleType.UINT32;
            case 8 -> SampleType.INT16;
            case 9 -> SampleType.INT32;
            case 11 -> SampleType.FLOAT32;
            case 12 -> SampleType.FLOAT64;
            case 16 -> SampleType.UINT64;
            case 17 -> SampleType.INT64;
            default -> null;
        };
    }

    ByteOrder order() {
        return order;
    }

    boolean has(int tag) {
        return entries.containsKey(tag);
    }

    /** A tag's values, or none if it is absent. */
    double[] numbers(int tag) throws IOException {
        Entry entry = entries.get(tag);
        if (entry == null || entry.count() == 0) {
            return new double[0];
        }
        SampleType type = type(entry.code());
        if (type == null || entry.code() == TEXT || (type.floating() && tag < Tag.PIXEL_SCALE)) {
            throw wrongType(tag);
        }
        input.require(entry.position(), Math.multiplyExact(entry.count(), type.bytes()));
        Limits.requireCells(entry.count(), 1);
        return input.samples(entry.position(), 1, new Window(0, 0, (int) entry.count(), 1), type, order);
    }

    /** To take such a tag as absent would be to read the image in another way than it was written. */
    private static InputException wrongType(int tag) {
        return Input.damaged("its tag " + tag + " has the wrong type");
    }

    /** A tag's one value, which all samples must share. */
    long number(int tag, long absent) throws IOException {
        double[] values = numbers(tag);
        if (values.length == 0 && has(tag)) {
            throw Input.damaged("its tag " + tag + " has no value");
        }
        for (double value : values) {
            if (value != values[0]) {
                throw new InputException(
                        "Its bands differ in type, which is not supported. Convert it with gdal_translate.");
            }
        }
        return values.length == 0 ? absent : (long) values[0];
    }

    /** A tag's bytes, or none if it is absent. */
    byte[] bytes(int tag) throws IOException {
        Entry entry = entries.get(tag);
        if (entry != null && type(entry.code()) != SampleType.UINT8) {
            throw wrongType(tag);
        }
        return entry == null
                ? new byte[0]
                : input.read(entry.position(), entry.count()).array();
    }

    /** A tag's bytes up to the first zero, one character each. */
    String text(int tag) throws IOException {
        String text = new String(bytes(tag), StandardCharsets.ISO_8859_1);
        return text.indexOf('\0') < 0 ? text : text.substring(0, text.indexOf('\0'));
    }
}
