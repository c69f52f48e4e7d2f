package dev.wold.io;

import dev.wold.grid.Grid;
import dev.wold.grid.Stack;
import dev.wold.io.internal.Formats;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.scene.FileStack;
import dev.wold.io.internal.scene.SceneFile;
import dev.wold.run.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads and writes one grid. For bands, windows, warnings or output in the input's own form, see {@link Raster}. */
public final class Grids {
    private Grids() {}

    /** The grid in a file, whose format is told from its content. */
    public static Grid read(Path file) {
        return read(file, ReadOptions.defaults());
    }

    /** The grid in a file. A file of several bands needs {@link ReadOptions#withBand}. */
    public static Grid read(Path file, ReadOptions options) {
        try (Raster raster = Raster.open(file, options)) {
            List<Integer> bands = raster.bands();
            if (bands.size() > 1) {
                throw new InputException(file + " has " + bands.size() + " bands. Choose one with {@band}.");
            }
            return raster.read(bands.get(0));
        }
    }

    /** All layers of a file, or of several files that are a date each, with the dates that they or their names give. */
    public static Stack readStack(List<Path> files, ReadOptions options) {
        List<Raster> rasters = new ArrayList<>();
        try {
            files.forEach(file -> rasters.add(Raster.open(file, options)));
            if (rasters.isEmpty()) {
                throw new InputException("A stack needs at least one file.");
            }
            List<SceneFile> opened = rasters.stream()
                    .map(raster -> SceneFile.of(raster.dataset(), Optional.empty(), List.of()))
                    .toList();
            return new FileStack(opened, List.of(), Optional.empty()).read();
        } finally {
            rasters.forEach(Raster::close);
        }
    }

    /** All layers of a file, with the dates that it gives. */
    public static Stack readStack(Path file) {
        return readStack(List.of(file), ReadOptions.defaults());
    }

    /** Writes a grid with its georeference, in the format that the extension names, whole or not at all. */
    public static void write(Grid grid, Path file) {
        write(grid, file, WriteOptions.defaults());
    }

    /** The same in a type and with a compression of one's choice. */
    public static void write(Grid grid, Path file, WriteOptions options) {
        Formats.write(Product.of(grid, options), List.of(grid), file, List.of());
    }
}
