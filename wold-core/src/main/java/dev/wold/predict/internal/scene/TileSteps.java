package dev.wold.predict.internal.scene;

import dev.wold.predict.FillOptions;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The tasks of a fill in tiles. Each is a pure function of the scene and its arguments, so an {@link Executor} may run it
 * anywhere and more than once.
 */
public final class TileSteps {
    final Scene scene;
    final Tiling tiling;
    final FillOptions options;
    final Function<String, TileStore> stores;

    /** Present if the layers guide each other. */
    final Optional<JointLayers> joint;

    /**
     * A layer whose tiles are all in their store.
     *
     * @param plan what they share; null for a layer that is left as it is
     * @param key the name of their store
     * @param resumed how many it already held
     */
    public record Tiled(@Nullable Plan plan, String key, int resumed) implements Serializable {}

    /** The finished tiles of a joint fill: the surveys of each layer, the key of them all, and how many were found. */
    public record Together(List<List<Survey>> surveys, String key, int resumed) implements Serializable {}

    TileSteps(
            Scene scene,
            Tiling tiling,
            FillOptions options,
            Function<String, TileStore> stores,
            Optional<JointLayers> joint) {
        this.scene = scene;
        this.tiling = tiling;
        this.options = options;
        this.stores = stores;
        this.joint = joint;
    }

    /** Surveys, plans and fills the tiles of some layers, each step for all of them together. */
    static List<Tiled> fillTiles(Tiling tiling, List<Integer> layers, Executor executor) {
        int tiles = tiling.count();
        int count = layers.size() * tiles;
        List<List<Survey>> surveys = survey(tiling, layers, executor);
        List<Tiled> plans =
                executor.run("Planning", layers.size(), (here, i) -> here.plan(layers.get(i), surveys.get(i)));
        List<Boolean> found = executor.run(
                "Filling tiles",
                count,
                (here, task) -> here.fill(layers.get(task / tiles), task % tiles, plans.get(task / tiles)));
        return IntStream.range(0, plans.size())
                .mapToObj(i -> new Tiled(
                        plans.get(i).plan(),
                        plans.get(i).key(),
                        Collections.frequency(found.subList(i * tiles, (i + 1) * tiles), true)))
                .toList();
    }

    /** Surveys and fills the tiles of layers that guide each other, of which the first so many are wanted. */
    static Together fillTogether(Tiling tiling, int wanted, int layers, Executor executor) {
        List<List<Survey>> surveys =
                survey(tiling, IntStream.range(0, layers).boxed().toList(), executor);
        String key =
                executor.run("Planning", 1, (here, task) -> here.key(surveys)).get(0);
        List<List<Survey>> own = List.copyOf(surveys.subList(0, wanted));
        List<Boolean> found = executor.run("Filling tiles", tiling.count(), (here, tile) -> here.fill(tile, own, key));
        return new Together(own, key, Collections.frequency(found, true));
    }

    private static List<List<Survey>> survey(Tiling tiling, List<Integer> layers, Executor executor) {
        int tiles = tiling.count();
        List<Survey> surveys = executor.run(
                "Reading", layers.size() * tiles, (here, task) -> here.survey(layers.get(task / tiles), task % tiles));
        return IntStream.range(0, layers.size())
                .mapToObj(i -> List.copyOf(surveys.subList(i * tiles, (i + 1) * tiles)))
                .toList();
    }

    /** Reads a tile of one of {@link Scene#all} the layers. */
    public Survey survey(int layer, int tile) {
        Scene.Layer own = scene.all().get(layer);
        return scene.named(layer, () -> Survey.of(tiling, tile, own.source(), own.in(options)));
    }

    /** A name for all that the bytes of a joint fill's tiles depend on. */
    public String key(List<List<Survey>> surveys) {
        List<Object> facts = new ArrayList<>(List.<Object>of(
                scene.dated(),
                scene.layers().size(),
                options.separately(),
                options.fit().transform(),
                options.fit().trend()));
        scene.all().forEach(layer -> facts.add(List.of(layer.time(), layer.band(), layer.outside())));
        return TileFile.key(
                facts, tiling, surveys.stream().flatMap(List::stream).toList(), options);
    }

    /** Fills a tile of all layers together unless the stores have it, and says whether they had. */
    public boolean fill(int tile, List<List<Survey>> surveys, String key) {

        return joint.orElseThrow().fillTile(tile, surveys, layer -> stores.apply(key + "." + layer));
    }

    /** The model that stands for a layer of a joint fill: its own, or that of the nearest layer of its band with data. */
    public Tiled plan(int layer, Together tiles) {
        Plan plan = joint.orElseThrow()
                .withData(layer, tiles.surveys())
                .map(other -> scene.named(
                        other,
                        () -> Plan.reported(
                                tiling,
                                tiles.surveys().get(other),
                                scene.source(other),
                                joint.orElseThrow().screening(layer, tiles.surveys()),
                                optionsOf(other))))
                .orElse(null);
        return new Tiled(plan, tiles.key() + "." + layer, tiles.resumed());
    }

    /** Settles the model of a layer that is filled alone. */
    public Tiled plan(int layer, List<Survey> surveys) {
        if (scene.leaves(Survey.observed(surveys))) {
            return new Tiled(null, "", 0);
        }
        Plan plan = scene.named(layer, () -> Plan.make(tiling, surveys, scene.source(layer), optionsOf(layer)));
        return new Tiled(plan, TileFile.key(List.of(plan.model(), plan.use()), tiling, surveys, options), 0);
    }

    /** Fills a tile unless its store has it, and says whether it had. */
    public boolean fill(int layer, int tile, Tiled tiled) {
        Plan plan = tiled.plan();
        if (plan == null) {
            return false;
        }
        TileStore store = stores.apply(tiled.key());
        boolean found = store.has(tile);
        if (!found) {
            store.put(tile, scene.named(layer, () -> TileTask.run(plan, tile, scene.source(layer), optionsOf(layer))));
        }
        return found;
    }

    FillOptions optionsOf(int layer) {
        return scene.layers().get(layer).in(options);
    }
}
