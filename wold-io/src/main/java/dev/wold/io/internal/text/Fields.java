package dev.wold.io.internal.text;

import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.table.CellText;
import dev.wold.io.internal.table.TableForm;
import java.io.IOException;

/** Writes the fields of delimited text so that they read back as they were meant, here and in a spreadsheet. */
final class Fields implements TableForm.Sink {
    /** Larger numbers are written with a mark anyway. */
    private static final double PLAIN_INTEGERS = 1e14;

    private final TextOutput out;
    private final Dialect dialect;
    private final String gap;
    private final boolean markIntegers;
    private boolean lineStarted;

    /** Two columns of whole numbers would look like one with decimal commas, so there integers get a mark. */
    Fields(TextOutput out, Dialect dialect, String gap, boolean twoColumns) {
        this.out = out;
        this.dialect = dialect;
        this.gap = gap;
        this.markIntegers = twoColumns && dialect.separator() == ',' && dialect.decimal() == '.';
    }

    @Override
    public void number(double value) throws IOException {
        separate();
        if (Double.isNaN(value)) {
            out.put(gap);
        } else if (dialect.decimal() == dialect.separator()) {
            out.put('"');
            out.number(value);
            out.put('"');
        } else {
            out.number(value);
            if (markIntegers && value == Math.rint(value) && Math.abs(value) < PLAIN_INTEGERS) {
                out.put(".0");
            }
        }
    }

    /** A spreadsheet would run a label that starts like a formula, unless an apostrophe comes first. */
    @Override
    public void label(String label) throws IOException {
        double number = Decimals.parse(label);
        if (Double.isFinite(number)) {
            number(number);
        } else {
            text(label, false);
        }
    }

    @Override
    public void asWritten(String text, double number) throws IOException {
        if (Double.isNaN(number) || CellText.number(text, dialect.decimal()) == number) {
            text(text, !Double.isNaN(number) || CellText.isGap(text));
        } else {
            number(number);
        }
    }

    /** Adds text as it is written. One that is a number may start with its sign. */
    void text(String label, boolean numeric) throws IOException {
        separate();
        String text = !numeric && !label.isEmpty() && "=+-@\t\r".indexOf(label.charAt(0)) >= 0 ? "'" + label : label;
        boolean quoted = text.isEmpty() ? dialect.separator() == ' ' : text.startsWith("#");
        for (int i = 0; i < text.length(); i++) {
            quoted |= text.charAt(i) == dialect.separator() || (!numeric && "\",;\t\r\n".indexOf(text.charAt(i)) >= 0);
        }
        out.put(quoted ? '"' + text.replace("\"", "\"\"") + '"' : text);
    }

    @Override
    public void endLine() throws IOException {
        out.put('\n');
        lineStarted = false;
    }

    private void separate() throws IOException {
        if (lineStarted) {
            out.put(dialect.separator());
        }
        lineStarted = true;
    }
}
