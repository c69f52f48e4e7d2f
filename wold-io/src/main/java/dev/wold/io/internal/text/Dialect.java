package dev.wold.io.internal.text;

import dev.wold.io.ReadOptions;
import dev.wold.io.internal.table.CellText;
import dev.wold.run.InputException;

/** The separator and decimal mark of delimited text, and how they are told from it. */
record Dialect(char separator, char decimal) {
    /** In order of preference, where two split a file equally well. */
    private static final String SEPARATORS = "\t;|, ";

    private static final int SAMPLE_BYTES = 1 << 15;
    /** Fewer lines like {@code 3,61} are taken for a small matrix, such as a filter. */
    private static final int AMBIGUOUS_PAIRS = 8;

    private static final int HUNDRED = 100;

    /** The dialect of the text below the skipped lines. */
    static Dialect detect(byte[] text, int skipped, ReadOptions options) {
        char separator = options.separator().isPresent() ? options.separator().get() : separator(text, skipped);
        if (separator == ',' && options.separator().isEmpty() && isOneColumn(text, skipped, options)) {
            return new Dialect(';', ',');
        }
        if (options.decimal().isPresent()) {
            return new Dialect(separator, options.decimal().get());
        }
        boolean plain = separator != ';' && !contains(text, separator == ',' ? '"' : ',', 0, text.length);
        return new Dialect(separator, plain ? '.' : decimal(new Records(text, separator, skipped), separator));
    }

    private static boolean contains(byte[] text, char wanted, int from, int to) {
        for (int i = from; i < to; i++) {
            if (text[i] == wanted) {
                return true;
            }
        }
        return false;
    }

    /** The separator under which the first lines hold most numbers. */
    private static char separator(byte[] text, int skipped) {
        int from = Math.min(new Records(text, ',', skipped).position(), text.length);
        int to = Math.min(text.length, from + SAMPLE_BYTES);
        StringBuilder present = new StringBuilder();
        for (int i = 0; i < SEPARATORS.length(); i++) {
            if (contains(text, SEPARATORS.charAt(i), from, to)) {
                present.append(SEPARATORS.charAt(i));
            }
        }
        char best = present.isEmpty() ? ',' : present.charAt(0);
        int most = -1;
        for (int i = 0; present.length() > 1 && i < present.length(); i++) {
            int numbers = numbers(new Records(text, present.charAt(i), skipped), to);
            if (numbers > most) {
                most = numbers;
                best = present.charAt(i);
            }
        }
        return best;
    }

    private static int numbers(Records records, int end) {
        int numbers = 0;
        while (records.position() < end && records.next()) {
            for (int f = 0; !records.comment() && f < records.count(); f++) {
                String field = records.text(f);
                numbers += field.isEmpty() || CellText.isGap(field) || CellText.isNumber(field) ? 1 : 0;
            }
        }
        return numbers;
    }

    /** Lines like {@code 3,61} are two columns of whole numbers or one with a decimal comma. */
    private static boolean isOneColumn(byte[] text, int skipped, ReadOptions options) {
        Records records = new Records(text, ',', skipped);
        int pairs = 0;
        int firstPair = 0;
        boolean leadingZero = false;
        boolean twoNames = false;
        while (records.next()) {
            if (records.comment() || records.count() == 0) {
                continue;
            }
            String first = records.text(0);
            if (pairs == 0 && !first.isEmpty() && !CellText.isNumber(first) && !CellText.isGap(first)) {
                twoNames = records.count() == 2;
            } else if (records.count() > 2
                    || first.contains(".")
                    || (records.count() == 2 && !isSplitNumber(first, records.text(1)))) {
                return false;
            } else if (records.count() == 2) {
                firstPair = pairs++ == 0 ? records.line() : firstPair;
                leadingZero |= records.text(1).length() > 1 && records.text(1).startsWith("0");
            }
        }
        if (options.decimal().isPresent() || pairs == 0 || twoNames) {
            return pairs > 0 && options.decimal().orElse('.') == ',';
        }
        if (!leadingZero && pairs >= AMBIGUOUS_PAIRS) {
            throw new InputException(
                    "From line " + firstPair + " it could be two columns of whole numbers or one with decimal commas."
                            + " Say which with {@separator ,} or {@decimal ,}");
        }
        return leadingZero;
    }

    private static boolean isSplitNumber(String whole, String fraction) {
        return !whole.isEmpty() && !fraction.isEmpty() && !Double.isNaN(CellText.number(whole + "," + fraction, ','));
    }

    /** The mark that most numbers need. Numbers like {@code 1,234} can take either, and alone may leave it open. */
    private static char decimal(Records records, char separator) {
        int votesForComma = 0;
        boolean hundreds = false;
        String open = "";
        int openLine = 0;
        while (records.next()) {
            for (int f = 0; !records.comment() && f < records.count(); f++) {
                String field = records.text(f);
                double withPoint = CellText.number(field, '.');
                double withComma = CellText.number(field, ',');
                if (Double.isNaN(withPoint) || Double.isNaN(withComma)) {
                    votesForComma += Boolean.compare(Double.isNaN(withPoint), Double.isNaN(withComma));
                } else if (withPoint == withComma) {
                    hundreds |= Math.abs(withPoint) >= HUNDRED
                            && Math.abs(withPoint) < 10 * HUNDRED
                            && f > 0
                            && records.line() > 1;
                } else if (open.isEmpty()) {
                    open = field;
                    openLine = records.line();
                }
            }
            if (Math.abs(votesForComma) >= HUNDRED) {
                break;
            }
        }
        if (votesForComma != 0 || open.isEmpty()) {
            return votesForComma > 0 ? ',' : '.';
        }
        boolean comma = open.contains(",");
        if (separator == ';' ? hundreds : comma) {
            throw new InputException(
                    "On line " + openLine + ", \"" + open + "\" could have a decimal mark or a thousands mark."
                            + " Name the decimal mark with {@decimal .} or {@decimal ,}");
        }
        return comma ? ',' : '.';
    }
}
