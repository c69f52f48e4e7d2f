package dev.wold.io.internal.table;

import dev.wold.io.internal.format.Input;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Tells a row whose label starts with {@code #} from a comment. */
public final class HashLines {
    private HashLines() {}

    /**
     * The rows without the comments. A marked line is data if it has the shape of the data, lies among them, and their
     * first column holds labels. Above them it must also have no space after its mark.
     *
     * @param marked those that start with the mark, read as if they were data
     */
    public static List<Row> settle(List<Row> rows, Set<Row> marked, Input input) {
        List<Row> data = rows.stream()
                .filter(row -> !marked.contains(row) && row.numbers() > 0 && row.words() <= row.numbers())
                .toList();
        Row usual = data.isEmpty()
                ? rows.stream()
                        .filter(marked::contains)
                        .reduce((one, next) -> next)
                        .orElseThrow()
                : data.get(data.size() / 2);
        boolean worded = usual.isWord(0);
        List<Row> kept = new ArrayList<>();
        for (Row row : rows) {
            if (!marked.contains(row)) {
                kept.add(row);
            } else if (row.width() == usual.width() && row.words() <= usual.words() + (worded ? 0 : 1)) {
                boolean among = !kept.isEmpty();
                if ((worded && (among || !row.label(0).startsWith("# "))) || (among && !worded && counts(data))) {
                    kept.add(row);
                } else if (among) {
                    input.warn(
                            "comment-skipped",
                            "Line " + row.line() + " is shaped like the data but was skipped as a comment."
                                    + " If it is data, remove its #.");
                }
            }
        }
        return kept;
    }

    /** Whether the first column holds whole numbers that rise, as those of plots do. */
    private static boolean counts(List<Row> data) {
        for (int i = 1; i < data.size(); i++) {
            if (!(data.get(i).value(0) > data.get(i - 1).value(0))
                    || data.get(i).value(0) % 1 != 0) {
                return false;
            }
        }
        return data.size() > 2;
    }
}
