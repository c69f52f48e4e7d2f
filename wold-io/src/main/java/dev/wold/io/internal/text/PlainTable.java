package dev.wold.io.internal.text;

import dev.wold.io.internal.format.FileNames;
import dev.wold.io.internal.format.Outputs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** Writes lines of numbers and text, so that the text stays text in a spreadsheet. */
public final class PlainTable {
    private PlainTable() {}

    /** Writes a file with commas, or with tabs if its name ends in {@code .tsv}. NaN leaves a field empty. */
    public static void write(Path file, Stream<List<Object>> lines) {
        Dialect dialect = new Dialect(FileNames.extension(file.toString()).equals("tsv") ? '\t' : ',', '.');
        try (TextOutput out = new TextOutput(file, dialect.decimal())) {
            Fields fields = new Fields(out, dialect, "", false);
            for (Iterator<List<Object>> each = lines.iterator(); each.hasNext(); fields.endLine()) {
                for (Object field : each.next()) {
                    if (field instanceof Number number) {
                        fields.number(number.doubleValue());
                    } else {
                        fields.text(field.toString(), false);
                    }
                }
            }
        } catch (IOException problem) {
            throw Outputs.failure(file, problem);
        }
    }
}
