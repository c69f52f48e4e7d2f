package dev.wold.io.internal.text;

import dev.wold.io.ReadOptions;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Limits;
import dev.wold.run.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Brings text of any encoding into UTF-8 without a byte-order mark. */
public final class Encodings {
    private static final int SAMPLE_BYTES = 4096;
    /** The bytes, their decoded characters and the recoded bytes are held together. */
    private static final long RECODING_COPIES = 5;

    /** At worst the whole text is one field, which is copied as it is read. */
    private static final long READING_COPIES = 3;

    private Encodings() {}

    /** A whole text file. */
    public static byte[] utf8(Input input, ReadOptions options) throws IOException {
        Limits.requireUnpacked((double) input.size(), "Its text");
        Limits.requireMemory(READING_COPIES * input.size());
        byte[] bytes = input.read(0, input.size()).array();
        Charset charset = marked(input.start(4));
        if (charset == null) {
            charset = options.encoding().orElse(wide(bytes));
        }
        if (charset == null && isAscii(bytes)) {
            return requireText(bytes);
        }
        Limits.requireMemory(RECODING_COPIES * bytes.length);
        String text;
        try {
            text = (charset == null ? StandardCharsets.UTF_8 : charset)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException problem) {
            if (charset != null) {
                throw new InputException(
                        "It is not valid " + charset + " text, or is cut short. Name its encoding with {@encoding}.",
                        problem);
            }
            text = new String(bytes, Charset.forName("windows-1252"));
            input.warn(
                    "encoding-assumed",
                    "It is not UTF-8 and was read as windows-1252. If names look wrong, use {@encoding}.");
        }
        return requireText(text.replace("\ufeff", "").getBytes(StandardCharsets.UTF_8));
    }

    private static @Nullable Charset marked(String start) {
        if (start.equals("\u00ff\u00fe\0\0") || start.equals("\0\0\u00fe\u00ff")) {
            return Charset.forName("UTF-32");
        }
        if (start.startsWith("\u00ff\u00fe") || start.startsWith("\u00fe\u00ff")) {
            return StandardCharsets.UTF_16;
        }
        return start.startsWith("\u00ef\u00bb\u00bf") ? StandardCharsets.UTF_8 : null;
    }

    /** UTF-16 without a mark shows in the zero beside every digit. */
    private static @Nullable Charset wide(byte[] bytes) {
        int length = Math.min(bytes.length, SAMPLE_BYTES);
        int[] zeros = new int[2];
        for (int i = 0; i < length; i++) {
            zeros[i & 1] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) <= length / 4) {
            return null;
        }
        return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }

    private static boolean isAscii(byte[] bytes) {
        for (byte next : bytes) {
            if (next < 0) {
                return false;
            }
        }
        return true;
    }

    private static byte[] requireText(byte[] bytes) {
        for (int i = 0; i < Math.min(bytes.length, SAMPLE_BYTES); i++) {
            if (bytes[i] == 0) {
                throw new InputException(
                        "It is neither text nor GeoTIFF, NetCDF, .npy, .xlsx, PNG, JPEG or PGM. Convert it to one of these.");
            }
        }
        return bytes;
    }
}
