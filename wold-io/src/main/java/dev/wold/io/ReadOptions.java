package dev.wold.io;

import dev.wold.run.InputException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Chooses what to read from a file and settles what it leaves ambiguous. What is not set is detected. Immutable. */
public final class ReadOptions {
    /** How a table holds its grid. */
    public enum Layout {
        /** One line for each row of the grid. */
        MATRIX,
        /** One line for each cell, with its position and value. */
        LONG
    }

    private enum Key {
        NODATA,
        CLOUDS,
        CLOUD_BITS,
        CLOUD_VALUES,
        CLOUD_ABOVE,
        CLOUD_BUFFER,
        ERRORS,
        CELL_SIZE,
        LIKE,
        BAND,
        VARIABLES,
        VALUE,
        SHEET,
        SEPARATOR,
        DECIMAL,
        ENCODING,
        HEADER,
        INDEX,
        SKIP,
        LAYOUT,
        X,
        Y
    }

    /** A double holds whole numbers of 53 bits exactly. */
    private static final int LAST_BIT = 52;
    /** The work for each cell grows with the buffer, and clouds need a few dozen cells at most. */
    private static final int WIDEST_BUFFER = 200;

    private static final ReadOptions DEFAULTS = new ReadOptions(Map.of());

    private final Map<Key, Object> chosen;

    private ReadOptions(Map<Key, Object> chosen) {
        this.chosen = chosen;
    }

    /** Options that detect everything. */
    public static ReadOptions defaults() {
        return DEFAULTS;
    }

