package dev.wold.io.internal.table;

import dev.wold.io.internal.format.Input;
import dev.wold.run.InputException;
import java.util.List;

/** Keeps a long table whose positions have unknown names, or none, from being read as a matrix. */
final class Lookalike {
    /** Fewer lines are too few to tell positions from data. */
    private static final int TELLING_LINES = 6;

    /** A wider table is taken for a matrix unless its names say otherwise. */
    private static final int WIDEST = 12;

    private Lookalike() {}

    /** Refuses a narrow matrix in which two neighbouring columns list the cells of a lattice. */
    static void refuse(List<Row> body, int from, int to, boolean named, Input input) {
        int lines = body.size();
        if (to - from < 3 || to - from > WIDEST || lines < TELLING_LINES || (lines < 2 * (to - from) && !named)) {
            return;
        }
        for (int c = from; c < to - 1; c++) {
            int column = c;
            long firsts = body.stream()
                    .mapToDouble(row -> row.value(column))
                    .distinct()
                    .count();
            long seconds = body.stream()
                    .mapToDouble(row -> row.value(column + 1))
                    .distinct()
                    .count();
            long pairs = body.stream()
                    .filter(row -> row.isNumber(column) && row.isNumber(column + 1))
                    .map(row -> List.of(row.value(column), row.value(column + 1)))
                    .distinct()
                    .count();
            if (firsts < 2 || seconds < 2 || pairs < lines - lines / 20) {
                continue;
            }
            if (firsts * seconds <= 3L * lines) {
                throw new InputException("Its columns " + (c + 1) + " and " + (c + 2)
                        + " look like the positions of a long table. Use " + (c == from ? "{@layout long} or " : "")
                        + "{@coordinates X,Y} if they are, and {@layout matrix} if they are data.");
            }
            if (c == from
                    && to - from == 3
                    && lines > 3 * TELLING_LINES
                    && (named || Math.max(firsts, seconds) < lines)) {
                input.warn(
                        "matrix-assumed",
                        "It was read as a matrix of three columns. If it is a long table, use {@layout long}.");
            }
        }
    }
}
