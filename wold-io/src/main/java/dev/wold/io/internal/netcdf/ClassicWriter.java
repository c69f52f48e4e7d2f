package dev.wold.io.internal.netcdf;

import dev.wold.io.internal.format.SampleType;
import dev.wold.predict.internal.scene.Window;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a classic file with 64-bit offsets (CDF-2), which every NetCDF reader takes. */
final class ClassicWriter {
    private static final int CELLS_AT_ONCE = 1 << 16;
    private static final long MAX_STATED_SIZE = 0xffff_ffffL;

    private final Contents contents;
    private final List<Dimension> dimensions;
    /** The axis that stays unlimited: classic files allow one, and only as a variable's first. */
    private final @Nullable Dimension records;

    ClassicWriter(Contents contents) {
        this.contents = contents;
        this.dimensions = contents.variables().stream()
                .flatMap(variable -> variable.dimensions().stream())
                .distinct()
                .toList();
        this.records = dimensions.stream()
                .filter(axis -> axis.unlimited()
                        && contents.variables().stream()
                                .allMatch(variable -> variable.dimensions().lastIndexOf(axis) <= 0))
                .findFirst()
                .orElse(null);
    }

    void write(Path file) throws IOException {
        List<Variable> fixed = contents.variables().stream()
                .filter(variable -> !byRecord(variable))
                .toList();
        List<Variable> growing =
                contents.variables().stream().filter(this::byRecord).toList();
        List<Variable> ordered = Stream.concat(fixed.stream(), growing.stream()).toList();
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            out.write(header(ordered, header(ordered, 0).length));
            for (Variable variable : fixed) {
                values(variable, 0, out);
            }
            for (long record = 0; records != null && record < records.length(); record++) {
                for (Variable variable : growing) {
                    values(variable, record, out);
                }
            }
        }
    }

    private boolean byRecord(Variable variable) {
        return !variable.dimensions().isEmpty() && variable.dimensions().get(0).equals(records);
    }

    /** The cells of a variable, or of one record of it. */
    private long cells(Variable variable) {
        return Variable.size(variable.dimensions()
                .subList(byRecord(variable) ? 1 : 0, variable.dimensions().size()));
    }

    /** The classic type that holds every value of another. A grid mapping of text holds no value. */
    private static SampleType classic(@Nullable SampleType type) {
        return switch (type == null ? SampleType.INT32 : type) {
            case INT8 -> SampleType.INT8;
            case UINT8, INT16 -> SampleType.INT16;
            case UINT16, INT32 -> SampleType.INT32;
            case FLOAT16, FLOAT32 -> SampleType.FLOAT32;
            case UINT32, INT64, UINT64, FLOAT64 -> SampleType.FLOAT64;
        };
    }

    private byte[] header(List<Variable> variables, long firstValue) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeBytes("CDF\2");
        out.writeInt(records == null ? 0 : (int) records.length());
        out.writeInt(ClassicReader.DIMENSIONS);
        out.writeInt(dimensions.size());
        for (Dimension axis : dimensions) {
            text(Variable.shortName(axis.name()), out);
            out.writeInt(axis.equals(records) ? 0 : (int) axis.length());
        }
        attributes(contents.attributes(), out);
        out.writeInt(ClassicReader.VARIABLES);
        out.writeInt(variables.size());
        long start = firstValue;
        for (Variable variable : variables) {
            text(Variable.shortName(variable.name()), out);
            out.writeInt(variable.dimensions().size());
            for (Dimension axis : variable.dimensions()) {
                out.writeInt(dimensions.indexOf(axis));
            }
            attributes(variable.attributes(), out);
            long size = ClassicReader.padded(
                    cells(variable) * classic(variable.type()).bytes());
            out.writeInt(ClassicReader.TYPES.indexOf(classic(variable.type())) + 1);
            out.writeInt((int) Math.min(size, MAX_STATED_SIZE));
            out.writeLong(start);
            start += size;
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
                numbers(
                        attribute.numbers().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray(),
                        type,
                        out);
                pad((long) attribute.numbers().size() * type.bytes(), out);
            }
        }
    }

    /** Writes a fixed variable, or one record, a few rows at a time. */
    private void values(Variable variable, long record, OutputStream out) throws IOException {
        SampleType type = classic(variable.type());
        int rows = (int) Variable.rows(variable.dimensions());
        int cols = (int) Variable.cols(variable.dimensions());
        long lines = cells(variable) / cols;
        for (long line = record * lines, end = line + lines; line < end; ) {
            int top = (int) (line % rows);
            int height = (int) Math.min(Math.min(rows - top, end - line), 1 + CELLS_AT_ONCE / cols);
            numbers(variable.data().read((int) (line / rows), new Window(top, 0, height, cols), type), type, out);
            line += height;
        }
        pad(cells(variable) * type.bytes(), out);
    }

    private static void numbers(double[] values, SampleType type, OutputStream out) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(values.length * type.bytes());
        for (double value : values) {
            type.put(bytes, value);
        }
        out.write(bytes.array());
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
