package dev.wold.cli.internal.options;

import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.predict.internal.scene.Window;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The masks and covariates of one band of the data, on its cells, for a command that holds its grids whole. */
public final class HelperGrids {
    private final Raster data;
    private final Window cells;
    private final int band;
    private final Map<Map.Entry<Path, Raster.Role>, Raster> opened;

    private HelperGrids(Raster data, Window cells, int band, Map<Map.Entry<Path, Raster.Role>, Raster> opened) {
        this.data = data;
        this.cells = cells;
        this.band = band;
        this.opened = opened;
    }

    /** Those of the first band that is read. */
    public static HelperGrids of(Raster data) {
        return of(data, new Window(0, 0, data.rows(), data.cols()));
    }

    /** The same on a rectangle, which may reach past the data's edges. */
    public static HelperGrids of(Raster data, Window cells) {
        return new HelperGrids(data, cells, data.bands().get(0), new HashMap<>());
    }

    /** Those of another band, from the same open files. */
    public HelperGrids ofBand(int other) {
        return new HelperGrids(data, cells, other, opened);
    }

    public Grid mask(Path file) {
        return read(file, Raster.Role.MASK);
    }

    public List<Grid> covariates(List<Path> files) {
        return files.stream().map(file -> read(file, Raster.Role.COVARIATE)).toList();
    }

    private Grid read(Path file, Raster.Role role) {
        return opened.computeIfAbsent(
                        Map.entry(file, role),
                        unused -> data.helper(file, role, cells.top(), cells.left(), cells.height(), cells.width()))
                .read(band);
    }
}
