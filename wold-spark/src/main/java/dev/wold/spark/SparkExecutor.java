package dev.wold.spark;

import dev.wold.predict.internal.scene.Executor;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * Runs each step of one file's pipeline as a Spark job.
 *
 * @param spark the cluster
 * @param job how an executor comes by the pipeline
 * @param file the file
 */
record SparkExecutor(JavaSparkContext spark, FileJob job, RasterFile file) implements Executor {
    @Override
    public <T> List<T> run(String stage, int count, Step<T> step) {
        FileJob steps = job;
        RasterFile input = file;
        Broadcast<Parcel<Step<T>>> shared = spark.broadcast(Parcel.of(step));
        spark.setJobDescription(stage + ": " + file.path().getName());
        return Cluster.spread(spark, IntStream.range(0, count).boxed().toList())
                .map(task -> steps.attempt(
                        input, pipeline -> Parcel.of(shared.value().open().run(pipeline, task))))
                .collect()
                .stream()
                .map(result -> result.get().open())
                .toList();
    }
}
