package dev.wold.io.internal.table;

import dev.wold.io.ReadOptions;
import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Limits;
import dev.wold.io.internal.format.Storage;
import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Reads a table as a matrix: parts its header, its index and its padding from the data. */
final class MatrixTable {
    private static final Set<String> INDEX_NAMES =
            Set.of("", "index", "row", "rows", "rowname", "row.names", "id", "#");
    private static final Set<String> SUMMARY_NAMES = Set.of("total", "grand total", "sum", "mean", "average", "all");

    private final Outline outline;
    private final Input input;
    private final ReadOptions options;
    private List<Row> body;
    private List<String> names = List.of();
    private int width;
    private int indexColumns;

    MatrixTable(Outline outline, Input input, ReadOptions options) {
        this.outline = outline;
        this.input = input;
        this.options = options;
        this.body = outline.body();
        this.width = outline.width();
    }

    TableSource read() {
        Padding padding = new Padding(body, width, input);
        if (outline.titled()
                && (!padding.emptyMeansGap()
                        || options.header().orElse(false)
                        || hasCorner(withoutLeadingEmptyRows()))) {
            body = withoutLeadingEmptyRows();
        }
        findHeader();
        dropIndexName();
        for (Row row : body) {
            outline.requireWidth(row);
        }
        findIndex();
        width = padding.width(body, names, indexColumns);
        names = names.isEmpty() ? names : names.subList(0, width);
        body = padding.rows(body, indexColumns > 0);
        if (options.layout().isEmpty()) {
            // Labels that repeat may be positions.
            boolean repeats = body.stream().map(row -> row.label(0)).distinct().count() <= body.size() / 2;
            Lookalike.refuse(body, repeats ? 0 : indexColumns, width, !names.isEmpty(), input);
        }
        if (outline.blankLine() > 0) {
            input.warn(
                    "blank-line",
                    "The blank line " + outline.blankLine()
                            + " was skipped. If it is a row of gaps, write NA in its cells.");
        }
        return collect();
    }

    private List<Row> withoutLeadingEmptyRows() {
        int first = 0;
        while (first < body.size() - 1 && body.get(first).filled() == 0) {
            first++;
        }
        return body.subList(first, body.size());
    }

    private void findHeader() {
        List<Row> headings = outline.headings();
        Row first = body.get(0);
        if (!headings.isEmpty() && !hasCorner(body)) {
            names = headings.get(headings.size() - 1).labels();
        } else if (body.size() > 1
                && (options.header().isPresent() ? options.header().get() : hasNumericHeader())) {
            names = first.labels();
            body = body.subList(1, body.size());
        }
        if (names.size() == width - 1
                && width > 1
                && (options.index().orElse(false) || EdgeLabels.left(body, 0).monotone() || hasWordsDown())) {
            // R's write.table leaves out the name of the index.
            List<String> whole = new ArrayList<>(names);
            whole.add(0, "");
            names = whole;
        }
        names = names.size() > width && names.get(width).isEmpty() ? names.subList(0, width) : names;
        names = names.size() == width ? names : List.of();
    }

    /** Under two rows of names, pandas gives the name of the index a line of its own. */
    private void dropIndexName() {
        Row first = body.get(0);
        if (!names.isEmpty()
                && body.size() > 1
                && first.isWord(0)
                && first.filled() == 1
                && body.get(1).isNumber(0)
                && width > 1) {
            body = body.subList(1, body.size());
        }
    }

    /** Whether labels run along both edges from a corner that is empty, a word, or left out. */
    private boolean hasCorner(List<Row> rows) {
        Row first = rows.get(0);
        boolean shorter = first.width() == width - 1;
        if (rows.size() < 2
                || width < 2
                || !options.header().orElse(true)
                || !(shorter || first.isEmpty(0) || first.isWord(0))) {
            return false;
        }
        int end = first.width();
        while (end > 2 && first.isEmpty(end - 1)) {
            end--;
        }
        EdgeLabels top = EdgeLabels.top(rows, shorter ? 0 : 1, end);
        EdgeLabels left = EdgeLabels.left(rows.subList(1, rows.size()), 0);
        if (!top.monotone()) {
            return first.isEmpty(0) && first.filled() > 0 && left.counts() && left.telling() && !left.continuesData();
        }
        if (rows.get(1).isWord(0)) {
            return !first.isWord(0) || (top.even() && top.telling() && !top.continuesData());
        }
        if (!left.monotone() || (first.isEmpty(0) && top.continuesData() && left.continuesData())) {
            return false;
        }
        boolean patterned =
                top.even() && left.even() && (top.telling() || left.telling() || (top.counts() && left.counts()));
        return patterned
                ? !(top.continuesData() && left.continuesData())
                : top.standsApart() && left.standsApart() && (top.telling() || left.telling());
    }

    private boolean hasNumericHeader() {
        if (hasCorner(body)) {
            return true;
        }
        int line = body.get(0).line();
        if (width == 1 && body.get(0).value(0) == 0 && Math.abs(body.get(1).value(0) % 1) > 0) {
            input.warn(
                    "header-assumed",
                    "The 0 on line " + line + " was read as data. If it is a header, use {@header yes}.");
        }
        EdgeLabels top = EdgeLabels.top(body, 0, width);
        return isLabels(top.even() ? top : EdgeLabels.top(body, 1, width), top.even(), "Line " + line, "header");
    }

