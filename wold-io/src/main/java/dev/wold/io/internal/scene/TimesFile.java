package dev.wold.io.internal.scene;

import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.format.Outputs;
import dev.wold.io.internal.time.Dates;
import dev.wold.io.internal.time.Stamp;
import dev.wold.run.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The times that a user lists: dates or plain numbers, one to a line.
 *
 * @param name what messages call the file
 * @param times days since 1970-01-01 if they are dates
 * @param labels each as it is shown
 * @param dated whether they are dates
 */
public record TimesFile(String name, List<Double> times, List<String> labels, boolean dated) {
    /** Far more than a line for each of the most bands that a file may have. */
    private static final int MOST_BYTES = 1 << 24;

    /** Reads a file. */
    public static TimesFile read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw new InputException(file + " is past the limit of " + (MOST_BYTES >> 20)
                        + " MB for {@times}, which takes a text file with one date to a line.");
            }
            return parse(file.toString(), bytes);
        } catch (NoSuchFileException problem) {
            throw new InputException("There is no file " + file + " for {@times}. Check its name and folder.", problem);
        } catch (IOException problem) {
            throw new InputException("Cannot read " + file + ": " + Outputs.reason(problem) + ".", problem);
        }
    }

    /** Reads a file's bytes. Empty lines, comments after {@code #} and a heading are passed over. */
    private static TimesFile parse(String name, byte[] bytes) {
        boolean wide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE && (bytes[1] & 0xFE) == 0xFE;
        List<String> lines = new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
                .lines()
                .map(line -> line.replaceAll("#.*|[\"'\\uFEFF]", "").replaceAll("^[\\h,;]+|[\\h,;]+$", ""))
                .toList();
        List<Integer> numbers = IntStream.range(0, lines.size())
                .filter(i -> !lines.get(i).isEmpty())
                .boxed()
                .dropWhile(i -> lines.get(i).chars().noneMatch(Character::isDigit) && i == 0)
                .toList();
        // As numbers, 20200131 and 20200201 would lie 70 days apart.
        boolean dated = numbers.stream()
                        .anyMatch(i -> Double.isNaN(Decimals.parse(lines.get(i)))
                                && Dates.find(lines.get(i)).isPresent())
                || numbers.stream()
                        .allMatch(i -> lines.get(i).matches("\\d{8}")
                                && date(lines.get(i)).isPresent());
        List<Double> times = new ArrayList<>();
        List<String> labels = new ArrayList<>();
        for (int i : numbers) {
            String line = lines.get(i);
            Optional<Stamp> date = dated ? date(line) : Optional.empty();
            double time = dated ? date.map(Stamp::days).orElse(Double.NaN) : Decimals.parse(line);
            if (!Double.isFinite(time)) {
                throw new InputException(
                        name + ", line " + (i + 1) + ": '" + line.substring(0, Math.min(40, line.length()))
                                + "' is no " + (dated ? "date" : "date or number")
                                + ". Write one to a line, all as 2024-01-31 or 2024-01-31T12:00, or all as numbers.");
            }
            times.add(time);
            labels.add(date.map(Stamp::label).orElse(line));
        }
        return new TimesFile(name, times, labels, dated);
    }

    private static Optional<Stamp> date(String line) {
        return Dates.find(line).filter(Stamp::readable);
    }
}
