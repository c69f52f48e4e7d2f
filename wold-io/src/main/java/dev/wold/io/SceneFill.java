package dev.wold.io;

import dev.wold.io.internal.format.Outputs;
import dev.wold.io.internal.scene.LayerWriters;
import dev.wold.io.internal.scene.OutputKind;
import dev.wold.io.internal.scene.SceneFiles;
import dev.wold.io.internal.scene.TileFolder;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.scene.Heap;
import dev.wold.predict.internal.scene.Pipeline;
import dev.wold.predict.internal.scene.Scene;
import dev.wold.predict.internal.scene.Sink;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import dev.wold.run.internal.Internal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * Fills a file of any size, band by band, into other files. Past the heap it works in overlapping tiles, and holds only
 * windows of a GeoTIFF or {@code .npy} file. The outputs appear together and whole, or not at all. Immutable: each {@code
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

        /** What limits the trust in the result. */
        public List<Warning> warnings() {
            return List.copyOf(outcome.warnings());
        }
    }

    /** Changed only while a copy is made. */
    private static final class Values {
        final Map<OutputKind, Path> outputs = new EnumMap<>(OutputKind.class);
        double level = 0.95;
        Optional<Raster> mask = Optional.empty();
        List<Raster> covariates = List.of();
        Optional<Path> tileFolder = Optional.empty();
        boolean resume;
        Listener listener = (band, top, strip) -> {};
    }

    private SceneFill(Raster input, FillOptions options, Values values) {
        this.input = input;
        this.options = options;
        this.values = values;
    }

    /** A fill of an open file's bands, which has no outputs yet. A mask and covariates are given here, as files. */
    public static SceneFill of(Raster input, FillOptions options) {
        if (options.mask().isPresent() || !options.fit().covariates().isEmpty()) {
            throw new InputException(
                    "A scene's mask and covariates are read by windows. Give them to SceneFill, not to its options.");
        }
        return new SceneFill(input, options, new Values());
    }

    private SceneFill with(Consumer<Values> change) {
        Values copy = new Values();
        copy.outputs.putAll(values.outputs);
        copy.level = values.level;
        copy.mask = values.mask;
        copy.covariates = values.covariates;
        copy.tileFolder = values.tileFolder;
        copy.resume = values.resume;
        copy.listener = values.listener;
        change.accept(copy);
        return new SceneFill(input, options, copy);
    }

    /** Sets the file for the filled grid. */
    public SceneFill withOutput(Path file) {
        return with(copy -> copy.outputs.put(OutputKind.VALUES, file));
    }

    /** Sets the file for the standard errors. */
    public SceneFill withSe(Path file) {
        return with(copy -> copy.outputs.put(OutputKind.ERRORS, file));
    }

    /** Sets the file for the lower ends of the intervals. */
    public SceneFill withLower(Path file) {
        return with(copy -> copy.outputs.put(OutputKind.LOWER, file));
    }

    /** Sets the file for the upper ends of the intervals. */
    public SceneFill withUpper(Path file) {
        return with(copy -> copy.outputs.put(OutputKind.UPPER, file));
    }

    /** Sets the level of the intervals, which is 0.95 otherwise. */
    public SceneFill withLevel(double level) {
        Sink.requireLevel(level);
        return with(copy -> copy.level = level);
    }

    /** Sets a file of the same shape whose zeros and gaps mark cells that are neither filled nor used. */
    public SceneFill withMask(Raster mask) {
        return with(copy -> copy.mask = Optional.of(mask));
    }

    /** Sets files of the same shape that enter the mean. */
    public SceneFill withCovariates(List<Raster> covariates) {
        return with(copy -> copy.covariates = List.copyOf(covariates));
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

    /**
     * For wold's own modules: the layers as they are filled.
     */
    @Internal
    public Scene scene() {
        return files().scene();
    }

    private SceneFiles files() {
        return new SceneFiles(
                input.dataset(),
                values.mask.map(Raster::dataset),
                values.covariates.stream().map(Raster::dataset).toList());
    }

    /** Does the work. */
    public Result run() {
        TileFolder folder = new TileFolder(values.tileFolder
                .or(() -> values.outputs.values().stream().findFirst().map(TileFolder::beside))
                .orElseThrow(() -> new InputException("Name an output, or else a folder for the tiles.")));
        List<Path> inputs = new ArrayList<>(List.of(input.file()));
        values.mask.ifPresent(mask -> inputs.add(mask.file()));
        values.covariates.forEach(covariate -> inputs.add(covariate.file()));
        try (Outputs outputs = Outputs.protecting(inputs)) {
            Map<OutputKind, Path> staged = new EnumMap<>(OutputKind.class);
            values.outputs.forEach((layer, file) -> staged.put(layer, outputs.stage(file)));
            try (LayerWriters writers = new LayerWriters(input.dataset(), staged, values.level)) {
                Result result = fill(writers, folder);
                writers.finish();
                outputs.commit();
                folder.clear();
                return result;
            }
        }
    }

    private Result fill(LayerWriters writers, TileFolder folder) {
        SceneFiles files = files();
        long held = files.bytesHeld() + writers.bytesHeld();
        Heap.available()
                .requireRoom(
                        held,
                        "Holding a grid of this size whole",
                        "read and write GeoTIFF or .npy, which go by windows");
        Pipeline pipeline =
                new Pipeline(files.scene(), options, Heap.available().beside(held), folder::store);
        if (!values.resume) {
            folder.clear();
        }
        AtomicLong filled = new AtomicLong();
        Pipeline.Outcome outcome = pipeline.run((layer, top, strip) -> {
            writers.append(strip);
            filled.addAndGet(strip.filled());
            values.listener.accept(input.bands().get(layer), top, strip);
        });
        return new Result(outcome, filled.get());
    }
}
