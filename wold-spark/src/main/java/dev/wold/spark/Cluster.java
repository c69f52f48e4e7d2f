package dev.wold.spark;

import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.scene.Heap;
import dev.wold.predict.internal.scene.Pipeline;
import dev.wold.predict.internal.scene.Scene;
import dev.wold.predict.internal.scene.TileChoice;
import dev.wold.predict.internal.scene.TileStore;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** How work is laid out on a cluster. Nothing here depends on an executor's memory, so any attempt gives the same bytes. */
final class Cluster {
    static final Heap ANY_HEAP = new Heap(Long.MAX_VALUE);
    /** What the manual asks for each core, and so for a tile of all the layers of a stack. */
    private static final Heap TASK_HEAP = new Heap(1L << 30);

    private static final int MOST_TASKS = 100_000;

    private Cluster() {}

    /** The options with a side for the tiles, and with one thread: Spark runs a task on each core. */
    static FillOptions settled(FillOptions options) {

        FillOptions own = options.withSettings(options.settings().withThreads(1));
        return own.tile().isPresent() || own.local() ? own : own.withTile(TileChoice.USUAL_SIDE);
    }

    /** The pipeline of a scene. Layers that guide each other get tiles that suit their number. */
    static Pipeline pipeline(
            Scene scene, FillOptions options, Function<String, TileStore> stores, Pipeline.@Nullable Layout layout) {
        boolean byHeap = scene.joint(options) && options.tile().isEmpty();
        FillOptions own = byHeap ? options : settled(options);
        Heap heap = byHeap ? TASK_HEAP : ANY_HEAP;
        return layout == null ? new Pipeline(scene, own, heap, stores) : new Pipeline(scene, own, heap, stores, layout);
    }

    /** The number of tasks for so many items: one each, within reason. */
    static int tasks(int items) {
        return Math.max(1, Math.min(MOST_TASKS, items));
    }

    /** The items, each in its own task. */
    static <T> JavaRDD<T> spread(JavaSparkContext spark, List<T> items) {
        return spark.parallelize(items, tasks(items.size()));
    }
}
