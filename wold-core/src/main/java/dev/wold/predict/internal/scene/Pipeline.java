package dev.wold.predict.internal.scene;

import dev.wold.grid.Grid;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.run.Warning;
import dev.wold.run.internal.Parallel;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The one way in which gaps are filled. It cuts a scene into tiles, of which a whole grid is one; surveys them; plans
 * and fits; fills them; and hands the result to a sink. A caller supplies the scene, the sink and, for a cluster, an
 * executor, and decides nothing else.
 */
public final class Pipeline {
    private final Scene scene;
    private final FillOptions options;
    private final Heap heap;
    private final Function<String, TileStore> stores;
    private final Tiling tiling;

    /**
     * What a run did.
     *
     * @param tiles the tiles in a layer
     * @param resumed how many tiles the stores already held
     * @param warnings those of all layers
     */
    public record Outcome(int tiles, int resumed, List<Warning> warnings) {}

    /**
     * A layer whose tiles are all in their store.
     *
     * @param plan what they share; null for a layer that is left as it is
     * @param key the name of their store
     * @param resumed how many it already held
     */
    public record Tiled(@Nullable Plan plan, String key, int resumed) implements Serializable {}

    /**
     * Settles how the scene is cut, and refuses options that cannot be met so.
     *
     * @param heap the memory beside what the scene and the sink hold
     * @param stores gives the store of finished tiles for a key
     */
    public Pipeline(Scene scene, FillOptions options, Heap heap, Function<String, TileStore> stores) {
        this.scene = scene;
        this.options = options;
        this.heap = heap;
        this.stores = stores;
        this.tiling = Cut.of(scene.rows(), scene.cols(), options, heap);
    }

    /** Fills a scene whose layers and results are held in memory. */
    public static List<Prediction> inMemory(Scene scene, FillOptions options) {
        List<Prediction> layers = new ArrayList<>();
        Heap heap = Heap.available()
                .besideGrids(scene.rows(), scene.cols(), scene.layers().size());
        new Pipeline(scene, options, heap, TileStore.inMemoryByKey()).run(new Sink() {
            @Override
            public void accept(int layer, int top, Prediction whole) {
                layers.add(whole);
            }

            @Override
            public boolean takesWholeLayers() {
                return true;
            }
        });
        return layers;
    }

    /** How the scene is cut. */
    public Tiling tiling() {
        return tiling;
    }

    /** Does all the work on this machine. It takes one layer after another, so that only one fit is held at a time. */
    public Outcome run(Sink sink) {
        Executor threads = new ThreadExecutor(this, options.settings(), heap.tilesAtOnce(tiling));
        return deliver(sink, layer -> fillTiles(tiling, List.of(layer), threads).get(0));
    }

    /** Surveys, plans and fills the tiles of some layers, each step for all of them together. */
    public static List<Tiled> fillTiles(Tiling tiling, List<Integer> layers, Executor executor) {
        int tiles = tiling.count();
        int count = layers.size() * tiles;
        List<Survey> surveys =
                executor.run("Reading", count, (here, task) -> here.survey(layers.get(task / tiles), task % tiles));
        List<Tiled> plans = executor.run(
                "Planning",
                layers.size(),
                (here, i) -> here.plan(layers.get(i), surveys.subList(i * tiles, (i + 1) * tiles)));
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

    public Survey survey(int layer, int tile) {
        return scene.named(layer, () -> Survey.of(tiling, tile, scene.source(layer), options));
    }

    public Tiled plan(int layer, List<Survey> surveys) {
        if (EmptyLayer.is(scene, Survey.observed(surveys))) {
            return new Tiled(null, "", 0);
        }
        Plan plan = scene.named(layer, () -> Plan.make(tiling, surveys, scene.source(layer), options));
        return new Tiled(plan, plan.key(surveys, options), 0);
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
            store.put(tile, scene.named(layer, () -> TileTask.run(plan, tile, scene.source(layer), options)));
        }
        return found;
    }

    /** Hands every layer to a sink, asking for its finished tiles unless the scene is one tile. */
    public Outcome deliver(Sink sink, IntFunction<Tiled> finished) {
        return Parallel.within(options.settings(), () -> {
            List<Warning> warnings = new ArrayList<>();
            int resumed = 0;
            for (int index = 0; index < scene.layers().size(); index++) {
                int layer = index;
                if (tiling.count() == 1) {
                    warnings.addAll(scene.naming(layer, () -> deliverWhole(layer, sink)));
                } else {
                    Tiled tiled = finished.apply(layer);
                    resumed += tiled.resumed();
                    warnings.addAll(scene.naming(layer, () -> deliverStrips(layer, tiled, sink)));
                }
            }
            return new Outcome(tiling.count(), resumed, warnings);
        });
    }

    private List<Warning> deliverWhole(int layer, Sink sink) {
        Patch all = scene.source(layer).read(tiling.scene());
        Prediction prediction = Prediction.of(
                EmptyLayer.is(scene, all.usable().observed())
                        ? EmptyLayer.unfilled(all.values())
                        : Solved.atOnce(all, options));
        sink.accept(layer, 0, prediction);
        return prediction.warnings();
    }

    private List<Warning> deliverStrips(int layer, Tiled tiled, Sink sink) {
        Optional<Assembly> assembly =
                Optional.ofNullable(tiled.plan()).map(plan -> Assembly.of(plan, stores.apply(tiled.key()), options));
        List<Window> strips = sink.takesWholeLayers() ? List.of(tiling.scene()) : tiling.strips();
        NegativeFills negative = new NegativeFills();
        for (int i = 0; i < strips.size(); i++) {
            options.settings().progress().report("Writing", i, strips.size());
            Window strip = strips.get(i);
            Grid input = scene.source(layer).read(strip).values();
            Prediction prediction = Prediction.of(
                    assembly.isPresent() ? assembly.get().over(input, strip) : EmptyLayer.unfilled(input));
            negative.add(prediction);
            sink.accept(layer, strip.top(), prediction);
        }
        List<Warning> warnings =
                new ArrayList<>(assembly.map(tiles -> tiles.coarse().warnings()).orElse(List.of(EmptyLayer.WARNING)));
        warnings.addAll(negative.warnings());
        return warnings;
    }
}
