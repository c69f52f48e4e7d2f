package dev.wold.io.internal.table;

import dev.wold.grid.Grid;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * The lines of a long table with all their columns, for a result that carries them along.
 *
 * @param cells the cell of each line, or -1
 * @param points their values, if they are scattered points
 */
@SuppressWarnings("ArrayRecordComponent") // They are never compared.
record Lines(LongColumns columns, List<Row> rows, int[] cells, Optional<Points> points) {
    /** The value of each line, and the mean of those in each cell. */
    record Points(double[] own, double[] means) {}

    /** Writes the header and the lines. A point keeps its own value where its cell kept their mean. */
    void write(Grid grid, boolean sameQuantity, TableForm.Sink sink) throws IOException {
        sink.header(columns.names());
        for (int i = 0; i < cells.length; i++) {
            double result = cells[i] < 0 ? Double.NaN : grid.get(cells[i] / grid.cols(), cells[i] % grid.cols());
            if (sameQuantity && points.isPresent() && !Double.isNaN(points.get().own[i])) {
                result = cells[i] < 0 || result == points.get().means[cells[i]] ? points.get().own[i] : result;
            }
            Row row = rows.get(i);
            for (int column = 0; column < row.width(); column++) {
                if (column == columns.value()) {
                    sink.number(result);
                } else {
                    sink.asWritten(row.spelling(column), row.value(column));
                }
            }
            sink.endLine();
        }
    }
}
