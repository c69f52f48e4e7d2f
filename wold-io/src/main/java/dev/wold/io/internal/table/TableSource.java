package dev.wold.io.internal.table;

import dev.wold.io.ReadOptions;
import dev.wold.io.internal.align.Frame;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Source;
import dev.wold.predict.internal.scene.Window;
import dev.wold.run.InputException;
import java.util.List;
import java.util.Optional;

/** The grid that a table of text or of a workbook holds. */
public final class TableSource implements Source {
    private final Header header;
    private final Frame frame;
    private final double[] values;
    private final TableForm form;
    private Optional<PointErrors> pointErrors = Optional.empty();

    TableSource(Header header, boolean lonLat, double[] values, TableForm form) {
        this(header, new Frame(header.rows(), header.cols(), header.place(), null, lonLat, false, false), values, form);
    }

    TableSource(Header header, Frame frame, double[] values, TableForm form) {
        this.frame = frame;
        this.header = header;
        this.values = values;
        this.form = form;
    }

    /**
     * Finds the grid.
     *
     * @param comment the fields of a comment just above the table, where NumPy puts a header
     * @param keepLines whether a long table's lines are kept whole, for a result that carries their other columns
     */
    public static TableSource of(
            List<Row> rows, List<String> comment, Input input, ReadOptions options, boolean keepLines) {
        Outline outline = Outline.of(Margins.belowTitle(rows, input), input, options);
        Optional<LongColumns> columns = options.layout().orElse(null) == ReadOptions.Layout.MATRIX
                ? Optional.empty()
                : LongColumns.find(outline, comment, input, options);
        boolean points = options.cellSize().isPresent() || input.like().isPresent();
        if (points && !columns.map(LongColumns::mapped).orElse(false)) {
            throw new InputException("Only points with an x and a y can be put on a grid. Name their columns with"
                    + " {@coordinates X,Y}, and leave out {@layout}.");
        }
        if (columns.isEmpty()) {
            return new MatrixTable(outline, input, options).read();
        }
        return points
                ? new PointTable(outline.lines(), columns.get(), input).read(options, keepLines)
                : LongTable.read(outline.lines(), columns.get(), input, keepLines);
    }

    @Override
    public Optional<PointErrors> pointErrors() {
        return pointErrors;
    }

    TableSource with(Optional<PointErrors> errors) {
        pointErrors = errors;
        return this;
    }

    /** The table's layout. */
    public TableForm form() {
        return form;
    }

    @Override
    public Frame frame() {
        return frame;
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
