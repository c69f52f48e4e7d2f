package dev.wold.io.internal.table;

import dev.wold.grid.Grid;
import dev.wold.io.internal.format.Product;
import java.io.IOException;
import java.util.List;

/**
 * A matrix with its labels, which a result keeps if it has the same cells.
 *
 * @param names the header, or nothing
 * @param index the columns of row labels, if any
 */
record MatrixForm(List<String> names, List<List<String>> index) implements TableForm {
    @Override
    public void write(Grid grid, Product product, Sink sink) throws IOException {
        boolean labelled = product.coversOrigin();
        if (labelled) {
            sink.header(names);
        }
        for (int r = 0; r < grid.rows(); r++) {
            for (int i = 0; labelled && i < index.size(); i++) {
                sink.label(index.get(i).get(r));
            }
            for (int c = 0; c < grid.cols(); c++) {
                sink.number(grid.get(r, c));
            }
            sink.endLine();
        }
    }
}
