package dev.wold.io.internal.table;

import dev.wold.grid.Georeference;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Limits;
import dev.wold.io.internal.format.Storage;
import dev.wold.run.InputException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** Reads a table that has one line for each cell. Cells without a line are gaps. */
final class LongTable {
    private LongTable() {}

    static TableSource read(List<Row> body, LongColumns columns, Input input, boolean keepLines) {
        boolean mapped = columns.mapped();
        String scattered = input.isHelper()
                ? "make a grid of its points first"
                : "put scattered points on a grid with {@cell-size} or {@like}";
        DoubleUnaryOperator turn = mapped && columns.lonLat(body)
                ? Longitudes.together(Spacing.positions(body, columns.across()))
                : DoubleUnaryOperator.identity();
        Spacing down = mapped
                ? Spacing.measured(body, columns.down(), columns.across(), DoubleUnaryOperator.identity(), scattered)
                : Spacing.counted(body, columns.down());
        Spacing across = mapped
                ? Spacing.measured(body, columns.across(), columns.down(), turn, scattered)
                : Spacing.counted(body, columns.across());
        Limits.requireCells(down.size(), across.size());
        // The values stay in memory beside the two copies that reading makes.
        Limits.requireMemory(4L * Double.BYTES * down.size() * across.size());
        int rows = (int) down.size();
        int cols = (int) across.size();
        double[] rowPositions = new double[rows];
        double[] colPositions = new double[cols];
        Arrays.setAll(rowPositions, r -> LongForm.tidy(down.position(mapped ? rows - 1L - r : r), down.step()));
        Arrays.setAll(colPositions, c -> LongForm.tidy(across.position(c), across.step()));
        double[] values = new double[rows * cols];
        Arrays.fill(values, Double.NaN);
        int[] order = new int[body.size()];
        BitSet seen = new BitSet();
        for (int i = 0; i < order.length; i++) {
            Row row = body.get(i);
            int up = down.index(row.value(columns.down()));
            int r = mapped ? rows - 1 - up : up;
            int c = across.index(turn.applyAsDouble(row.value(columns.across())));
            order[i] = r * cols + c;
            if (seen.get(order[i])) {
                throw duplicate(body, order, i, mapped ? ", or " + scattered : "");
            }
            seen.set(order[i]);
            values[order[i]] = row.datum(columns.value());
            rowPositions[r] = row.value(columns.down());
            colPositions[c] = row.value(columns.across());
        }
        if (mapped && hasEmptyLine(order, rows, cols)) {
            input.warn(
                    "positions-absent",
                    "Some whole rows or columns of its " + rows + " × " + cols
                            + " grid have no line and were read as gaps. Check that its spacing is meant to be even.");
        }
        Georeference place = mapped
                ? Georeference.of(
                        across.position(0) - across.step() / 2,
                        across.step(),
                        0,
                        down.position(rows - 1L) + down.step() / 2,
                        0,
                        -down.step())
                : null;
        LongForm form = new LongForm(columns, rowPositions, colPositions, order);
        if (keepLines) {
            form = form.carrying(new Lines(columns, body, order, Optional.empty()));
        }
        return new TableSource(Header.of(rows, cols, 1, Storage.DOUBLES, place), columns.lonLat(body), values, form);
    }

    private static boolean hasEmptyLine(int[] cells, int rows, int cols) {
        BitSet used = new BitSet();
        for (int cell : cells) {
            used.set(cell / cols);
            used.set(rows + cell % cols);
        }
        return used.cardinality() < rows + cols;
    }

    private static InputException duplicate(List<Row> body, int[] cells, int second, String otherwise) {
        int first = 0;
        while (cells[first] != cells[second]) {
            first++;
        }
        return new InputException("The cell on line " + body.get(second).line() + " is a duplicate of that on line "
                + body.get(first).line() + ". Keep one line for each cell" + otherwise + ".");
    }
}
