package dev.wold.io.internal.table;

import dev.wold.io.ReadOptions;
import dev.wold.io.internal.format.Input;
import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A table cut into the lines of text at its top and its body. A header of numbers is still in the body.
 *
 * @param headings the lines above the body that could name its columns, from the top down
 * @param body the other lines; blank ones are kept only inside a single column, where they are gaps
 * @param width the number of cells that most lines of the body have
 * @param titled whether a title stands directly above the body
 * @param blankLine the first blank line that was left out from inside the body, or 0
 */
record Outline(List<Row> headings, List<Row> body, int width, boolean titled, int blankLine) {
    static Outline of(List<Row> rows, Input input, ReadOptions options) {
        int width = usualWidth(rows);
        int start = bodyStart(rows, width, options);
        List<Row> headings = new ArrayList<>();
        for (Row row : rows.subList(0, start)) {
            if (row.width() >= width - 1
                    && row.width() <= width + 1
                    && 2 * row.filled() >= width
                    && (row.filled() > 1 || width <= 2)) {
                headings.add(row);
            } else if (row.numbers() > 1) {
                input.warn(
                        "title-skipped",
                        "Line " + row.line()
                                + " holds numbers but was skipped as a title. If it is data, correct its words.");
            }
        }
        boolean titled = start > 0
                && (headings.isEmpty()
                        || headings.get(headings.size() - 1).line()
                                != rows.get(start - 1).line());
        int end = rows.size();
        while (end > start && rows.get(end - 1).width() == 0) {
            end--;
        }
        List<Row> body = new ArrayList<>();
        int blankLine = 0;
        for (Row row : rows.subList(start, end)) {
            if (row.width() > 0) {
                body.add(row);
            } else if (width == 1) {
                Row gap = new Row(row.line(), 1);
                gap.set(0, "", '.');
                body.add(gap);
                input.warn(
                        "blank-line", "The blank line " + row.line() + " was read as a gap. If it is none, remove it.");
            } else if (blankLine == 0 && !body.isEmpty()) {
                blankLine = row.line();
            }
        }
        if (body.isEmpty()) {
            throw new InputException(
                    "It holds no rows of numbers. Check the file, or name its separator with {@separator}.");
        }
        if (width == 1 && headings.size() > 1) {
            input.warn(
                    "title-skipped",
                    "Line " + headings.get(headings.size() - 1).line()
                            + " was read as a header. If it is a value, correct it.");
        }
        return new Outline(options.header().orElse(true) ? headings : List.of(), body, width, titled, blankLine);
    }

    /** The lines of a long table: those of the body that hold anything, which must be of one width. */
    List<Row> lines() {
        List<Row> lines =
                body.stream().filter(row -> row.numbers() + row.words() > 0).toList();
        if (lines.isEmpty()) {
            throw new InputException("It holds no rows of numbers below its header. Export it again.");
        }
        lines.forEach(this::requireWidth);
        return lines;
    }

    /** Refuses a line that is shorter or longer than the others. */
    void requireWidth(Row row) {
        if (row.width() != width) {
            throw new InputException(
                    "At line " + row.line() + ", column " + (Math.min(row.width(), width) + 1) + ", the row "
                            + (row.width() < width ? "ends early" : "runs on") + ": it has " + row.width()
                            + " cells where the others have " + width
                            + ". Correct it, check that the file is whole, or pass over lines above the table with {@skip}.");
        }
    }

    /** The first width to be seen most often among the lines that hold numbers. */
    private static int usualWidth(List<Row> rows) {
        Map<Integer, Integer> votes = new HashMap<>();
        int width = 1;
        int most = 0;
        for (Row row : rows) {
            int weight = row.words() < row.width() ? 1 : 0;
            int count = votes.getOrDefault(row.width(), 0) + (row.words() == 0 ? 4 * weight : weight);
            votes.put(row.width(), count);
            if (count > most) {
                most = count;
                width = row.width();
            }
        }
        return width;
    }

    private static int bodyStart(List<Row> rows, int width, ReadOptions options) {
        Row last = rows.isEmpty() ? null : rows.get(rows.size() - 1);
        int labelledRows = 0;
        int numericRows = 0;
        for (Row row : rows) {
            if (row.width() == width && row.words() <= 1 && row.filled() > row.words()) {
                numericRows++;
                labelledRows += row.isWord(0) ? 1 : 0;
            }
            last = row.filled() > 0 ? row : last;
        }
        boolean labelled = 2 * labelledRows > numericRows;
        int start = 0;
        boolean named = false;
        for (int i = 0; last != null && i < rows.size(); i++) {
            Row row = rows.get(i);
            // Below a full header, a line of mostly numbers is data, however garbled.
            if (isText(row, width, labelled, last, options) && !(named && row.numbers() > row.words())) {
                start = i + 1;
                named |= row.words() == width && width > 1;
            } else if (row.numbers() > 0) {
                break;
            }
        }
        // Gaps that are spelt out are data, so text below them is a stray word and not a header.
        for (int i = 0; i < start; i++) {
            if (rows.get(i).words() == 0 && rows.get(i).filled() == width) {
                return i;
            }
        }
        return start;
    }

    /** Whether a line at the top is a title or header, as opposed to data with a label or with a stray word. */
    private static boolean isText(Row row, int width, boolean labelled, Row last, ReadOptions options) {
        if (row.words() == 0) {
            return false;
        }
        if (row.isEmpty(0) && row.label(1).startsWith("Unnamed: ")) {
            return true;
        }
        if (row.width() != width) {
            boolean valueAfterWord = width == 1 && row.width() == 2 && Math.abs(row.value(1) % 1) > 0;
            return !valueAfterWord && (row.isWord(0) || row.words() >= row.numbers());
        }
        if (row.words() == 1 && row.isWord(0)) {
            // A single column has no neighbours to tell a header from a first value such as "about 67".
            boolean garbledNumber = CellText.isSpreadsheetError(row.label(0))
                    || row.label(0).matches("[-+<>~]?[\\d.,]+[a-zA-Z%]?[\\d.,]*")
                    || (width == 1 && row.label(0).matches("\\S+ [-+]?\\d+[.,]\\d+"));
            boolean titleAlone = row.filled() == 1 || (row.filled() == 2 && width > 3 && row.isNumber(1));
            return !labelled && titleAlone && !garbledNumber;
        }
        if (options.header().isPresent() && !options.header().get()) {
            return 2 * row.filled() < width;
        }
        // A long table may have columns of text, so only words above numbers count.
        int wordsOverNumbers = 0;
        for (int cell = 0; cell < width; cell++) {
            wordsOverNumbers += row.isWord(cell) && !last.isWord(cell) ? 1 : 0;
        }
        boolean strayAmongGaps = row.filled() - row.words() - row.numbers() > row.words();
        return wordsOverNumbers > row.numbers() && !strayAmongGaps;
    }
}
