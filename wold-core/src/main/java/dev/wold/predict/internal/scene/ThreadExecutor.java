package dev.wold.predict.internal.scene;

import dev.wold.run.Settings;
import dev.wold.run.internal.Parallel;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Runs tasks on this machine, and reports their progress.
 *
 * @param pipeline what they work on
 * @param settings the threads and the listener
 * @param atOnce how many the heap has room for; with room for one only, the threads work inside it
 */
record ThreadExecutor(Pipeline pipeline, Settings settings, int atOnce) implements Executor {
    @Override
    public <T> List<T> run(String stage, int count, Step<T> step) {
        AtomicInteger done = new AtomicInteger();
        settings.progress().report(stage, 0, count);
        IntFunction<T> counted = task -> {
            T result = step.run(pipeline, task);
            settings.progress().report(stage, done.incrementAndGet(), count);
            return result;
        };
        if (atOnce == 1 || count == 1) {
            return IntStream.range(0, count).mapToObj(counted).toList();
        }
        return Parallel.within(
                settings.withThreads(Math.min(atOnce, settings.threads())), () -> Parallel.map(count, counted));
    }
}
