package dev.wold.predict.internal.scene;

import dev.wold.model.Transform;
import dev.wold.predict.FillOptions;
import dev.wold.predict.GuideShare;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.guides.JointFill;
import dev.wold.run.Settings;
import dev.wold.run.Warning;
import dev.wold.run.internal.Parallel;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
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

    /** Present if the layers guide each other. */
    private final Optional<JointLayers> joint;

    private final List<Warning> notes = new ArrayList<>();

    /**
     * What a run did.
     *
     * @param tiles the tiles in a layer
     * @param resumed how many tiles the stores already held
     * @param joint whether the layers guided each other
     * @param warnings those of all layers
     */
    public record Outcome(int tiles, int resumed, boolean joint, List<Warning> warnings) {}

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
        this.scene = options.seenOnly() ? SeenCells.only(scene) : scene;
        this.options = options;
        this.heap = heap;
        this.stores = stores;
        boolean together = JointLayers.apply(scene, options);
        int held = scene.all().size();
        Tiling cut = together
                ? Cut.ofStack(scene.rows(), scene.cols(), held, options, heap)
                : Cut.of(scene.rows(), scene.cols(), options, heap);
        if (together && cut.count() > 1 && options.fit().transform() == Transform.BOXCOX) {
            notes.add(
                    new Warning(
                            "filled-separately",
                            "Tiles cannot share a Box-Cox power across layers, so each layer was filled alone. With {@transform log} or sqrt they are filled together."));
            together = false;
            cut = Cut.of(scene.rows(), scene.cols(), options, heap);
        }
        this.tiling = cut;
        // The threads of a joint fill each solve a layer of their own.
        long room = Math.max(1, heap.besideLayers(cut.windowCells(), held).solves(cut.windowCells()));
        Settings settings = options.settings()
                .withThreads((int) Math.min(room, options.settings().threads()));
        this.joint = together
                ? Optional.of(new JointLayers(this.scene, cut, options.withSettings(settings)))
                : Optional.empty();
        notes.addAll(together ? scene.repeatedTimes() : List.of());
    }

    /** Fills a scene whose layers and results are held in memory, and returns its warnings. */
    public static List<Warning> inMemory(Scene scene, FillOptions options, Consumer<Prediction> layers) {
        Heap heap = Heap.available()
                .besideGrids(scene.rows(), scene.cols(), scene.layers().size());
        Sink sink = new Sink() {
            @Override
            public void accept(int layer, int top, Prediction whole) {
                layers.accept(whole);
            }

            @Override
            public boolean takesWholeLayers() {
                return true;
            }
        };
        return new Pipeline(scene, options, heap, TileStore.inMemoryByKey())
                .run(sink)
                .warnings();
    }

    /** Whether the layers guide each other. */
    public boolean joint() {
        return joint.isPresent();
    }

    /** How the scene is cut. */
    public Tiling tiling() {
        return tiling;
    }

    /** Does all the work on this machine. It takes one layer after another, so that only one fit is held at a time. */
    public Outcome run(Sink sink) {
        Executor threads = new ThreadExecutor(this, options.settings(), joint() ? 1 : heap.tilesAtOnce(tiling));
        if (joint() && tiling.count() > 1) {
            Together tiles = Parallel.within(
                    options.settings(),
                    () -> fillTogether(
                            tiling, scene.layers().size(), scene.all().size(), threads));
            return deliver(sink, layer -> plan(layer, tiles));
        }
        return deliver(sink, layer -> fillTiles(tiling, List.of(layer), threads).get(0));
    }

    /** The finished tiles of a joint fill: the surveys of each layer, the key of them all, and how many were found. */
    public record Together(List<List<Survey>> surveys, String key, int resumed) implements Serializable {}

    /** Surveys and fills the tiles of layers that guide each other, of which the first so many are wanted. */
    public static Together fillTogether(Tiling tiling, int wanted, int layers, Executor executor) {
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

    /** Surveys, plans and fills the tiles of some layers, each step for all of them together. */
    public static List<Tiled> fillTiles(Tiling tiling, List<Integer> layers, Executor executor) {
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
        return TileKey.of(facts, tiling, surveys.stream().flatMap(List::stream).toList(), options);
    }

    /** Fills a tile of all layers together unless the stores have it, and says whether they had. */
    public boolean fill(int tile, List<List<Survey>> surveys, String key) {
        List<List<int[]>> open = surveys.stream()
                .map(own -> options.holesOnly() ? Holes.open(tiling, own) : List.<int[]>of())
                .toList();
        return joint.orElseThrow().fillTile(tile, surveys, open, layer -> stores.apply(key + "." + layer));
    }

    /** The model that stands for a layer of a joint fill: its own, or that of the nearest layer of its band with data. */
    public Tiled plan(int layer, Together tiles) {
        Scene.Layer own = scene.layers().get(layer);
        Plan plan = IntStream.range(0, scene.layers().size())
                .filter(other -> scene.layers().get(other).band() == own.band()
                        && Survey.observed(tiles.surveys().get(other)) >= JointFill.LEAST_CELLS)
                .boxed()
                .min(Comparator.comparingInt(other -> Math.abs(other - layer)))
                .map(other -> scene.named(
                        other,
                        () -> Plan.make(tiling, tiles.surveys().get(other), scene.source(other), optionsOf(other))))
                .map(found -> found.standingFor(joint.orElseThrow().screening(layer, tiles.surveys())))
                .orElse(null);
        return new Tiled(plan, tiles.key() + "." + layer, tiles.resumed());
    }

    public Tiled plan(int layer, List<Survey> surveys) {
        if (EmptyLayer.is(scene, Survey.observed(surveys))) {
            return new Tiled(null, "", 0);
        }
        Plan plan = scene.named(layer, () -> Plan.make(tiling, surveys, scene.source(layer), optionsOf(layer)));
        return new Tiled(plan, TileKey.of(List.of(plan.model(), plan.use()), tiling, surveys, options), 0);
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

    /** Hands every layer to a sink, asking for its finished tiles unless the scene is one tile. */
    public Outcome deliver(Sink sink, IntFunction<Tiled> finished) {
        Delivery delivery = new Delivery(scene, sink, options.settings().progress());
        int resumed = Parallel.within(options.settings(), () -> {
            if (tiling.count() > 1) {
                return IntStream.range(0, scene.layers().size())
                        .map(layer -> assemble(layer, finished.apply(layer), delivery))
                        .sum();
            }
            joint.ifPresentOrElse(
                    layers -> layers.atOnce((solved, layer) -> delivery.whole(layer, () -> solved)),
                    () -> IntStream.range(0, scene.layers().size())
                            .forEach(layer -> delivery.whole(layer, () -> atOnce(layer))));
            return 0;
        });
        List<Warning> warnings = new ArrayList<>(notes);
        warnings.addAll(delivery.warnings(joint()));
        return new Outcome(tiling.count(), resumed, joint(), warnings);
    }

    private FillOptions optionsOf(int layer) {
        return scene.layers().get(layer).in(options);
    }

    private Solved atOnce(int layer) {
        Patch all = scene.source(layer).read(tiling.scene());
        return EmptyLayer.is(scene, all.usable().observed())
                ? EmptyLayer.unfilled(all.values())
                : Solved.atOnce(all, optionsOf(layer));
    }

    /** Delivers a layer from its tiles, and returns how many of them were resumed. */
    private int assemble(int layer, Tiled tiled, Delivery delivery) {
        Plan plan = tiled.plan();
        if (plan == null) {
            delivery.inStrips(layer, tiling, (input, strip) -> EmptyLayer.unfilled(input), List.of(EmptyLayer.WARNING));
            return 0;
        }
        TileStore store = stores.apply(tiled.key());
        Assembly assembly = scene.named(layer, () -> joint.map(layers -> layers.assembly(plan, store))
                .orElseGet(() -> Assembly.of(plan, store, optionsOf(layer))));
        List<GuideShare> guides = joint.map(layers -> layers.guides(store)).orElse(List.of());
        delivery.inStrips(
                layer, tiling, (input, strip) -> assembly.over(input, strip).guidedBy(guides), assembly.warnings());
        return tiled.resumed();
    }
}
