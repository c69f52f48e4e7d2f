package dev.wold.analyse;

import dev.wold.analyse.internal.trial.Column;
import dev.wold.analyse.internal.trial.PlotTable;
import java.util.List;
import java.util.Map;

/** The table of a field trial: named columns, with a line for each plot. Immutable. */
public final class Plots {
    final PlotTable table;

    private Plots(PlotTable table) {
        this.table = table;
    }

    /** From columns of one length, whose cells are numbers or text. Null, NaN, empty text and {@code NA} are gaps. */
    public static Plots of(Map<String, ? extends List<?>> columns) {
        return new Plots(new PlotTable(columns.entrySet().stream()
                .map(column -> new Column(column.getKey(), column.getValue()))
                .toList()));
    }

    /** The names of the columns. */
    public List<String> names() {
        return table.columns().stream().map(Column::name).toList();
    }

    /** The number of lines. */
    public int size() {
        return table.size();
    }

    /** A column's cells as text. */
    public List<String> column(String name) {
        return table.column(name).texts();
    }

    @Override
    public String toString() {
        return size() + " plots with " + String.join(", ", names());
    }
}
