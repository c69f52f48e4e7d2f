package dev.wold.predict.internal.scene;

import dev.wold.run.Settings;
import dev.wold.run.internal.Parallel;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs the numbered tasks of a step of the {@link Pipeline}: on this machine, or on a cluster. */
public interface Executor {
    /** The tasks of one step. It holds all that they need but the scene, so that it can travel to other machines. */
    @FunctionalInterface
    interface Step<T> extends Serializable {
        /** Does one task, with the steps of a pipeline over the same scene and options. */
        T run(TileSteps here, int task);
    }

    /** The results of tasks {@code 0} to {@code count − 1}, in order. */
    <T> List<T> run(String stage, int count, Step<T> step);

    /** Runs so many tasks at once on this machine, and reports their progress. One alone has all the threads. */
    static Executor onThreads(TileSteps here, Settings settings, int atOnce) {
        return new Executor() {
            @Override
            public <T> List<T> run(String stage, int count, Step<T> step) {
                AtomicInteger done = new AtomicInteger();
                settings.progress().report(stage, 0, count);
                IntFunction<T> counted = task -> {
                    T result = step.run(here, task);
                    settings.progress().report(stage, done.incrementAndGet(), count);
                    return result;
                };
                if (atOnce == 1 || count == 1) {
                    return IntStream.range(0, count).mapToObj(counted).toList();
                }
                return Parallel.within(
                        settings.withThreads(Math.min(atOnce, settings.threads())), () -> Parallel.map(count, counted));
            }
        };
    }
}
