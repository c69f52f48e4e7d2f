package dev.wold.io.internal.table;

import dev.wold.io.internal.format.Decimals;
import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One line of a table. Each cell is a number, a spelt gap such as {@code NA}, empty, or a word. */
public final class Row {
    private static final int QUOTED_LETTERS = 40;
    private static final int LISTED_NAMES = 20;

    private final int line;
    private final double[] values;
    /** Made only for a row that has a word or an empty cell, which is the empty word. */
    private @Nullable String @Nullable [] texts;

    /** How cells that are no words were written, where the reader keeps that. */
    private @Nullable String @Nullable [] spellings;

    private int words;
    private int numbers;
    private int empties;
    /** The empty columns of a sheet to the left of the table. */
    private int margin;

    /** A row whose cells are then each set once. A blank line has width 0. */
    public Row(int line, int width) {
        this.line = line;
        this.values = new double[width];
    }

    /** Sets a number, or a spelt gap as NaN. */
    public void set(int cell, double value) {
        values[cell] = value;
        numbers += Double.isNaN(value) ? 0 : 1;
    }

    /** Sets whatever a text spells. */
    public void set(int cell, String text, char decimal) {
        set(cell, text.isEmpty() ? Double.NaN : CellText.number(text, decimal));
        if (Double.isNaN(values[cell]) && (text.isEmpty() || !CellText.isGap(text))) {
            setText(cell, text.replace('\u00a0', ' ').strip());
        }
    }

    /** Keeps how a cell was written, for a table in which 007 or "none" may be a name. */
    public void spell(int cell, String text) {
        if (spellings == null) {
            spellings = new String[values.length];
        }
        spellings[cell] = text;
    }

    /** A cell as it was written, if that was kept; else as a label. */
    String spelling(int cell) {
        String kept = spellings == null || cell >= values.length ? null : spellings[cell];
        return kept == null ? label(cell) : kept;
    }

    /** The number of cells. */
    public int width() {
        return values.length;
    }

    /** The number of words. */
    public int words() {
        return words;
    }

    /** Whether a cell is a number. */
    public boolean isNumber(int cell) {
        return !Double.isNaN(value(cell));
    }

    /** Every cell as a label. */
    public List<String> labels() {
        List<String> labels = new ArrayList<>();
        for (int cell = 0; cell < values.length; cell++) {
            labels.add(label(cell));
        }
        return labels;
    }

    int line() {
        return line;
    }

    /** A cell's number, or NaN for anything else and past the end. */
    double value(int cell) {
        return cell < values.length ? values[cell] : Double.NaN;
    }

    boolean isWord(int cell) {
        String text = text(cell);
        return text != null && !text.isEmpty();
    }

    boolean isEmpty(int cell) {
        return cell >= values.length || "".equals(text(cell));
    }

    /** The number of numbers. */
    public int numbers() {
        return numbers;
    }

    /** The number of cells that are not empty. */
    public int filled() {
        return values.length - empties;
    }

    String label(int cell) {
        String text = isEmpty(cell) ? "" : text(cell);
        if (text != null) {
            return text;
        }
        return isNumber(cell) ? Decimals.format(values[cell]) : "NA";
    }

    /** A cell that must be a finite number or a gap. */
    double datum(int cell) {
        if (Double.isInfinite(values[cell])) {
            throw new InputException(where(cell) + " is infinite. Give it a finite value or make it a gap.");
        }
        if (texts != null && isWord(cell)) {
            throw new InputException(
                    where(cell) + " holds " + quote(label(cell)) + ", which is neither a number nor a gap."
                            + " Correct it, or describe the table with {@header}, {@index}, {@skip}, {@separator} or {@decimal}.");
        }
        return values[cell];
    }

    String where(int cell) {
        return "The cell at line " + line + ", column " + (margin + cell + 1);
    }

    /** A user's text for a message: short, and with nothing that a terminal would obey. */
    public static String quote(String text) {
        String start = text.length() > QUOTED_LETTERS ? text.substring(0, QUOTED_LETTERS) + "…" : text;
        return '"' + start.replaceAll("\\p{C}", "?") + '"';
    }

    /** Names for a message. */
    public static String list(List<String> names) {
        return names.stream()
                .limit(LISTED_NAMES)
                .map(Row::quote)
                .collect(Collectors.joining(", ", "", names.size() > LISTED_NAMES ? ", …" : ""));
    }

    /** The cells from {@code from} to before {@code to}, of which those past the end are empty. */
    Row cells(int from, int to) {
        Row part = new Row(line, to - from);
        part.margin = margin + from;
        for (int cell = from; cell < to; cell++) {
            if (isEmpty(cell) || isWord(cell)) {
                part.setText(cell - from, label(cell));
            } else {
                part.set(cell - from, value(cell));
                if (spellings != null && spellings[cell] != null) {
                    part.spell(cell - from, spelling(cell));
                }
            }
        }
        return part;
    }

    private void setText(int cell, String text) {
        if (texts == null) {
            texts = new String[values.length];
        }
        values[cell] = Double.NaN;
        texts[cell] = text;
        words += text.isEmpty() ? 0 : 1;
        empties += text.isEmpty() ? 1 : 0;
    }

    private @Nullable String text(int cell) {
        return texts == null || cell >= values.length ? null : texts[cell];
    }
}
