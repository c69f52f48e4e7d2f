package dev.wold.io.internal;

import dev.wold.analyse.Plots;
import dev.wold.io.ReadOptions;
import dev.wold.io.internal.excel.ExcelFormat;
import dev.wold.io.internal.format.Format;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.table.Margins;
import dev.wold.io.internal.table.NamedColumns;
import dev.wold.io.internal.table.Row;
import dev.wold.io.internal.text.DelimitedFormat;
import dev.wold.io.internal.text.TextTable;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The table of a trial as it was read.
 *
 * @param columns its cells by name, which {@code text} writes as they were
 * @param text writes results in its dialect
 * @param warnings what the reader assumed
 */
public record PlotFile(Map<String, List<Object>> columns, TextTable text, List<Warning> warnings) {
    /** Reads a file. In the columns of the traits a customary marker, such as -9999, is a gap. */
    public static PlotFile read(Path file, ReadOptions options, List<String> traits) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InputException(file + " is not a file. Name a table of plots.");
        }
        try (Input input = new Input(Files.newByteChannel(file), file.toString(), file)) {
            Format format = Formats.readerFor(input, options);
            TextTable text = format instanceof DelimitedFormat ? TextTable.read(input, options) : TextTable.PLAIN;
            List<Row> rows = text.rows();
            if (format instanceof ExcelFormat) {
                rows = Margins.rectangle(
                        ExcelFormat.sheet(input, options), options.skip().orElse(0), input);
            } else if (!(format instanceof DelimitedFormat)) {
                throw new InputException(
                        "It is a grid, and a trial is a table with a line for each plot. Save one as CSV.");
            }
            Formats.warnOfIdleChoices(format, options, input);
            return new PlotFile(NamedColumns.of(rows, input, options, traits), text, input.warnings());
        } catch (IOException | InputException problem) {
            throw Dataset.explained(file.toString(), problem);
        }
    }

    public Plots plots() {
        return Plots.of(columns);
    }
}
