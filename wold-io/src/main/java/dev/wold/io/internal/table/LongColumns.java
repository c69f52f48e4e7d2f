package dev.wold.io.internal.table;

import dev.wold.io.ReadOptions;
import dev.wold.io.internal.format.FileNames;
import dev.wold.io.internal.format.Input;
import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The columns of a long table.
 *
 * @param names the header, or nothing
 * @param down the column of y, or of the row
 * @param across the column of x, or of the column
 * @param value the column of values
 * @param mapped whether the positions are x and y, so that y grows upwards
 */
record LongColumns(List<String> names, int down, int across, int value, boolean mapped) {
    private static final Set<String> ROWS = Set.of("row", "rows", "rowindex", "rowid");
    private static final Set<String> COLS = Set.of("col", "cols", "column", "columns", "colindex", "colid");

    /** What a field trial calls the direction across its rows. */
    private static final Set<String> RANGES = Set.of("range");

    private static final Set<String> LONGITUDES = Set.of("lon", "long", "lng", "longitude");
    private static final List<Set<String>> XS =
            List.of(Set.of("x", "xcoord", "pointx"), Set.of("easting", "east"), LONGITUDES);
    private static final List<Set<String>> YS =
            List.of(Set.of("y", "ycoord", "pointy"), Set.of("northing", "north"), Set.of("lat", "latitude"));
    private static final Set<String> VALUES = Set.of("value", "z");

    /** Whether the positions are named, and lie, as longitudes and latitudes are. */
    boolean lonLat(List<Row> body) {
        return !names.isEmpty()
                && LONGITUDES.contains(key(names.get(across)))
                && body.stream().allMatch(row -> Math.abs(row.value(down)) <= 90);
    }

    /** The same with the positions named x and y. */
    LongColumns projected() {
        List<String> renamed = new ArrayList<>(names);
        renamed.set(across, "x");
        renamed.set(down, "y");
        return new LongColumns(renamed, down, across, value, mapped);
    }

    /** The columns, if the header or the options say that the table is long. */
    static Optional<LongColumns> find(Outline outline, List<String> comment, Input input, ReadOptions options) {
        List<List<String>> headers = new ArrayList<>();
        for (Row heading : outline.headings()) {
            List<String> names = heading.labels();
            if (names.size() == outline.width() - 1) {
                names.add(0, "");
            }
            headers.add(names.subList(0, outline.width()));
        }
        if (comment.size() == outline.width()) {
            headers.add(comment);
        }
        for (List<String> names : headers) {
            Optional<LongColumns> named = byName(names, outline, input, options);
            if (named.isPresent()) {
                return named;
            }
        }
        if (options.layout().isEmpty() && options.coordinates().isEmpty() && !scattered(options)) {
            return Optional.empty();
        }
        return Optional.of(byPosition(headers.isEmpty() ? List.of() : headers.get(0), outline, input, options));
    }

    private static Optional<LongColumns> byName(List<String> names, Outline outline, Input input, ReadOptions options) {
        List<String> keys = names.stream().map(LongColumns::key).toList();
        // The columns of a matrix that are lettered from A to Z include an X and a Y.
        if (options.coordinates().isPresent() || keys.containsAll(List.of("a", "b", "w", "x", "y"))) {
            return Optional.empty();
        }
        for (int pair = -1; pair < XS.size(); pair++) {
            int down = indexOf(keys, pair < 0 ? ROWS : YS.get(pair));
            // R calls an index that it has read back X, so an exact x comes first.
            int across = pair == 0 && names.contains("x")
                    ? names.indexOf("x")
                    : indexOf(keys, pair < 0 ? COLS : XS.get(pair));
            across = pair < 0 && across < 0 ? indexOf(keys, RANGES) : across;
            if (down >= 0 && across >= 0) {
                return Optional.of(new LongColumns(
                        names, down, across, value(names, down, across, outline, input, options), pair >= 0));
            }
        }
        return Optional.empty();
    }

