package dev.wold.io;

import dev.wold.analyse.ZonalOptions;
import dev.wold.analyse.ZonalStatistics;
import dev.wold.analyse.Zones;
import dev.wold.io.internal.format.Outputs;
import dev.wold.io.internal.format.Template;
import dev.wold.io.internal.scene.AskedDates;
import dev.wold.io.internal.scene.FileStack;
import dev.wold.io.internal.scene.OutputKind;
import dev.wold.io.internal.scene.OutputRequest;
import dev.wold.io.internal.scene.SceneFile;
import dev.wold.io.internal.scene.StackWriters;
import dev.wold.io.internal.scene.TileFolder;
import dev.wold.io.internal.scene.TimesFile;
import dev.wold.io.internal.zones.FileZones;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.dates.Schedule;
import dev.wold.predict.internal.scene.Heap;
import dev.wold.predict.internal.scene.Pipeline;
import dev.wold.predict.internal.scene.Sink;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import dev.wold.run.internal.Draft;
import dev.wold.run.internal.Internal;
import dev.wold.run.internal.Parallel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fills a file of any size, or a stack of files, into other files. Past the heap it works in overlapping tiles, and
 * holds only windows of a GeoTIFF, NetCDF or {@code .npy} file. The outputs appear together and whole, or not at all. Immutable: each {@code
 * with} method returns a changed copy.
 *
 * <pre>{@code
 * try (Raster scene = Raster.open(Path.of("scene.tif"), ReadOptions.defaults())) {
 *     SceneFill.of(scene, FillOptions.defaults()).withOutput(Path.of("filled.tif")).withSe(Path.of("se.tif")).run();
 * }
 * }</pre>
 */
public final class SceneFill {
    private final Raster input;
    private final FillOptions options;
    private final Values values;

    /** Sees the result as it is written. */
    @FunctionalInterface
    public interface Listener {
        /** Takes the rows of a band from row {@code top} on, in full width. Strips come from the top down. */
        void accept(int band, int top, Prediction strip);
    }

    /** What a run did, over all bands. Immutable. */
    public static final class Result {
        private final Pipeline.Outcome outcome;
        private final long filled;

        private Result(Pipeline.Outcome outcome, long filled) {
            this.outcome = outcome;
            this.filled = filled;
        }

        /** The number of gaps that now have a value. */
        public long filled() {
            return filled;
        }

        /** The number of tiles in a band; 1 if it was solved at once. */
        public int tiles() {
            return outcome.tiles();
        }

        /** The number of tiles that were not filled again, because they were found finished. */
        public int resumed() {
            return outcome.resumed();
        }

        /** Whether the layers guided each other. */
        public boolean joint() {
            return outcome.joint();
        }

        /** What limits the trust in the result. */
        public List<Warning> warnings() {
            return List.copyOf(outcome.warnings());
        }
    }

    private static final class Values extends Draft<Values> {
        Optional<Path> output = Optional.empty();
        Optional<Path> errors = Optional.empty();
        Optional<Path> lower = Optional.empty();
        Optional<Path> upper = Optional.empty();
        Optional<OutputRequest> chance = Optional.empty();
        List<Path> ensemble = List.of();
        List<OutputRequest> more = List.of();
        double level = 0.95;
        Optional<Raster> mask = Optional.empty();
        List<Raster> covariates = List.of();
        Optional<Path> tileFolder = Optional.empty();
        boolean resume;
        List<Raster> guides = List.of();
        Optional<Path> times = Optional.empty();
        Optional<String> every = Optional.empty();
        Optional<String> from = Optional.empty();
        Optional<String> to = Optional.empty();
        Optional<Path> at = Optional.empty();
        List<SceneFill> others = List.of();
        Listener listener = (band, top, strip) -> {};
    }

    private SceneFill(Raster input, FillOptions options, Values values) {
        this.input = input;
        this.options = options;
        this.values = values;
    }

    /** A fill of an open file's bands, which has no outputs yet. A mask and covariates are given here, as files. */
    public static SceneFill of(Raster input, FillOptions options) {
        if (options.mask().isPresent()
                || !options.fit().covariates().isEmpty()
                || !options.guides().isEmpty()
                || !options.guideStacks().isEmpty()) {
            throw new InputException(
                    "A scene's mask, covariates and guides are read by windows. Give them to SceneFill, not to its options.");
        }
        if (!options.schedule().equals(Schedule.NONE)) {
            throw new InputException(
                    "A file's dates are read in its own calendar. Give the new ones to SceneFill, not to its options.");
        }
        return new SceneFill(input, options, new Values());
    }

    private SceneFill with(Consumer<Values> change) {
        return new SceneFill(input, options, values.with(change));
    }

