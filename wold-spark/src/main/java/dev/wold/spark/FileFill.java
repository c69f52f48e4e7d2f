package dev.wold.spark;

import dev.wold.predict.internal.scene.Pipeline;
import dev.wold.run.ComputationException;
import dev.wold.run.InputException;
import dev.wold.run.Settings;
import dev.wold.run.Warning;
import dev.wold.run.WoldException;
import dev.wold.run.internal.Messages;
import dev.wold.run.internal.Parallel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * The driver's part in filling files. One Spark job fills all that are a single tile, and the others' steps then run
 * side by side. Only shapes, plans and warnings come back to the driver.
 */
final class FileFill {

    /** More jobs at once would only queue on the driver. */
    private static final int MOST_FILES_AT_ONCE = 64;

    private final JavaSparkContext spark;
    private final FileJob job;
    private final List<RasterFile> inputs;

    FileFill(JavaSparkContext spark, List<String> words) {
        this.spark = spark;
        this.job = FileJob.of(words, new SerializableConfiguration(spark.hadoopConfiguration()));
        this.inputs = RasterFile.at(job.arguments().input, job.files());
    }

    List<Warning> run() {
        job.options();
        requireOwnNames();
        job.files().makeFolder(job.output());
        if (!job.arguments().resume) {
            inputs.forEach(file -> job.files().deleteFolder(job.workFolder(file)));
        }
        List<Attempt<Parcel<FileJob.Started>>> started =
                Cluster.spread(spark, inputs).map(job::start).collect();
        // Each thread only waits for its file's jobs; so many of them keep every core of the cluster busy.
        Settings waiting =
                Settings.defaults().withThreads(Math.min(MOST_FILES_AT_ONCE, 2 * spark.defaultParallelism()));
        List<Attempt<List<Warning>>> results = Parallel.within(
                waiting,
                () -> Parallel.map(
                        inputs.size(),
                        i -> Attempt.of(
                                () -> finish(inputs.get(i), started.get(i).get().open()))));
        List<Warning> warnings = new ArrayList<>();
        Map<RasterFile, WoldException> failures = new LinkedHashMap<>();
        for (int i = 0; i < inputs.size(); i++) {
            RasterFile file = inputs.get(i);
            WoldException failure = results.get(i).failure();
            if (failure != null) {
                failures.put(file, failure);
            } else {
                results.get(i)
                        .get()
                        .forEach(warning ->
                                warnings.add(new Warning(warning.code(), named(file, Messages.of(warning)))));
            }
        }
        if (!failures.isEmpty()) {
            throw failure(failures);
        }
        return warnings;
    }

    private List<Warning> finish(RasterFile file, FileJob.Started started) {
        List<Warning> warnings = started.warnings();
        if (started.tiling() != null) {
            List<Integer> layers = IntStream.range(0, started.layers()).boxed().toList();
            Parcel<List<Pipeline.Tiled>> tiled =
                    Parcel.of(Pipeline.fillTiles(started.tiling(), layers, new SparkExecutor(spark, job, file)));
            FileJob steps = job;
            warnings = Cluster.spread(spark, List.of(file))
                    .map(input -> steps.finish(input, tiled.open()))
                    .first()
                    .get();
        }
        job.files().deleteFolder(job.workFolder(file));
        return warnings;
    }

    /** Refuses results that would replace an input, or one another. */
    private void requireOwnNames() {
        List<RasterFile> read = new ArrayList<>(inputs);
        read.addAll(job.covariates());
        Optional.ofNullable(job.mask()).ifPresent(read::add);
        Set<String> taken = new HashSet<>();
        read.stream()
                .filter(file -> file.path().getParent().equals(job.output()))
                .forEach(file -> taken.add(file.stem()));
        for (RasterFile file : inputs) {
            for (String word : job.arguments().layers().values()) {
                if (!taken.add(file.stem() + "." + word)) {
                    throw new InputException(
                            "The result " + file.stem() + "." + word + " would have the name of an input or"
                                    + " of another result. Rename a file, or choose another output folder.");
                }
            }
        }
    }

    private static String named(RasterFile file, @Nullable String message) {
        String name = file.path().getName();
        return message != null && message.startsWith(name) ? message : name + ": " + message;
    }

    private WoldException failure(Map<RasterFile, WoldException> failures) {
        List<String> lines = new ArrayList<>();
        if (inputs.size() > 1) {
            lines.add(failures.size() + " of " + inputs.size() + " files could not be filled.");
        }
        failures.forEach((file, problem) -> lines.add(named(file, Messages.of(problem))));
        String message = String.join("\n", lines);
        return failures.values().stream().anyMatch(InputException.class::isInstance)
                ? new InputException(message)
                : new ComputationException(message);
    }
}