    /** The separator that a user names: one character, or {@code comma}, {@code semicolon}, {@code tab} or {@code space}. */
    public static char separatorOf(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "comma" -> ',';
            case "semicolon" -> ';';
            case "tab", "\\t" -> '\t';
            case "space" -> ' ';
            default -> {
                require(name.length() == 1, "{@separator} takes one character, or comma, semicolon, tab or space.");
                yield name.charAt(0);
            }
        };
    }

    /** Stored values that mark a gap, besides those that the file declares. They apply before scale and offset. */
    public ReadOptions withNodata(double... values) {
        return with(Key.NODATA, values.clone());
    }

    /** Keeps every number as data, even one that the file declares as NoData or that looks like it. */
    public ReadOptions withoutNodata() {
        return withNodata();
    }

    /**
     * A grid of the same place, with one band or as many. Where it holds a number other than 0, a cell is a gap; or, if
     * there are rules for reading it, where any of them is met.
     */
    public ReadOptions withClouds(Path flags) {
        return with(Key.CLOUDS, flags);
    }

    /** A rule for {@link #withClouds}: a cell is a gap if its flag has any of these bits, counted from 0. */
    public ReadOptions withCloudBits(int... bits) {
        require(
                Arrays.stream(bits).allMatch(bit -> bit >= 0 && bit <= LAST_BIT),
                "{@cloud-bits} takes the numbers of bits, from 0 to " + LAST_BIT + ".");
        return with(Key.CLOUD_BITS, bits.clone());
    }

    /** A rule for {@link #withClouds}: a cell is a gap if its flag is stored as one of these numbers. */
    public ReadOptions withCloudValues(double... values) {
        require(Arrays.stream(values).allMatch(Double::isFinite), "{@cloud-values} takes finite numbers.");
        return with(Key.CLOUD_VALUES, values.clone());
    }

    /** A rule for {@link #withClouds}: a cell is a gap if its flag is greater than this. */
    public ReadOptions withCloudAbove(double threshold) {
        require(Double.isFinite(threshold), "{@cloud-above} takes a finite number.");
        return with(Key.CLOUD_ABOVE, threshold);
    }

    /** Grows the clouds by so many of the data's cells in every direction. */
    public ReadOptions withCloudBuffer(int cells) {
        require(
                cells >= 0 && cells <= WIDEST_BUFFER,
                "{@cloud-buffer} takes a number of cells from 0 to " + WIDEST_BUFFER + ".");
        return with(Key.CLOUD_BUFFER, cells);
    }

    /**
     * Sets a file with the standard error of each observation, which the grids that are read then carry. For scattered
     * points it may be a column of their own table, as {@code FILE#NAME}, and a cell holds their weighted mean.
     */
    public ReadOptions withErrors(Path file) {
        return with(Key.ERRORS, file);
    }

    /** Sets one standard error for all observations. A cell of {@code n} points has that over {@code √n}. */
    public ReadOptions withErrors(double standardError) {
        require(
                standardError >= 0 && Double.isFinite(standardError),
                "{@errors} cannot be negative or infinite. Give a standard error of 0 or more, or a grid of them.");
        return with(Key.ERRORS, standardError);
    }

    /** Puts a table's points on square cells of this size, in the units of their coordinates. Those in one cell are averaged. */
    public ReadOptions withCellSize(double size) {
        require(size > 0 && Double.isFinite(size), "{@cell-size} takes a number above 0.");
        require(like().isEmpty(), "Give either {@cell-size} or {@like}, not both.");
        return with(Key.CELL_SIZE, size);
    }

    /** Puts a table's points on the cells of this grid. Those in one cell are averaged. */
    public ReadOptions withLike(Path grid) {
        require(cellSize().isEmpty(), "Give either {@cell-size} or {@like}, not both.");
        return with(Key.LIKE, grid);
    }

    /** The one band to read, counted from 0. */
    public ReadOptions withBand(int band) {
        require(band >= 0, "Bands count from 1 in {@band}, and from 0 in Java.");
        return with(Key.BAND, band);
    }

    /** The variable of a NetCDF file. */
    public ReadOptions withVariable(String name) {
        return withVariables(List.of(name));
    }

    /** Several variables of a NetCDF file, whose bands then follow one another. */
    public ReadOptions withVariables(List<String> names) {
        return with(Key.VARIABLES, names.toArray(new String[0]));
    }

    /** The column of a long table that holds the values, by name or by its number from 1. */
    public ReadOptions withValue(String column) {
        return with(Key.VALUE, column);
    }

    /** The sheet of a workbook, by name or by its number from 1. */
    public ReadOptions withSheet(String sheet) {
        return with(Key.SHEET, sheet);
    }

    /** The character between fields. A space stands for any run of spaces and tabs. */
    public ReadOptions withSeparator(char separator) {
        require(
                "\t ,;|:!$%&*/=@^_~".indexOf(separator) >= 0,
                "{@separator} takes a tab, a space or a mark such as ; or |.");
        return with(Key.SEPARATOR, separator);
    }

    /** The decimal mark: a point or a comma. */
    public ReadOptions withDecimal(char mark) {
        require(mark == '.' || mark == ',', "{@decimal} takes a point or a comma.");
        return with(Key.DECIMAL, mark);
    }

    /** The encoding of a text file that has no byte-order mark. */
    public ReadOptions withEncoding(Charset encoding) {
        return with(Key.ENCODING, encoding);
    }

    /** Whether a table starts with a row of column names. */
    public ReadOptions withHeader(boolean present) {
        return with(Key.HEADER, present);
    }

    /** Whether a matrix starts with a column of row labels. */
    public ReadOptions withIndex(boolean present) {
        return with(Key.INDEX, present);
    }

    /** The number of lines above a table and its header. */
    public ReadOptions withSkip(int lines) {
        require(lines >= 0, "{@skip} takes a number of lines from 0 up.");
        return with(Key.SKIP, lines);
    }

    /** Whether a table is a matrix or a long table. */
    public ReadOptions withLayout(Layout layout) {
        return with(Key.LAYOUT, layout);
    }

    /** The columns of a long table that hold x and y, by name or by their numbers from 1. The grid is north up. */
    public ReadOptions withCoordinates(String x, String y) {
        return with(Key.X, x).with(Key.Y, y);
    }

    /** The values of {@link #withNodata}; present but empty after {@link #withoutNodata}. */
    public Optional<double[]> nodata() {
        return get(Key.NODATA, double[].class).map(double[]::clone);
    }

    /** The choice of {@link #withClouds}. */
    public Optional<Path> clouds() {
        return get(Key.CLOUDS, Path.class);
    }

    /** The file of the observations' standard errors. */
    public Optional<Path> errorsFile() {
        return get(Key.ERRORS, Object.class).filter(Path.class::isInstance).map(Path.class::cast);
    }

    /** The one standard error of all observations. */
    public Optional<Double> errors() {
        return get(Key.ERRORS, Object.class).filter(Double.class::isInstance).map(Double.class::cast);
    }

    /** The choice of {@link #withCloudBits}, or none. */
    public List<Integer> cloudBits() {
        return Arrays.stream(get(Key.CLOUD_BITS, int[].class).orElse(new int[0]))
                .boxed()
                .toList();
    }

    /** The choice of {@link #withCloudValues}, or none. */
    public List<Double> cloudValues() {
        return Arrays.stream(get(Key.CLOUD_VALUES, double[].class).orElse(new double[0]))
                .boxed()
                .toList();
    }

    /** The choice of {@link #withCloudAbove}. */
    public Optional<Double> cloudAbove() {
        return get(Key.CLOUD_ABOVE, Double.class);
    }

    /** The choice of {@link #withCloudBuffer}. */
    public Optional<Integer> cloudBuffer() {
        return get(Key.CLOUD_BUFFER, Integer.class);
    }

    /** The choice of {@link #withCellSize}. */
    public Optional<Double> cellSize() {
        return get(Key.CELL_SIZE, Double.class);
    }

    /** The choice of {@link #withLike}. */
    public Optional<Path> like() {
        return get(Key.LIKE, Path.class);
    }

    /** The choice of {@link #withBand}. */
    public Optional<Integer> band() {
        return get(Key.BAND, Integer.class);
    }

    /** The choice of {@link #withVariables}. */
    public List<String> variables() {
        return get(Key.VARIABLES, String[].class).map(List::of).orElse(List.of());
    }

    /** The choice of {@link #withVariable}, or the first of several. */
    public Optional<String> variable() {
        return variables().stream().findFirst();
    }

    /** The choice of {@link #withValue}. */
    public Optional<String> value() {
        return get(Key.VALUE, String.class);
    }

    /** The choice of {@link #withSheet}. */
    public Optional<String> sheet() {
        return get(Key.SHEET, String.class);
    }

    /** The choice of {@link #withSeparator}. */
    public Optional<Character> separator() {
        return get(Key.SEPARATOR, Character.class);
    }

    /** The choice of {@link #withDecimal}. */
    public Optional<Character> decimal() {
        return get(Key.DECIMAL, Character.class);
    }

    /** The choice of {@link #withEncoding}. */
    public Optional<Charset> encoding() {
        return get(Key.ENCODING, Charset.class);
    }

    /** The choice of {@link #withHeader}. */
    public Optional<Boolean> header() {
        return get(Key.HEADER, Boolean.class);
    }

    /** The choice of {@link #withIndex}. */
    public Optional<Boolean> index() {
        return get(Key.INDEX, Boolean.class);
    }

    /** The choice of {@link #withSkip}. */
    public Optional<Integer> skip() {
        return get(Key.SKIP, Integer.class);
    }

    /** The choice of {@link #withLayout}. */
    public Optional<Layout> layout() {
        return get(Key.LAYOUT, Layout.class);
    }

    /** The choice of {@link #withCoordinates}: x, then y. */
    public Optional<List<String>> coordinates() {
        Optional<String> x = get(Key.X, String.class);
        return x.isEmpty()
                ? Optional.empty()
                : Optional.of(List.of(x.get(), get(Key.Y, String.class).orElseThrow()));
    }

    private ReadOptions with(Key key, Object value) {
        Map<Key, Object> changed = new HashMap<>(chosen);
        changed.put(key, value);
        return new ReadOptions(Map.copyOf(changed));
    }

    private <T> Optional<T> get(Key key, Class<T> type) {
        return Optional.ofNullable(type.cast(chosen.get(key)));
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new InputException(message);
        }
    }
}
