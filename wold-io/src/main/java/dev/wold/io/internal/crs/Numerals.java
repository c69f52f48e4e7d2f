package dev.wold.io.internal.crs;

import java.math.BigDecimal;

/** Numbers as the notations of coordinate systems spell them. */
final class Numerals {
    private Numerals() {}

    /** The number in a text, or NaN. */
    static double parse(String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException word) {
            return Double.NaN;
        }
    }

    /** A finite number without an exponent, whose E Proj4J would take for east. */
    static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
