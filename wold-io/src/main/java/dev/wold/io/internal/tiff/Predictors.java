package dev.wold.io.internal.tiff;

import dev.wold.io.internal.format.SampleType;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Does and undoes the differencing that makes a row of samples pack well. */
final class Predictors {
    static final int HORIZONTAL = 2;
    static final int FLOATING = 3;

    private Predictors() {}

    /** Differences the little-endian rows of one band's block, by the predictor that suits their type. */
    static void apply(byte[] block, int rowBytes, SampleType type) {
        int bytes = type.bytes();
        byte[] row = new byte[rowBytes];
        for (int from = 0; from < block.length; from += rowBytes) {
            System.arraycopy(block, from, row, 0, rowBytes);
            if (type.floating()) {
                int before = 0;
                for (int plane = bytes - 1, to = from; plane >= 0; plane--) {
                    for (int at = plane; at < rowBytes; at += bytes) {
                        block[to++] = (byte) (row[at] - before);
                        before = row[at];
                    }
                }
            } else {
                for (int at = bytes, borrow = 0; at < rowBytes; at++) {
                    int difference = (row[at] & 0xff) - (row[at - bytes] & 0xff) + (at % bytes == 0 ? 0 : borrow);
                    block[from + at] = (byte) difference;
                    borrow = difference >> Byte.SIZE;
                }
            }
        }
    }

    /** Predictor 2: each sample is stored less the one {@code stride} samples before it, as an integer in the file's order. */
    static void horizontal(ByteBuffer block, int from, int to, int bytes, int stride) {
        int back = bytes * stride;
        for (int at = from + back; at < to; at += bytes) {
            switch (bytes) {
                case Byte.BYTES -> block.put(at, (byte) (block.get(at) + block.get(at - back)));
                case Short.BYTES -> block.putShort(at, (short) (block.getShort(at) + block.getShort(at - back)));
                case Integer.BYTES -> block.putInt(at, block.getInt(at) + block.getInt(at - back));
                default -> block.putLong(at, block.getLong(at) + block.getLong(at - back));
            }
        }
    }

    /**
     * Predictor 3: a row holds all its samples' highest bytes, then all their next bytes, and so on, and those are
     * differenced. The samples come out big-endian, whatever the file's order.
     */
    static void floating(byte[] block, int from, int to, int bytes, int stride) {
        byte[] planes = Arrays.copyOfRange(block, from, to);
        for (int at = stride; at < planes.length; at++) {
            planes[at] = (byte) (planes[at] + planes[at - stride]);
        }
        int count = planes.length / bytes;
        for (int plane = 0; plane < bytes; plane++) {
            for (int i = 0; i < count; i++) {
                block[from + i * bytes + plane] = planes[plane * count + i];
            }
        }
    }
}