    private static LongColumns byPosition(List<String> names, Outline outline, Input input, ReadOptions options) {
        int first = !names.isEmpty() && names.get(0).isEmpty() ? 1 : 0;
        if (outline.width() < first + 3) {
            throw new InputException(
                    "A long table needs two columns of positions and one of values. For a matrix, use {@layout matrix}.");
        }
        int across = first;
        int down = first + 1;
        boolean mapped = true;
        if (options.coordinates().isPresent()) {
            UnaryOperator<String> advise = advice -> "Give {@coordinates}" + advice;
            across = column(options.coordinates().get().get(0), names, outline.width(), advise);
            down = column(options.coordinates().get().get(1), names, outline.width(), advise);
        } else if (!FileNames.extension(input.name()).equals("xyz")) {
            mapped = scattered(options) || !(counts(outline.body(), first) && counts(outline.body(), first + 1));
            down = mapped ? first + 1 : first;
            across = mapped ? first : first + 1;
            input.warn(
                    "positions-assumed",
                    "Its first two columns were read as " + (mapped ? "x and y" : "row and column")
                            + ". To name the columns of x and y, use {@coordinates}.");
        }
        return new LongColumns(names, down, across, value(names, down, across, outline, input, options), mapped);
    }

    private static boolean scattered(ReadOptions options) {
        return options.cellSize().isPresent() || options.like().isPresent();
    }

    private static boolean counts(List<Row> body, int column) {
        double[] numbers = body.stream()
                .mapToDouble(row -> row.value(column))
                .filter(Double::isFinite)
                .sorted()
                .distinct()
                .toArray();
        return numbers.length > 0
                && (numbers[0] == 0 || numbers[0] == 1)
                && (numbers.length == 1 || numbers[1] == numbers[0] + 1);
    }

    private static int value(
            List<String> names, int down, int across, Outline outline, Input input, ReadOptions options) {
        if (options.value().isPresent()) {
            return column(
                    options.value().get(),
                    names,
                    outline.width(),
                    advice -> input.choice(
                            names.isEmpty() ? List.of(String.valueOf(outline.width())) : names,
                            "Give {@value}" + advice));
        }
        List<Integer> others = new ArrayList<>();
        List<Integer> numeric = new ArrayList<>();
        for (int c = 0; c < outline.width(); c++) {
            int column = c;
            if (c != down
                    && c != across
                    && (names.isEmpty()
                            || !(names.get(c).isEmpty() || names.get(c).startsWith("Unnamed: ")))) {
                others.add(c);
                if (outline.body().stream().anyMatch(row -> row.isNumber(column))) {
                    numeric.add(c);
                }
            }
        }
        List<Integer> candidates = numeric.isEmpty() ? others : numeric;
        List<Integer> called = candidates.stream()
                .filter(c -> !names.isEmpty() && VALUES.contains(key(names.get(c))))
                .toList();
        if (candidates.size() == 1 || called.size() == 1) {
            return (candidates.size() == 1 ? candidates : called).get(0);
        }
        if (candidates.isEmpty()) {
            throw new InputException(
                    "It has columns of positions but none of values. Add one, or use {@layout matrix}.");
        }
        List<String> choices = candidates.stream()
                .map(c -> names.isEmpty() ? String.valueOf(c + 1) : names.get(c))
                .toList();
        throw new InputException("It is a long table with several columns of values: " + Row.list(choices) + ". "
                + input.choice(choices, "Choose one with {@value}."));
    }

    static int column(String wanted, List<String> names, int width, UnaryOperator<String> advise) {
        int found = names.indexOf(wanted);
        for (int c = 0; found < 0 && c < names.size(); c++) {
            found = names.get(c).equalsIgnoreCase(wanted.strip()) ? c : -1;
        }
        List<String> keys = names.stream().map(LongColumns::key).toList();
        String bare = wanted.toLowerCase(Locale.ROOT);
        if (found < 0 && Collections.frequency(keys, bare) == 1) {
            found = keys.indexOf(bare);
        }
        if (found < 0 && wanted.matches("\\d{1,9}") && Integer.parseInt(wanted) <= width) {
            found = Integer.parseInt(wanted) - 1;
        }
        if (found < 0) {
            throw new InputException("It has no column " + Row.quote(wanted) + ". "
                    + advise.apply(
                            (names.isEmpty() ? " a number from 1 to " + width : " one of " + Row.list(names)) + "."));
        }
        return found;
    }

    /** A name without its letter case, punctuation or unit. */
    static String key(String name) {
        return name.toLowerCase(Locale.ROOT)
                .replaceFirst("[(\\[].*|_(m|km|deg)$", "")
                .replaceAll("[\\s_.]", "");
    }

    private static int indexOf(List<String> keys, Set<String> wanted) {
        return IntStream.range(0, keys.size())
                .filter(c -> wanted.contains(keys.get(c)))
                .findFirst()
                .orElse(-1);
    }
}
