package dev.wold.predict.internal.scene;

import java.io.Serializable;
import java.util.List;

/** Runs the numbered tasks of a step of the {@link Pipeline}: on this machine, or on a cluster. */
public interface Executor {
    /** The tasks of one step. It holds all that they need but the pipeline, so that it can travel to other machines. */
    @FunctionalInterface
    interface Step<T> extends Serializable {
        /** Does one task, with a pipeline over the same scene and options. */
        T run(Pipeline here, int task);
    }

    /** The results of tasks {@code 0} to {@code count − 1}, in order. */
    <T> List<T> run(String stage, int count, Step<T> step);
}
