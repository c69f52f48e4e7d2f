package dev.wold.io.internal.table;

import dev.wold.io.internal.format.Input;
import java.util.List;

/**
 * Finds the last rows and columns of a matrix that are no part of it. Spreadsheets pad tables with bare separators, but
 * those are also how many programs write gaps, so they go only where something shows them to be padding.
 */
final class Padding {
    private final Input input;
    private final int width;
    private final boolean emptyMeansGap;

    Padding(List<Row> body, int width, Input input) {
        this.input = input;
        this.width = width;
        int used = usedWidth(body, width);
        boolean found = false;
        for (Row row : body) {
            boolean corner = row.line() == body.get(0).line() && row.isEmpty(0) && row.filled() == used - 1;
            found |= row.filled() > 0 && row.filled() < used && !corner;
        }
        this.emptyMeansGap = found;
    }

    /** Whether empty cells stand among the data, as opposed to whole rows and last columns of them. */
    boolean emptyMeansGap() {
        return emptyMeansGap;
    }

    private static int usedWidth(List<Row> body, int width) {
        int used = 1;
        for (Row row : body) {
            for (int c = width; c > used; c--) {
                used = row.isEmpty(c - 1) ? used : c;
            }
        }
        return used;
    }

    /** The width without padding and, under a header, without last columns of notes or labels. */
    int width(List<Row> body, List<String> names, int indexColumns) {
        int used = usedWidth(body, width);
        if (names.isEmpty()) {
            if (used < width) {
                input.warn(
                        "empty-column",
                        emptyMeansGap
                                ? "Every line ends in an empty cell, read as a column of gaps. If it is none, remove the last separators."
                                : "Every line ends in an empty cell, which was left out. If it is a column of gaps, write NA in it.");
            }
            return emptyMeansGap ? width : used;
        }
        int end = width;
        while (end > used && names.get(end - 1).isEmpty()) {
            end--;
        }
        for (; end > indexColumns + 1 && isLabels(body, end - 1, names.get(end - 1)); end--) {
            input.warn("column-left-out", "Column " + end + " holds notes or labels and was left out.");
        }
        return end;
    }

    private static boolean isLabels(List<Row> body, int column, String name) {
        boolean notes = body.stream().noneMatch(row -> row.isNumber(column))
                && body.stream().filter(row -> row.isWord(column)).count() > 1;
        return notes || (name.isEmpty() && EdgeLabels.left(body, column).counts());
    }

    /** The rows without padding. Under an index, a row of gaps has a label. */
    List<Row> rows(List<Row> body, boolean indexed) {
        if (indexed) {
            List<Row> labelled =
                    body.stream().filter(row -> row.numbers() + row.words() > 0).toList();
            if (labelled.size() < body.size()) {
                input.warn(
                        "empty-rows",
                        "Empty rows without a label were left out. If they are rows of gaps, label them.");
            }
            return labelled;
        }
        int end = body.size();
        while (end > 1 && body.get(end - 1).filled() == 0) {
            end--;
        }
        if (end == body.size()) {
            return body;
        }
        boolean padding = !emptyMeansGap && body.stream().anyMatch(row -> row.filled() > row.numbers() + row.words());
        input.warn(
                "empty-rows",
                "The empty rows from line " + body.get(end).line()
                        + (padding
                                ? " were left out, as gaps are spelt out elsewhere."
                                : " were read as gaps. If they are none, remove them."));
        return padding ? body.subList(0, end) : body;
    }
}
