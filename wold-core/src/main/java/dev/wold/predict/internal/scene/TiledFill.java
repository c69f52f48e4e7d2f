package dev.wold.predict.internal.scene;

import dev.wold.estimate.Fit;
import dev.wold.grid.Grid;
import dev.wold.predict.FillOptions;
import dev.wold.run.Progress;
import dev.wold.run.internal.Parallel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A scene whose tiles have all been filled.
 *
 * @param assembly what gives any rectangle of the result
 * @param fit how the model was fitted, unless it was given
 * @param resumed how many tiles the store already held
 */
public record TiledFill(Assembly assembly, Optional<Fit> fit, int resumed) {
    /**
     * Fills the tiles that the store lacks, as many at a time as the threads and the heap allow.
     *
     * @param stores gives the store for a {@link #key}
     */
    public static TiledFill run(
            Tiling tiling, Scene scene, FillOptions options, Heap heap, Function<String, TileStore> stores) {
        Plan.requireTileable(tiling, options);
        int atOnce = heap.tilesAtOnce(tiling);
        List<Survey> surveys =
                each("Reading", tiling.count(), atOnce, options, tile -> Survey.of(tiling, tile, scene, options));
        Plan.Made made = Plan.make(tiling, surveys, scene, options);
        Plan plan = made.plan();
        TileStore store = stores.apply(key(plan, surveys, options));
        int[] missing = IntStream.range(0, tiling.count())
                .filter(tile -> !store.has(tile))
                .toArray();
        each("Filling tiles", missing.length, atOnce, options, i -> {
            store.put(missing[i], TileTask.run(plan, missing[i], scene, options));
            return i;
        });
        return new TiledFill(finished(plan, store, options).assembly(), made.fit(), tiling.count() - missing.length);
    }

    /** Runs the coarse pass over tiles that are all in a store. */
    public static TiledFill finished(Plan plan, TileStore store, FillOptions options) {
        CoarsePass coarse = CoarsePass.of(plan, store, options.settings().seed());
        return new TiledFill(new Assembly(plan, coarse, store, options), Optional.empty(), 0);
    }

    /** Fills a grid that is held whole, but is to be solved in tiles. */
    public static TiledFill inMemory(Grid grid, FillOptions options) {
        Heap heap = Heap.available().beside((long) Heap.BYTES_PER_HELD_CELL * grid.size());
        Tiling tiling = heap.tiling(grid.rows(), grid.cols(), options).orElseThrow();
        return run(tiling, Scene.of(grid, options), options, heap, key -> TileStore.inMemory());
    }

    /** A name for all that a tile's bytes depend on. A fit's options show in the model that it found. */
    public static String key(Plan plan, List<Survey> surveys, FillOptions options) {
        List<Object> facts = new ArrayList<>(List.of(
                TileFile.VERSION,
                String.valueOf(TiledFill.class.getPackage().getImplementationVersion()),
                plan.tiling(),
                plan.model(),
                plan.use(),
                options.settings().seed(),
                options.maxDistance(),
                options.holesOnly(),
                options.stationary(),
                options.local()));
        if (options.local()) {
            facts.addAll(List.of(
                    options.family(),
                    options.fit().method(),
                    options.fit().selection(),
                    options.fit().minOrder(),
                    options.fit().maxOrder(),
                    options.fit().fixed(),
                    options.fit().taper(),
                    options.fit().bandwidth()));
        }
        surveys.forEach(survey -> facts.add(survey.digest()));
        return UUID.nameUUIDFromBytes(facts.toString().getBytes(StandardCharsets.UTF_8))
                .toString();
    }

    /** With room for one task only, the threads work inside it. */
    private static <T> List<T> each(String stage, int count, int atOnce, FillOptions options, IntFunction<T> task) {
        Progress progress = options.settings().progress();
        AtomicInteger done = new AtomicInteger();
        progress.report(stage, 0, count);
        IntFunction<T> counted = i -> {
            T result = task.apply(i);
            progress.report(stage, done.incrementAndGet(), count);
            return result;
        };
        if (atOnce == 1) {
            return IntStream.range(0, count).mapToObj(counted).toList();
        }
        int threads = Math.min(atOnce, options.settings().threads());
        return Parallel.within(options.settings().withThreads(threads), () -> Parallel.map(count, counted));
    }
}
