package dev.wold.spark;

import dev.wold.analyse.ZonalOptions;
import dev.wold.analyse.ZonalStatistics;
import dev.wold.analyse.Zones;
import dev.wold.cli.internal.shell.Run;
import dev.wold.io.Raster;
import dev.wold.io.SceneFill;
import dev.wold.io.internal.format.Outputs;
import dev.wold.io.internal.format.Template;
import dev.wold.io.internal.scene.FileStack;
import dev.wold.io.internal.scene.OutputRequest;
import dev.wold.io.internal.scene.StackWriters;
import dev.wold.io.internal.scene.TileFolder;
import dev.wold.io.internal.zones.FileZones;
import dev.wold.io.internal.zones.ZonalTable;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.scene.Pipeline;
import dev.wold.predict.internal.scene.Sink;
import dev.wold.predict.internal.scene.TileStore;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import dev.wold.run.internal.Messages;
import dev.wold.run.internal.Parallel;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A job as one task has it open. The readers find each of its files in a scratch folder on the executor: a copy, or an
 * empty stand-in for a file that is read where it lies. Closing it releases all.
 */
final class Workspace implements AutoCloseable {
    private final FileJob job;
    private final HadoopFiles files;
    private final Path folder = newFolder();
    private final Map<List<RasterFile>, Path> copies = new HashMap<>();
    private final Map<Path, RasterFile> remote = new HashMap<>();
    private final Arguments arguments;
    private final Run run;
    private final Pipeline.@Nullable Layout layout;
    private final List<Pipeline> pipelines = new ArrayList<>();
    private final List<Raster> rasters = new ArrayList<>();
    private @Nullable FileStack stack;

    /**
     * What became of a job.
     *
     * @param staged its finished outputs in the work folder, by the names that they are to have
     * @param warnings what limits the trust in them
     */
    record Written(Map<String, org.apache.hadoop.fs.Path> staged, List<Warning> warnings) implements Serializable {}

    private Workspace(FileJob job, HadoopFiles files, Pipeline.@Nullable Layout layout) {
        this.layout = layout;
        this.job = job;
        this.files = files;
        this.arguments = Arguments.parse(job.words());
        this.run = arguments.run(file ->
                remote.containsKey(file) ? files.channel(remote.get(file).path()) : Files.newByteChannel(file));
    }

    /** Does work with a job's files, and with its layout if that is settled. Its messages do not speak of the scratch folder. */
    static <T> Attempt<T> attempt(
            FileJob job, HadoopFiles files, Pipeline.@Nullable Layout layout, Function<Workspace, T> work) {
        try (Workspace space = new Workspace(job, files, layout)) {
            return Attempt.of(() -> Parallel.within(space.run.settings(), () -> work.apply(space)), space::plain);
        }
    }

