package dev.wold.io.internal.excel;

import dev.wold.io.ReadOptions;
import dev.wold.io.internal.format.Format;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Limits;
import dev.wold.io.internal.format.Source;
import dev.wold.io.internal.table.CellText;
import dev.wold.io.internal.table.Margins;
import dev.wold.io.internal.table.Row;
import dev.wold.io.internal.table.TableSource;
import dev.wold.run.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an {@code .xlsx} workbook, read by the same rules as delimited text. Formulas give their saved values. */
public final class ExcelFormat implements Format {
    private static final int MAX_ROWS = 1 << 20;
    private static final int MAX_COLUMNS = 1 << 14;
    /** The library keeps shared strings as objects, which take several times their size in the file. */
    private static final long SHARED_COPIES = 4;

    private static final int BYTES_PER_CELL = 32;

    @Override
    public Source open(Input input, ReadOptions options) throws IOException {
        return TableSource.of(
                Margins.rectangle(sheet(input, options), options.skip().orElse(0), input),
                List.of(),
                input,
                options,
                true);
    }

    /** The rows of the chosen sheet that hold anything, by their numbers. */
    public static SortedMap<Integer, Row> sheet(Input input, ReadOptions options) {
        Path file = input.file()
                .orElseThrow(() -> new InputException("A workbook is read from local files only. Copy it here."));
        try {
            checkUnpackedSize(file);
            ReadingOptions formats = new ReadingOptions(true, false);
            try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile(), formats)) {
                return chosenRows(workbook, input, options);
            } catch (IllegalStateException unknownType) {
                try (ReadableWorkbook workbook = new ReadableWorkbook(SheetDates.asText(file), formats)) {
                    return chosenRows(workbook, input, options);
                }
            }
        } catch (InputException problem) {
            throw problem;
        } catch (IOException | RuntimeException problem) {
            String reason =
                    String.valueOf(problem.getMessage()).lines().findFirst().orElse("");
            throw new InputException(
                    "It is damaged, or is not an Excel workbook (" + reason + "). Save it again as .xlsx or CSV.",
                    problem);
        }
    }

    /** A zip's stated sizes may lie, so the bytes are counted. This also verifies the checksums. */
    private static void checkUnpackedSize(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            List<? extends ZipEntry> entries = zip.stream().toList();
            if (entries.stream()
                    .noneMatch(entry ->
                            entry.getName().startsWith("xl/") && entry.getName().endsWith(".xml"))) {
                throw new InputException(
                        "It is a zip archive but not an .xlsx workbook. Unpack it, or save it as .xlsx, .npy or CSV.");
            }
            double total = entries.stream().mapToDouble(ZipEntry::getSize).sum();
            if (total > Limits.UNPACKED_BYTES) {
                Limits.requireUnpacked(total, "Unpacked, it");
            }
            byte[] buffer = new byte[1 << 16];
            for (ZipEntry entry : entries) {
                Limits.requireMemory(entry.getName().contains("worksheets/") ? 0 : SHARED_COPIES * entry.getSize());
                CRC32 checksum = new CRC32();
                long left = entry.getSize();
                try (InputStream in = zip.getInputStream(entry)) {
                    for (int count = in.read(buffer); count >= 0 && left >= 0; count = in.read(buffer)) {
                        checksum.update(buffer, 0, count);
                        left -= count;
                    }
                }
                if (left != 0 || checksum.getValue() != entry.getCrc()) {
                    throw Input.damaged("a part does not match its size or checksum");
                }
            }
        }
    }

    /** The sheet that is asked for, or else the only visible one with a table of numbers. */
    private static SortedMap<Integer, Row> chosenRows(ReadableWorkbook workbook, Input input, ReadOptions options)
            throws IOException {
        List<Sheet> sheets = workbook.getSheets().toList();
        List<String> names = sheets.stream().map(Sheet::getName).toList();
        String choices = input.choice(names, "Choose one with {@sheet}: " + Row.list(names) + ".");
        if (options.sheet().isPresent()) {
            String wanted = options.sheet().get().strip();
            Optional<Sheet> named = sheets.stream()
                    .filter(sheet -> sheet.getName().strip().equalsIgnoreCase(wanted))
                    .findFirst();
            Sheet chosen = named.or(() -> sheets.stream()
                            .filter(sheet ->
                                    String.valueOf(sheet.getIndex() + 1).equals(wanted))
                            .findFirst())
                    .orElseThrow(() -> new InputException("It has no sheet " + Row.quote(wanted) + ". " + choices));
            input.enter(chosen.getName());
            return rows(chosen, workbook.isDate1904(), options);
        }
        SortedMap<Integer, Row> found = new TreeMap<>();
        for (Sheet sheet : sheets) {
            SortedMap<Integer, Row> rows = sheet.getVisibility() == SheetVisibility.VISIBLE
                    ? rows(sheet, workbook.isDate1904(), options)
                    : new TreeMap<>();
            if (rows.values().stream().mapToLong(Row::numbers).sum() > 2) {
                if (!found.isEmpty()) {
                    throw new InputException("It has several sheets with numbers. " + choices);
                }
                found = rows;
                input.enter(sheet.getName());
            }
        }
        return found;
    }

    /** The rows that hold anything, by their numbers. */
    private static SortedMap<Integer, Row> rows(Sheet sheet, boolean from1904, ReadOptions options) throws IOException {
        SortedMap<Integer, Row> rows = new TreeMap<>();
        long cells = 0;
        try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
            for (Iterator<org.dhatim.fastexcel.reader.Row> lines = stream.iterator(); lines.hasNext(); ) {
                org.dhatim.fastexcel.reader.Row line = lines.next();
                if (line.getRowNum() > MAX_ROWS || line.getCellCount() > MAX_COLUMNS) {
                    throw Input.damaged("a cell lies outside what a sheet can hold");
                }
                cells += line.getCellCount() + 4;
                Limits.requireMemory(BYTES_PER_CELL * cells);
                Row row = new Row(line.getRowNum(), line.getCellCount());
                for (int c = 0; c < row.width(); c++) {
                    set(row, c, line.getCell(c), from1904, options);
                }
                if (row.filled() > 0 && line.getRowNum() > options.skip().orElse(0)) {
                    rows.put(line.getRowNum(), row);
                }
            }
        }
        return rows;
    }

    private static void set(Row row, int column, @Nullable Cell cell, boolean from1904, ReadOptions options) {
        if (cell == null) {
            row.set(column, "", '.');
            return;
        }
        Object value = cell.getValue();
        String text = value instanceof String words
                ? SheetDates.tidy(words.strip())
                : Objects.requireNonNullElse(cell.getRawValue(), "");
        if (cell.getFormula() != null && !(value instanceof String) && text.isEmpty()) {
            throw new InputException("The formula in " + cell.getAddress()
                    + " has no saved value. Open the workbook in a spreadsheet and save it.");
        }
        if (value instanceof Boolean truth) {
            row.set(column, truth ? 1 : 0);
        } else if (value instanceof Number number) {
            row.set(
                    column,
                    SheetDates.label(cell, number.doubleValue(), from1904).orElse(text),
                    '.');
        } else if (options.decimal().isEmpty() && text.contains(",") && !Double.isNaN(CellText.number(text, ','))) {
            throw new InputException("The cell " + cell.getAddress() + " holds the text " + Row.quote(text)
                    + ". Name its decimal mark with {@decimal}.");
        } else {
            row.set(column, text, options.decimal().orElse('.'));
            row.spell(column, text);
        }
    }
}
