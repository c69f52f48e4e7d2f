package dev.wold.spark;

import dev.wold.predict.internal.scene.Pipeline;
import dev.wold.predict.internal.scene.TileSteps;
import dev.wold.run.ComputationException;
import dev.wold.run.InputException;
import dev.wold.run.Settings;
import dev.wold.run.Warning;
import dev.wold.run.WoldException;
import dev.wold.run.internal.Messages;
import dev.wold.run.internal.Parallel;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * The driver's part in filling files. One Spark job fills all that are a single tile, and the steps of the others then
 * run side by side. Only plans, names and warnings come back to the driver, which alone puts outputs in their places:
 * so no late or repeated task can harm one.
 */
final class FileFill {
    /** More jobs at once would only queue on the driver. */
    private static final int MOST_JOBS_AT_ONCE = 64;

    private final JavaSparkContext spark;
    private final Broadcast<FileSystems> systems;
    private final HadoopFiles files;
    private final Arguments arguments;
    private final Path output;
    private final List<FileJob> jobs = new ArrayList<>();
    private final Map<String, WoldException> failures = new LinkedHashMap<>();
    private final int count;

    /** What became of a job at first sight: its results, or else how it is to be spread over the cluster. */
    private record Started(Workspace.@Nullable Written written, Pipeline.Layout layout) implements Serializable {
        static Started in(Workspace space) {
            return new Started(
                    space.spreads() ? null : space.write(Pipeline::run),
                    space.pipeline().layout());
        }
    }

    FileFill(SparkSession session, List<String> words) {
        this.arguments = Arguments.parse(words);
        this.spark = JavaSparkContext.fromSparkContext(session.sparkContext());
        this.systems = spark.broadcast(FileSystems.of(session));
        this.files = new HadoopFiles(systems.value());
        this.output = files.qualified(arguments.output);
        RasterFinder finder = new RasterFinder(files);
        List<RasterFile> inputs = finder.all(arguments.input);
        List<List<RasterFile>> groups = arguments.fill.stack()
                ? List.of(inputs)
                : inputs.stream().map(List::of).toList();
        this.count = groups.size();
        boolean ownHelpers = count > 1 && words.stream().anyMatch(word -> word.contains("{name}"));
        for (List<RasterFile> group : groups) {
            try {
                jobs.add(FileJob.of(words, group, output, finder));
            } catch (InputException missing) {
                if (!ownHelpers) {
                    throw missing;
                }
                failures.put(group.get(0).path().getName(), missing);
            }
        }
    }

    List<Warning> run() {
        jobs.stream().limit(1).forEach(job -> Workspace.attempt(job, files, null, Workspace::options)
                .get());
        requireOwnNames();
        files.makeFolder(output);
        if (!arguments.fill.resume()) {
            jobs.forEach(job -> files.deleteFolder(job.workFolder()));
        }
        // If a fault outlasts Spark's retries, each job is started again by itself, so that it stops no other.
        Attempt<List<Attempt<Parcel<Started>>>> started = despiteFaults(this::startAll);
        // Each thread only waits for its job's steps; so many of them keep every core of the cluster busy.
        Settings waiting = Settings.defaults().withThreads(Math.min(MOST_JOBS_AT_ONCE, 2 * spark.defaultParallelism()));
        List<Attempt<List<Warning>>> results = Parallel.within(
                waiting,
                () -> Parallel.map(
                        jobs.size(),
                        i -> despiteFaults(() -> {
                            SparkExecutor cluster = new SparkExecutor(spark, systems, jobs.get(i), null);
                            return finish(
                                    jobs.get(i),
                                    started.failure() == null || jobs.size() == 1
                                            ? started.get().get(i).get().open()
                                            : cluster.inTasks("Filling", 1, (space, task) -> Started.in(space))
                                                    .get(0));
                        })));
        List<Warning> warnings = new ArrayList<>();
        for (int i = 0; i < jobs.size(); i++) {
            String name = jobs.get(i).name();
            WoldException failure = results.get(i).failure();
            if (failure != null) {
                failures.put(name, failure);
            } else {
                results.get(i)
                        .get()
                        .forEach(warning ->
                                warnings.add(new Warning(warning.code(), named(name, Messages.of(warning)))));
            }
        }
        if (!failures.isEmpty()) {
            throw failure();
        }
        return warnings;
    }

    private List<Attempt<Parcel<Started>>> startAll() {
        Broadcast<FileSystems> shared = systems;
        return Cluster.spread(spark, jobs)
                .map(job -> Workspace.attempt(
                        job, new HadoopFiles(shared.value()), null, space -> Parcel.of(Started.in(space))))
                .collect();
    }

    private List<Warning> finish(FileJob job, Started started) {
        SparkExecutor cluster = new SparkExecutor(spark, systems, job, started.layout());
        Workspace.Written written = started.written();
        if (written == null) {
            Parcel<List<TileSteps.Tiled>> tiled = Parcel.of(started.layout().fillTiles(cluster));
            written = cluster.inTasks(
                            "Writing",
                            1,
                            (space, task) -> space.write((pipeline, sink) -> pipeline.deliver(sink, tiled.open()::get)))
                    .get(0);
        }
        written.staged().forEach((name, part) -> files.commit(part, RasterFile.child(output, name)));
        files.deleteFolder(job.workFolder());
        return written.warnings();
    }

    /** Does the driver's work on a job. A fault that did not pass is a failure of that job alone. */
    private static <T> Attempt<T> despiteFaults(Supplier<T> work) {
        try {
            return Attempt.of(work, UnaryOperator.identity());
        } catch (Exception problem) { // Scala throws its checked exceptions without declaring them.
            if (!(problem instanceof SparkException || problem instanceof UncheckedIOException)) {
                throw problem;
            }
            Throwable cause = problem instanceof SparkException
                    ? Objects.requireNonNullElse(problem.getCause(), problem)
                    : problem;
            String reason =
                    String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
            return new Attempt<>(
                    null,
                    new ComputationException(
                            "It failed at every try (" + reason + "). Once that is mended, run again with {@resume}.",
                            problem));
        }
    }

    /** Refuses results that would replace an input, or one another. */
    private void requireOwnNames() {
        List<RasterFile> inputs =
                jobs.stream().flatMap(job -> job.inputs().stream()).toList();
        Set<String> taken = Stream.concat(inputs.stream(), jobs.stream().flatMap(job -> job.helpers().values().stream()
                        .flatMap(List::stream)))
                .filter(file -> file.path().getParent().equals(output))
                .map(RasterFile::stem)
                .collect(Collectors.toCollection(HashSet::new));
        for (RasterFile file : inputs) {
            for (String word : arguments.outputs().values()) {
                if (!taken.add(file.stem() + "." + word)) {
                    throw new InputException(
                            "The result " + file.stem() + "." + word + " would have the name of an input or"
                                    + " of another result. Rename a file, or choose another output folder.");
                }
            }
        }
    }

    private static String named(String name, String message) {
        return message.startsWith(name) ? message : name + ": " + message;
    }

    private WoldException failure() {
        List<String> lines = new ArrayList<>();
        if (count > 1) {
            lines.add(failures.size() + " of " + count + " files could not be filled.");
        }
        failures.forEach((name, problem) -> lines.add(named(name, Messages.of(problem))));
        String message = String.join("\n", lines);
        WoldException first = failures.values().iterator().next();
        return failures.values().stream().anyMatch(InputException.class::isInstance)
                ? new InputException(message, first)
                : new ComputationException(message, first);
    }
}
