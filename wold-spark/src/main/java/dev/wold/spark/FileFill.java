package dev.wold.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.wold.predict.internal.scene.Survey;
import dev.wold.predict.internal.scene.Tiling;
import dev.wold.run.ComputationException;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import dev.wold.run.WoldException;
import dev.wold.run.internal.Messages;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * The driver's part in filling files. Each step is one Spark job over all files together, so that the cluster stays busy
 * with many small files as with one large one. Only shapes, plans and warnings come back to the driver.
 */
final class FileFill {

    private final JavaSparkContext spark;
    private final FileJob job;
    private final List<RasterFile> inputs;
    private final Map<RasterFile, Tiling> tilings = new HashMap<>();
    private final Map<RasterFile, WoldException> failures = new LinkedHashMap<>();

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
        List<FileJob.Band> bands = bands();
        Map<Integer, FileJob.Planned> plans = plan(bands);
        fill(bands, plans);
        List<Warning> warnings = write(bands, plans);
        if (!failures.isEmpty()) {
            throw failure();
        }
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

    private <T> Optional<T> noted(RasterFile file, Attempt<T> attempt) {
        if (attempt.failure() != null) {
            failures.putIfAbsent(file, attempt.failure());
        }
        return Optional.ofNullable(attempt.value());
    }

    /** The bands that are cut into tiles. */
    private List<FileJob.Band> bands() {
        List<Attempt<FileJob.Shape>> shapes =
                Cluster.spread(spark, inputs).map(job::shape).collect();
        List<FileJob.Band> bands = new ArrayList<>();
        for (int i = 0; i < inputs.size(); i++) {
            RasterFile file = inputs.get(i);
            FileJob.Shape shape = noted(file, shapes.get(i)).orElse(null);
            if (shape != null && shape.tiling() != null) {
                tilings.put(file, shape.tiling());
                for (int band : shape.bands()) {
                    bands.add(new FileJob.Band(
                            file, band, shape.tiling(), shape.bands().size() == 1));
                }
            }
        }
        return bands;
    }

    /** Each tile of the files that have not failed, after the index of its band. */
    private List<Tuple2<Integer, Integer>> tiles(List<FileJob.Band> bands) {
        List<Tuple2<Integer, Integer>> tiles = new ArrayList<>();
        for (int b = 0; b < bands.size(); b++) {
            FileJob.Band band = bands.get(b);
            for (int tile = 0; tile < band.tiling().count() && !failures.containsKey(band.file()); tile++) {
                tiles.add(new Tuple2<>(b, tile));
            }
        }
        return tiles;
    }

    private Map<Integer, FileJob.Planned> plan(List<FileJob.Band> bands) {
        FileJob steps = job;
        Broadcast<List<FileJob.Band>> shared = spark.broadcast(bands);
        Map<Integer, FileJob.Planned> plans = new HashMap<>();
        Cluster.spread(spark, tiles(bands))
                .mapToPair(tile -> new Tuple2<>(
                        tile._1(),
                        new Tuple2<>(tile._2(), steps.survey(shared.value().get(tile._1()), tile._2()))))
                .groupByKey(Cluster.tasks(bands.size()))
                .map(band -> {
                    Map<Integer, Attempt<Survey>> inOrder = new TreeMap<>();
                    band._2().forEach(survey -> inOrder.put(survey._1(), survey._2()));
                    return new Tuple2<>(
                            band._1(), steps.plan(shared.value().get(band._1()), List.copyOf(inOrder.values())));
                })
                .collect()
                .forEach(band ->
                        noted(bands.get(band._1()).file(), band._2()).ifPresent(plan -> plans.put(band._1(), plan)));
        return plans;
    }

    private void fill(List<FileJob.Band> bands, Map<Integer, FileJob.Planned> plans) {
        FileJob steps = job;
        Broadcast<List<FileJob.Band>> sharedBands = spark.broadcast(bands);
        Broadcast<Map<Integer, FileJob.Planned>> sharedPlans = spark.broadcast(plans);
        Cluster.spread(spark, tiles(bands))
                .map(tile -> new Tuple2<>(
                        tile._1(),
                        steps.fill(
                                sharedBands.value().get(tile._1()),
                                Objects.requireNonNull(sharedPlans.value().get(tile._1())),
                                tile._2())))
                .collect()
                .forEach(tile -> noted(bands.get(tile._1()).file(), tile._2()));
    }

    @DefaultSerializer(JavaSerializer.class)
    private record Writing(RasterFile file, @Nullable Tiling tiling, Map<Integer, FileJob.Planned> plans)
            implements Serializable {}

    private List<Warning> write(List<FileJob.Band> bands, Map<Integer, FileJob.Planned> plans) {
        Map<RasterFile, Map<Integer, FileJob.Planned>> byFile = new HashMap<>();
        plans.forEach((b, plan) -> byFile.computeIfAbsent(bands.get(b).file(), file -> new HashMap<>())
                .put(bands.get(b).number(), plan));
        List<Writing> writings = inputs.stream()
                .filter(file -> !failures.containsKey(file))
                .map(file -> new Writing(file, tilings.get(file), byFile.getOrDefault(file, new HashMap<>())))
                .toList();
        FileJob steps = job;
        List<Attempt<List<Warning>>> results = Cluster.spread(spark, writings)
                .map(writing -> steps.write(writing.file(), writing.tiling(), writing.plans()))
                .collect();
        List<Warning> warnings = new ArrayList<>();
        for (int i = 0; i < writings.size(); i++) {
            RasterFile file = writings.get(i).file();
            noted(file, results.get(i)).ifPresent(found -> {
                job.files().deleteFolder(job.workFolder(file));
                found.forEach(warning -> warnings.add(new Warning(warning.code(), named(file, Messages.of(warning)))));
            });
        }
        return warnings;
    }

    private static String named(RasterFile file, @Nullable String message) {
        String name = file.path().getName();
        return message != null && message.startsWith(name) ? message : name + ": " + message;
    }

    private WoldException failure() {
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
