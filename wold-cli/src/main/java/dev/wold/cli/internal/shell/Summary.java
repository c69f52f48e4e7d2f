package dev.wold.cli.internal.shell;

import dev.wold.cli.internal.report.Numbers;
import dev.wold.grid.LagTable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds the text that a command prints. Values are shown as {@link Numbers#text} shows them. */
public final class Summary {
    private final StringBuilder text = new StringBuilder();
    private final List<List<String>> pending = new ArrayList<>();

    /** Adds a line of text; an empty one parts two blocks. */
    public Summary line(String line) {
        flush();
        text.append(line).append('\n');
        return this;
    }

    /** Adds a name and its value. Neighbouring values are aligned. */
    public Summary value(String name, @Nullable Object value) {
        pending.add(List.of(name, Numbers.text(value)));
        return this;
    }

    /** Adds a table after an empty line. Its first column is set left, the others right. */
    public Summary table(List<String> header, List<? extends List<?>> rows) {
        List<List<String>> cells = new ArrayList<>(List.of(header));
        for (List<?> row : rows) {
            cells.add(row.stream().map(Numbers::text).toList());
        }
        line("");
        align(cells, true);
        return this;
    }

    /** Adds a table by lag under a title: row lags from 0 down, and column lags across, as far as a screen allows. */
    public Summary lags(String title, LagTable table) {
        int rows = Math.min(table.maxRow(), 8);
        int cols = Math.min(table.maxCol(), 4);
        double largest = 0;
        for (double value : table.toMap().values()) {
            largest = Math.max(largest, Math.abs(value));
        }
        boolean plain = largest == 0 || (largest >= 0.01 && largest < 1000);
        List<List<String>> cells = new ArrayList<>();
        for (int k = -1; k <= rows; k++) {
            List<String> row = new ArrayList<>(List.of(k < 0 ? "k\\l" : Integer.toString(k)));
            for (int l = -cols; l <= cols; l++) {
                row.add(
                        k < 0
                                ? Integer.toString(l)
                                : plain ? Numbers.fixed(table.get(k, l), 4) : Numbers.rounded(table.get(k, l), 4));
            }
            cells.add(row);
        }
        line("").line(title + (rows < table.maxRow() || cols < table.maxCol() ? " (--json has every lag)" : ""));
        align(cells, true);
        return this;
    }

    private void flush() {
        align(pending, false);
        pending.clear();
    }

    private void align(List<List<String>> rows, boolean right) {
        int[] widths = new int[rows.isEmpty() ? 0 : rows.get(0).size()];
        for (List<String> row : rows) {
            for (int c = 0; c < widths.length; c++) {
                widths[c] = Math.max(widths[c], row.get(c).length());
            }
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int c = 0; c < widths.length; c++) {
                String padding = " ".repeat(widths[c] - row.get(c).length());
                line.append(right && c > 0 ? padding + row.get(c) : row.get(c) + padding)
                        .append("  ");
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
    }

    @Override
    public String toString() {
        flush();
        return text.toString();
    }
}
