package dev.wold.io.internal.text;

import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Limits;
import dev.wold.io.internal.table.HashLines;
import dev.wold.io.internal.table.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * The lines of delimited text, without its comments.
 *
 * @param comment the fields of the last comment above them
 * @param spellsNa whether a gap is written {@code NA}
 */
record TextRows(List<Row> rows, List<String> comment, boolean spellsNa) {
    private static final int BYTES_PER_ROW = 64;
    private static final int BYTES_PER_WORD = 56;

    /** Reads them all, and with {@code spelt} keeps how each cell was written. */
    static TextRows read(byte[] text, Dialect dialect, int skipped, boolean spelt, Input input) {
        Records records = new Records(text, dialect.separator(), skipped);
        List<Row> rows = new ArrayList<>();
        Set<Row> marked = Collections.newSetFromMap(new IdentityHashMap<>());
        List<String> comment = List.of();
        boolean spellsNa = false;
        long bytes = text.length;
        while (records.next()) {
            boolean commented = records.comment();
            if (commented && rows.size() == marked.size()) {
                comment = row(records, dialect.decimal(), false).labels();
            }
            Row row = row(commented ? records.withMark() : records, dialect.decimal(), spelt);
            if (commented && (row.width() < 2 || row.numbers() == 0)) {
                continue;
            }
            for (int f = 0; !commented && !spellsNa && f < row.width(); f++) {
                spellsNa =
                        !row.isNumber(f) && !records.isNan(f) && records.text(f).equals("NA");
            }
            bytes += BYTES_PER_ROW
                    + 3L * Double.BYTES * row.width()
                    + (long) BYTES_PER_WORD * (spelt ? row.width() : row.words());
            Limits.requireMemory(bytes);
            rows.add(row);
            if (commented) {
                marked.add(row);
            }
        }
        return new TextRows(marked.isEmpty() ? rows : HashLines.settle(rows, marked, input), comment, spellsNa);
    }

    private static Row row(Records records, char decimal, boolean spelt) {
        Row row = DelimitedFormat.row(records, decimal);
        for (int f = 0; spelt && f < records.count(); f++) {
            row.spell(f, records.text(f));
        }
        return row;
    }
}
