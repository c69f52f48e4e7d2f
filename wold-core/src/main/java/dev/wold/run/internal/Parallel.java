package dev.wold.run.internal;

import dev.wold.run.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on several threads. Callers cut their work into tasks without regard to the thread count and
 * combine the results in order, which is what keeps every result the same at any count. Loops inside a task run on
 * that task's thread.
 */
public final class Parallel {
    private static final ThreadLocal<Integer> ALLOWED = ThreadLocal.withInitial(() -> Integer.MAX_VALUE);
    private static final Executor POOL = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "wold-worker");
        thread.setDaemon(true);
        return thread;
    });

    private Parallel() {}

    /** Runs work with no more threads than the settings allow. Every public entry point starts here. */
    public static <T> T within(Settings settings, Supplier<T> work) {
        int before = ALLOWED.get();
        ALLOWED.set(Math.min(before, settings.threads()));
        try {
            return work.get();
        } finally {
            ALLOWED.set(before);
        }
    }

    /** Runs tasks {@code 0} to {@code count − 1}. */
    public static void forEach(int count, IntConsumer task) {
        forEachWith(count, () -> task);
    }

    /** The results of tasks {@code 0} to {@code count − 1}, in order. */
    public static <T> List<T> map(int count, IntFunction<T> task) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
        forEach(count, i -> results.set(i, task.apply(i)));
        List<T> list = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            list.add(results.get(i));
        }
        return list;
    }

    /** Runs the tasks with one worker per thread, so that a worker can reuse its scratch arrays. */
    public static void forEachWith(int count, Supplier<? extends IntConsumer> workers) {
        int allowed = ALLOWED.get();
        int threads = Math.min(
                count, allowed == Integer.MAX_VALUE ? Settings.defaults().threads() : allowed);
        if (threads <= 1) {
            IntConsumer worker = workers.get();
            for (int i = 0; i < count; i++) {
                worker.accept(i);
            }
            return;
        }
        AtomicInteger next = new AtomicInteger();
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        CompletableFuture<?>[] others = new CompletableFuture<?>[threads - 1];
        for (int t = 0; t < others.length; t++) {
            others[t] = CompletableFuture.runAsync(() -> drain(count, workers, next, failure), POOL);
        }
        drain(count, workers, next, failure);
        CompletableFuture.allOf(others).join();
        if (failure.get() instanceof RuntimeException problem) {
            throw problem;
        }
        if (failure.get() instanceof Error problem) {
            throw problem;
        }
    }

    private static void drain(
            int count,
            Supplier<? extends IntConsumer> workers,
            AtomicInteger next,
            AtomicReference<@Nullable Throwable> failure) {
        int before = ALLOWED.get();
        ALLOWED.set(1);
        try {
            IntConsumer worker = workers.get();
            for (int i = next.getAndIncrement(); i < count && failure.get() == null; i = next.getAndIncrement()) {
                worker.accept(i);
            }
        } catch (RuntimeException | Error problem) {
            failure.compareAndSet(null, problem);
        } finally {
            ALLOWED.set(before);
        }
    }
}
