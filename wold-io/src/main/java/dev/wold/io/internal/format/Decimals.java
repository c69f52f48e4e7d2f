package dev.wold.io.internal.format;

import java.nio.charset.StandardCharsets;
import java.util.Locale;

/**
 * Converts between doubles and plain decimal text, exactly in both directions. Both work on bytes and take a short cut
 * for the usual magnitudes, because a text grid is converted once, in a cold JVM, where the JDK's conversions and the
 * start-up of a library's are a visible share of a run.
 */
public final class Decimals {
    /** Room enough for any formatted number. */
    public static final int MAX_LENGTH = 32;

    private static final long EXACT_INTEGERS = 1L << 53;
    private static final int MAX_DIGITS = 18;
    private static final int ENOUGH_DIGITS = 17;
    private static final int MAX_EXPONENT = 100_000;
    /** The powers of ten that a double holds exactly. */
    private static final double[] POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private Decimals() {}

    /** The number that a text spells with a decimal point, also {@code inf}; NaN for anything else. */
    public static double parse(String text) {
        String plain = text.strip().toLowerCase(Locale.ROOT);
        byte[] bytes = plain.getBytes(StandardCharsets.UTF_8);
        return switch (plain) {
            case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            default -> parse(bytes, 0, bytes.length, '.');
        };
    }

    /** The number in a range of bytes: a sign, digits with one mark, and an exponent. NaN for anything else. */
    public static double parse(byte[] text, int from, int to, char mark) {
        boolean negative = from < to && text[from] == '-';
        int at = negative || (from < to && text[from] == '+') ? from + 1 : from;
        long mantissa = 0;
        int digits = 0;
        int beforeMark = -1;
        for (; at < to; at++) {
            int digit = text[at] - '0';
            if (digit >= 0 && digit <= 9) {
                mantissa = mantissa * 10 + digit;
                digits++;
            } else if (text[at] == mark && beforeMark < 0) {
                beforeMark = digits;
            } else {
                break;
            }
        }
        int exponent = at == to ? 0 : exponent(text, at, to);
        if (digits == 0 || exponent == Integer.MIN_VALUE) {
            return Double.NaN;
        }
        exponent -= beforeMark < 0 ? 0 : digits - beforeMark;
        if (digits > MAX_DIGITS || mantissa > EXACT_INTEGERS || Math.abs(exponent) >= POWERS.length) {
            return Double.parseDouble(
                    new String(text, from, to - from, StandardCharsets.ISO_8859_1).replace(mark, '.'));
        }
        // Both operands are exact, so the one rounding is the right one.
        double size = exponent < 0 ? (double) mantissa / POWERS[-exponent] : (double) mantissa * POWERS[exponent];
        return negative ? -size : size;
    }

    private static int exponent(byte[] text, int from, int to) {
        int at = from + 1 < to && (text[from + 1] == '-' || text[from + 1] == '+') ? from + 2 : from + 1;
        if ((text[from] != 'e' && text[from] != 'E') || at == to) {
            return Integer.MIN_VALUE;
        }
        int size = 0;
        for (; at < to; at++) {
            if (text[at] < '0' || text[at] > '9') {
                return Integer.MIN_VALUE;
            }
            size = Math.min(size * 10 + text[at] - '0', MAX_EXPONENT);
        }
        return text[from + 1] == '-' ? -size : size;
    }

    /** Text that reads back as exactly this number. */
    public static String format(double value) {
        byte[] text = new byte[MAX_LENGTH];
        return new String(text, 0, format(value, '.', text, 0), StandardCharsets.ISO_8859_1);
    }

    /** Puts such text into an array and returns its end. */
    public static int format(double value, char mark, byte[] out, int start) {
        double size = Math.abs(value);
        if (size != 0 && !(size >= 1e-4 && size < 1e14)) {
            byte[] text = Double.toString(value).replace('.', mark).getBytes(StandardCharsets.ISO_8859_1);
            System.arraycopy(text, 0, out, start, text.length);
            return start + text.length;
        }
        int at = start;
        if (value < 0) {
            out[at++] = '-';
        }
        if (size == Math.rint(size)) {
            return digits((long) size, 0, mark, out, at);
        }
        int enough = ENOUGH_DIGITS;
        while (size * POWERS[enough] >= POWERS[ENOUGH_DIGITS]) {
            enough--;
        }
        while (size * POWERS[enough] < POWERS[ENOUGH_DIGITS - 1]) {
            enough++;
        }
        for (int places = enough - 2; places < enough; places++) {
            double rounded = Math.rint(size * POWERS[places]);
            if (rounded <= EXACT_INTEGERS && rounded / POWERS[places] == size) {
                return digits((long) rounded, places, mark, out, at);
            }
        }
        // Seventeen digits always read back; the fused product recovers those that the plain one rounds away.
        double product = size * POWERS[enough];
        return digits((long) product + Math.round(Math.fma(size, POWERS[enough], -product)), enough, mark, out, at);
    }

    /** Writes {@code scaled/10^decimals} without trailing zeros. */
    private static int digits(long scaled, int decimals, char mark, byte[] out, int start) {
        long rest = scaled;
        int places = decimals;
        for (; places >= 4 && rest % 10_000 == 0; places -= 4) {
            rest /= 10_000;
        }
        for (; places > 0 && rest % 10 == 0; places--) {
            rest /= 10;
        }
        int count = places + 1;
        while (count <= ENOUGH_DIGITS && rest >= (long) POWERS[count]) {
            count++;
        }
        int end = start + count + (places > 0 ? 1 : 0);
        for (int at = end - 1; at >= start; at--) {
            if (places > 0 && at == end - 1 - places) {
                out[at] = (byte) mark;
            } else {
                out[at] = (byte) ('0' + rest % 10);
                rest /= 10;
            }
        }
        return end;
    }
}
