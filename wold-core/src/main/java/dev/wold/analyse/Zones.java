package dev.wold.analyse;

import dev.wold.analyse.internal.zones.CellAreas;
import dev.wold.analyse.internal.zones.Cover;
import dev.wold.analyse.internal.zones.LabelCover;
import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.predict.internal.scene.Globe;
import dev.wold.run.Warning;
import dev.wold.run.internal.Internal;
import java.util.List;
import java.util.Optional;

/**
 * Named parts of one grid, which may overlap. A cell counts by the part of it that a zone covers, and by its area: in
 * square metres on the globe, else in the units of its coordinates, and as 1 if it has none. Immutable. {@code ZoneFiles}
 * in wold-io reads zones from files, and knows the true areas of projected cells too.
 */
public final class Zones {
    private final int rows;
    private final int cols;
    private final List<String> names;
    private final Cover cover;
    private final CellAreas areas;
    private final List<Warning> warnings;

    private Zones(int rows, int cols, List<String> names, Cover cover, CellAreas areas, List<Warning> warnings) {
        this.rows = rows;
        this.cols = cols;
        this.names = List.copyOf(names);
        this.cover = cover;
        this.areas = areas;
        this.warnings = List.copyOf(warnings);
    }

    /** One zone, named {@code all}, of every cell of a grid. */
    public static Zones whole(Grid like) {
        return whole(like.rows(), like.cols(), areas(like));
    }

    /**
     * A zone for each whole number in a grid, named by that number. A gap belongs to no zone.
     *
     * @throws dev.wold.run.InputException if it has no labels, or numbers that are not whole
     */
    public static Zones ofLabels(Grid labels) {
        int cols = labels.cols();
        LabelCover cover =
                new LabelCover(labels.rows(), cols, (top, bottom) -> labels.window(top, 0, bottom - top, cols));
        return of(labels.rows(), cols, cover.names(), cover, areas(labels), List.of());
    }

    private static CellAreas areas(Grid grid) {
        Optional<Georeference> degrees = Globe.placeOf(grid);
        CellAreas areas = CellAreas.of(grid.georeference(), degrees.isPresent());
        return degrees.map(place -> areas.onceRound(place, grid.cols())).orElse(areas);
    }

    /**
     * For wold's own modules: one zone of all cells. It is outside the compatibility promise, as are the next few.
     *
     * @hidden
     */
    @Internal
    public static Zones whole(int rows, int cols, CellAreas areas) {
        return of(rows, cols, List.of("all"), Cover.whole(cols), areas, List.of());
    }

    /**
     * Zones from their parts.
     *
     * @hidden
     */
    @Internal
    public static Zones of(
            int rows, int cols, List<String> names, Cover cover, CellAreas areas, List<Warning> warnings) {
        return new Zones(rows, cols, names, cover, areas, warnings);
    }

    /**
     * The cells that they cover.
     *
     * @hidden
     */
    @Internal
    public Cover cover() {
        return cover;
    }

    /**
     * The areas of the cells.
     *
     * @hidden
     */
    @Internal
    public CellAreas areas() {
        return areas;
    }

    /** The rows of their grid. */
    public int rows() {
        return rows;
    }

    /** Its columns. */
    public int cols() {
        return cols;
    }

    /** Their names, which differ. */
    public List<String> names() {
        return names;
    }

    /** What there is to say of them, such as that some lie off the grid. */
    public List<Warning> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return names.size() + " zones on " + rows + " × " + cols + " cells";
    }
}