    private static Path newFolder() {
        try {
            return Files.createTempDirectory("wold");
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    private String plain(String message) {
        return message.replaceAll(Pattern.quote(folder.toString()) + "[/\\\\]\\w+[/\\\\]", "");
    }

    private Path local(RasterFile file) {
        return copies.computeIfAbsent(List.of(file), absent -> fetch(file, folder.resolve("in" + copies.size())));
    }

    /** Several files become a pattern again, which the readers pair with the data by date. */
    private Path local(List<RasterFile> matched) {
        if (matched.size() == 1) {
            return local(matched.get(0));
        }
        return copies.computeIfAbsent(matched, absent -> {
            Path own = folder.resolve("in" + copies.size());
            if (matched.stream().map(file -> file.path().getName()).distinct().count() < matched.size()) {
                throw new InputException("Files that one pattern matches have the same name. Give each its own.");
            }
            matched.forEach(file -> fetch(file, own));
            return own.resolve("*" + matched.get(0).picks());
        });
    }

    private Path fetch(RasterFile file, Path own) {
        Path copy = file.fetch(files, own);
        if (file.windowed()) {
            remote.put(copy, file);
        }
        return copy.resolveSibling(copy.getFileName() + file.picks());
    }

    private Arguments argumentsFor(RasterFile input, Predicate<RasterFile> needed) {
        return Arguments.parse(FileJob.wordsFor(job.words(), input), name -> {
            List<RasterFile> helper = Objects.requireNonNull(job.helpers().get(name));
            return needed.test(helper.get(0)) ? local(helper) : folder;
        });
    }

    /** The options of the fill, for which no raster is fetched. */
    FillOptions options() {
        Arguments own = argumentsFor(job.inputs().get(0), helper -> !helper.isRaster());
        own.reading.options();
        return own.fill.options(run);
    }

    private FileStack stack() {
        if (stack == null) {
            FillOptions options = options();
            List<SceneFill> fills = new ArrayList<>();
            for (RasterFile input : job.inputs()) {
                Arguments own = argumentsFor(input, helper -> true);
                rasters.add(own.reading.open(run, local(input)));
                fills.add(own.fill.of(rasters.get(fills.size()), options, fills.isEmpty()));
            }
            stack = fills.get(0).withStack(fills.subList(1, fills.size())).stack();
            stack.parts().forEach(part -> pipelines.add(Cluster.pipeline(part.scene(), options, this::store, layout)));
        }
        return stack;
    }

    private TileStore store(String key) {
        return key.startsWith(TileStore.SCRATCH)
                ? new TileFolder(folder.resolve("draws")).store(key)
                : files.tiles(job.workFolder(), key);
    }

    /** The pipeline of the job's first scene. */
    Pipeline pipeline() {
        stack();
        return pipelines.get(0);
    }

    /** Whether the job is one scene with tiles that other executors can read by windows. */
    boolean spreads() {
        return pipeline().layout().tiling().count() > 1
                && pipelines.size() == 1
                && job.inputs().stream().allMatch(RasterFile::windowed);
    }

    /** Writes the results to the work folder, given what hands a pipeline's layers to a sink. */
    Written write(BiFunction<Pipeline, Sink, Pipeline.Outcome> fill) {
        FileStack files = stack();
        Path results = RasterFile.made(folder.resolve("out"));
        List<Warning> warnings = new ArrayList<>();
        try (StackWriters writers = new StackWriters()) {
            List<Template> templates = files.templates();
            for (int f = 0; f < templates.size(); f++) {
                String own = files.files().get(f).input().outputExtension();
                String extension = files.results().isPresent() ? StackWriters.seriesExtension(own) : own;
                String stem = templates.size() < job.inputs().size()
                        ? "stack"
                        : job.inputs().get(f).stem();
                List<OutputRequest> outputs = new ArrayList<>();
                arguments
                        .outputs()
                        .forEach((kind, word) ->
                                outputs.add(kind.to(results.resolve(stem + "." + word + "." + extension))));
                writers.add(templates.get(f), outputs);
            }
            Optional<FileZones> sums = zones(files);
            warnings.addAll(files.deliver((part, sink) -> fill.apply(pipelines.get(part), sink), (slot, top, strip) -> {
                        writers.append(slot.file(), strip);
                        sums.ifPresent(own -> own.add(slot.file(), slot.band(), top, strip));
                    })
                    .warnings());
            sums.ifPresent(own -> {
                ZonalStatistics statistics = own.result(List.of());
                warnings.addAll(statistics.warnings());
                new ZonalTable(statistics.rows(), own.origins(), arguments.above != null)
                        .write(results.resolve((job.inputs().size() > 1
                                        ? "stack"
                                        : job.inputs().get(0).stem()) + ".zones.csv"));
            });
        }
        warnings.addAll(run.warnings());
        warnings.replaceAll(warning -> new Warning(warning.code(), plain(Messages.of(warning))));
        return new Written(upload(results), warnings);
    }

    private Optional<FileZones> zones(FileStack files) {
        if (!arguments.zones.given()) {
            return Optional.empty();
        }
        List<Zones> placed = rasters.stream()
                .map(argumentsFor(job.inputs().get(0), helper -> true).zones.reader())
                .toList();
        return Optional.of(new FileZones(
                files,
                placed::get,
                arguments.zones.options(
                        run,
                        Objects.requireNonNullElse(
                                arguments.level, ZonalOptions.defaults().level()),
                        arguments.above)));
    }

    private Map<String, org.apache.hadoop.fs.Path> upload(Path results) {
        Map<String, org.apache.hadoop.fs.Path> staged = new TreeMap<>();
        for (String name : Objects.requireNonNull(results.toFile().list())) {
            staged.put(name, files.stage(job.workFolder(), out -> Files.copy(results.resolve(name), out)));
        }
        return staged;
    }

    @Override
    public void close() {
        try {
            run.close();
        } finally {
            Outputs.remove(folder.toFile());
        }
    }
}
