package dev.wold.io.internal.table;

import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;

/** Cuts a table out of a sheet, or of text saved from one, in which a title and empty cells lie above and to its left. */
public final class Margins {
    private Margins() {}

    /**
     * The smallest rectangle around what a sheet's rows hold, given by their lines. Cells and lines between are empty.
     *
     * @param skipped the lines that the user has passed over
     */
    public static List<Row> rectangle(SortedMap<Integer, Row> sheet, int skipped, Input input) {
        int from = Integer.MAX_VALUE;
        int to = 0;
        for (Row row : sheet.values()) {
            from = Math.min(from, firstFilled(row));
            for (int cell = to; cell < row.width(); cell++) {
                to = row.isEmpty(cell) ? to : cell + 1;
            }
        }
        List<Row> rows = new ArrayList<>();
        if (to == 0) {
            return rows;
        }
        Limits.requireCells(sheet.lastKey() - sheet.firstKey() + 1L, 2L * (to - from));
        for (int line = sheet.firstKey(); line <= sheet.lastKey(); line++) {
            rows.add(sheet.getOrDefault(line, new Row(line, 0)).cells(from, to));
        }
        if (from > 0 || sheet.firstKey() > skipped + 1) {
            warnIfGapsMayBeLost(rows, input);
        }
        return rows;
    }

    /** The rows below a title that is padded to their width, if empty cells or a header set the two apart. */
    static List<Row> belowTitle(List<Row> rows, Input input) {
        int top = 0;
        boolean titled = false;
        while (top < rows.size() && (rows.get(top).filled() == 0 || isTitle(rows.get(top)))) {
            titled |= rows.get(top++).filled() > 0;
        }
        if (!titled
                || top == rows.size()
                || rows.get(top - 1).width() != rows.get(top).width()) {
            return rows;
        }
        List<Row> table = rows.subList(top, rows.size());
        int width = table.get(0).width();
        if (rows.subList(0, top).stream().anyMatch(row -> row.filled() > 0 && row.width() != width)) {
            return rows;
        }
        int left = table.stream().mapToInt(Margins::firstFilled).min().orElseThrow();
        if (left > 0) {
            table = table.stream()
                    .map(row -> row.cells(Math.min(left, row.width()), row.width()))
                    .toList();
        }
        if (left > 0 || rows.get(top - 1).filled() == 0) {
            warnIfGapsMayBeLost(table, input);
            return table;
        }
        EdgeLabels header = EdgeLabels.top(table, 1, width);
        return table.get(0).isEmpty(0) || (header.even() && header.telling()) ? table : rows;
    }

    private static boolean isTitle(Row row) {
        return row.isWord(firstFilled(row))
                && !CellText.isSpreadsheetError(row.label(firstFilled(row)))
                && row.numbers() <= 1
                && row.filled() == row.words() + row.numbers()
                && 2 * row.filled() < row.width();
    }

    private static int firstFilled(Row row) {
        for (int cell = 0; cell < row.width(); cell++) {
            if (!row.isEmpty(cell)) {
                return cell;
            }
        }
        return Integer.MAX_VALUE;
    }

    /** Without labels, nothing tells a margin from the first rows and columns of a grid whose gaps are empty cells. */
    private static void warnIfGapsMayBeLost(List<Row> table, Input input) {
        if (table.get(0).words() == 0 && table.stream().skip(1).anyMatch(row -> row.filled() < row.width())) {
            input.warn(
                    "margin-skipped",
                    "The empty cells above line " + table.get(0).line()
                            + " and to the left of the table were left out. If they are gaps, write NA in them.");
        }
    }
}
