package dev.wold.io.internal.image;

import dev.wold.grid.Cell;
import dev.wold.io.ReadOptions;
import dev.wold.io.internal.format.Format;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Limits;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.Source;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Netpbm's grey maps, binary ({@code P5}) or plain ({@code P2}). */
public final class PgmFormat implements Format {
    private static final int MAX_BYTE = 255;
    private static final int MAX_GREY = 65_535;

    @Override
    public Source open(Input input, ReadOptions options) throws IOException {
        ByteBuffer bytes = input.read(0, input.size());
        boolean plain = bytes.get(1) == '2';
        bytes.position(2);
        long cols = number(bytes);
        long rows = number(bytes);
        long white = number(bytes);
        Limits.requireShape(rows, cols, 1);
        if (white < 1 || white > MAX_GREY) {
            throw Input.damaged("its largest grey is " + white);
        }
        SampleType type = white > MAX_BYTE ? SampleType.UINT16 : SampleType.UINT8;
        int start = bytes.position();
        input.require(start, rows * cols * (plain ? 1 : type.bytes()));
        Limits.requireCells(rows, cols);
        char[] greys = new char[(int) (rows * cols)];
        for (int i = 0; i < greys.length; i++) {
            double grey = plain ? (double) number(bytes) : type.get(bytes, start + i * type.bytes());
            if (grey > (double) white) {
                throw Input.damaged(
                        "the cell at " + new Cell((int) (i / cols), (int) (i % cols)) + " is above its largest grey");
            }
            greys[i] = (char) grey;
        }
        return Picture.of(input, (int) rows, (int) cols, 1, type, (row, col, band) -> greys[row * (int) cols + col]);
    }

    /** Reads past spaces and comments, a whole number, and the one space after it. */
    private static long number(ByteBuffer bytes) {
        long value = -1;
        boolean comment = false;
        while (bytes.hasRemaining()) {
            byte next = bytes.get();
            comment = next == '#' || (comment && next != '\n' && next != '\r');
            if (!comment && next >= '0' && next <= '9') {
                value = Math.addExact(Math.multiplyExact(Math.max(value, 0), 10), next - '0');
            } else if (!comment && !Character.isWhitespace(next)) {
                throw Input.damaged("byte " + bytes.position() + " is not part of a whole number");
            } else if (!comment && value >= 0) {
                break;
            }
        }
        if (value < 0) {
            throw Input.damaged("it is cut short");
        }
        return value;
    }
}
