package dev.wold.io.internal.netcdf;

import dev.wold.io.internal.format.BlockWriter;
import dev.wold.io.internal.format.SampleType;
import dev.wold.run.InputException;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes a classic file with 64-bit offsets (CDF-2), which every NetCDF reader takes. */
final class ClassicWriter implements Store {
    static final long MAX_STATED_SIZE = 0xffff_ffffL;

    private final Contents contents;
    private final FileChannel file;
    private final List<Dimension> dimensions;
    /** The axis that stays unlimited: classic files allow one, and only as a variable's first. */
    private final @Nullable Dimension records;

    private final long[] starts;
    /** The cells of each variable, or of one record of it. */
    private final long[] cells;

    private long recordBytes;

    ClassicWriter(Contents contents, FileChannel file) throws IOException {
        this.contents = contents;
        this.file = file;
        this.dimensions = contents.dimensions();
        List<Variable> variables = contents.variables();
        this.records = dimensions.stream()
                .filter(axis -> axis.unlimited()
                        && variables.stream()
                                .allMatch(variable -> variable.dimensions().lastIndexOf(axis) <= 0))
                .findFirst()
                .orElse(null);
        this.starts = new long[variables.size()];
        this.cells = variables.stream()
                .map(variable -> variable.dimensions()
                        .subList(
                                byRecord(variable) ? 1 : 0,
                                variable.dimensions().size()))
                .mapToLong(Variable::size)
                .toArray();
        List<Integer> order = IntStream.range(0, starts.length)
                .boxed()
                .sorted(Comparator.comparing(i -> byRecord(variables.get(i))))
                .toList();
        boolean lone = variables.stream().filter(this::byRecord).count() == 1;
        long end = header().length;
        for (int i : order) {
            boolean byRecord = byRecord(variables.get(i));
            if (bytes(i) > MAX_STATED_SIZE && i != order.get(order.size() - 1)) {
                throw new InputException(
                        "A classic NetCDF file cannot hold variables this large. Use {@compress deflate}.");
            }
            // A lone record variable is not padded.
            long size = byRecord && lone ? bytes(i) : ClassicReader.padded(bytes(i));
            starts[i] = end;
            end += size;
            recordBytes += byRecord ? size : 0;
        }
        BlockWriter.write(
                file, end - 1 + (records == null ? 0 : records.length() - 1) * recordBytes, ByteBuffer.allocate(1));
    }

    @Override
    public void put(int number, int slab, int row, double[] values) throws IOException {
        Variable variable = contents.variables().get(number);
        SampleType type = stored(variable);
        long first = (slab * Variable.rows(variable.dimensions()) + row) * values.length;
        long position = starts[number] + first / cells[number] * recordBytes + first % cells[number] * type.bytes();
        BlockWriter.write(file, position, ByteBuffer.wrap(encoded(values, type)));
    }

    @Override
    public void finish() throws IOException {
        BlockWriter.write(file, 0, ByteBuffer.wrap(header()));
    }

    private boolean byRecord(Variable variable) {
        return !variable.dimensions().isEmpty() && variable.dimensions().get(0).equals(records);
    }

    private long bytes(int variable) {
        return cells[variable] * stored(contents.variables().get(variable)).bytes();
    }

    private static SampleType stored(Variable variable) {
        return variable.type() == null ? SampleType.UINT8 : classic(variable.type());
    }

    /** The classic type that holds every value of another. */
    private static SampleType classic(SampleType type) {
        return switch (type) {
            case INT8 -> SampleType.INT8;
            case UINT8, INT16 -> SampleType.INT16;
            case UINT16, INT32 -> SampleType.INT32;
            case FLOAT16, FLOAT32 -> SampleType.FLOAT32;
            case UINT32, INT64, UINT64, FLOAT64 -> SampleType.FLOAT64;
        };
    }

    private byte[] header() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeBytes("CDF\2");
        out.writeInt(records == null ? 0 : (int) records.length());
        out.writeInt(ClassicReader.DIMENSIONS);
        out.writeInt(dimensions.size());
        for (Dimension axis : dimensions) {
            text(axis.name(), out);
            out.writeInt(axis.equals(records) ? 0 : (int) axis.length());
        }
        attributes(contents.attributes(), out);
        out.writeInt(ClassicReader.VARIABLES);
        out.writeInt(starts.length);
        for (int i = 0; i < starts.length; i++) {
            Variable variable = contents.variables().get(i);
            text(variable.name(), out);
            out.writeInt(variable.dimensions().size());
            for (Dimension axis : variable.dimensions()) {
                out.writeInt(dimensions.indexOf(axis));
            }
            attributes(variable.attributes(), out);
            out.writeInt(
                    variable.type() == null ? ClassicReader.TEXT : ClassicReader.TYPES.indexOf(stored(variable)) + 1);
            out.writeInt((int) Math.min(ClassicReader.padded(bytes(i)), MAX_STATED_SIZE));
            out.writeLong(starts[i]);
        }
        return bytes.toByteArray();
    }

    private static void attributes(Map<String, Attribute> attributes, DataOutputStream out) throws IOException {
        out.writeInt(attributes.isEmpty() ? 0 : ClassicReader.ATTRIBUTES);
        out.writeInt(attributes.size());
        for (Map.Entry<String, Attribute> entry : attributes.entrySet()) {
            Attribute attribute = entry.getValue();
            text(entry.getKey(), out);
            if (attribute.type() == null) {
                out.writeInt(ClassicReader.TEXT);
                text(attribute.text(), out);
            } else {
                SampleType type = classic(attribute.type());
                out.writeInt(ClassicReader.TYPES.indexOf(type) + 1);
                out.writeInt(attribute.numbers().size());
                out.write(encoded(
                        attribute.numbers().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray(),
                        type));
                pad((long) attribute.numbers().size() * type.bytes(), out);
            }
        }
    }

    private static byte[] encoded(double[] values, SampleType type) {
        ByteBuffer bytes = ByteBuffer.allocate(values.length * type.bytes());
        for (double value : values) {
            type.put(bytes, value);
        }
        return bytes.array();
    }

    private static void text(String text, DataOutputStream out) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
        pad(bytes.length, out);
    }

    private static void pad(long bytes, OutputStream out) throws IOException {
        out.write(new byte[(int) (ClassicReader.padded(bytes) - bytes)]);
    }
}
