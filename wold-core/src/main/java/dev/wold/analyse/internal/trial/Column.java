package dev.wold.analyse.internal.trial;

import dev.wold.run.InputException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One column of a table of plots. A cell has its text, which names a level, and perhaps a number. */
public final class Column {
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,99}\\.?\\d{0,99}|\\.\\d{1,99})([eE][+-]?\\d{1,3})?");
    private static final Pattern LETTERED = Pattern.compile("\\p{L}{1,20}[ _]?\\d{1,9}");
    private static final Pattern LETTERS = Pattern.compile("[A-Z]{1,3}|[a-z]{1,3}");
    private static final double LARGEST = 1e100;
    private static final int QUOTED_LETTERS = 40;
    private static final int LISTED_NAMES = 20;

    private final String name;
    private final List<String> texts = new ArrayList<>();
    /** Null for a word, and NaN for a gap. */
    private final List<@Nullable Double> numbers = new ArrayList<>();

    /** From numbers, text and nulls. */
    public Column(String name, List<?> cells) {
        this.name = name;
        for (Object cell : cells) {
            String text = text(cell);
            texts.add(text);
            if (cell instanceof Number number) {
                numbers.add(number.doubleValue());
            } else if (isGap(text) || text.equals(".")) {
                numbers.add(Double.NaN);
            } else {
                numbers.add(NUMBER.matcher(text).matches() ? Double.valueOf(text) : null);
            }
        }
    }

    private static String text(@Nullable Object cell) {
        if (cell instanceof Double number && !number.isInfinite()) {
            return number.isNaN()
                    ? ""
                    : BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
        return cell == null ? "" : cell.toString().strip();
    }

    /** Fewer spellings than a number's gap has, since a control may well be called "none". */
    private static boolean isGap(String text) {
        return text.isEmpty() || text.equals("NA") || text.equals("*");
    }

    public String name() {
        return name;
    }

    /** Every cell as it was written. */
    public List<String> texts() {
        return List.copyOf(texts);
    }

    int size() {
        return texts.size();
    }

    /** The level of a plot; empty in a gap. */
    String level(int plot) {
        return isGap(texts.get(plot)) ? "" : texts.get(plot);
    }

    /** Whether every cell is a number or a gap, and some number is not whole. */
    boolean isMeasured() {
        return !numbers.contains(null)
                && numbers.stream().anyMatch(number -> number != null && Math.abs(number - Math.rint(number)) > 0);
    }

    /** Whether every cell is a number or a gap. */
    boolean isNumeric() {
        return !numbers.contains(null);
    }

    /** The numbers, with NaN in the gaps. A word is an error. */
    double[] numbers() {
        double[] all = new double[size()];
        for (int plot = 0; plot < all.length; plot++) {
            Double number = numbers.get(plot);
            if (number == null || Math.abs(number) > LARGEST) {
                throw new InputException(where(plot) + " is " + quote(texts.get(plot)) + ", which is "
                        + (number == null ? "not a number" : "beyond " + LARGEST) + ". Correct it, or leave it empty.");
            }
            all[plot] = number;
        }
        return all;
    }

    /** Whether the cells are letters that count as a spreadsheet's columns do: A to Z, then AA. */
    boolean isAlphabetic() {
        return texts.stream()
                .allMatch(text -> isGap(text) || LETTERS.matcher(text).matches());
    }

    /** The numbers of positions, which may be letters, or all start with the same letters, as R1 and R2 do. */
    double[] positions() {
        if (isAlphabetic()) {
            return texts.stream()
                    .mapToDouble(text -> isGap(text)
                            ? Double.NaN
                            : text.chars()
                                    .reduce(0, (sum, letter) -> 26 * sum + Character.toUpperCase(letter) - 'A' + 1))
                    .toArray();
        }
        List<String> given = texts.stream().filter(text -> !isGap(text)).toList();
        boolean lettered = given.stream().allMatch(LETTERED.asMatchPredicate())
                && given.stream()
                                .map(text -> text.replaceAll("\\d", ""))
                                .distinct()
                                .count()
                        == 1;
        return lettered
                ? texts.stream()
                        .mapToDouble(text -> isGap(text) ? Double.NaN : Double.parseDouble(text.replaceAll("\\D", "")))
                        .toArray()
                : numbers();
    }

    String where(int plot) {
        return "In plot " + (plot + 1) + " of the table, " + quote(name);
    }

    /** A user's text for a message: short, and with nothing that a terminal would obey. */
    public static String quote(String text) {
        return '"' + printable(text.length() > QUOTED_LETTERS ? text.substring(0, QUOTED_LETTERS) + "…" : text) + '"';
    }

    /** A user's text with nothing that a terminal would obey. */
    public static String printable(String text) {
        return text.replaceAll("\\p{C}", "?");
    }

    /** A term's name for advice that is typed again, with nothing that would end the mark of an option. */
    static String term(String name) {
        return printable(name).replaceAll("[{}]", "?");
    }

    /** Names for a message. */
    public static String list(List<String> names) {
        return String.join(
                        ", ",
                        names.stream().limit(LISTED_NAMES).map(Column::quote).toList())
                + (names.size() > LISTED_NAMES ? ", …" : "");
    }
}
