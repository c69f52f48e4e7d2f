package dev.wold.cli.internal.options;

import dev.wold.cli.internal.shell.Run;
import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.io.internal.format.Address;
import dev.wold.run.Warning;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The grid that a command works on, with the options for reading it. */
public final class GridInput {
    @Parameters(
            index = "0",
            paramLabel = "GRID",
            description =
                    "GeoTIFF, NetCDF, ESRI ASCII, .npy, .xlsx, an image or delimited text; with GDAL, any raster or URL.")
    private Path file = Path.of("");

    @Mixin
    public ReadArguments reading = new ObservationArguments();

    private @Nullable Raster raster;
    private @Nullable HelperGrids helpers;

    /** For a command that takes the values as exact, and so has no option for their errors. */
    public static GridInput exact() {
        GridInput input = new GridInput();
        input.reading = new ReadArguments();
        return input;
    }

    public Path file() {
        return file;
    }

    /** Takes another file, before any is opened. */
    public void use(Path other) {
        file = other;
    }

    /** The file's name without its folder. */
    public String name() {
        Address address = Address.of(file);
        return String.valueOf((address.remote().isPresent() ? Path.of(address.shown()) : file).getFileName());
    }

    /** The open file, which writes results in its own form. */
    public Raster raster(Run run) {
        if (raster == null) {
            raster = reading.open(run, file);
        }
        return raster;
    }

    /** Its masks and covariates. */
    public HelperGrids helpers(Run run) {
        if (helpers == null) {
            helpers = HelperGrids.of(raster(run));
        }
        return helpers;
    }

    /** Whether the file says that a chosen band holds directions. */
    public boolean holdsDirections(Run run) {
        Raster open = raster(run);
        return open.bands().stream()
                .anyMatch(band -> open.template().header().legends().get(band).period() > 0);
    }

    /** Reads the grid, for a command that works on one band of plain numbers. */
    public Grid read(Run run) {
        if (holdsDirections(run)) {
            run.warn(new Warning(
                    "directions",
                    "The values are directions, and this command takes them as plain numbers, so that the two"
                            + " sides of north seem far apart. Give it their sine or cosine instead."));
        }
        return ReadArguments.onlyBand(raster(run), file);
    }
}
