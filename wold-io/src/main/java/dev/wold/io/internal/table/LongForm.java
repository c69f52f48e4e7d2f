package dev.wold.io.internal.table;

import dev.wold.grid.Cell;
import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Product;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A long table's names, positions and order of lines. Results list the input's cells first, then those it lacked. */
public final class LongForm implements TableForm {
    /** Computed positions are rounded to this many digits beyond their step's first. */
    private static final int TIDY_DIGITS = 9;

    private final LongColumns columns;
    private final double[] rowPositions;
    private final double[] colPositions;
    private final int[] order;
    private final @Nullable Lines lines;

    LongForm(LongColumns columns, double[] rowPositions, double[] colPositions, int[] order) {
        this(columns, rowPositions, colPositions, order, null);
    }

    private LongForm(
            LongColumns columns, double[] rowPositions, double[] colPositions, int[] order, @Nullable Lines lines) {
        this.lines = lines;
        this.columns = columns;
        this.rowPositions = rowPositions;
        this.colPositions = colPositions;
        this.order = order;
    }

    /** Columns of x, y and value, for a grid that did not come from a long table. */
    public static LongForm xyz() {
        return new LongForm(
                new LongColumns(List.of("x", "y", "z"), 1, 0, 2, true), new double[0], new double[0], new int[0]);
    }

    /** The same, able to carry the input's other columns. */
    LongForm carrying(Lines whole) {
        return new LongForm(columns, rowPositions, colPositions, order, whole);
    }

    /** Makes 0.3 of 0.30000000000000004, so that computed positions match typed ones. */
    static double tidy(double position, double step) {
        double scale = Math.pow(10, Math.max(0, TIDY_DIGITS - Math.floor(Math.log10(step))));
        double rounded = Math.rint(position * scale) / scale;
        return Double.isFinite(rounded) ? rounded : position;
    }

    @Override
    public void write(Grid grid, Product product, Sink sink) throws IOException {
        Lines carried = product.options().carry() && product.coversOrigin() ? lines : null;
        int[] written = IntStream.of(columns.down(), columns.across(), columns.value())
                .sorted()
                .toArray();
        BitSet done = new BitSet();
        if (carried != null) {
            carried.write(grid, product.content() == Raster.Content.VALUES, sink);
            if (carried.points().isPresent()) {
                return;
            }
            written = IntStream.range(0, carried.rows().get(0).width()).toArray();
            Arrays.stream(order).forEach(done::set);
        } else if (!columns.names().isEmpty()) {
            sink.header(Arrays.stream(written).mapToObj(columns.names()::get).toList());
        }
        if (product.options().carry() && !product.coversOrigin()) {
            product.warn("carry-unused", "The output has other cells than it, so its other columns were left out.");
        }
        boolean same = order.length > 0 && product.coversOrigin();
        for (int i = same ? -order.length : 0; i < grid.size(); i++) {
            int index = i < 0 ? order[order.length + i] : i;
            if (done.get(index)) {
                continue;
            }
            done.set(index);
            Cell cell = new Cell(index / grid.cols(), index % grid.cols());
            for (int column : written) {
                if (column == columns.value()) {
                    sink.number(grid.get(cell.row(), cell.col()));
                } else if (column != columns.down() && column != columns.across()) {
                    sink.number(Double.NaN);
                } else if (same) {
                    sink.number(column == columns.down() ? rowPositions[cell.row()] : colPositions[cell.col()]);
                } else {
                    sink.number(computed(cell, column == columns.down(), product.header()));
                }
            }
            sink.endLine();
        }
    }

    private double computed(Cell cell, boolean down, Header header) {
        Georeference place = header.place();
        if (!columns.mapped()) {
            return down ? rowPositions[0] + cell.row() : colPositions[0] + cell.col();
        }
        if (place == null) {
            return down ? header.rows() - cell.row() : cell.col() + 1;
        }
        double[] t = place.transform();
        return down ? tidy(place.y(cell), Math.hypot(t[4], t[5])) : tidy(place.x(cell), Math.hypot(t[1], t[2]));
    }
}
