package dev.wold.io.internal.table;

import dev.wold.io.ReadOptions;
import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Sentinels;
import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads a table of text and numbers by the names in its header, for a trial. */
public final class NamedColumns {
    /** A treatment and a value. */
    private static final int LEAST_COLUMNS = 2;
    /** A line with so many cells is no title. */
    private static final int USUAL_COLUMNS = 4;

    /** A number, or a gap as NaN, that prints as it was written. */
    public static final class Spelt extends Number {
        private static final long serialVersionUID = 1L;

        private final double value;
        private final String text;

        Spelt(double value, String text) {
            this.value = value;
            this.text = text;
        }

        @Override
        public double doubleValue() {
            return value;
        }

        @Override
        public float floatValue() {
            return (float) value;
        }

        @Override
        public long longValue() {
            return (long) value;
        }

        @Override
        public int intValue() {
            return (int) value;
        }

        @Override
        public String toString() {
            return text;
        }
    }

    private NamedColumns() {}

    /** The cells by column, each a word or {@link Spelt}. Lines above the header that fill few cells are a title. */
    public static Map<String, List<Object>> of(List<Row> all, Input input, ReadOptions options, List<String> traits) {
        int widest = all.stream().mapToInt(Row::filled).max().orElse(0);
        List<Row> rows = all.stream()
                .filter(row -> row.filled() > 0)
                .dropWhile(row -> 2 * row.filled() <= widest && row.filled() < USUAL_COLUMNS)
                .toList();
        if (rows.size() < 2
                || widest < LEAST_COLUMNS
                || rows.get(0).words() < Math.min(USUAL_COLUMNS, widest - (widest > LEAST_COLUMNS ? 1 : 0))) {
            throw new InputException("A trial needs a line that names the columns, and a line for each plot with its"
                    + " treatment and value. Check the file, or describe it with {@separator} and {@skip}.");
        }
        List<Row> body = rows.subList(1, rows.size());
        List<String> names = new ArrayList<>(IntStream.range(0, rows.get(0).width())
                .mapToObj(rows.get(0)::spelling)
                .toList());
        // R's write.table gives the column of row names no name.
        if (body.stream().allMatch(row -> row.width() == names.size() + 1 && !row.isEmpty(names.size()))) {
            names.add(0, "");
        }
        for (Row row : body) {
            if (row.width() < names.size()
                    || IntStream.range(names.size(), row.width()).anyMatch(cell -> !row.isEmpty(cell))) {
                throw new InputException("Line " + row.line() + " has " + row.width() + " cells, but line "
                        + rows.get(0).line() + " names " + names.size() + " columns. Correct it, check that the file"
                        + " is whole, or pass over lines above the names with {@skip}.");
            }
        }
        Map<String, List<Object>> columns = new LinkedHashMap<>();
        for (int c = 0; c < names.size(); c++) {
            String name = names.get(c);
            boolean alone = Collections.frequency(names, name) == 1;
            String unique = alone ? name : name + "#" + (c + 1);
            boolean trait = traits.stream().map(LongColumns::key).anyMatch(LongColumns.key(name)::equals);
            columns.put(unique, cells(body, c, markers(body, c, trait, input, options)));
        }
        return columns;
    }

    private static double[] markers(List<Row> body, int column, boolean trait, Input input, ReadOptions options) {
        if (options.nodata().isPresent()) {
            return options.nodata().get();
        }
        double marker = !trait
                ? Double.NaN
                : Sentinels.find(body.stream()
                        .mapToDouble(row -> row.value(column))
                        .filter(Double::isFinite)
                        .toArray());
        if (!Double.isNaN(marker)) {
            input.warn(
                    "nodata-assumed",
                    "The value " + Decimals.format(marker)
                            + " was read as a missing plot. If it is real, use {@nodata none}.");
        }
        return new double[] {marker};
    }

    private static List<Object> cells(List<Row> body, int column, double[] markers) {
        List<Object> cells = new ArrayList<>();
        for (Row row : body) {
            double value = row.value(column);
            boolean marked = DoubleStream.of(markers).anyMatch(marker -> marker == value);
            cells.add(
                    row.isWord(column)
                            ? row.spelling(column)
                            : new Spelt(marked ? Double.NaN : value, row.spelling(column)));
        }
        return cells;
    }
}
