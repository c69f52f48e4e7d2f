package dev.wold.cli;

import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The grid that a command works on, with the options for reading it. */
final class GridInput {
    @Parameters(
            index = "0",
            paramLabel = "GRID",
            description = "GeoTIFF, NetCDF, ESRI ASCII, .npy, .xlsx, an image, or delimited text.")
    private Path file = Path.of("");

    @Mixin
    ReadArguments reading = new ReadArguments();

    private @Nullable Raster raster;

    Path file() {
        return file;
    }

    /** Takes another file, before any is opened. */
    void use(Path other) {
        file = other;
    }

    /** The file's name without its folder. */
    String name() {
        return String.valueOf(file.getFileName());
    }

    /** The open file, which writes results in its own form. */
    Raster raster(Run run) {
        if (raster == null) {
            raster = reading.open(run, file);
        }
        return raster;
    }

    /** Reads the grid, for a command that works on one band. */
    Grid read(Run run) {
        return ReadArguments.onlyBand(raster(run), file);
    }
}
