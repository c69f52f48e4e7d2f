package dev.wold.cli.internal.report;

import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.grid.LagTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A grid in colour, with its axes, its legend and the value under the pointer. A large grid is thinned. */
public final class MapFigure implements Block {
    /** More would be slow to open, and no screen shows them. */
    static final int MOST_CELLS = 400_000;

    static final Axis ROWS = new Axis("row", 1, 1);
    static final Axis COLUMNS = new Axis("column", 1, 1);

    final String title;
    private final Grid grid;
    private final ColourScale scale;
    private Axis down = ROWS;
    private Axis across = COLUMNS;
    private boolean peaks;
    private boolean plain;
    private String unit = "";
    private String blank = "gap";
    private String note = "";
    private String names = "";
    private Optional<MapFigure> whole = Optional.empty();
    private final Map<Cell, String> marks = new LinkedHashMap<>();

    /**
     * What the rows or the columns stand for.
     *
     * @param name as the pointer shows it
     * @param first the value at the first
     * @param step the change from one to the next
     */
    public record Axis(String name, double first, double step) {}

    public MapFigure(String title, Grid grid, ColourScale scale) {
        this.title = title;
        this.grid = grid;
        this.scale = scale;
    }

    /** A table by lag, with lag 0,0 in the middle. */
    public static MapFigure ofLags(String title, LagTable table, ColourScale scale) {
        return new MapFigure(title, grid(table), scale)
                .axes(new Axis("row lag", -table.maxRow(), 1), new Axis("column lag", -table.maxCol(), 1))
                .unit("correlation")
                .blank("no pairs");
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

    /** Says that the rows and columns are lags or frequencies. */
    public MapFigure axes(Axis rows, Axis cols) {
        down = rows;
        across = cols;

        return this;
    }

    /** Names the unit of the colours, where it is not that of the page's data. */
    public MapFigure unit(String name) {
        unit = name;
        return this;
    }

    /** Says what a cell without a value means, where it is no gap. */
    public MapFigure blank(String meaning) {
        blank = meaning;
        return this;
    }

    /** Says what a cell without a value means, where it lies outside what is shown. It is drawn plain, not hatched. */
    public MapFigure outside(String meaning) {
        plain = true;
        return blank(meaning);
    }

    /** Says that the grid is another map with cells taken out. What that map lacks too is drawn apart from those. */
    public MapFigure cutFrom(MapFigure other) {
        whole = Optional.of(other);
        return this;
    }

    /** Keeps each block's largest value when the map is thinned, and not its gap. */
    public MapFigure peaks() {
        peaks = true;
        return this;
    }

    /** Says that the grid is a window of a scene, from this row and column, counted from 0. */
    public MapFigure from(int top, int left) {
        down = new Axis(down.name(), top + 1, down.step());
        across = new Axis(across.name(), left + 1, across.step());
        return this;
    }

    /** Has the pointer call each cell by its name, in place of its row and column. */
    public MapFigure named(CellNames cells) {
        names = cells.id();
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
        MapFrame frame = new MapFrame(
                        html,
                        atlas(Stream.concat(Stream.of(this), whole.stream()).toList()))
                .open("", title)
                .picture(0, 0, true);
        html.raw(names.isEmpty() ? "" : "<i hidden data-names=\"" + names + "\"></i>");
        // Where marks crowd, the earlier ones lie on top.
        List<Cell> cells = List.copyOf(marks.keySet());
        for (int i = cells.size() - 1; i >= 0; i--) {
            frame.mark("", cells.get(i).row(), cells.get(i).col(), marks.getOrDefault(cells.get(i), ""));
        }
        close(frame.end());
    }

    /** The numbers of some maps that share this one's place. */
    Atlas atlas(List<MapFigure> maps) {
        MapSheet sheet = MapSheet.of(
                        grid.rows(),
                        grid.cols(),
                        maps.size(),
                        MOST_CELLS,
                        peaks ? MapSheet.Rank.LARGEST : MapSheet.Rank.GAPS)
                .add(0, maps.stream().map(map -> map.grid.toArray()).toArray(double[][]::new));
        return new Atlas(
                down,
                across,
                grid.georeference(),
                maps.stream().map(map -> new Atlas.Field(map.title, List.of())).toList(),
                List.of(new Atlas.Plate(
                        sheet, maps.stream().map(map -> map.scale).toList(), Map.of("blank", blank))),
                plain
                        ? Optional.of(new Atlas.Outside(0, blank))
                        : whole.map(other -> new Atlas.Outside(1, other.blank)),
                List.of());
    }

    void close(MapFrame frame) {
        String thinning = " One cell stands for each block of " + frame.shape().block()
                + (peaks ? ": its largest." : ": a gap, if it has one.");
        frame.close(
                0,
                0,
                unit,
                grid.observed() < grid.size() && !plain ? blank : "",
                note + (frame.shape().thinned() ? thinning : ""));
    }
}
