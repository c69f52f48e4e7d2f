package dev.wold.cli.internal.options;

import dev.wold.cli.internal.shell.Heading;
import dev.wold.cli.internal.shell.Run;
import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.io.ReadOptions;
import dev.wold.run.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose what to read from a grid file and settle what it leaves ambiguous. */
@Heading("Reading grids (detected unless given)")
public class ReadArguments extends TableArguments {
    @Option(
            names = "--clouds",
            paramLabel = "GRID",
            description =
                    "Cells that are flagged in this grid, by a number other than 0 or by the rules below, become gaps.")
    private @Nullable Path clouds;

    @Option(
            names = "--cloud-bits",
            paramLabel = "BIT",
            split = ",",
            description = "Flags with any of these bits, counted from 0, are clouds. Landsat: 0,1,2,3,4.")
    private int[] cloudBits = {};

    @Option(
            names = "--cloud-values",
            paramLabel = "V",
            split = ",",
            description = "Flags of these values are clouds. Sentinel-2's SCL: 0,1,3,8,9,10.")
    private double[] cloudValues = {};

    @Option(names = "--cloud-above", paramLabel = "V", description = "Flags greater than this are clouds.")
    private @Nullable Double cloudAbove;

    @Option(names = "--cloud-buffer", paramLabel = "N", description = "Grow the clouds by so many cells.")
    private @Nullable Integer cloudBuffer;

    @Option(
            names = "--cell-size",
            paramLabel = "S",
            description = "Put a table's scattered points on square cells of this size.")
    private @Nullable Double cellSize;

    @Option(names = "--like", paramLabel = "GRID", description = "Put a table's scattered points on this grid's cells.")
    private @Nullable Path like;

    @Option(names = "--band", paramLabel = "N", description = "The band or time step, from 1.")
    private @Nullable Integer band;

    @Option(
            names = "--variable",
            paramLabel = "NAME",
            description = "The variable of a NetCDF, Zarr, HDF or GRIB file. Repeat it to take several as bands.")
    private List<String> variables = new ArrayList<>();

    @Option(names = "--value", paramLabel = "NAME", description = "The column of a long table that holds the values.")
    private @Nullable String value;

    @Option(names = "--layout", paramLabel = "matrix|long", description = "A line for each row, or for each cell.")
    private ReadOptions.@Nullable Layout layout;

    @Option(names = "--header", paramLabel = "yes|no", description = "Whether a table starts with a row of names.")
    private @Nullable Answer header;

    @Option(names = "--index", paramLabel = "yes|no", description = "Whether a matrix starts with a column of labels.")
    private @Nullable Answer index;

    /** Opens a file with every option. */
    public Raster open(Run run, Path file) {
        ReadOptions options = options().withCloudBits(cloudBits).withCloudValues(cloudValues);
        options = clouds == null ? options : options.withClouds(clouds);
        options = cloudAbove == null ? options : options.withCloudAbove(cloudAbove);
        options = cloudBuffer == null ? options : options.withCloudBuffer(cloudBuffer);
        options = cellSize == null ? options : options.withCellSize(cellSize);
        return run.open(file, like == null ? options : options.withLike(like));
    }

    /** Opens a file for a command that works on one band. */
    public Raster openBand(Run run, Path file) {
        Raster raster = open(run, file);
        requireOneBand(raster, file);
        return raster;
    }

    public static Grid onlyBand(Raster raster, Path file) {
        requireOneBand(raster, file);
        return raster.read(raster.bands().get(0));
    }

    private static void requireOneBand(Raster raster, Path file) {
        if (raster.bands().size() > 1) {
            throw new InputException(file + " has " + raster.bands().size() + " bands. Choose one with --band.");
        }
    }

    public ReadOptions options() {
        ReadOptions options = table();
        options = band == null ? options : options.withBand(band - 1);
        options = variables.isEmpty() ? options : options.withVariables(variables);
        options = value == null ? options : options.withValue(value);
        options = layout == null ? options : options.withLayout(layout);
        options = header == null ? options : options.withHeader(header == Answer.YES);
        return index == null ? options : options.withIndex(index == Answer.YES);
    }
}
