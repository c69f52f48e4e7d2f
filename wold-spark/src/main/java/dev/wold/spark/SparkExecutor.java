package dev.wold.spark;

import dev.wold.predict.internal.scene.Executor;
import dev.wold.predict.internal.scene.Pipeline;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * Runs each step of one job's pipeline as a Spark job.
 *
 * @param spark the cluster
 * @param files how an executor reaches files
 * @param job the files
 * @param layout how they are laid out, once that is settled
 */
record SparkExecutor(
        JavaSparkContext spark, Broadcast<FileSystems> files, FileJob job, Pipeline.@Nullable Layout layout)
        implements Executor {
    @Override
    public <T> List<T> run(String stage, int count, Step<T> step) {
        Broadcast<Parcel<Step<T>>> shared = spark.broadcast(Parcel.of(step));
        return inTasks(stage, count, (space, task) -> shared.value()
                .open()
                .run(space.pipeline().steps(), task));
    }

    /** The results of numbered tasks that each have the job's files open. */
    <T> List<T> inTasks(String stage, int count, Task<T> work) {
        Broadcast<FileSystems> systems = files;
        FileJob own = job;
        Pipeline.Layout settled = layout;
        spark.setJobDescription(stage + ": " + job.name());
        return Cluster.spread(spark, IntStream.range(0, count).boxed().toList())
                .map(task -> Workspace.attempt(
                        own, new HadoopFiles(systems.value()), settled, space -> Parcel.of(work.run(space, task))))
                .collect()
                .stream()
                .map(result -> result.get().open())
                .toList();
    }

    /** Work that travels to an executor. */
    interface Task<T> extends Serializable {
        T run(Workspace space, int task);
    }
}
