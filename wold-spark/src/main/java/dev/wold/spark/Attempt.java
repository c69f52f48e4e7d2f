package dev.wold.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.wold.predict.FillOptions;
import dev.wold.run.ComputationException;
import dev.wold.run.InputException;
import dev.wold.run.WoldException;
import dev.wold.run.internal.Messages;
import dev.wold.run.internal.Parallel;
import java.io.Serializable;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The result of some work, or why it was refused. Spark would retry a task that throws, and then give up the whole job,
 * though bad input stays bad and concerns one file only.
 */
@DefaultSerializer(JavaSerializer.class)
record Attempt<T>(@Nullable T value, @Nullable WoldException failure) implements Serializable {
    /** Does a task's work with the threads of its options. */
    static <T> Attempt<T> of(FillOptions options, Supplier<T> work) {
        return of(() -> Parallel.within(options.settings(), work), UnaryOperator.identity());
    }

    /** Does work, and rewords the message if it is refused. */
    static <T> Attempt<T> of(Supplier<T> work, UnaryOperator<String> wording) {
        try {
            return new Attempt<>(work.get(), null);
        } catch (InputException problem) {
            return new Attempt<>(null, new InputException(wording.apply(Messages.of(problem))));
        } catch (ComputationException problem) {
            return new Attempt<>(null, new ComputationException(wording.apply(Messages.of(problem))));
        }
    }

    /** The result, or else the failure thrown. */
    T get() {
        if (failure != null) {
            throw failure;
        }
        return Objects.requireNonNull(value);
    }
}
