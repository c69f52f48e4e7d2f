package dev.wold.io.internal.table;

import dev.wold.io.internal.format.Decimals;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The less plain ways in which a cell spells a number or a gap. */
public final class CellText {
    private static final Set<String> GAPS =
            Set.of("na", "nan", "-nan", "+nan", "null", "none", "n/a", "#n/a", "#na", "#nv", "<na>", ".", "-", "--");

    private static final int LONGEST_NUMBER = 1000;

    private CellText() {}

    /** Whether a text marks a gap. */
    public static boolean isGap(String text) {
        return GAPS.contains(plain(text).toLowerCase(Locale.ROOT));
    }

    /** Whether a text is a gap or an error such as {@code #DIV/0!}. */
    public static boolean isSpreadsheetError(String text) {
        return isGap(text) || Patterns.ERROR.matcher(text).matches();
    }

    /** Whether a text is a number under either decimal mark. */
    public static boolean isNumber(String text) {
        return !Double.isNaN(number(text, '.')) || !Double.isNaN(number(text, ','));
    }

    /** The number in a text that may group its thousands or use typographic signs and digits, or NaN. */
    public static double number(String text, char mark) {
        String plain = plain(text);
        double value = ungrouped(plain, mark);
        if (Double.isNaN(value)
                && plain.length() > 4
                && plain.length() < Decimals.MAX_LENGTH
                && Character.isDigit(plain.charAt(plain.length() - 1))) {
            Matcher grouped = Patterns.GROUPED.matcher(plain);
            if (grouped.matches()
                    && grouped.group(1).charAt(0) != mark
                    && (grouped.group(2) == null || grouped.group(2).charAt(0) == mark)) {
                return ungrouped(plain.replace(grouped.group(1), ""), mark);
            }
        }
        return value;
    }

    private static double ungrouped(String text, char mark) {
        return mark != '.' && text.indexOf('.') >= 0 ? Double.NaN : Decimals.parse(text.replace(mark, '.'));
    }

    /** Superscripts and fractions are left alone: folding them would turn 10² into 102. */
    private static String plain(String text) {
        if (text.length() > LONGEST_NUMBER) {
            return "";
        }
        char[] letters = text.toCharArray();
        for (int i = 0; i < letters.length; i++) {
            letters[i] = switch (letters[i]) {
                case '\u2212', '\u2013', '\u2014' -> '-';
                case '\u00a0', '\u2009', '\u202f', '\u3000' -> ' ';
                case '\u2019' -> '\'';
                default ->
                    letters[i] > '\uff00' && letters[i] < '\uff5f' ? (char) (letters[i] - '\uff01' + '!') : letters[i];
            };
        }
        return new String(letters).strip();
    }

    /** Compiled only for files that need them. */
    private static final class Patterns {
        static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}([.,' ])\\d{3}(?:\\1\\d{3})*([.,]\\d+)?");
        static final Pattern ERROR = Pattern.compile("#[A-Za-z/0]{2,12}[!?]|#{3,12}");
    }
}
