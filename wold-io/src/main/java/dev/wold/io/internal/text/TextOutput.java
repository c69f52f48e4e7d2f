package dev.wold.io.internal.text;

import dev.wold.io.internal.format.Decimals;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** A buffered UTF-8 file that takes numbers without making strings of them. */
public final class TextOutput implements Closeable {
    private final OutputStream out;
    private final char decimal;
    private final byte[] buffer = new byte[1 << 16];
    private int length;

    /** Creates the file. */
    public TextOutput(Path file, char decimal) throws IOException {
        this.out = Files.newOutputStream(file);
        this.decimal = decimal;
    }

    /** Adds one ASCII character. */
    public void put(char letter) throws IOException {
        makeRoom();
        buffer[length++] = (byte) letter;
    }

    /** Adds text. */
    public void put(String text) throws IOException {
        for (byte next : text.getBytes(StandardCharsets.UTF_8)) {
            makeRoom();
            buffer[length++] = next;
        }
    }

    /** Adds a number so that it reads back exactly. */
    public void number(double value) throws IOException {
        makeRoom();
        length = Decimals.format(value, decimal, buffer, length);
    }

    private void makeRoom() throws IOException {
        if (length > buffer.length - Decimals.MAX_LENGTH) {
            out.write(buffer, 0, length);
            length = 0;
        }
    }

    @Override
    public void close() throws IOException {
        try (out) {
            out.write(buffer, 0, length);
        }
    }
}
