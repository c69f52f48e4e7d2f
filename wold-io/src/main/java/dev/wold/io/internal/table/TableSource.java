package dev.wold.io.internal.table;

import dev.wold.io.ReadOptions;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Source;
import dev.wold.predict.internal.scene.Window;
import java.util.List;
import java.util.Optional;

/** The grid that a table of text or of a workbook holds. */
public final class TableSource implements Source {
    private final Header header;
    private final double[] values;
    private final TableForm form;

    TableSource(Header header, double[] values, TableForm form) {
        this.header = header;
        this.values = values;
        this.form = form;
    }

    /**
     * Finds the grid.
     *
     * @param comment the fields of a comment just above the table, where NumPy puts a header
     */
    public static TableSource of(List<Row> rows, List<String> comment, Input input, ReadOptions options) {
        Outline outline = Outline.of(Margins.belowTitle(rows, input), input, options);
        if (options.layout().orElse(null) != ReadOptions.Layout.MATRIX) {
            Optional<LongColumns> columns = LongColumns.find(outline, comment, input, options);
            if (columns.isPresent()) {
                return LongTable.read(outline, columns.get(), input);
            }
        }
        return new MatrixTable(outline, input, options).read();
    }

    /** The table's layout. */
    public TableForm form() {
        return form;
    }

    @Override
    public Header header() {
        return header;
    }

    @Override
    public double[] read(int band, Window window) {
        return window.cut(values, header.cols());
    }

    @Override
    public String extension() {
        return "csv";
    }
}
