package dev.wold.io.internal.tiff;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Undoes the differencing that makes a row of samples pack well. */
final class Predictors {
    private Predictors() {}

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
