package dev.wold.io.internal.netcdf;

import dev.wold.io.internal.format.SampleType;
import io.jhdf.checksum.ChecksumUtils;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Builds the little-endian structures of HDF5's format specification, whose section numbers the comments give. */
final class HdfBytes {
    /** An address that points nowhere, and the length of an unlimited axis. */
    static final long UNDEFINED = -1;

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    /** Adds numbers of {@code size} bytes each. */
    HdfBytes add(int size, long... numbers) {
        for (long number : numbers) {
            for (int i = 0; i < size; i++) {
                bytes.write((int) (number >>> (Byte.SIZE * i)));
            }
        }
        return this;
    }

    HdfBytes add(HdfBytes other) {
        bytes.writeBytes(other.toArray());
        return this;
    }

    HdfBytes add(String text) {
        bytes.writeBytes(text.getBytes(StandardCharsets.UTF_8));
        return this;
    }

    HdfBytes add(SampleType type, List<Double> values) {
        ByteBuffer samples = ByteBuffer.allocate(values.size() * type.bytes()).order(ByteOrder.LITTLE_ENDIAN);
        values.forEach(value -> type.put(samples, value));
        bytes.writeBytes(samples.array());
        return this;
    }

    /** Adds zeros up to a size. */
    HdfBytes padTo(int size) {
        bytes.writeBytes(new byte[size - size()]);
        return this;
    }

    HdfBytes withChecksum() {
        return add(Integer.BYTES, ChecksumUtils.checksum(toArray()));
    }

    int size() {
        return bytes.size();
    }

    byte[] toArray() {
        return bytes.toByteArray();
    }

    /** The datatype of numbers (IV.A.2.d). */
    static HdfBytes numberType(SampleType type) {
        int bits = Byte.SIZE * type.bytes();
        if (!type.floating()) {
            return new HdfBytes()
                    .add(1, 0x10, type.least() < 0 ? 8 : 0, 0, 0)
                    .add(4, type.bytes())
                    .add(2, 0, bits);
        }
        int exponent = type == SampleType.FLOAT32 ? 8 : 11;
        int mantissa = bits - 1 - exponent;
        return new HdfBytes()
                .add(1, 0x11, 0x20, bits - 1, 0)
                .add(4, type.bytes())
                .add(2, 0, bits)
                .add(1, mantissa, exponent, 0, mantissa)
                .add(4, (1L << (exponent - 1)) - 1);
    }

    /** The datatype of text of a fixed length. */
    static HdfBytes textType(int length) {
        return new HdfBytes().add(4, 0x13, length);
    }

    /** The datatype of UTF-8 text that lies in the global heap. */
    static HdfBytes heapTextType() {
        return new HdfBytes().add(1, 0x19, 1, 1, 0).add(4, 16).add(numberType(SampleType.UINT8));
    }

    /** The datatype of a list of addresses of objects, which lies in the global heap. */
    static HdfBytes referencesType() {
        return new HdfBytes().add(4, 0x19, 16, 0x17, Long.BYTES);
    }

    /** The datatype of a dataset's address with the number of one of its axes, in 16 bytes. */
    static HdfBytes userType() {
        return new HdfBytes()
                .add(4, 0x236, 16)
                .add("dataset\0")
                .add(1, 0)
                .add(4, 0x17, Long.BYTES)
                .add("dimension\0")
                .add(1, Long.BYTES)
                .add(numberType(SampleType.INT32));
    }

    /** The dataspace of an array, or of a scalar if there are no axes (IV.A.2.b). */
    static HdfBytes space(List<Dimension> axes) {
        int array = axes.isEmpty() ? 0 : 1;
        HdfBytes space = new HdfBytes().add(1, 2, axes.size(), array, array);
        axes.forEach(axis -> space.add(8, axis.length()));
        axes.forEach(axis -> space.add(8, axis.unlimited() ? UNDEFINED : axis.length()));
        return space;
    }

    /** The message of an attribute (IV.A.2.m) with {@code count} values, or with a scalar if that is negative. */
    static HdfBytes attribute(String name, HdfBytes type, int count, HdfBytes values) {
        HdfBytes label = new HdfBytes().add(name + '\0');
        HdfBytes space = space(count < 0 ? List.of() : List.of(new Dimension("", count, false)));
        return new HdfBytes()
                .add(1, 3, 0)
                .add(2, label.size(), type.size(), space.size())
                .add(1, 1)
                .add(label)
                .add(type)
                .add(space)
                .add(values);
    }
}
