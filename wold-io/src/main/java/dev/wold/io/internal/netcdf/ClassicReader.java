package dev.wold.io.internal.netcdf;

import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Limits;
import dev.wold.io.internal.format.SampleType;
import dev.wold.predict.internal.scene.Window;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads the header of a classic file: CDF-1, CDF-2 with its 64-bit offsets, or CDF-5 with its 64-bit sizes. */
final class ClassicReader {
    static final int DIMENSIONS = 10;
    static final int VARIABLES = 11;
    static final int ATTRIBUTES = 12;
    static final int TEXT = 2;
    /** The types by their codes, from 1. Code 2 is text. */
    static final List<SampleType> TYPES = List.of(
            SampleType.INT8,
            SampleType.UINT8,
            SampleType.INT16,
            SampleType.INT32,
            SampleType.FLOAT32,
            SampleType.FLOAT64,
            SampleType.UINT8,
            SampleType.UINT16,
            SampleType.UINT32,
            SampleType.INT64,
            SampleType.UINT64);

    private static final int MAX_RANK = 32;
    private static final int MAX_ITEMS = 1 << 16;

    private final Input input;
    private final int version;
    private long position = Integer.BYTES;
    /** The bytes from one record to the next, known once every variable has been listed. */
    private long recordBytes;

    private record Listed(Variable variable, long start, long bytes, boolean byRecord) {}

    private ClassicReader(Input input) throws IOException {
        this.input = input;
        this.version = input.read(3, 1).get();
    }

    static Contents read(Input input) throws IOException {
        return new ClassicReader(input).contents();
    }

    /** A size rounded up to whole words. */
    static long padded(long bytes) {
        return Math.addExact(bytes, 3) / 4 * 4;
    }

    private Contents contents() throws IOException {
        long records = count();
        List<Dimension> dimensions = new ArrayList<>();
        for (long left = listLength(DIMENSIONS); left > 0; left--) {
            String name = text(count());
            long length = count();
            dimensions.add(new Dimension(name, length == 0 ? records : length, length == 0));
        }
        Map<String, Attribute> attributes = attributes();
        List<Listed> listed = new ArrayList<>();
        for (long left = listLength(VARIABLES); left > 0; left--) {
            listed.add(variable(dimensions));
        }
        List<Listed> byRecord = listed.stream().filter(Listed::byRecord).toList();
        // A lone record variable is not padded.
        recordBytes = byRecord.stream()
                .mapToLong(one -> byRecord.size() == 1 ? one.bytes() : padded(one.bytes()))
                .reduce(0, Math::addExact);
        for (Listed one : listed) {
            List<Dimension> axes = one.variable().dimensions();
            if (!one.byRecord() || records > 0) {
                Limits.requireShape(Variable.rows(axes), Variable.cols(axes), 1);
                input.require(
                        Math.addExact(one.start(), one.byRecord() ? Math.multiplyExact(records - 1, recordBytes) : 0),
                        one.bytes());
            }
        }
        return new Contents(listed.stream().map(Listed::variable).toList(), attributes, List.of());
    }

    private Listed variable(List<Dimension> known) throws IOException {
        String name = text(count());
        long rank = count();
        List<Dimension> axes = new ArrayList<>();
        for (long i = 0; i < rank; i++) {
            long id = count();
            if (rank > MAX_RANK
                    || id >= known.size()
                    || (i > 0 && known.get((int) id).unlimited())) {
                throw Input.damaged("a variable has impossible dimensions");
            }
            axes.add(known.get((int) id));
        }
        Map<String, Attribute> attributes = attributes();
        int code = typeCode();
        // The stated size is skipped: it is redundant, and wrong for large variables.
        position += version == 5 ? Long.BYTES : Integer.BYTES;
        long start = version == 1
                ? Integer.toUnsignedLong(next(Integer.BYTES).getInt())
                : next(Long.BYTES).getLong();
        boolean byRecord = rank > 0 && axes.get(0).unlimited();
        long cells = Variable.size(axes.subList(byRecord ? 1 : 0, axes.size()));
        Variable.Data data =
                (slab, window, type) -> read(start, axes, byRecord ? cells : Long.MAX_VALUE, slab, window, type);
        Variable variable = new Variable(name, axes, code == TEXT ? null : TYPES.get(code - 1), attributes, data);
        return new Listed(
                variable, start, Math.multiplyExact(cells, TYPES.get(code - 1).bytes()), byRecord);
    }

    private double[] read(
            long start, List<Dimension> axes, long cellsPerRecord, int slab, Window window, SampleType type)
            throws IOException {
        long cols = Variable.cols(axes);
        long first = slab * Variable.rows(axes) * cols;
        if (axes.size() > 2 || cellsPerRecord == Long.MAX_VALUE) {
            long position = start + first / cellsPerRecord * recordBytes + first % cellsPerRecord * type.bytes();
            return input.samples(position, cols, window, type, ByteOrder.BIG_ENDIAN);
        }
        double[] values = new double[window.size()];
        Window line = new Window(0, window.left(), 1, window.width());
        for (int r = 0; r < window.height(); r++) {
            double[] row =
                    input.samples(start + (window.top() + r) * recordBytes, cols, line, type, ByteOrder.BIG_ENDIAN);
            System.arraycopy(row, 0, values, r * row.length, row.length);
        }
        return values;
    }

    private Map<String, Attribute> attributes() throws IOException {
        Map<String, Attribute> attributes = new LinkedHashMap<>();
        for (long left = listLength(ATTRIBUTES); left > 0; left--) {
            String name = text(count());
            int code = typeCode();
            long count = count();
            if (code == TEXT) {
                attributes.put(name, Attribute.of(text(count)));
            } else {
                SampleType type = TYPES.get(code - 1);
                Limits.requireMemory(Math.multiplyExact(count, 8L * Double.BYTES));
                ByteBuffer bytes = next(count * type.bytes());
                attributes.put(
                        name,
                        Attribute.of(
                                type,
                                IntStream.range(0, (int) count)
                                        .mapToDouble(i -> type.get(bytes, i * type.bytes()))
                                        .toArray()));
            }
        }
        return attributes;
    }

    private int typeCode() throws IOException {
        int code = next(Integer.BYTES).getInt();
        if (code < 1 || code > TYPES.size()) {
            throw Input.damaged("it names the unknown type " + code);
        }
        return code;
    }

    private long listLength(int kind) throws IOException {
        int found = next(Integer.BYTES).getInt();
        long length = count();
        if ((found != kind && (found != 0 || length != 0)) || length > MAX_ITEMS) {
            throw Input.damaged("its header is out of order");
        }
        return length;
    }

    private long count() throws IOException {
        long count =
                version == 5 ? next(Long.BYTES).getLong() : next(Integer.BYTES).getInt();
        if (count < 0) {
            throw Input.damaged("it has a negative size, as a file has that was never closed");
        }
        return count;
    }

    private String text(long length) throws IOException {
        return Attribute.decode(next(length).array());
    }

    private ByteBuffer next(long bytes) throws IOException {
        ByteBuffer buffer = input.read(position, bytes);
        position += padded(bytes);
        return buffer;
    }
}
