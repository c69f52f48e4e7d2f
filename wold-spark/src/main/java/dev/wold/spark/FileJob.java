package dev.wold.spark;

import dev.wold.io.ModelFiles;
import dev.wold.io.ReadOptions;
import dev.wold.io.internal.scene.FileStack;
import dev.wold.io.internal.scene.OutputKind;
import dev.wold.io.internal.scene.SceneFile;
import dev.wold.io.internal.scene.StackWriters;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.scene.Pipeline;
import dev.wold.predict.internal.scene.Sink;
import dev.wold.predict.internal.scene.Tiling;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * The steps of filling files, as executors run them.
 *
 * @param words the arguments
 * @param model the text of the model file, if one was given
 * @param mask the mask, if one was given
 * @param covariates the covariates
 * @param output the folder of the results
 * @param hadoop how files are reached
 */
record FileJob(
        List<String> words,
        @Nullable String model,
        @Nullable RasterFile mask,
        List<RasterFile> covariates,
        Path output,
        SerializableConfiguration hadoop)
        implements Serializable {
    /**
     * What became of a file at first sight.
     *
     * @param tiling how it is to be cut across the cluster; null if one task has filled it
     * @param layers how many it has
     * @param warnings those of that task
     */
    record Started(@Nullable Tiling tiling, int layers, List<Warning> warnings) implements Serializable {}

    static FileJob of(List<String> words, SerializableConfiguration hadoop) {
        Arguments arguments = Arguments.parse(words);
        HadoopFiles files = new HadoopFiles(hadoop.value());
        List<RasterFile> covariates = new ArrayList<>();
        arguments.covariates.forEach(name -> covariates.add(single(name, files)));
        return new FileJob(
                new ArrayList<>(words),
                arguments.model == null
                        ? null
                        : new String(files.read(files.qualified(arguments.model)), StandardCharsets.UTF_8),
                arguments.mask == null ? null : single(arguments.mask, files),
                covariates,
                files.qualified(arguments.output),
                hadoop);
    }

    private static RasterFile single(String name, HadoopFiles files) {
        if (files.isFolder(files.qualified(name))) {
            throw new InputException(name + " is a folder. A mask or covariate is one file.");
        }
        return RasterFile.at(name, files).get(0);
    }

    Arguments arguments() {
        return Arguments.parse(words);
    }

    FillOptions options() {
        FillOptions options = Cluster.settled(arguments().options());
        return model == null ? options : options.withModel(ModelFiles.parse(model));
    }

    HadoopFiles files() {
        return new HadoopFiles(hadoop.value());
    }

    /** Where a file's finished tiles wait. */
    Path workFolder(RasterFile file) {
        return RasterFile.child(output, "." + file.path().getName() + ".tiles");
    }

    private <T> Attempt<T> withFiles(RasterFile file, BiFunction<SceneFile, Workspace, T> work) {
        return Attempt.of(options(), () -> {
            try (Workspace space = new Workspace(files())) {
                SceneFile scene = SceneFile.of(
                        space.open(file, arguments().reading()),
                        Optional.ofNullable(mask).map(layer -> space.open(layer, ReadOptions.defaults())),
                        covariates.stream()
                                .map(layer -> space.open(layer, ReadOptions.defaults()))
                                .toList());
                return work.apply(scene, space);
            }
        });
    }

    private Pipeline pipeline(RasterFile file, SceneFile scene) {
        return new Pipeline(
                new FileStack(List.of(scene), List.of(), Optional.empty())
                        .parts()
                        .get(0)
                        .scene(),
                options().withSeparately(true),
                Cluster.ANY_HEAP,
                key -> files().tiles(workFolder(file), key));
    }

    /** Does work with a file's pipeline. */
    <T> Attempt<T> attempt(RasterFile file, Function<Pipeline, T> work) {
        return withFiles(file, (scene, space) -> work.apply(pipeline(file, scene)));
    }

    /** Fills a file here and now, unless it has tiles that other executors can read by windows. */
    Attempt<Parcel<Started>> start(RasterFile file) {
        return withFiles(file, (scene, space) -> {
            Pipeline pipeline = pipeline(file, scene);
            int layers = new FileStack(List.of(scene), List.of(), Optional.empty())
                    .parts()
                    .get(0)
                    .scene()
                    .layers()
                    .size();
            return Parcel.of(
                    file.windowed() && pipeline.tiling().count() > 1
                            ? new Started(pipeline.tiling(), layers, List.of())
                            : new Started(null, layers, write(file, scene, space, pipeline::run)));
        });
    }

    /** Writes a file's results from its finished tiles, and returns its warnings. */
    Attempt<List<Warning>> finish(RasterFile file, List<Pipeline.Tiled> layers) {
        return withFiles(
                file,
                (scene, space) ->
                        write(file, scene, space, sink -> pipeline(file, scene).deliver(sink, layers::get)));
    }

    private List<Warning> write(
            RasterFile file, SceneFile scene, Workspace space, Function<Sink, Pipeline.Outcome> fill) {
        java.nio.file.Path local = space.newFolder();
        Map<OutputKind, java.nio.file.Path> outputs = new EnumMap<>(OutputKind.class);
        Arguments arguments = arguments();
        arguments
                .layers()
                .forEach((layer, word) -> outputs.put(
                        layer,
                        local.resolve(
                                file.stem() + "." + word + "." + scene.input().outputExtension())));
        List<Warning> warnings = new ArrayList<>();
        try (StackWriters writers = new StackWriters()) {
            writers.add(scene.input(), outputs, Objects.requireNonNullElse(arguments.level, 0.95));
            warnings.addAll(
                    fill.apply((layer, top, strip) -> writers.append(0, strip)).warnings());
        }
        upload(local, file);
        warnings.addAll(scene.input().warnings());
        return warnings;
    }

    private void upload(java.nio.file.Path local, RasterFile file) {
        for (String name : Objects.requireNonNull(local.toFile().list())) {
            files().write(
                            RasterFile.child(output, name),
                            workFolder(file),
                            out -> Files.copy(local.resolve(name), out));
        }
    }
}
