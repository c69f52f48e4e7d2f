package dev.wold.predict.internal.scene;

import dev.wold.model.Transform;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.run.InputException;
import dev.wold.run.Settings;
import dev.wold.run.Warning;
import dev.wold.run.internal.Messages;
import dev.wold.run.internal.Parallel;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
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
    /** The layers as the sink gets them. */
    private final Scene scene;

    private final Heap heap;
    private final Layout layout;
    private final TileSteps steps;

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
     * What is settled about a scene before any fit. It travels, so that no other machine need read all of the scene.
     *
     * @param footprint the outline to keep to, if any
     * @param globe how joined edges are laid out flat, if they are
     * @param tiling how that is cut
     * @param wanted the number of layers to fill
     * @param together the number of layers that guide each other; 0 if each is filled alone
     * @param warnings why layers that might have are not
     */
    public record Layout(
            SeenCells.@Nullable Footprint footprint,
            @Nullable Globe globe,
            Tiling tiling,
            int wanted,
            int together,
            List<Warning> warnings)
            implements Serializable {
        /** Settles it, and refuses options that cannot be met in its tiles. */
        static Layout of(Scene given, FillOptions options, Heap heap) {
            boolean joint = given.joint(options);
            SeenCells.Footprint footprint =
                    options.footprint() ? SeenCells.Footprint.of(given.forgiving(options)) : null;
            Scene scene = limited(given, options, footprint);
            OptionalInt period = Globe.period(scene, options);
            Globe globe = period.isPresent() ? Globe.of(scene, period.getAsInt(), options) : null;
            Scene flat = globe == null ? scene : globe.flatten(scene);
            int wanted = scene.layers().size();
            List<Warning> warnings = List.of();
            Tiling together = null;
            try {
                together = joint ? together(flat, options, heap) : null;
            } catch (InputException impossible) {
                if (scene.helpers().stream().anyMatch(Scene.Layer::outside)) {
                    throw impossible;
                }
                warnings = List.of(
                        new Warning("filled-separately", "Each layer was filled alone. " + Messages.of(impossible)));
            }
            // Where no layer can guide another, a layer alone spans wide gaps better than joint tiles do.
            if (together != null && (together.count() == 1 || !SeenCells.alike(flat))) {
                return new Layout(
                        footprint, globe, together, wanted, scene.all().size(), warnings);
            }
            return new Layout(
                    footprint, globe, TileChoice.of(flat.rows(), flat.cols(), options, heap), wanted, 0, warnings);
        }

        /** The tiles of a joint fill. It reads nothing, so what it refuses is a matter of options and memory. */
        private static Tiling together(Scene scene, FillOptions options, Heap heap) {
            Tiling tiling =
                    TileChoice.ofStack(scene.rows(), scene.cols(), scene.all().size(), options, heap);
            if (tiling.count() > 1 && options.fit().transform() == Transform.BOXCOX) {
                throw new InputException(
                        "Layers that guide each other in tiles cannot share a Box-Cox power. Use {@transform log} or sqrt.");
            }
            return tiling;
        }

        /** Fills the tiles of all layers, with each step for all of them at once, as suits a cluster. */
        public List<TileSteps.Tiled> fillTiles(Executor executor) {
            return TileSteps.fillTiles(tiling, groups(), executor);
        }

        /** The layers that are filled together: all of them, or each alone. */
        private List<List<Integer>> groups() {
            return together > 0
                    ? List.of(IntStream.range(0, together).boxed().toList())
                    : IntStream.range(0, wanted).mapToObj(List::of).toList();
        }
    }

    /**
     * Settles how the scene is laid out.
     *
     * @param heap the memory beside what the scene and the sink hold
     * @param stores gives the store of finished tiles for a key
     */
    public Pipeline(Scene scene, FillOptions options, Heap heap, Function<String, TileStore> stores) {
        this(scene, options, heap, stores, Layout.of(scene, options, heap));
    }

    /** The same with the layout that a pipeline over the same scene and options has settled. */
    public Pipeline(Scene given, FillOptions options, Heap heap, Function<String, TileStore> stores, Layout layout) {
        this.scene = limited(given, options, layout.footprint());
        this.heap = heap;
        this.layout = layout;
        Globe globe = layout.globe();
        Scene flat = globe == null ? scene : globe.flatten(scene);
        FillOptions settled = globe == null ? options : globe.flatten(options);
        // The threads of a joint fill each solve a layer of their own.
        long cells = layout.tiling().windowCells();
        long room = Math.max(1, heap.besideLayers(cells, layout.together()).solves(cells));
        Settings settings = options.settings();
        int threads = layout.together() > 0 ? (int) Math.min(room, settings.threads()) : settings.threads();
        this.steps = new TileSteps(flat, layout.tiling(), settled.withSettings(settings.withThreads(threads)), stores);
    }

    private static Scene limited(Scene given, FillOptions options, SeenCells.@Nullable Footprint footprint) {
        Scene scene = options.seenOnly() ? SeenCells.only(given.forgiving(options)) : given.forgiving(options);
        return footprint == null ? scene : footprint.only(scene);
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

    /** How the scene is laid out. */
    public Layout layout() {
        return layout;
    }

    /** The tasks that an executor runs. */
    public TileSteps steps() {
        return steps;
    }

    /** Does all the work on this machine. It plans one layer after another, so that only one fit is held at a time. */
    public Outcome run(Sink sink) {
        Tiling tiling = layout.tiling();
        Settings settings = steps.options.settings();
        if (layout.together() > 0 && tiling.count() > 1) {
            return deliver(
                    sink,
                    Parallel.within(settings, () -> layout.fillTiles(Executor.onThreads(steps, settings, 1)))::get);
        }
        Executor threads = Executor.onThreads(steps, settings, heap.tilesAtOnce(tiling));
        return deliver(sink, layer -> TileSteps.fillTiles(tiling, List.of(List.of(layer)), threads)
                .get(0));
    }

    /** Hands every layer to a sink, asking for its finished tiles unless the scene is one tile. */
    public Outcome deliver(Sink sink, IntFunction<TileSteps.Tiled> finished) {
        Settings settings = steps.options.settings();
        boolean joint = layout.together() > 0;
        Delivery delivery = new Delivery(scene, Optional.ofNullable(layout.globe()), joint, sink, settings.progress());
        int resumed = Parallel.within(settings, () -> {
            if (layout.tiling().count() > 1) {
                return IntStream.range(0, layout.wanted())
                        .map(layer -> assemble(layer, finished.apply(layer), delivery))
                        .sum();
            }
            layout.groups().forEach(group -> steps.fillAtOnce(group, (law, layer) -> delivery.whole(layer, law)));
            return 0;
        });
        List<Warning> warnings = new ArrayList<>(joint ? scene.repeatedTimes() : layout.warnings());
        warnings.addAll(delivery.warnings());
        return new Outcome(layout.tiling().count(), resumed, joint, warnings);
    }

    /** Delivers a layer from its tiles, and returns how many of them were resumed. */
    private int assemble(int layer, TileSteps.Tiled tiled, Delivery delivery) {
        int side = layout.tiling().side();
        if (tiled.plan().leavesLayer()) {
            delivery.inStrips(layer, side, area -> GapLaw.unfilled());
            return 0;
        }
        TileStore store = steps.stores.apply(tiled.key());
        Assembly assembly = scene.named(layer, () -> Assembly.of(tiled.plan(), store, steps.optionsOf(layer)));
        delivery.fromTiles(layer, assembly, store, steps.scene.source(layer), steps.stores);
        return tiled.resumed();
    }
}
