package dev.wold.cli.internal.report;

import dev.wold.run.internal.Labels;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Numbers as people read them, the same in every locale. */
public final class Numbers {
    private static final int DIGITS = 5;

    private Numbers() {}

    /** A value for a table: a fraction to five significant digits, a count in full, and a dash for what is absent. */
    public static String text(@Nullable Object value) {
        if (value instanceof Double number) {
            return rounded(number, DIGITS);
        } else if (value instanceof OptionalDouble optional) {
            return rounded(optional.orElse(Double.NaN), DIGITS);
        } else if (value instanceof Boolean truth) {
            return truth ? "yes" : "no";
        } else if (value instanceof Enum<?> constant) {
            return Labels.of(constant);
        }
        return value == null ? "-" : value.toString();
    }

    /** A number to so many significant digits, without trailing zeros. Whole digits are kept below a thousand million. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "-" : value > 0 ? "inf" : "-inf";
        }
        double size = Math.abs(value);
        boolean plain = size == 0 || (size >= 1e-4 && size < 1e9);
        BigDecimal exact = new BigDecimal(value);
        int kept = plain ? Math.max(digits, exact.precision() - exact.scale()) : digits;
        BigDecimal near =
                exact.round(new MathContext(kept, RoundingMode.HALF_EVEN)).stripTrailingZeros();
        if (plain) {
            return near.toPlainString();
        }
        int exponent = near.precision() - near.scale() - 1;
        return near.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /** A number with so many decimals. */
    public static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? new BigDecimal(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .toPlainString()
                : rounded(value, 1);
    }

    /** A share as a percentage with one decimal. */
    public static String percent(double share) {
        return fixed(100 * share, 1) + "%";
    }

    /** A count with commas between its thousands. */
    public static String count(long count) {
        StringBuilder text = new StringBuilder(Long.toString(count));
        for (int at = text.length() - 3; at > (count < 0 ? 1 : 0); at -= 3) {
            text.insert(at, ',');
        }
        return text.toString();
    }
}
