package dev.wold.io.internal;

import dev.wold.io.ReadOptions;
import dev.wold.io.internal.excel.ExcelFormat;
import dev.wold.io.internal.format.Format;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.gdal.GdalFormat;
import dev.wold.io.internal.netcdf.NetcdfFormat;
import dev.wold.io.internal.table.Row;
import dev.wold.io.internal.text.DelimitedFormat;
import dev.wold.run.InputException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What {@code FILE#NAME} and {@code FILE#N} choose, in place of the options that do.
 *
 * @param options the options with the variable, sheet or column that is picked
 * @param band the band that is picked, by its number from 1 or by its name or date
 */
record Picks(ReadOptions options, Optional<String> band) {
    private static final String NUMBER = "\\d{1,9}";

    static Picks of(List<String> picks, Format format, ReadOptions given) {
        Deque<String> left = new ArrayDeque<>(picks);
        ReadOptions options = given;
        if (!left.isEmpty()
                && (format instanceof NetcdfFormat || format instanceof GdalFormat)
                && !left.element().matches(NUMBER)) {
            options = options.withVariable(left.remove());
        }
        if (!left.isEmpty() && format instanceof ExcelFormat) {
            options = options.withSheet(left.remove());
        }
        if (!left.isEmpty() && (format instanceof ExcelFormat || format instanceof DelimitedFormat)) {
            options = options.withValue(left.remove());
        }
        Optional<String> band = Optional.ofNullable(left.poll());
        if (!left.isEmpty()) {
            throw new InputException(
                    "It has nothing to choose by " + Row.quote("#" + left.element()) + ". Leave it out.");
        }
        return new Picks(options, band);
    }

    /** The band that is picked or given as an option, or else all. */
    List<Integer> bands(Header header, Input input) {
        int count = header.bands().size();
        List<Integer> all = IntStream.range(0, count).boxed().toList();
        if (band.isEmpty()) {
            return options.band().map(List::of).orElse(all);
        }
        String wanted = band.get();
        List<Integer> found = all.stream()
                .filter(b -> wanted.matches(NUMBER)
                        ? Integer.parseInt(wanted) == b + 1
                        : isCalled(header.legends().get(b), wanted))
                .toList();
        if (found.size() != 1) {
            String start =
                    input.name() + options.variable().map(name -> "#" + name).orElse("");
            throw new InputException("It has no single band " + Row.quote(wanted) + ". Choose one by its number, from "
                    + start + "#1 to " + start + "#" + count + ".");
        }
        return found;
    }

    private static boolean isCalled(Legend legend, String name) {
        return !name.isEmpty()
                && (legend.name().equalsIgnoreCase(name)
                        || legend.date()
                                .filter(date -> date.label().equals(name))
                                .isPresent());
    }
}
