package dev.wold.predict.internal.scene;

import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Method;
import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Family;
import dev.wold.model.Trend;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.FillOptions;
import dev.wold.predict.GuideShare;
import dev.wold.predict.internal.fill.Kriged;
import dev.wold.predict.internal.fill.Targets;
import dev.wold.predict.internal.fill.WildCells;
import dev.wold.predict.internal.guides.FilledLayer;
import dev.wold.predict.internal.guides.JointFill;
import dev.wold.predict.internal.guides.Layer;
import dev.wold.run.InputException;
import dev.wold.run.Progress;
import dev.wold.run.Warning;
import dev.wold.run.internal.Parallel;
import java.nio.ByteBuffer;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Fills the layers of a scene together: all at once, or tile by tile. Each tile weighs its guides for itself, so tiles
 * overlap and fade into one another as those with local models do.
 *
 * @param scene the layers
 * @param tiling how they are cut
 * @param options what the user asked for
 */
record JointLayers(Scene scene, Tiling tiling, FillOptions options) {
    /** A tile's guides are kept beside it, as pairs of a layer and its share times the cells filled. */
    private static final int SHARE_BYTES = Integer.BYTES + Double.BYTES;

    private static final Warning FAR_FROM_DATA = new Warning(
            "wide-gaps-approximate",
            "Some tiles have no data in any layer, and were given the layer's mean. {@seen-only} leaves such cells, and {@separately} fills them from all around.");

    /** Whether a scene's layers guide each other, which they do under the default fit alone. */
    static boolean apply(Scene scene, FillOptions options) {
        FitOptions fit = options.fit();
        boolean byDefault = options.model().isEmpty()
                && options.family().toString().equals(Family.tempered().toString())
                && fit.method() == Method.AUTO
                && fit.selection().isEmpty()
                && fit.minOrder().isEmpty()
                && fit.maxOrder().isEmpty()
                && fit.fixed().isEmpty()
                && fit.start().isEmpty()
                && fit.trend() != Trend.POLISH
                && !options.decompose()
                && scene.layers().stream()
                        .noneMatch(layer -> layer.in(options).classes().orElse(false));
        boolean guided = scene.helpers().stream().anyMatch(Scene.Layer::outside);
        if (guided && !byDefault) {
            throw new InputException(
                    "{@guide} belongs to the default fit, and not to classes. With a model or fit of your own,"
                            + " give a grid without gaps as {@covariate} instead.");
        }
        return guided || (byDefault && !options.separately() && scene.all().size() > 1);
    }

    /** Fills the whole scene, and hands over its layers in order, each as soon as its turn has come. */
    void atOnce(ObjIntConsumer<Solved> sink) {
        Window all = tiling.scene();
        Map<Integer, FilledLayer> waiting = new HashMap<>();
        AtomicInteger next = new AtomicInteger();
        IntFunction<int[]> gaps = layer -> {
            Patch patch = scene.source(layer).read(all);
            return Targets.of(patch.values(), patch.in(options), false);
        };
        List<Survey> surveys = Parallel.map(
                scene.layers().size(),
                layer -> scene.named(
                        layer,
                        () -> Survey.of(
                                tiling,
                                0,
                                scene.source(layer),
                                scene.layers().get(layer).in(options))));
        List<SceneScreening> screenings =
                screenings(surveys.stream().map(List::of).toList());
        fill(all, gaps, screenings, options, filled -> {
            waiting.put(filled.index(), filled);
            while (waiting.containsKey(next.get())) {
                int layer = next.getAndIncrement();
                FilledLayer due = Objects.requireNonNull(waiting.remove(layer));
                Grid input = scene.source(layer).read(all).values();
                Kriged kriged = screenings.get(layer).within(all).applyTo(due.kriged(), all.width());
                sink.accept(new Solved(input, kriged, due.fit()).guidedBy(named(due.guides())), layer);
            }
        });
    }

    private List<SceneScreening> screenings(List<List<Survey>> surveys) {
        return IntStream.range(0, surveys.size())
                .mapToObj(layer -> screening(layer, surveys))
                .toList();
    }

    /** A layer's wild cells, with the bounds of its whole band: one date may be all cloud, or have no dry cell. */
    SceneScreening screening(int layer, List<List<Survey>> surveys) {
        Scene.Layer own = scene.layers().get(layer);
        List<Survey> band = IntStream.range(0, surveys.size())
                .filter(other -> scene.layers().get(other).band() == own.band())
                .boxed()
                .flatMap(other -> surveys.get(other).stream())
                .toList();
        return SceneScreening.of(tiling, surveys.get(layer), band, own.in(options));
    }

