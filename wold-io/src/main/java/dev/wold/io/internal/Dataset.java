package dev.wold.io.internal;

import dev.wold.grid.Cell;
import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.io.ReadOptions;
import dev.wold.io.WriteOptions;
import dev.wold.io.internal.align.Frame;
import dev.wold.io.internal.format.Address;
import dev.wold.io.internal.format.FileNames;
import dev.wold.io.internal.format.Format;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Limits;
import dev.wold.io.internal.format.NodataRules;
import dev.wold.io.internal.format.Outputs;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.Source;
import dev.wold.io.internal.format.Template;
import dev.wold.io.internal.format.Unsupported;
import dev.wold.io.internal.gdal.GdalFormat;
import dev.wold.io.internal.time.Stamp;
import dev.wold.predict.internal.scene.Window;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import dev.wold.run.internal.Messages;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An open file of any format, with the rules for gaps applied. It stands behind {@code Raster}, and also reads channels. */
public final class Dataset implements AutoCloseable {
    final ByteSources bytes;
    private final Input input;
    private final Source source;
    private final ReadOptions options;
    private final List<Integer> bands;
    private final NodataRules gaps;
    private final Frame frame;
    /** Whether it only reads through another dataset, which holds the file. */
    private final boolean view;

    private List<Dataset> helpers = new CopyOnWriteArrayList<>();
    private Optional<Clouds> clouds = Optional.empty();
    private Optional<KnownErrors> errors = Optional.empty();
    private WriteOptions writing = WriteOptions.defaults();
    private volatile List<Stamp> givenDates = List.of();

    private Dataset(Input input, Source source, Picks picks, ByteSources bytes) {
        this.bytes = bytes;
        this.input = input;
        this.source = source;
        this.options = picks.options();
        this.bands = picks.bands(source.header(), input);
        requireBand(bands.get(0));
        this.gaps = NodataRules.of(source.header(), bands.get(0), options, input.isHelper());
        this.frame = source.frame();
        this.view = false;
    }

    private Dataset(Dataset file, Source source, List<Integer> bands, Frame frame) {
        this.bytes = file.bytes;
        this.input = file.input;
        this.source = source;
        this.options = file.options;
        this.bands = bands;
        this.gaps = NodataRules.none(source.header());
        this.frame = frame;
        this.view = true;
    }

    /** Opens a file, or the part of it that is named after a {@code #}. */
    public static Dataset open(Path name, ReadOptions options) {
        return open(name, options, ByteSources.LOCAL);
    }

    /** The same with its bytes, and those of its helpers, from elsewhere. */
    public static Dataset open(Path name, ReadOptions options, ByteSources bytes) {
        return open(
                name,
                options,
                bytes,
                false,
                options.like().map(like -> frameOf(like, bytes)).orElse(null));
    }

    /** The same for a helper, or with the cells on which a table's points are put. */
    static Dataset open(Path name, ReadOptions options, ByteSources bytes, boolean helper, @Nullable Frame like) {
        Address address = Address.of(name);
        Path file = address.file();
        boolean bytesless = Files.isDirectory(file) || address.remote().isPresent();
        if (!bytesless && Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InputException(file + " is a pipe or device. Name a grid file.");
        }
        try {
            Input input = new Input(bytesless ? null : bytes.open(file), address.shown(), file);
            return open(input.asked(address.picks(), helper, like), options, bytes);
        } catch (IOException problem) {
            throw explained(address.shown(), problem);
        }
    }

    private static Frame frameOf(Path name, ByteSources bytes) {
        try (Dataset like = open(name, ReadOptions.defaults(), bytes, true, null)) {
            if (like.header().place() == null) {
                throw new InputException(like.name() + " has no evenly spaced coordinates to put points by."
                        + " Give {@like} a grid that has, or use {@cell-size}.");
            }
            return like.frame;
        }
    }

    private static Dataset open(Input input, ReadOptions options, ByteSources bytes) throws IOException {
        Source source = null;
        Dataset dataset;
        try {
            Format format = Formats.readerFor(input, options);
            Picks picks;
            try {
                picks = Picks.of(input.picks(), format, options);
                source = format.open(input, picks.options());
            } catch (Unsupported feature) {
                format = new GdalFormat(String.valueOf(feature.getMessage()));
                picks = Picks.of(input.picks(), format, options);
                source = format.open(input, picks.options());
            }
            Formats.warnOfIdleChoices(format, options, input);
            dataset = new Dataset(input, source, picks, bytes);
        } catch (IOException | InputException | BufferUnderflowException | ArithmeticException problem) {
            try (input) {
                if (source != null) {
                    source.close();
                }
            }
            throw explained(input.name(), problem);
        }
        try {
            dataset.clouds = Clouds.open(dataset, options);
            dataset.errors = KnownErrors.open(dataset, options);
        } catch (InputException problem) {
            dataset.close();
            throw problem;
        }
        return dataset;
    }

    static InputException explained(String name, Exception problem) {
        if (problem instanceof NoSuchFileException) {
            return new InputException("There is no file " + name + ". Check its name and folder.", problem);
        }
        if (problem instanceof IOException failure) {
            return new InputException("Cannot read " + name + ": " + Outputs.reason(failure) + ".", problem);
        }
        Exception cause = problem instanceof InputException ? problem : Input.damaged("its sizes do not add up");
        String message = Messages.of(cause);
        return new InputException(message.startsWith(name + ": ") ? message : name + ": " + message, problem);
    }

    /** The shape and place of the bands. */
    public Header header() {
        return source.header();
    }

    /** The chosen band, or all. */
    public List<Integer> bands() {
        return bands;
    }

