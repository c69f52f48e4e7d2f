package dev.wold.io.internal;

import dev.wold.grid.Cell;
import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.io.ReadOptions;
import dev.wold.io.WriteOptions;
import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.format.Format;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Limits;
import dev.wold.io.internal.format.Outputs;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.Sentinels;
import dev.wold.io.internal.format.Source;
import dev.wold.io.internal.format.Storage;
import dev.wold.predict.internal.scene.Window;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import dev.wold.run.internal.Messages;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An open file of any format, with the rules for gaps applied. It stands behind {@code Raster}, and also reads channels. */
public final class Dataset implements AutoCloseable {
    private final Input input;
    private final Source source;
    private final List<Integer> bands;
    private final List<Storage> storage = new ArrayList<>();
    private final boolean nodataSettled;
    private final @Nullable Clouds clouds;
    private WriteOptions writing = WriteOptions.defaults();

    private Dataset(Input input, Source source, ReadOptions options) {
        this.input = input;
        this.source = source;
        List<Storage> declared = source.header().bands();
        List<Integer> all = new ArrayList<>();
        for (int band = 0; band < declared.size(); band++) {
            all.add(band);
        }
        this.bands = options.band().isPresent() ? List.of(options.band().get()) : List.copyOf(all);
        requireBand(bands.get(0));
        List<Double> given = new ArrayList<>();
        for (double value : options.nodata().orElse(new double[0])) {
            given.add(value);
        }
        boolean none = options.nodata().isPresent() && given.isEmpty();
        for (Storage band : declared) {
            List<Double> markers = new ArrayList<>(none ? List.of() : band.nodata());
            markers.addAll(given);
            storage.add(band.withNodata(markers));
        }
        this.nodataSettled = none || given.contains(declared.get(bands.get(0)).marker());
        this.clouds =
                options.clouds().isPresent() ? Clouds.open(options.clouds().get(), source.header()) : null;
    }

    /** Opens a file. */
    public static Dataset open(Path file, ReadOptions options) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InputException(file + " is " + (Files.isDirectory(file) ? "a folder" : "a pipe or device")
                    + ". Name a grid file.");
        }
        try {
            return open(new Input(Files.newByteChannel(file), file.toString(), file), options);
        } catch (IOException problem) {
            throw explained(file.toString(), problem);
        }
    }

    /** Opens bytes from elsewhere, such as a cluster's file system. Closing the dataset closes the channel. */
    public static Dataset open(SeekableByteChannel channel, String name, ReadOptions options) {
        return open(channel, name, null, options);
    }

    /** The same, with the place on this machine beside which copies of its side files lie. */
    public static Dataset open(SeekableByteChannel channel, String name, @Nullable Path local, ReadOptions options) {
        try {
            return open(new Input(channel, name, local), options);
        } catch (IOException problem) {
            throw explained(name, problem);
        }
    }

    private static Dataset open(Input input, ReadOptions options) throws IOException {
        Source source = null;
        try {
            Format format = Formats.readerFor(input);
            source = format.open(input, options);
            Formats.warnOfIdleChoices(format, options, input);
            return new Dataset(input, source, options);
        } catch (IOException | InputException | BufferUnderflowException | ArithmeticException problem) {
            try (input) {
                if (source != null) {
                    source.close();
                }
            }
            throw explained(input.name(), problem);
        }
    }

    static InputException explained(String name, Exception problem) {
        if (problem instanceof NoSuchFileException) {
            return new InputException("There is no file " + name + ". Check its name and folder.", problem);
        }
        if (problem instanceof IOException failure) {
            return new InputException("Cannot read " + name + ": " + Outputs.reason(failure) + ".", problem);
        }
        Exception cause = problem instanceof InputException ? problem : Input.damaged("its sizes do not add up");
        return new InputException(name + ": " + Messages.of(cause), problem);
    }

    /** The shape and place of the bands. */
    public Header header() {
        return source.header();
    }

    /** The chosen band, or all. */
    public List<Integer> bands() {
        return bands;
    }

    /** Whether a window is read without its whole band. */
    public boolean windowed() {
        return source.windowed();
    }

    /** The warnings so far. */
    public List<Warning> warnings() {
        return input.warnings();
    }

    /** The extension that results get by default. */
    public String outputExtension() {
        return bands.size() > 1 && source.extension().equals("csv") ? "tif" : source.extension();
    }

    /** A rectangle of a band. Its cells outside the file are gaps. */
    public Grid read(int band, int top, int left, int height, int width) {
        try {
            requireBand(band);
            Limits.requireCells(height, width);
            Header header = header();
            int firstRow = Math.max(top, 0);
            int firstCol = Math.max(left, 0);
            long rows = Math.min((long) top + height, header.rows()) - firstRow;
            long cols = Math.min((long) left + width, header.cols()) - firstCol;
            Grid grid = rows < 1 || cols < 1
                    ? Grid.of(1, 1, new double[] {Double.NaN})
                    : inside(band, new Window(firstRow, firstCol, (int) rows, (int) cols));
            if (grid.rows() != height || grid.cols() != width) {
                grid = grid.window(top - firstRow, left - firstCol, height, width);
            }
            Georeference place = header.place();
            return place == null ? grid : grid.withGeoreference(place.shifted(top, left));
        } catch (IOException | InputException | BufferUnderflowException | ArithmeticException problem) {
            throw explained(input.name(), problem);
        }
    }

    private Grid inside(int band, Window window) throws IOException {
        double[] values = source.read(band, window);
        Storage stored = storage.get(band);
        stored.markGaps(values);
        if (clouds != null) {
            clouds.hide(band, window, values);
        }
        double suspect = nodataSettled ? Double.NaN : Sentinels.find(values);
        if (Double.isFinite(suspect)) {
            String value = (float) suspect == suspect && Math.abs(suspect) > 1e15
                    ? Float.toString((float) suspect)
                    : Decimals.format(suspect);
            double declared = header().bands().get(band).marker();
            throw new InputException(
                    "The value " + value + " lies far outside the others and looks like NoData. Use {@nodata} "
                            + value + " to make it a gap, or {@nodata} "
                            + (Double.isNaN(declared) ? "none" : Decimals.format(declared))
                            + " to keep it as data.");
        }
        stored.unpack(values);
        for (int i = 0; i < values.length; i++) {
            if (Double.isInfinite(values[i])) {
                throw new InputException(
                        "The cell at " + new Cell(window.top() + i / window.width(), window.left() + i % window.width())
                                + " is infinite. Give it a finite value or make it a gap.");
            }
        }
        return Grid.of(window.height(), window.width(), values);
    }

    private void requireBand(int band) {
        int count = header().bands().size();
        if (band < 0 || band >= count) {
            throw new InputException(
                    "It has no band " + (band + 1L) + ". Give {@band} a number from 1 to " + count + ".");
        }
    }

    /** Sets how results are stored, before any is written, and returns this dataset. */
    public Dataset writing(WriteOptions options) {
        writing = options;
        return this;
    }

    /** What a result of this file's shape and chosen bands is written as. */
    public Product product(Raster.Content content) {
        return Product.of(new Product.Origin(source, bands, input), storage, content, writing);
    }

    @Override
    public void close() {
        try (input;
                clouds) {
            source.close();
        } catch (IOException problem) {
            throw explained(input.name(), problem);
        }
    }
}