    private List<OutputRequest> outputs() {
        Stream<OutputRequest> usual = Stream.of(
                        values.output.map(OutputKind.VALUES::to),
                        values.errors.map(OutputKind.ERRORS::to),
                        values.lower.map(OutputKind.lower(values.level)::to),
                        values.upper.map(OutputKind.upper(values.level)::to),
                        values.chance)
                .flatMap(Optional::stream);
        List<OutputKind> members = OutputKind.members(
                values.ensemble.size(), strip -> options.settings().seed());
        Stream<OutputRequest> ensemble = IntStream.range(0, members.size())
                .mapToObj(member -> members.get(member).to(values.ensemble.get(member)));
        return Stream.of(usual, ensemble, values.more.stream())
                .flatMap(requests -> requests)
                .toList();
    }

    /**
     * For wold's own modules: sets further outputs, of any kind.
     *
     * @hidden
     */
    @Internal
    public SceneFill withOutputs(List<OutputRequest> outputs) {
        return with(copy -> copy.more = List.copyOf(outputs));
    }

    /** Sets the file for the filled grid. The other outputs may share it, if it is NetCDF or GeoTIFF. */
    public SceneFill withOutput(Path file) {
        return with(copy -> copy.output = Optional.of(file));
    }

    /** Sets the file for the standard errors. */
    public SceneFill withSe(Path file) {
        return with(copy -> copy.errors = Optional.of(file));
    }

    /** Sets the file for the lower ends of the intervals. */
    public SceneFill withLower(Path file) {
        return with(copy -> copy.lower = Optional.of(file));
    }

    /** Sets the file for the upper ends of the intervals. */
    public SceneFill withUpper(Path file) {
        return with(copy -> copy.upper = Optional.of(file));
    }

    /** Sets the file for the chance that each cell is above a limit. */
    public SceneFill withChance(double above, Path file) {
        return with(
                copy -> copy.chance = Optional.of(OutputKind.chanceAbove(above).to(file)));
    }

    /** Sets a file for each member of an ensemble, which are the {@link Prediction#draws} of the options' seed. */
    public SceneFill withEnsemble(List<Path> files) {
        OutputKind.requireMembers(files.size());
        return with(copy -> copy.ensemble = List.copyOf(files));
    }

    /** Sets the level of the intervals, which is 0.95 otherwise. */
    public SceneFill withLevel(double level) {
        Sink.requireLevel(level);
        return with(copy -> copy.level = level);
    }

    /** Sets a file whose zeros and gaps mark cells that are neither filled nor used. */
    public SceneFill withMask(Raster mask) {
        return with(copy -> copy.mask = Optional.of(mask));
    }

    /** Sets files that enter the mean. */
    public SceneFill withCovariates(List<Raster> covariates) {
        return with(copy -> copy.covariates = List.copyOf(covariates));
    }

    /** Sets other files of the same place that may help. They may have gaps and many bands, and are not written. */
    public SceneFill withGuides(List<Raster> guides) {
        return with(copy -> copy.guides = List.copyOf(guides));
    }

    /** Sets a text file with a date or number on a line for each layer, or for each file of a stack. */
    public SceneFill withTimes(Path file) {
        return with(copy -> copy.times = Optional.of(file));
    }

    /**
     * Sets the results to come at even steps, in place of the input's dates. A stack then has one set of outputs, this
     * fill's, and {@code {date}} in an output's name gives a file for each date.
     *
     * @param step such as {@code 6h}, {@code 5d}, {@code 1month} or {@code 1year}
     */
    public SceneFill withEvery(String step) {
        return with(copy -> copy.every = Optional.of(step));
    }

    /** Sets the first date of the results, such as {@code 2024-06-01}, in the input's calendar. */
    public SceneFill withFrom(String date) {
        return with(copy -> copy.from = Optional.of(date));
    }

    /** Sets the last date that they may have. */
    public SceneFill withTo(String date) {
        return with(copy -> copy.to = Optional.of(date));
    }

    /** Sets a text file that lists the dates of the results, one to a line. */
    public SceneFill withAt(Path file) {
        return with(copy -> copy.at = Optional.of(file));
    }

    /**
     * Makes one stack of this file and others, a date each. Each keeps its own mask, covariates, outputs and listener;
     * all else is taken from this one.
     */
    public SceneFill withStack(List<SceneFill> others) {
        return with(copy -> copy.others = List.copyOf(others));
    }

    /** Sets where finished tiles wait until the run is done. Otherwise it is a hidden folder beside the first output. */
    public SceneFill withTileFolder(Path folder) {
        return with(copy -> copy.tileFolder = Optional.of(folder));
    }

    /** Sets whether the tiles that an unfinished run left are used, provided that its input and options were the same. */
    public SceneFill withResume(boolean resume) {
        return with(copy -> copy.resume = resume);
    }

    /** Sets a listener, for scores or a preview. */
    public SceneFill withListener(Listener listener) {
        return with(copy -> copy.listener = listener);
    }

    private List<SceneFill> members() {
        return Stream.concat(Stream.of(this), values.others.stream()).toList();
    }

