package dev.wold.io;

import dev.wold.analyse.Zones;
import dev.wold.analyse.internal.zones.LabelCover;
import dev.wold.io.internal.align.Frame;
import dev.wold.io.internal.align.TrueAreas;
import dev.wold.io.internal.zones.PolygonZones;
import dev.wold.run.InputException;
import dev.wold.run.internal.Internal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Reads zones onto the cells of an open grid file. Cells count by their true area in square metres, if the grid's
 * coordinate system is known.
 */
public final class ZoneFiles {
    private ZoneFiles() {}

    /** One zone, named {@code all}, of every cell. */
    public static Zones whole(Raster grid) {
        return Zones.whole(grid.rows(), grid.cols(), TrueAreas.of(grid.dataset().frame()));
    }

    /**
     * Polygons in GeoJSON, or in any format of GDAL's if that is installed, or else a grid of labels. Polygons are called
     * by their field {@code name}, their id or their number. Labels are read by strips, for as long as the grid is open.
     *
     * @throws InputException if the file cannot be read, a polygon is broken, or no zone lies on the grid
     */
    public static Zones read(Path file, Raster grid) {
        return reader(file, Optional.empty()).apply(grid);
    }

    /**
     * Polygons that are called by a field. Those with the same name are one zone.
     *
     * @throws InputException also if a feature lacks the field
     */
    public static Zones read(Path file, String nameField, Raster grid) {
        return reader(file, Optional.of(nameField)).apply(grid);
    }

    /**
     * For wold's own modules: the same for many grids, of which those on the same cells share their zones.
     *
     * @hidden
     */
    @Internal
    public static Function<Raster, Zones> reader(Path file, Optional<String> nameField) {
        Optional<PolygonZones> polygons = PolygonZones.read(file, nameField);
        Map<Frame, Zones> known = new HashMap<>();
        return grid -> known.computeIfAbsent(grid.dataset().frame(), frame -> polygons.map(own -> own.on(frame))
                .orElseGet(() -> labels(file, nameField, grid)));
    }

    private static Zones labels(Path file, Optional<String> nameField, Raster grid) {
        Raster labels = grid.helper(file, Raster.Role.ZONES);
        if (nameField.isPresent() || labels.bands().size() > 1) {
            throw new InputException(
                    nameField.isPresent()
                            ? "A grid of zones has no fields: its labels are the names. Leave out {@zone-name}."
                            : "A grid of zones has one band, and this one has "
                                    + labels.bands().size() + ". Pick one, as in FILE#1.");
        }
        LabelCover cover = new LabelCover(
                grid.rows(),
                grid.cols(),
                (top, bottom) -> labels.read(labels.bands().get(0), top, 0, bottom - top, grid.cols()));
        return Zones.of(
                grid.rows(),
                grid.cols(),
                cover.names(),
                cover,
                TrueAreas.of(grid.dataset().frame()),
                List.of());
    }
}
