package dev.wold.io.internal.text;

import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.format.Limits;
import dev.wold.io.internal.table.CellText;
import dev.wold.run.InputException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Steps through the records of delimited UTF-8 text, giving each field as a range of bytes, trimmed and unquoted. A CSV
 * library would make a string of every number, and knows nothing of runs of spaces as a separator.
 */
public final class Records {
    private final byte[] text;
    private final char separator;
    private int[] bounds = new int[64];
    private int position;
    private int start;
    private int nextLine = 1;
    private int line;
    private int count;
    private boolean comment;

    /** Starts below the first {@code skipped} lines. A space as separator stands for any run of spaces and tabs. */
    public Records(byte[] text, char separator, int skipped) {
        this.text = text;
        this.separator = separator;
        while (nextLine <= skipped && position < text.length) {
            while (!atLineEnd()) {
                position++;
            }
            passLineEnd();
        }
    }

    /** Moves to the next record, if there is one. */
    public boolean next() {
        if (position >= text.length) {
            return false;
        }
        start = position;
        line = nextLine;
        passBlanks();
        comment = passCommentMark();
        split();
        return true;
    }

    /** Reads a comment's line again, with its mark as part of the first field. */
    Records withMark() {
        position = start;
        nextLine = line;
        passBlanks();
        split();
        return this;
    }

    private void split() {
        count = 0;
        boolean more = !atLineEnd();
        while (more) {
            field();
            if (position - start > Limits.LINE_BYTES) {
                throw new InputException("Line " + line + " is longer than the limit of " + (Limits.LINE_BYTES >> 20)
                        + " MB. Save the grid as .npy or GeoTIFF.");
            }
            more = !atLineEnd();
            position += more ? 1 : 0;
            passBlanks();
            more &= separator != ' ' || !atLineEnd();
        }
        passLineEnd();
    }

    /** The record's line, from 1. */
    public int line() {
        return line;
    }

    /** The number of fields, which is 0 on a blank line. */
    public int count() {
        return count;
    }

    /** Whether the line starts with {@code #} or is a code fence. Its fields are what follows the mark. */
    public boolean comment() {
        return comment;
    }

    /** The number of bytes passed. */
    int position() {
        return position;
    }

    /** Whether a field has no text. */
    boolean isEmpty(int field) {
        return bounds[2 * field] == bounds[2 * field + 1];
    }

    /** A field as a plain number, or NaN. */
    public double number(int field, char mark) {
        return Decimals.parse(text, bounds[2 * field], bounds[2 * field + 1], mark);
    }

    /** Whether a field is {@code nan}, which is common enough to be worth telling without making a string. */
    boolean isNan(int field) {
        int at = bounds[2 * field];
        return bounds[2 * field + 1] - at == 3
                && (text[at] | ' ') == 'n'
                && (text[at + 1] | ' ') == 'a'
                && (text[at + 2] | ' ') == 'n';
    }

    /** A field as text. */
    public String text(int field) {
        return new String(text, bounds[2 * field], bounds[2 * field + 1] - bounds[2 * field], StandardCharsets.UTF_8)
                .replace("\"\"", "\"");
    }

    private void field() {
        int from = position;
        int closing = !comment && position < text.length && text[position] == '"' ? passQuoted() : -1;
        while (position < text.length && !endsField(text[position])) {
            position++;
        }
        int to = position;
        while (to > from && isBlank(text[to - 1])) {
            to--;
        }
        if (to > from && closing == to - 1) {
            from++;
            to--;
        }
        if (2 * count == bounds.length) {
            Limits.requireMemory(8L * Integer.BYTES * bounds.length);
            bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        }
        bounds[2 * count] = from;
        bounds[2 * count + 1] = to;
        count++;
    }

    /** Returns the position of the closing quote. One that is never closed is left as part of a plain field. */
    private int passQuoted() {
        int lines = 0;
        for (int at = position + 1; at < text.length; at++) {
            lines += text[at] == '\n' ? 1 : 0;
            if (text[at] == '"' && at + 1 < text.length && text[at + 1] == '"') {
                at++;
            } else if (text[at] == '"') {
                if (lines > 0 && at + 1 < text.length && !endsField(text[at + 1])) {
                    return -1;
                }
                nextLine += lines;
                position = at + 1;
                return at;
            }
        }
        return -1;
    }

    /** Spreadsheets' errors, such as {@code #N/A} and {@code #DIV/0!}, start a row of data and not a comment. */
    private boolean passCommentMark() {
        if (atLineEnd() || (text[position] != '#' && text[position] != '`')) {
            return false;
        }
        int end = position;
        while (end < text.length && !endsField(text[end])) {
            end++;
        }
        String first = new String(text, position, end - position, StandardCharsets.UTF_8).strip();
        if (first.startsWith("`")
                ? !first.startsWith("```")
                : CellText.isSpreadsheetError(first)
                        || (first.equals("#") && separator != ' ' && end < text.length && text[end] == separator)) {
            return false;
        }
        position++;
        passBlanks();
        return true;
    }

    private boolean endsField(byte next) {
        return next == separator || next == '\n' || next == '\r' || (separator == ' ' && next == '\t');
    }

    /** Old DOS programs end a file with control-Z. */
    private boolean isBlank(byte next) {
        return next == ' ' || next == '\032' || (next == '\t' && separator != '\t');
    }

    private void passBlanks() {
        while (position < text.length && isBlank(text[position])) {
            position++;
        }
    }

    private boolean atLineEnd() {
        return position >= text.length || text[position] == '\n' || text[position] == '\r';
    }

    /** Python on Windows ends lines in CR CR LF when a file is opened as text. */
    private void passLineEnd() {
        if (position + 2 < text.length
                && text[position] == '\r'
                && text[position + 1] == '\r'
                && text[position + 2] == '\n') {
            position++;
        }
        position += position + 1 < text.length && text[position] == '\r' && text[position + 1] == '\n' ? 2 : 1;
        nextLine++;
    }
}
