package dev.wold.io.internal.scene;

import dev.wold.io.ReadOptions;
import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.format.FileNames;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Outputs;
import dev.wold.io.internal.table.Row;
import dev.wold.io.internal.text.Encodings;
import dev.wold.io.internal.time.Stamp;
import dev.wold.run.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The times that a user lists: dates or plain numbers, one to a line, alone or in a table.
 *
 * @param name what messages call the file
 */
public record TimesFile(String name, List<Entry> entries) {
    /** Far more than a line for each of the most bands that a file may have. */
    private static final int MOST_BYTES = 1 << 24;

    private static final String RASTER = "(?i).*\\.(tiff?|nc4?|npy|asc|csv|jp2|png|jpe?g|img|vrt|h5|hdf|grib2?)";

    /**
     * One line.
     *
     * @param time days since 1970-01-01 if it is a date
     * @param label the time as it is shown
     * @param others the line's other cells, one of which may name a file or band
     */
    public record Entry(double time, String label, Optional<Stamp> date, List<String> others) {
        static Entry of(Stamp date, List<String> others) {
            return new Entry(date.days(), date.label(), Optional.of(date), others);
        }

        /** How many letters of a layer's name it spells: all of it, or its start up to a mark such as a dot. */
        private int spells(String layer) {
            return others.stream()
                    .map(FileNames::last)
                    .filter(cell -> !cell.isEmpty()
                            && layer.regionMatches(true, 0, cell, 0, cell.length())
                            && (layer.length() == cell.length()
                                    || !Character.isLetterOrDigit(layer.charAt(cell.length()))))
                    .mapToInt(String::length)
                    .max()
                    .orElse(0);
        }
    }

    /** Reads a file. */
    public static TimesFile read(Path file) {
        try (Input input = new Input(Files.newByteChannel(file), file.toString(), file)) {
            if (input.size() > MOST_BYTES) {
                throw new InputException(file + " is past the limit of " + (MOST_BYTES >> 20)
                        + " MB for {@times}, which takes a text file with one date to a line.");
            }
            return new TimesFile(file.toString(), new TimesTable(file.toString(), text(input)).entries());
        } catch (NoSuchFileException problem) {
            throw new InputException("There is no file " + file + " for {@times}. Check its name and folder.", problem);
        } catch (IOException problem) {
            throw new InputException("Cannot read " + file + ": " + Outputs.reason(problem) + ".", problem);
        }
    }

    private static String text(Input input) throws IOException {
        try {
            return new String(Encodings.utf8(input, ReadOptions.defaults()), StandardCharsets.UTF_8);
        } catch (InputException problem) {
            throw new InputException(input.name() + " is no text. Save its dates as CSV, one to a line.", problem);
        }
    }

    /** Each line's time. */
    public List<Double> times() {
        return entries.stream().map(Entry::time).toList();
    }

    /** Whether the times are dates. */
    public boolean dated() {
        return entries.stream().anyMatch(entry -> entry.date().isPresent());
    }

    /**
     * The lines of some files or bands in their order, if the table names them; else all as they stand.
     *
     * @param files whether these are files, for which a table that names some, or others, is refused
     */
    TimesFile inOrderOf(List<String> layers, boolean files) {
        List<Entry> found = new ArrayList<>();
        List<String> unnamed = new ArrayList<>();
        for (String layer : layers) {
            int most = entries.stream()
                    .mapToInt(entry -> entry.spells(layer))
                    .max()
                    .orElse(0);
            List<Entry> lines = entries.stream()
                    .filter(entry -> most > 0 && entry.spells(layer) == most)
                    .toList();
            if (lines.stream().map(Entry::time).distinct().count() == 1) {
                found.add(lines.get(0));
            } else {
                unnamed.add(layer);
            }
        }
        if (unnamed.isEmpty()) {
            return new TimesFile(name, found);
        }
        boolean names =
                entries.stream().flatMap(entry -> entry.others().stream()).anyMatch(cell -> cell.matches(RASTER))
                        || found.stream()
                                .flatMap(entry -> entry.others().stream())
                                .anyMatch(cell -> Double.isNaN(Decimals.parse(cell)));
        if (files && names) {
            throw new InputException(name + " names files, but has no single line for " + Row.quote(unnamed.get(0))
                    + ". Give each file of the stack one line.");
        }
        return this;
    }
}
