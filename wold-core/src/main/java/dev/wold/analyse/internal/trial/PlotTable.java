package dev.wold.analyse.internal.trial;

import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The columns of a table of plots, found by name.
 *
 * @param columns at least one, of one length
 */
public record PlotTable(List<Column> columns) {
    public PlotTable {
        if (columns.isEmpty() || columns.get(0).size() == 0) {
            throw new InputException("The table holds no plots. It needs a line of names, and a line for each plot.");
        }
        for (Column column : columns) {
            if (column.size() != columns.get(0).size()) {
                throw new InputException("The column " + Column.quote(column.name()) + " has " + column.size()
                        + " plots, but the first has " + columns.get(0).size() + ". Give each a cell for every plot.");
            }
        }
    }

    /** The number of lines. */
    public int size() {
        return columns.get(0).size();
    }

    /** The column of a name, as it is written or else without its letter case and unit. */
    public Column column(String name) {
        return find(name)
                .orElseThrow(() -> new InputException("The table has no column " + Column.quote(name)
                        + ", or more than one. Name one of "
                        + Column.list(columns.stream().map(Column::name).toList()) + "."));
    }

    Optional<Column> find(String name) {
        List<Column> found =
                columns.stream().filter(column -> column.name().equals(name)).toList();
        if (found.isEmpty()) {
            found = columns.stream()
                    .filter(column -> key(column.name()).equals(key(name)))
                    .toList();
        }
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    static String key(String name) {
        return name.toLowerCase(Locale.ROOT).replaceFirst("(?<=.)[(\\[].*", "").replaceAll("[\\s_.]", "");
    }

    /** The columns of a term: one, or several that are joined by colons. */
    List<Column> term(String name) {
        List<Column> parts = new ArrayList<>();
        for (String part : find(name).isPresent() ? new String[] {name} : name.split(":", -1)) {
            parts.add(column(part));
        }
        return parts;
    }

    /** The name of a term as the table spells it. */
    static String name(List<Column> term) {
        return String.join(":", term.stream().map(Column::name).toList());
    }

    /** Each line's levels of some columns. */
    List<List<String>> levels(List<Column> term) {
        return IntStream.range(0, size())
                .mapToObj(
                        line -> term.stream().map(column -> column.level(line)).toList())
                .toList();
    }
}
