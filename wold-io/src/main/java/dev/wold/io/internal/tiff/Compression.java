package dev.wold.io.internal.tiff;

import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Unsupported;
import dev.wold.run.InputException;
import io.airlift.compress.zstd.ZstdCompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** The ways in which a strip or tile is packed. */
enum Compression {
    NONE,
    LZW,
    DEFLATE,
    PACKBITS,
    ZSTD,
    /** Unpacked by {@link Jpeg}, which needs more than the block. */
    JPEG;

    private static final int LZW_CLEAR = 256;
    private static final int LZW_END = 257;
    private static final int LZW_MIN_BITS = 9;
    private static final int LZW_MAX_BITS = 12;

    static Compression of(long code) throws Unsupported {
        return switch ((int) code) {
            case 1 -> NONE;
            case 5 -> LZW;
            case 8, 32946 -> DEFLATE;
            case 32773 -> PACKBITS;
            case 50000 -> ZSTD;
            case 2, 3, 4 -> throw Pixels.unsupported("CCITT fax compression");
            case 7 -> JPEG;
            case 6 -> throw Pixels.unsupported("the JPEG compression of TIFF 6.0");
            case 34887 -> throw Pixels.unsupported("LERC compression");
            case 34925 -> throw Pixels.unsupported("LZMA compression");
            case 50001 -> throw Pixels.unsupported("WebP compression");
            case 50002, 52546 -> throw Pixels.unsupported("JPEG XL compression");
            default -> throw Pixels.unsupported("compression " + code);
        };
    }

    /** Unpacks into {@code out} and returns the number of bytes that came. */
    int unpack(byte[] packed, byte[] out) {
        return switch (this) {
            case NONE -> {
                System.arraycopy(packed, 0, out, 0, Math.min(packed.length, out.length));
                yield Math.min(packed.length, out.length);
            }
            case JPEG -> throw new IllegalStateException("JPEG needs its tables");
            case LZW -> lzw(packed, out);
            case DEFLATE -> inflate(packed, out);
            case PACKBITS -> packBits(packed, out);
            case ZSTD -> Zstd.unpack(packed, out);
        };
    }

    private static int inflate(byte[] packed, byte[] out) {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(packed);
            int length = inflater.inflate(out);
            // Reading on to the end is what verifies the checksum.
            if (!inflater.finished() && inflater.inflate(new byte[1]) > 0) {
                throw Input.damaged("a block unpacks to more than its size");
            }
            return length;
        } catch (DataFormatException problem) {
            throw Input.damaged("a Deflate block does not unpack (" + problem.getMessage() + ")");
        } finally {
            inflater.end();
        }
    }

    private static int packBits(byte[] packed, byte[] out) {
        int length = 0;
        for (int at = 0; at + 1 < packed.length && length < out.length; ) {
            int code = packed[at++];
            if (code >= 0) {
                int run = Math.min(code + 1, Math.min(packed.length - at, out.length - length));
                System.arraycopy(packed, at, out, length, run);
                at += run;
                length += run;
            } else if (code != Byte.MIN_VALUE) {
                int run = Math.min(1 - code, out.length - length);
                Arrays.fill(out, length, length + run, packed[at++]);
                length += run;
            }
        }
        return length;
    }

    /** Every entry of the table is a stretch of what was already unpacked, so it is kept as a start and a length. */
    private static int lzw(byte[] packed, byte[] out) {
        if (packed.length > 1 && packed[0] == 0 && (packed[1] & 1) != 0) {
            throw new InputException(
                    "It uses the LZW of before TIFF 6. Convert it with gdal_translate -co COMPRESS=DEFLATE.");
        }
        int[] starts = new int[1 << LZW_MAX_BITS];
        int[] lengths = new int[1 << LZW_MAX_BITS];
        int free = LZW_END + 1;
        int width = LZW_MIN_BITS;
        int length = 0;
        int previous = 0;
        int bits = 0;
        int held = 0;
        for (int at = 0; at < packed.length && length < out.length; at++) {
            bits = bits << Byte.SIZE | Byte.toUnsignedInt(packed[at]);
            held += Byte.SIZE;
            if (held < width) {
                continue;
            }
            held -= width;
            int code = bits >>> held & ((1 << width) - 1);
            if (code == LZW_END) {
                break;
            }
            if (code == LZW_CLEAR) {
                free = LZW_END + 1;
                width = LZW_MIN_BITS;
                previous = 0;
                continue;
            }
            if (previous > 0 && free < starts.length) {
                starts[free] = length - previous;
                lengths[free++] = previous + 1;
                width += free == (1 << width) - 1 && width < LZW_MAX_BITS ? 1 : 0;
            }
            if (code >= free) {
                throw Input.damaged("an LZW block does not unpack");
            }
            previous = code < LZW_CLEAR ? 1 : Math.min(lengths[code], out.length - length);
            for (int i = 0; i < previous; i++) {
                out[length++] = code < LZW_CLEAR ? (byte) code : out[starts[code] + i];
            }
        }
        return length;
    }

    /** Apart, so that its library is loaded only for a file that needs it. */
    static final class Zstd {
        private static final ThreadLocal<ZstdDecompressor> DECOMPRESSOR =
                ThreadLocal.withInitial(ZstdDecompressor::new);

        private static final int FLAGS_AT = 4;
        private static final int WINDOW_AT = 5;
        private static final int NO_WINDOW_FLAG = 0x20;
        private static final int WINDOW_OF_8_MB = 13 << 3;

        static byte[] pack(byte[] bytes) {
            ZstdCompressor compressor = new ZstdCompressor();
            byte[] packed = new byte[compressor.maxCompressedLength(bytes.length)];
            return Arrays.copyOf(packed, compressor.compress(bytes, 0, bytes.length, packed, 0, packed.length));
        }

        static int unpack(byte[] packed, byte[] out) {
            // The highest levels announce a window that the library refuses, though unpacking in one piece needs none.
            if (packed.length > WINDOW_AT && (packed[FLAGS_AT] & NO_WINDOW_FLAG) == 0) {
                packed[WINDOW_AT] = (byte) Math.min(Byte.toUnsignedInt(packed[WINDOW_AT]), WINDOW_OF_8_MB);
            }
            try {
                return DECOMPRESSOR.get().decompress(packed, 0, packed.length, out, 0, out.length);
            } catch (RuntimeException problem) {
                throw Input.damaged("a ZSTD block does not unpack (" + problem.getMessage() + ")");
            }
        }
    }
}
