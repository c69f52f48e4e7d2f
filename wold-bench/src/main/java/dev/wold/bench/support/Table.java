package dev.wold.bench.support;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A text table with aligned columns, which is also a Markdown table. */
public final class Table {
    private final List<List<String>> lines = new ArrayList<>();

    public Table(String... headings) {
        lines.add(List.of(headings));
    }

    /** Adds a row. A double is shown to four significant digits, NaN as a blank, and anything else as its text. */
    public Table row(Object... cells) {
        if (cells.length != lines.get(0).size()) {
            throw new IllegalArgumentException("A row of " + cells.length + " cells does not fit " + lines.get(0));
        }
        lines.add(Arrays.stream(cells).map(Table::text).toList());
        return this;
    }

    /** A number with a fixed count of decimals, or a blank for NaN. */
    public static String fixed(double value, int decimals) {
        return Double.isNaN(value) ? "" : String.format(Locale.ROOT, "%." + decimals + "f", value);
    }

    public void print() {
        System.out.println(this);
    }

    @Override
    public String toString() {
        int[] widths = new int[lines.get(0).size()];
        for (List<String> line : lines) {
            Arrays.setAll(widths, i -> Math.max(widths[i], line.get(i).length()));
        }
        List<List<String>> ruled = new ArrayList<>(lines);
        ruled.add(1, Arrays.stream(widths).mapToObj("-"::repeat).toList());
        StringBuilder text = new StringBuilder();
        for (List<String> line : ruled) {
            for (int i = 0; i < widths.length; i++) {
                String cell = line.get(i);
                text.append("| ").append(cell).append(" ".repeat(widths[i] - cell.length() + 1));
            }
            text.append("|\n");
        }
        return text.toString();
    }

    private static String text(Object cell) {
        if (cell instanceof Double value) {
            return value.isNaN() ? "" : String.format(Locale.ROOT, "%.4g", value);
        }
        return cell.toString();
    }
}
