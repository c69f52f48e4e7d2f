package dev.wold.io.internal.excel;

import dev.wold.io.internal.format.Limits;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/** The dates of a workbook as labels. A date is a count of days that a format shows as one, or else ISO text. */
final class SheetDates {
    /** Quoted text, escaped letters, and colours or locales in brackets say nothing of dates. Elapsed hours are numbers. */
    private static final Pattern LITERALS = Pattern.compile("(?i)\"[^\"]*\"|[\\\\_*].|\\[h+].*|\\[[^]]*]|General");

    private static final Pattern DATE_LETTERS = Pattern.compile("(?i)[dmyhs]");
    private static final Pattern MIDNIGHT = Pattern.compile("^(\\d{4}-\\d\\d-\\d\\d)T00:00:00(\\.0+)?Z?$");
    private static final Pattern ISO_CELL = Pattern.compile("(<(?:\\w+:)?c\\s[^<>]*?\\bt=[\"'])d([\"'])");

    private static final int SECONDS_PER_DAY = 86_400;
    /** The count of 1 January 10000, from which a spreadsheet shows no date. */
    private static final double LAST_DAY = 2_958_466;
    /** Excel counts a 29 February 1900, so the days before this one start a day later. */
    private static final double FIRST_OF_MARCH_1900 = 61;

    private static final long COPIES = 4;

    private SheetDates() {}

    /** The date, time of day, or both, that a cell with a number shows. */
    static Optional<String> label(Cell cell, double days, boolean from1904) {
        Integer id = cell.getDataFormatId();
        if (id == null || id == 0 || !(days >= 0 && days < LAST_DAY) || !showsDate(id, cell.getDataFormatString())) {
            return Optional.empty();
        }
        LocalDate start = from1904
                ? LocalDate.of(1904, 1, 1)
                : LocalDate.of(1899, 12, 30).plusDays(days < FIRST_OF_MARCH_1900 ? 1 : 0);
        LocalDateTime time = start.atStartOfDay().plusSeconds(Math.round(days * SECONDS_PER_DAY));
        if (days < 1) {
            return Optional.of(time.toLocalTime().toString());
        }
        return Optional.of((time.toLocalTime().equals(LocalTime.MIDNIGHT) ? time.toLocalDate() : time).toString());
    }

    /** ECMA-376 builds in the formats 14 to 22 for dates and times, and 27 to 36 and 50 to 58 for East Asia's. */
    private static boolean showsDate(int id, @Nullable String format) {
        return (id >= 14 && id <= 22)
                || (id >= 27 && id <= 36)
                || (id >= 50 && id <= 58)
                || (format != null
                        && DATE_LETTERS
                                .matcher(LITERALS.matcher(format).replaceAll(""))
                                .find());
    }

    /** An ISO date without its time, if that is midnight; any other text as it is. */
    static String tidy(String text) {
        return text.length() > "2000-01-01".length() ? MIDNIGHT.matcher(text).replaceFirst("$1") : text;
    }

    /** A copy of a workbook in which the cells of ISO dates, which the library does not know, are cells of text. */
    static InputStream asText(Path file) throws IOException {
        ByteArrayOutputStream copy = new ByteArrayOutputStream();
        try (ZipFile zip = new ZipFile(file.toFile());
                ZipOutputStream out = new ZipOutputStream(copy)) {
            for (ZipEntry entry : zip.stream().toList()) {
                Limits.requireMemory(COPIES * entry.getSize());
                try (InputStream in = zip.getInputStream(entry)) {
                    String bytes = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
                    String changed = entry.getName().contains("worksheets/")
                            ? ISO_CELL.matcher(bytes).replaceAll("$1str$2")
                            : bytes;
                    out.putNextEntry(new ZipEntry(entry.getName()));
                    out.write(changed.getBytes(StandardCharsets.ISO_8859_1));
                }
            }
        }
        return new ByteArrayInputStream(copy.toByteArray());
    }
}
