package dev.wold.io.internal.netcdf;

import dev.wold.grid.Cell;
import dev.wold.io.internal.format.SampleType;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a NetCDF output holds, before it is settled how its results are stored.
 *
 * @param others the variables whose values are copied
 * @param results the variables that the bands go into, in their order
 * @param attributes the global attributes
 * @param bottomUp whether a band's last row is stored first
 */
record Form(List<Variable> others, List<Result> results, Map<String, Attribute> attributes, boolean bottomUp) {
    /** A variable of results, and the field that they were computed from if that was NetCDF too. */
    record Result(
            String name,
            List<Dimension> axes,
            Map<String, Attribute> attributes,
            @Nullable GridVariable field) {}

    /** The centres of the rows or of the columns, in the order in which the file stores them. */
    static Variable coordinate(
            Dimension axis,
            boolean rows,
            boolean bottomUp,
            Map<String, Attribute> attributes,
            ToDoubleFunction<Cell> position) {
        double[] positions = new double[(int) axis.length()];
        Arrays.setAll(
                positions,
                i -> position.applyAsDouble(
                        rows ? new Cell(bottomUp ? positions.length - 1 - i : i, 0) : new Cell(0, i)));
        return Variable.of(axis.name(), List.of(axis), SampleType.FLOAT64, attributes, positions);
    }
}