    /**
     * For wold's own modules: the files as the scenes that are filled.
     *
     * @hidden
     */
    @Internal
    public FileStack stack() {
        AskedDates asked = new AskedDates(values.every, values.from, values.to, values.at.map(TimesFile::read));
        boolean redated = asked.any() || outputs().stream().anyMatch(output -> StackWriters.byDate(output.file()));
        FileStack stack = new FileStack(
                members().stream()
                        .map(member -> SceneFile.of(
                                member.input.dataset(),
                                member.values.mask.map(Raster::dataset),
                                member.values.covariates.stream()
                                        .map(Raster::dataset)
                                        .toList()))
                        .toList(),
                values.guides.stream().map(Raster::dataset).toList(),
                values.times.map(TimesFile::read),
                Optional.of(asked).filter(unused -> redated));
        if (values.every.isPresent() || values.at.isPresent()) {
            stack.parts().get(0).scene().requireNewDates(options);
        }
        return stack;
    }

    /**
     * Does the work, and gives the statistics of the result over zones. It needs no outputs, but then a folder for the
     * tiles. All files of a stack must have the zones' cells.
     *
     * @throws InputException for classes, or zones of another grid's shape
     */
    public ZonalStatistics zonal(Zones zones, ZonalOptions asked) {
        FileStack stack = stack();
        FileZones sums = new FileZones(stack, file -> zones, asked);
        return sums.result(withZones(sums).run(stack, (layer, top, strip) -> {}).warnings());
    }

    /**
     * For wold's own modules: the same stack of fills, whose results also go into sums over zones.
     *
     * @hidden
     */
    @Internal
    public SceneFill withZones(FileZones sums) {
        List<SceneFill> members = members();
        List<SceneFill> watched = IntStream.range(0, members.size())
                .mapToObj(file -> members.get(file).withListener((band, top, strip) -> {
                    sums.add(file, band, top, strip);
                    members.get(file).values.listener.accept(band, top, strip);
                }))
                .toList();
        return watched.get(0).withStack(watched.subList(1, watched.size()));
    }

    /** Does the work. */
    public Result run() {
        return run(stack(), (layer, top, strip) -> {});
    }

    /**
     * For wold's own modules: the same with this fill's {@link #stack}, and a sink that sees the layers of one scene after another.
     *
     * @hidden
     */
    @Internal
    public Result run(FileStack stack, Sink preview) {
        List<SceneFill> members = members();
        List<Path> inputs = new ArrayList<>(
                Stream.concat(values.times.stream(), values.at.stream()).toList());
        for (SceneFill member : members) {
            Stream.of(
                            Stream.of(member.input),
                            member.values.mask.stream(),
                            member.values.covariates.stream(),
                            member.values.guides.stream())
                    .flatMap(rasters -> rasters)
                    .forEach(raster -> inputs.addAll(raster.files()));
        }
        Path tiles = values.tileFolder
                .or(() -> outputs().stream().findFirst().map(first -> TileFolder.beside(first.file())))
                .orElseThrow(() -> new InputException("Name an output, or else a folder for the tiles."));
        try (TileFolder folder = new TileFolder(tiles);
                Outputs outputs = Outputs.protecting(inputs);
                StackWriters writers = new StackWriters()) {
            List<Template> templates = stack.templates();
            for (int f = 0; f < templates.size(); f++) {
                SceneFill member = members.get(f);
                Map<Path, Path> staged = new HashMap<>();
                writers.add(
                        templates.get(f),
                        member.outputs().stream()
                                .map(output -> output.kind().to(staged.computeIfAbsent(output.file(), outputs::stage)))
                                .toList());
            }
            Result result = Parallel.within(options.settings(), () -> fill(stack, writers, folder, preview));
            outputs.commit();
            folder.clear();
            return result;
        }
    }

    private Result fill(FileStack stack, StackWriters writers, TileFolder folder, Sink preview) {
        long held = stack.bytesHeld() + writers.bytesHeld();
        Heap.available()
                .requireRoom(
                        held,
                        "Holding a grid of this size whole",
                        "read and write GeoTIFF, NetCDF or .npy, which go by windows");
        List<Pipeline> pipelines = stack.parts().stream()
                .map(part ->
                        new Pipeline(part.scene(), options, Heap.available().beside(held), folder::store))
                .toList();
        if (pipelines.stream().anyMatch(pipeline -> pipeline.layout().tiling().count() > 1)) {
            folder.claim();
        }
        if (!values.resume) {
            folder.clear();
        }
        List<SceneFill> members = members();
        AtomicLong filled = new AtomicLong();
        Pipeline.Outcome outcome = stack.deliver(
                (part, sink) -> pipelines.get(part).run((layer, top, strip) -> {
                    sink.accept(layer, top, strip);
                    preview.accept(stack.layersBefore(part) + layer, top, strip);
                }),
                (slot, top, strip) -> {
                    writers.append(slot.file(), strip);
                    filled.addAndGet(strip.filled());
                    members.get(slot.file()).values.listener.accept(slot.band(), top, strip);
                });
        return new Result(outcome, filled.get());
    }
}
