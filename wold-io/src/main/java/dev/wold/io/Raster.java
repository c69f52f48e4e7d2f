package dev.wold.io;

import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.io.internal.ByteSources;
import dev.wold.io.internal.Dataset;
import dev.wold.io.internal.Formats;
import dev.wold.io.internal.format.Address;
import dev.wold.io.internal.format.Limits;
import dev.wold.io.internal.format.Template;
import dev.wold.io.internal.scene.FileStack;
import dev.wold.predict.internal.scene.Window;
import dev.wold.run.Warning;
import dev.wold.run.internal.Internal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An open grid file. It reads bands and windows, from any number of threads, and writes results in the file's own form,
 * so that labels, NoData, georeference and coordinate variables survive. Bands count from 0.
 */
public final class Raster implements AutoCloseable {
    /** What a written grid holds. */
    public enum Content {
        /** Values of the input's own quantity: a fill, a bound, a forecast or a simulation. */
        VALUES,
        /** Standard errors, which are always floating point and for which 0 is never NoData. */
        ERRORS,
        /** Residuals, which are stored as standard errors are, but may be negative. */
        RESIDUALS
    }

    /** What another grid is to the data, which decides how it is brought onto the data's cells. */
    public enum Role {
        /** Marks the cells to work on. It is resampled by nearest cell. */
        MASK,
        /** Flags cells as gaps. It is resampled by nearest cell. */
        CLOUDS,
        /** Enters the mean. It is resampled smoothly. */
        COVARIATE,
        /** Holds the true values, in a band for each of the data's. It is resampled smoothly. */
        TRUTH,
        /** May help a fill. It is resampled smoothly, keeps its own bands, and need cover only most of the data. */
        GUIDE,
        /** Is another date of the data, and is treated as a guide is. */
        STACK,
        /** Holds the standard error of each observation. It is resampled by nearest cell. */
        ERRORS,
        /** Labels the zones of the data. It is resampled by nearest cell, and may cover any part of the data. */
        ZONES
    }

    private final Path file;
    private final Dataset dataset;

    private Raster(Path file, Dataset dataset) {
        this.file = file;
        this.dataset = dataset;
    }

    /** Opens a file, whose format is told from its content. What wold does not read itself, and a URL, needs GDAL. */
    public static Raster open(Path file, ReadOptions options) {
        return open(file, options, WriteOptions.defaults());
    }

    /** The same, with the way in which all results that take this file's form are stored. */
    public static Raster open(Path file, ReadOptions options, WriteOptions results) {
        return open(file, options, results, ByteSources.LOCAL);
    }

    /**
     * For wold's own modules: the same with its bytes, and those of its helpers, from elsewhere.
     *
     * @hidden
     */
    @Internal
    public static Raster open(Path file, ReadOptions options, WriteOptions results, ByteSources bytes) {
        return new Raster(
                Address.of(file).file(), Dataset.open(file, options, bytes).writing(results));
    }

    /**
     * For wold's own modules: the layers that a stack makes at new dates, or else this file.
     *
     * @hidden
     */
    @Internal
    public Raster orResultsOf(FileStack stack) {
        return stack.results().map(results -> new Raster(file, results)).orElse(this);
    }

    /** The number of rows. */
    public int rows() {
        return dataset.header().rows();
    }

    /** The number of columns. */
    public int cols() {
        return dataset.header().cols();
    }

    /** The band that the options chose, or else all bands. */
    public List<Integer> bands() {
        return dataset.bands();
    }

    /** Where the grid lies on a map, if the file says so. */
    public Optional<Georeference> georeference() {
        return Optional.ofNullable(dataset.header().place());
    }

    /** What the file calls a band, such as its description or its date; empty if it says nothing. */
    public String name(int band) {
        return dataset.header().legends().get(band).name();
    }

    /** The unit of a band's values; empty if the file gives none. */
    public String unit(int band) {
        return dataset.header().legends().get(band).unit();
    }

    /** Whether a window is read without holding its whole band in memory. */
    public boolean windowed() {
        return dataset.windowed();
    }

    /** A whole band. */
    public Grid read(int band) {
        return read(band, 0, 0, rows(), cols());
    }

    /** A rectangle of a band, with its own georeference. Its cells outside the file are gaps. */
    public Grid read(int band, int top, int left, int height, int width) {
        return dataset.read(band, top, left, height, width);
    }

    /**
     * Opens another file as a grid on this file's cells. The two meet by their coordinates, whatever their extents, cell
     * sizes and systems, and by their shapes only if one has none. Unless it is a guide, the result has this file's
     * {@link #bands()}, each giving the band that pairs with it. It is closed with this file.
     */
    public Raster helper(Path other, Role role) {
        return helper(other, role, 0, 0, rows(), cols());
    }

    /** The same on a rectangle of this file's cells, which may reach past its edges as a forecast does. */
    public Raster helper(Path other, Role role, int top, int left, int height, int width) {
        Limits.requireShape(height, width, 1);
        return new Raster(Address.of(other).file(), dataset.helper(other, role, new Window(top, left, height, width)));
    }

    /** Sentences that say how points were put on this file's grid, and how helpers were aligned with it, so far. */
    public List<String> notes() {
        return dataset.notes();
    }

    /** What was assumed in reading, and what was lost in writing, so far. */
    public List<Warning> warnings() {
        return dataset.warnings();
    }

    /**
     * The extension, without its dot, that results get by default: the file's own where its format is written and can
     * hold them, else {@code csv}, or {@code tif} for several bands.
     */
    public String outputExtension() {
        return dataset.outputExtension();
    }

    /** Refuses, before any work is spent, an output whose format cannot hold one result for each of the bands. */
    public void requireWritable(Path output, Content content) {
        Formats.writerFor(output.toString(), template().product(content));
    }

    /**
     * Writes results, whole or not at all, in the format that the extension names.
     *
     * @param grids one for each of {@link #bands()}; they may have another shape than this file, as forecasts do
     */
    public void write(List<Grid> grids, Content content, Path output) {
        Formats.write(template().shapedLike(grids).product(content), grids, output, files());
    }

    /** Starts a GeoTIFF, NetCDF or {@code .npy} file of this file's shape and {@link #bands()}, to be written strip by strip. */
    public RasterWriter writer(Path output, Content content) {
        return RasterWriter.start(template().product(content), output, files());
    }

    /**
     * For wold's own modules: the layers of a result in this file's form.
     *
     * @hidden
     */
    @Internal
    public Template template() {
        return dataset.template();
    }

    /**
     * For wold's own modules: the file, and any others that it or its helpers are made of.
     *
     * @hidden
     */
    @Internal
    public List<Path> files() {
        return Stream.concat(Stream.of(file), dataset.parts().stream()).toList();
    }

    Dataset dataset() {
        return dataset;
    }

    @Override
    public void close() {
        dataset.close();
    }
}
