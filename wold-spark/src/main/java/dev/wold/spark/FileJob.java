package dev.wold.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.wold.io.ModelFiles;
import dev.wold.io.ReadOptions;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.scene.BandFiller;
import dev.wold.io.internal.scene.Layer;
import dev.wold.io.internal.scene.LayerWriters;
import dev.wold.io.internal.scene.SceneFiles;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.fill.EmptyBand;
import dev.wold.predict.internal.scene.Plan;
import dev.wold.predict.internal.scene.Survey;
import dev.wold.predict.internal.scene.TileStore;
import dev.wold.predict.internal.scene.TileTask;
import dev.wold.predict.internal.scene.TiledFill;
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
     * What a file's header says.
     *
     * @param tiling how it is cut across the cluster; null if one task fills it
     */
    record Shape(List<Integer> bands, @Nullable Tiling tiling) implements Serializable {}

    /** One band of a file that is cut into tiles. */
    @DefaultSerializer(JavaSerializer.class)
    record Band(RasterFile file, int number, Tiling tiling, boolean alone) implements Serializable {}

    /**
     * A band's plan, and the key of its tiles.
     *
     * @param plan null for a band without data, which is left as it is
     */
    @DefaultSerializer(JavaSerializer.class)
    record Planned(@Nullable SentPlan plan, String key) implements Serializable {}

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

    private <T> Attempt<T> attempt(RasterFile file, BiFunction<SceneFiles, Workspace, T> work) {
        return Attempt.of(options(), () -> {
            try (Workspace space = new Workspace(files())) {
                SceneFiles scene = new SceneFiles(
                        space.open(file, arguments().reading()),
                        Optional.ofNullable(mask).map(layer -> space.open(layer, ReadOptions.defaults())),
                        covariates.stream()
                                .map(layer -> space.open(layer, ReadOptions.defaults()))
                                .toList());
                return work.apply(scene, space);
            }
        });
    }

    Attempt<Shape> shape(RasterFile file) {
        if (!file.windowed()) {
            return new Attempt<>(new Shape(new ArrayList<>(), null), null);
        }
        return attempt(file, (scene, space) -> {
            Header header = scene.input().header();
            return new Shape(
                    new ArrayList<>(scene.input().bands()),
                    Cluster.tiling(header.rows(), header.cols(), options()).orElse(null));
        });
    }

    Attempt<Survey> survey(Band band, int tile) {
        return attempt(
                band.file(), (scene, space) -> Survey.of(band.tiling(), tile, scene.scene(band.number()), options()));
    }

    Attempt<Planned> plan(Band band, List<Attempt<Survey>> attempts) {
        return attempt(band.file(), (scene, space) -> {
            List<Survey> surveys = attempts.stream().map(Attempt::get).toList();
            if (!band.alone() && EmptyBand.is(Survey.observed(surveys))) {
                return new Planned(null, "");
            }
            Plan plan = Plan.make(band.tiling(), surveys, scene.scene(band.number()), options())
                    .plan();
            return new Planned(SentPlan.of(plan), TiledFill.key(plan, surveys, options()));
        });
    }

    /** Fills a tile unless it is there already, and says whether it did. */
    Attempt<Boolean> fill(Band band, Planned planned, int tile) {
        return attempt(band.file(), (scene, space) -> {
            TileStore store = files().tiles(workFolder(band.file()), planned.key());
            if (planned.plan() == null || store.has(tile)) {
                return false;
            }
            store.put(tile, TileTask.run(planned.plan().plan(), tile, scene.scene(band.number()), options()));
            return true;
        });
    }

    /** Writes a file's results, from its finished tiles if it has plans by band, and returns its warnings. */
    Attempt<List<Warning>> write(RasterFile file, @Nullable Tiling tiling, Map<Integer, Planned> plans) {
        return attempt(file, (scene, space) -> {
            FillOptions options = options();
            BandFiller filler = new BandFiller(scene, options, Optional.ofNullable(tiling), band -> {
                Planned planned = Objects.requireNonNull(plans.get(band));
                Plan plan = Objects.requireNonNull(planned.plan()).plan();
                return TiledFill.finished(plan, files().tiles(workFolder(file), planned.key()), options);
            });
            java.nio.file.Path local = space.newFolder();
            Map<Layer, java.nio.file.Path> outputs = new EnumMap<>(Layer.class);
            Arguments arguments = arguments();
            arguments
                    .layers()
                    .forEach((layer, word) -> outputs.put(
                            layer,
                            local.resolve(file.stem() + "." + word + "."
                                    + scene.input().outputExtension())));
            List<Warning> warnings = new ArrayList<>();
            try (LayerWriters writers =
                    new LayerWriters(scene.input(), outputs, Objects.requireNonNullElse(arguments.level, 0.95))) {
                for (int band : scene.input().bands()) {
                    warnings.addAll(filler.fill(band, (strip, top) -> writers.append(strip)));
                }
                writers.finish();
            }
            upload(local, file);
            warnings.addAll(scene.input().warnings());
            return warnings;
        });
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