    private void findIndex() {
        if (options.index().isPresent()) {
            indexColumns = options.index().get() ? 1 : 0;
        } else if (width > 1 && hasIndex()) {
            indexColumns = 1;
        }
        // A table that went through R or pandas twice has an index of each time.
        while (indexColumns > 0
                && indexColumns < names.size() - 1
                && options.index().isEmpty()
                && (name(indexColumns).startsWith("unnamed: 0")
                        || (name(indexColumns).equals("x")
                                && EdgeLabels.left(body, indexColumns).counts()))) {
            indexColumns++;
        }
    }

    private boolean hasIndex() {
        if (hasWordsDown()) {
            return true;
        }
        EdgeLabels left = EdgeLabels.left(body, 0);
        if (names.isEmpty()) {
            return isLabels(left, true, "Column 1", "index");
        }
        if (INDEX_NAMES.contains(name(0)) || name(0).startsWith("unnamed: 0")) {
            return true;
        }
        boolean numericNames = !Double.isNaN(Decimals.parse(name(1)));
        if (numericNames && Double.isNaN(Decimals.parse(name(0)))) {
            return true;
        }
        boolean namedAlike = name(0).replaceAll("[-\\d.]", "").equals(name(1).replaceAll("[-\\d.]", ""));
        if (!namedAlike
                && left.monotone()
                && left.telling()
                && (left.even() ? !left.continuesData() : left.standsApart())) {
            input.warn(
                    "index-assumed",
                    "The column " + Row.quote(names.get(0))
                            + " was read as row labels. If it is data, use {@index no}.");
            return true;
        }
        return isLabels(left, !namedAlike, "Column 1", "index");
    }

    /** Counting numbers are labels; other ordered ones, such as years, are left to the user. */
    private boolean isLabels(EdgeLabels edge, boolean whole, String where, String option) {
        if (edge.even() ? edge.continuesData() : !edge.orderedAndApart()) {
            return false;
        }
        if (whole && ((edge.counts() && edge.telling()) || edge.countsBesideFractions())) {
            input.warn(
                    option + "-assumed",
                    where + " counts up and was read as labels. If it is data, use {@" + option + " no}.");
            return true;
        }
        if (edge.telling() && (edge.standsApart() || edge.counts() || width == 2)) {
            throw new InputException(where + " runs in order, so it could be labels or data. Say which with {@" + option
                    + " yes} or {@" + option + " no}.");
        }
        if (whole && edge.counts() && body.size() > 2 && width > 2) {
            input.warn(
                    option + "-assumed",
                    where + " counts up but was read as data. If it is labels, use {@" + option + " yes}.");
        }
        return false;
    }

    /** Whether words label most rows of the first column. */
    private boolean hasWordsDown() {
        int balance = 0;
        for (Row row : body) {
            balance += row.isWord(0) ? 1 : 0;
            balance -= !row.isWord(0) && row.numbers() > 0 ? 2 : 0;
        }
        return balance > (body.size() == 1 && names.isEmpty() ? 1 : 0);
    }

    private String name(int column) {
        return names.get(column).toLowerCase(Locale.ROOT);
    }

    /** The one column that {@code --value} names, which makes a table of several series one series; or -1. */
    private int chosenColumn() {
        String wanted = options.value().orElse("").strip().toLowerCase(Locale.ROOT);
        for (int c = indexColumns; !wanted.isEmpty() && c < names.size(); c++) {
            if (name(c).equals(wanted)) {
                return c;
            }
        }
        if (!wanted.isEmpty() && (!names.isEmpty() || !input.picks().isEmpty()) && !wanted.equals("1")) {
            input.warn("value-unused", "It has no column " + Row.quote(wanted) + " and was read whole, as a matrix.");
        }
        return -1;
    }

    private TableSource collect() {
        int chosen = chosenColumn();
        int first = chosen < 0 ? indexColumns : chosen;
        int cols = chosen < 0 ? width - indexColumns : 1;
        Limits.requireCells(body.size(), cols);
        double[] values = new double[body.size() * cols];
        for (int r = 0; r < body.size(); r++) {
            Row row = body.get(r);
            for (int c = 0; c < cols; c++) {
                values[r * cols + c] = row.datum(first + c);
            }
        }
        List<List<String>> index = new ArrayList<>();
        for (int i = 0; i < indexColumns; i++) {
            int column = i;
            index.add(body.stream().map(row -> row.label(column)).toList());
        }
        String lastLabel =
                index.isEmpty() ? "" : index.get(0).get(body.size() - 1).toLowerCase(Locale.ROOT);
        if (SUMMARY_NAMES.contains(lastLabel)
                || (cols > 1 && !names.isEmpty() && SUMMARY_NAMES.contains(name(width - 1)))) {
            input.warn(
                    "summary-read",
                    "Its last row or column is named like a total but was read as data. If it is one, remove it.");
        }
        List<String> kept = chosen < 0
                ? names
                : Stream.concat(names.stream().limit(indexColumns), Stream.of(names.get(chosen)))
                        .toList();
        return new TableSource(
                Header.of(body.size(), cols, 1, Storage.DOUBLES, null), false, values, new MatrixForm(kept, index));
    }
}
