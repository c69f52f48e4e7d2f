package dev.wold.cli.internal.report;

import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.grid.LagTable;
import java.util.LinkedHashMap;
import java.util.Map;

/** A grid in colour, with its legend and the value under the pointer. A large grid is thinned. */
public final class MapFigure implements Block {
    /** The widest and the tallest that a map is drawn, whatever its grid's shape. */
    private static final double WIDEST = 8;

    private static final double TALLEST = 0.25;

    final String title;
    final Grid grid;
    final ColourScale scale;
    Axis down = new Axis("row", 1, 1);
    Axis across = new Axis("column", 1, 1);
    private boolean ruled;
    private String note = "";
    private final Map<Cell, String> marks = new LinkedHashMap<>();

    /**
     * What the rows or the columns stand for.
     *
     * @param name as the pointer shows it
     * @param first the value at the first
     * @param step the change from one to the next
     */
    public record Axis(String name, double first, double step) {
        String label(int index) {
            double value = first + index * step;
            boolean halfTurn = Math.abs(Math.abs(value) - Math.PI) < 1e-9;
            return halfTurn ? value < 0 ? "-π" : "π" : Numbers.rounded(value, 2);
        }
    }

    public MapFigure(String title, Grid grid, ColourScale scale) {
        this.title = title;
        this.grid = grid;
        this.scale = scale;
    }

    /** A table by lag, with lag 0,0 in the middle. */
    public static MapFigure ofLags(String title, LagTable table, ColourScale scale) {
        return new MapFigure(title, grid(table), scale)
                .axes(new Axis("row lag", -table.maxRow(), 1), new Axis("column lag", -table.maxCol(), 1));
    }

    /** A table by lag as a grid, to choose its colours by. */
    public static Grid grid(LagTable table) {
        double[][] values = new double[2 * table.maxRow() + 1][2 * table.maxCol() + 1];
        for (int r = 0; r < values.length; r++) {
            for (int c = 0; c < values[r].length; c++) {
                double value = table.get(r - table.maxRow(), c - table.maxCol());
                values[r][c] = Double.isFinite(value) ? value : Double.NaN;
            }
        }
        return Grid.of(values);
    }

    /** Says that the rows and columns are lags or frequencies, and labels the map's edges. */
    public MapFigure axes(Axis rows, Axis cols) {
        down = rows;
        across = cols;
        ruled = true;
        return this;
    }

    /** Says that the grid holds every so many rows and columns of a scene, from its first. */
    public MapFigure thinnedBy(int rowStep, int colStep) {
        down = new Axis(down.name(), 1, rowStep);
        across = new Axis(across.name(), 1, colStep);
        return this;
    }

    /** Says that the grid is a window of a scene, from this row and column, counted from 0. */
    public MapFigure from(int top, int left) {
        down = new Axis(down.name(), top + 1, down.step());
        across = new Axis(across.name(), left + 1, across.step());
        return this;
    }

    /** Puts a short label on a cell. */
    public MapFigure mark(Cell cell, String label) {
        marks.put(cell, label);
        return this;
    }

    /** Sets a sentence below the legend. */
    public MapFigure note(String sentence) {
        note = sentence;
        return this;
    }

    @Override
    public void write(Html html) {
        html.raw("<figure>").element("figcaption", title);
        open(html, "map");
        html.thumbnail(this).writeImage(html);
        marks.forEach((cell, label) -> html.element(
                "b style=\"top:" + Html.percent((cell.row() + 0.5) / grid.rows()) + ";left:"
                        + Html.percent((cell.col() + 0.5) / grid.cols()) + "\"",
                label));
        close(html, note);
    }

    /** Opens the frame that holds the picture, in the grid's proportions. */
    void open(Html html, String kind) {
        double shape = grid.cols() / (double) grid.rows();
        shape = ruled ? shape : shape * across.step() / down.step();
        shape = Math.max(TALLEST, Math.min(WIDEST, shape));
        html.raw("<div class=\"frame\" style=\"--shape:" + Numbers.rounded(shape, 5) + "\">");
        if (ruled) {
            html.raw("<div class=\"ruled\">");
            writeRuler(html, "down", down, grid.rows());
        }
        html.raw("<div class=\"" + kind + "\">");
    }

    /** Closes the frame and the figure, with the legend and a note. */
    void close(Html html, String sentence) {
        html.raw("</div>");
        if (ruled) {
            writeRuler(html, "across", across, grid.cols());
            html.raw("</div>");
        }
        scale.writeLegend(html, grid.observed() < grid.size());
        String thinning = ruled ? "" : html.thumbnail(this).thinning();
        html.raw("</div>");
        if (!(sentence + thinning).isEmpty()) {
            html.element("p class=\"note\"", (sentence + " " + thinning).strip());
        }
        html.raw("</figure>");
    }

    private static void writeRuler(Html html, String side, Axis axis, int count) {
        html.raw("<div class=\"" + side + "\">").element("span", axis.label(0)).element("span", axis.name());
        html.element("span", axis.label(count - 1)).raw("</div>");
    }
}
