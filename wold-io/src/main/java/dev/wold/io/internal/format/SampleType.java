package dev.wold.io.internal.format;

import dev.wold.predict.internal.scene.Window;
import java.nio.ByteBuffer;
import java.util.Optional;

/** The binary form of one value. */
public enum SampleType {
    INT8(1),
    UINT8(1),
    INT16(2),
    UINT16(2),
    INT32(4),
    UINT32(4),
    INT64(8),
    UINT64(8),
    FLOAT16(2),
    FLOAT32(4),
    FLOAT64(8);

    private final int bytes;

    SampleType(int bytes) {
        this.bytes = bytes;
    }

    /** The type of a kind and size, if there is one. Kinds are NumPy's: {@code i}, {@code u} or {@code f}. */
    public static Optional<SampleType> of(char kind, int bytes) {
        for (SampleType type : values()) {
            if (type.bytes == bytes && type.kind() == kind) {
                return Optional.of(type);
            }
        }
        return Optional.empty();
    }

    /** The size of one value. */
    public int bytes() {
        return bytes;
    }

    /** Whether values may have a fraction. */
    public boolean floating() {
        return this == FLOAT16 || this == FLOAT32 || this == FLOAT64;
    }

    /** The least value of an integer type. */
    public double least() {
        return kind() == 'u' ? 0 : -Math.scalb(1.0, Byte.SIZE * bytes - 1);
    }

    /** The greatest value of an integer type that a double holds exactly. */
    public double greatest() {
        return Math.floor(Math.nextDown(least() + Math.scalb(1.0, Byte.SIZE * bytes)));
    }

    /** NumPy's letter for the kind of number. */
    public char kind() {
        return Character.toLowerCase(name().charAt(0));
    }

    /** The smallest floating-point type that keeps every value of this one. */
    public SampleType widened() {
        return bytes <= 2 || this == FLOAT32 ? FLOAT32 : FLOAT64;
    }

    /** The value that starts at a byte of the buffer. */
    public double get(ByteBuffer buffer, int at) {
        return switch (this) {
            case INT8 -> buffer.get(at);
            case UINT8 -> Byte.toUnsignedInt(buffer.get(at));
            case INT16 -> buffer.getShort(at);
            case UINT16 -> buffer.getChar(at);
            case INT32 -> buffer.getInt(at);
            case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt(at));
            case INT64 -> (double) buffer.getLong(at);
            case UINT64 -> unsigned(buffer.getLong(at));
            case FLOAT16 -> half(buffer.getChar(at));
            case FLOAT32 -> buffer.getFloat(at);
            case FLOAT64 -> buffer.getDouble(at);
        };
    }

    /** Copies to a window's values those that it shares with a block, whose samples start at a byte of the buffer. */
    public void copy(ByteBuffer buffer, int at, Window block, Window window, double[] values) {
        Window shared = block.within(window);
        for (int r = shared.top(); r < shared.bottom(); r++) {
            for (int c = shared.left(); c < shared.right(); c++) {
                values[window.index(r, c)] = get(buffer, at + block.index(r, c) * bytes);
            }
        }
    }

    /** Appends a value that this type can hold. Half precision is not written. */
    public void put(ByteBuffer buffer, double value) {
        switch (this) {
            case INT8, UINT8 -> buffer.put((byte) (int) value);
            case INT16, UINT16 -> buffer.putShort((short) (int) value);
            case INT32, UINT32 -> buffer.putInt((int) (long) value);
            case INT64, UINT64 -> buffer.putLong((long) (value < 0x1p63 ? value : value - 0x1p64));
            case FLOAT32 -> buffer.putFloat((float) value);
            case FLOAT64 -> buffer.putDouble(value);
            default -> throw new IllegalStateException(this + " is not written");
        }
    }

    private static double unsigned(long bits) {
        return bits >= 0 ? (double) bits : (double) bits + 0x1p64;
    }

    private static double half(int bits) {
        int exponent = bits >> 10 & 31;
        int fraction = bits & 1023;
        double size = exponent == 0 ? fraction * 0x1p-24 : Math.scalb(1024.0 + fraction, exponent - 25);
        if (exponent == 31) {
            size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
        }
        return bits >> 15 == 0 ? size : -size;
    }
}