    /** Fills a tile of every layer, unless the stores have it, and says whether they had. */
    boolean fillTile(int tile, List<List<Survey>> surveys, IntFunction<TileStore> stores) {
        if (IntStream.range(0, surveys.size())
                .allMatch(layer -> stores.apply(layer).has(tile))) {
            return true;
        }
        Window window = tiling.window(tile, tiling.overlap());
        FillOptions quiet = options.withSettings(options.settings().withProgress(Progress.NONE));
        IntFunction<int[]> gaps = layer -> TileGaps.within(
                window,
                tiling,
                tile,
                Holes.of(tiling, surveys.get(layer), options),
                scene.source(layer).read(TileTask.reach(tiling, tile, options)),
                blended());
        Survey.located(window, () -> {
            fill(
                    window,
                    gaps,
                    screenings(surveys),
                    quiet,
                    filled -> keep(beyondData(filled, gaps, surveys), tile, window, stores.apply(filled.index())));
            return tile;
        });
        return false;
    }

    /** The layer itself, or else the nearest of its band that has data. */
    Optional<Integer> withData(int layer, List<List<Survey>> surveys) {
        return IntStream.range(0, surveys.size())
                .filter(other -> scene.layers().get(other).band()
                                == scene.layers().get(layer).band()
                        && Survey.observed(surveys.get(other)) >= JointFill.LEAST_CELLS)
                .boxed()
                .min(Comparator.comparingInt(other -> Math.abs(other - layer)));
    }

    /** A tile in which no layer of a band has data gets the mean and variance that the layer has elsewhere. */
    private FilledLayer beyondData(FilledLayer filled, IntFunction<int[]> gaps, List<List<Survey>> surveys) {
        boolean unfilled = filled.kriged().warnings.contains(JointFill.UNFILLED);
        Optional<Integer> seen = unfilled ? withData(filled.index(), surveys) : Optional.empty();
        if (seen.isEmpty()) {
            return filled;
        }
        Scale scale = Scale.of(options.fit().transform());
        double[] sample = Mosaic.windows(tiling, surveys.get(seen.get())).stream()
                .flatMapToDouble(window -> Arrays.stream(
                        scale.forward(scene.source(seen.get()).read(window).usable())
                                .toArray()))
                .filter(Double::isFinite)
                .toArray();
        double mean = Vectors.sum(sample) / sample.length;
        int[] cells = gaps.apply(filled.index());
        double[] means = new double[cells.length];
        double[] variances = new double[cells.length];
        Arrays.fill(means, mean);
        Arrays.fill(
                variances,
                Arrays.stream(sample)
                                .map(value -> (value - mean) * (value - mean))
                                .sum()
                        / sample.length);
        return new FilledLayer(
                filled.index(),
                new Kriged(cells, means, variances, filled.kriged().model, List.of(FAR_FROM_DATA)),
                Optional.empty(),
                List.of());
    }

    /** Whether all layers have the very same gaps, so that none can guide another. It reads until two differ. */
    static boolean shareGaps(Scene scene) {
        return scene.strips().stream().allMatch(strip -> {
            BitSet first = SeenCells.seen(strip, scene.all().subList(0, 1));
            return scene.all().stream().skip(1).allMatch(layer -> SeenCells.seen(strip, List.of(layer))
                    .equals(first));
        });
    }

    private FillOptions blended() {
        return options.withLocal(true);
    }

    private void keep(FilledLayer filled, int tile, Window window, TileStore store) {
        Kriged kriged = filled.kriged();
        ByteBuffer shares = ByteBuffer.allocate(
                        Integer.BYTES + SHARE_BYTES * filled.guides().size())
                .putInt(filled.guides().size());
        filled.guides().forEach(guide -> shares.putInt(guide.layer()).putDouble(guide.share() * kriged.cells.length));
        store.put(tiling.count() + tile, shares.array());
        Nodes none = Nodes.empty(new Window(0, 0, 1, 1), 0);
        store.put(tile, TileFile.encode(window, kriged, new double[kriged.cells.length], none));
    }