    /** Its name without the folder and what is picked. */
    public String fileName() {
        return FileNames.last(input.name());
    }

    /** Whether a window is read without its whole band. */
    public boolean windowed() {
        return source.windowed();
    }

    /** The name by which it was opened, with what that picks. */
    public String name() {
        return input.name() + input.picks().stream().map(pick -> "#" + pick).collect(Collectors.joining());
    }

    /** Where its cells lie, and whether by longitude and latitude. */
    public Frame frame() {
        return frame;
    }

    /** The warnings so far, with those of the helpers that it opened. */
    public List<Warning> warnings() {
        return Stream.concat(input.warnings().stream(), helpers.stream().flatMap(helper -> helper.warnings().stream()))
                .toList();
    }

    /** The other files that its values and those of its helpers come from, such as the parts of a mosaic. */
    public List<Path> parts() {
        return Stream.concat(input.parts().stream(), helpers.stream().flatMap(helper -> helper.parts().stream()))
                .toList();
    }

    /** Sentences for a summary, on how points were put on its grid and how helpers were aligned with it. */
    public List<String> notes() {
        return Stream.concat(input.notes().stream(), helpers.stream().flatMap(helper -> helper.notes().stream()))
                .distinct()
                .toList();
    }

    /**
     * This file on the cells of the data, read by windows for as long as this one is open. A guide or a file of a stack
     * keeps its bands. Any other has the data's, each giving the band of this file that pairs with it.
     */
    public Dataset alignedTo(Dataset data, Raster.Role role) {
        return alignedTo(data, data.frame, role);
    }

    /** The same on other cells than the data's own. */
    public Dataset alignedTo(Dataset data, Frame target, Raster.Role role) {
        AlignedSource aligned = AlignedSource.of(this, data, target, role);
        return new Dataset(this, aligned, aligned.bands(), target);
    }

    /** Opens a helper and aligns it with a rectangle of this file's cells. It is closed with this file. */
    public Dataset helper(Path name, Raster.Role role, Window cells) {
        Frame target = frame.window(cells.top(), cells.left(), cells.height(), cells.width());
        return HelperFiles.open(name, this, target, role, UnaryOperator.identity());
    }

    /** Dates each band, by the user's list or the names of a stack. Helpers meet bands that had no dates by these. */
    public void date(List<Stamp> dates) {
        givenDates = List.copyOf(dates);
    }

    List<Stamp> givenDates() {
        return givenDates;
    }

    /** Some of its bands, for a helper to be paired with, and the dates of all. */
    Dataset only(List<Integer> chosen, List<Stamp> dates) {
        Dataset part = new Dataset(this, source, chosen, frame);
        part.date(dates);
        return part;
    }

    /** A helper with this file's chosen bands, whose values come from elsewhere. */
    Dataset reading(Source values) {
        return new Dataset(this, values, bands, values.frame());
    }

    /** Layers that are yet to be made from this file, for helpers to be paired with. Those are closed with this file. */
    public Dataset results(Header layers, Frame cells) {
        Source empty = new Source() {
            @Override
            public Header header() {
                return layers;
            }

            @Override
            public double[] read(int band, Window window) {
                return Pairing.absent(Raster.Role.TRUTH, window.size());
            }

            @Override
            public String extension() {
                return source.extension();
            }
        };
        Dataset results = new Dataset(
                this, empty, IntStream.range(0, layers.bands().size()).boxed().toList(), cells);
        results.helpers = helpers;
        return results;
    }

    /** Whether it is a helper that has been brought onto some data's cells. */
    boolean isAligned() {
        return source instanceof AlignedSource || source instanceof HelperSeries;
    }

    /** The same file with its numbers as they are stored, NoData among them. */
    Dataset stored() {
        return new Dataset(this, source, bands, frame);
    }

    void own(Dataset helper) {
        helpers.add(helper);
    }

    Source source() {
        return source;
    }

    Input input() {
        return input;
    }

    ReadOptions options() {
        return options;
    }

    /** The extension that results get by default. */
    public String outputExtension() {
        return writing.cog() || (bands.size() > 1 && source.extension().equals("csv")) ? "tif" : source.extension();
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
        } catch (InputException | ArithmeticException problem) {
            throw explained(input.name(), problem);
        }
    }

    /** The stored values of a window inside the grid, with NaN for NoData. */
    double[] marked(int band, Window window) {
        try {
            double[] values = source.read(band, window);
            gaps.storage().get(band).markGaps(values);
            return values;
        } catch (IOException | InputException | BufferUnderflowException | ArithmeticException problem) {
            throw explained(input.name(), problem);
        }
    }

    private Grid inside(int band, Window window) {
        double[] values = marked(band, window);
        clouds.ifPresent(flags -> flags.hide(band, window, values));
        gaps.requireDeclared(values, header().bands().get(band).marker());
        gaps.storage().get(band).unpack(values);
        for (int i = 0; i < values.length; i++) {
            if (Double.isInfinite(values[i])) {
                throw new InputException(
                        "The cell at " + new Cell(window.top() + i / window.width(), window.left() + i % window.width())
                                + " is infinite. Give it a finite value or make it a gap.");
            }
        }
        Grid grid = Grid.of(window.height(), window.width(), values);
        return errors.map(known -> known.attach(grid, band, window)).orElse(grid);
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
    public Template template() {
        return Template.of(new Product.Origin(source, bands, input), gaps.storage(), writing);
    }

    @Override
    public void close() {
        if (view) {
            return;
        }
        try (input) {
            helpers.forEach(Dataset::close);
            source.close();
        } catch (IOException problem) {
            throw explained(input.name(), problem);
        }
    }
}
