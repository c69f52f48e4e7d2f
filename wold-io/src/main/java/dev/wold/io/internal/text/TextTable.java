package dev.wold.io.internal.text;

import dev.wold.io.ReadOptions;
import dev.wold.io.internal.format.FileNames;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Limits;
import dev.wold.io.internal.table.CellText;
import dev.wold.io.internal.table.Row;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Delimited text whose cells keep their spelling, and the writer of tables in the same dialect. */
public final class TextTable {
    /** For a table that was not text. */
    public static final TextTable PLAIN = new TextTable(List.of(), new Dialect(',', '.'));

    /** A cell is held as text several times over before it is analysed. */
    private static final long BYTES_PER_CELL = 200;

    private final List<Row> rows;
    private final Dialect dialect;

    private TextTable(List<Row> rows, Dialect dialect) {
        this.rows = rows;
        this.dialect = dialect;
    }

    public static TextTable read(Input input, ReadOptions options) throws IOException {
        byte[] text = Encodings.utf8(input, options);
        ReadOptions settled = DelimitedFormat.withHint(text, options);
        int skipped = settled.skip().orElse(0);
        Dialect dialect = Dialect.detect(text, skipped, settled);
        Records records = new Records(text, dialect.separator(), skipped);
        List<Row> rows = new ArrayList<>();
        long cells = 0;
        while (records.next()) {
            cells += records.count();
            Limits.requireMemory(BYTES_PER_CELL * cells);
            Row row = DelimitedFormat.row(records, dialect.decimal());
            for (int f = 0; f < records.count(); f++) {
                row.spell(f, (f == 0 && records.comment() ? "#" : "") + records.text(f));
            }
            // An entry may be called #7, so a line that is shaped like the one before is data.
            if (!records.comment()
                    || (!rows.isEmpty()
                            && row.width() == rows.get(rows.size() - 1).width()
                            && row.numbers() > 1)) {
                rows.add(row);
            }
        }
        return new TextTable(rows, dialect);
    }

    /** The lines that are no comments. */
    public List<Row> rows() {
        return rows;
    }

    /** Writes columns with this table's decimal mark. A Double is a result; all else is written as it prints. */
    public void write(Map<String, List<Object>> columns, Path file) throws IOException {
        char usual = dialect.decimal() == ',' || dialect.separator() == ';' ? ';' : ',';
        char separator = FileNames.extension(file.toString()).equals("csv") ? usual : '\t';
        try (TextOutput out = new TextOutput(file, dialect.decimal())) {
            Fields fields = new Fields(out, new Dialect(separator, dialect.decimal()), "NA", false);
            for (String name : columns.keySet()) {
                fields.text(name, false);
            }
            fields.endLine();
            for (int line = 0; line < columns.values().iterator().next().size(); line++) {
                for (List<Object> column : columns.values()) {
                    Object cell = column.get(line);
                    if (cell instanceof Double result) {
                        fields.number(result);
                    } else {
                        fields.text(
                                cell.toString(), !Double.isNaN(CellText.number(cell.toString(), dialect.decimal())));
                    }
                }
                fields.endLine();
            }
        }
    }
}