    /** Puts one layer together from its finished tiles. */
    Assembly assembly(Plan plan, TileStore store) {
        Map<String, Warning> warnings = new LinkedHashMap<>();
        for (int tile = 0; tile < tiling.count(); tile++) {
            new TileFile(store, tile).warnings.forEach(warning -> warnings.putIfAbsent(warning.code(), warning));
        }
        // A tile may have no gaps, or be flat, where its layer is neither.
        warnings.keySet().removeAll(List.of("no-gaps", "constant-field", "no-dependence"));
        CoarsePass none = new CoarsePass(new double[0], new double[0], new double[0], List.copyOf(warnings.values()));
        return new Assembly(plan, none, store, blended());
    }

    /** The guides that mattered most over all of a layer's tiles. */
    List<GuideShare> guides(TileStore store) {
        Map<Integer, Double> weights = new TreeMap<>();
        int most = 0;
        for (int tile = tiling.count(); tile < 2 * tiling.count(); tile++) {
            int count = store.read(tile, 0, Integer.BYTES).getInt();
            ByteBuffer shares = store.read(tile, Integer.BYTES, SHARE_BYTES * count);
            for (int guide = 0; guide < count; guide++) {
                weights.merge(shares.getInt(), shares.getDouble(), Double::sum);
            }
            most = Math.max(most, count);
        }
        double total = weights.values().stream().mapToDouble(weight -> weight).sum();
        return named(weights.entrySet().stream()
                .map(guide -> new FilledLayer.Share(guide.getKey(), guide.getValue() / total))
                .sorted(Comparator.comparingDouble(guide -> -guide.share()))
                .limit(most)
                .toList());
    }

    private List<GuideShare> named(List<FilledLayer.Share> shares) {
        List<Scene.Layer> all = scene.all();
        return shares.stream()
                .map(share -> {
                    Scene.Layer guide = all.get(share.layer());
                    OptionalInt place = guide.outside() ? OptionalInt.empty() : OptionalInt.of(guide.number());
                    return new GuideShare(guide.name(), place, share.share());
                })
                .toList();
    }

    /** Fills a window of the layers that are wanted. They and their guides are numbered as in {@link Scene#all}. */
    private void fill(
            Window window,
            IntFunction<int[]> gaps,
            List<SceneScreening> screenings,
            FillOptions settled,
            Consumer<FilledLayer> consumer) {
        List<Scene.Layer> all = scene.all();
        int wanted = scene.layers().size();
        List<int[]> wild = Parallel.map(
                all.size(),
                layer -> layer < wanted
                        ? screenings.get(layer).within(window).wild()
                        : scene.named(layer, () -> WildCells.in(
                                        all.get(layer).source().read(window).usable(),
                                        all.get(layer).in(options))
                                .cells()));
        List<Integer> everyLayer = IntStream.range(0, all.size()).boxed().toList();
        List<List<Integer>> groups = !options.separately()
                ? List.of(everyLayer)
                : IntStream.range(0, wanted)
                        .mapToObj(own -> everyLayer.stream()
                                .filter(layer -> layer == own || all.get(layer).outside())
                                .toList())
                        .toList();
        for (List<Integer> group : groups) {
            List<Layer> layers = group.stream()
                    .map(layer -> within(
                            window,
                            all.get(layer),
                            wild.get(layer),
                            () -> layer < wanted ? gaps.apply(layer) : new int[0]))
                    .toList();
            JointFill.run(layers, scene.dated(), settled, filled -> {
                if (group.get(filled.index()) < wanted) {
                    List<FilledLayer.Share> guides = filled.guides().stream()
                            .map(share -> new FilledLayer.Share(group.get(share.layer()), share.share()))
                            .toList();
                    consumer.accept(new FilledLayer(group.get(filled.index()), filled.kriged(), filled.fit(), guides));
                }
            });
        }
    }

    private static Layer within(Window window, Scene.Layer layer, int[] wild, Supplier<int[]> gaps) {
        // Only a layer that has covariates is read for them, and those are read again when they are needed.
        int count = layer.source()
                .read(new Window(window.top(), window.left(), 1, 1))
                .covariates()
                .size();
        List<Grid> covariates = new AbstractList<>() {
            @Override
            public Grid get(int index) {
                return layer.source().read(window).covariates().get(index);
            }

            @Override
            public int size() {
                return count;
            }
        };
        return new Layer(
                () -> WildCells.without(layer.source().read(window).usable(), wild),
                layer.time(),
                layer.band(),
                layer.outside(),
                gaps,
                covariates);
    }
}
