package dev.wold.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.wold.estimate.Fit;
import dev.wold.io.ModelFiles;
import dev.wold.model.Model;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * A step of the pipeline, or its result, on its way between machines under any of Spark's serialisers. A model travels
 * as the text of a model file. A fit stays behind, since nothing on a cluster reports it.
 */
@DefaultSerializer(JavaSerializer.class)
record Parcel<T>(byte[] bytes) implements Serializable {
    private record ModelText(String json) implements Serializable {
        private Object readResolve() {
            return ModelFiles.parse(json);
        }
    }

    static <T> Parcel<T> of(T content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new Packer(bytes)) {
            out.writeObject(content);
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
        return new Parcel<>(bytes.toByteArray());
    }

    @SuppressWarnings("unchecked") // Only `of` makes the bytes, from a T.
    T open() {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return (T) in.readObject();
        } catch (IOException | ClassNotFoundException problem) {
            throw new IllegalStateException(problem);
        }
    }

    private static final class Packer extends ObjectOutputStream {
        Packer(OutputStream out) throws IOException {
            super(out);
            enableReplaceObject(true);
        }

        @Override
        protected @Nullable Object replaceObject(Object object) {
            if (object instanceof Model model) {
                return new ModelText(ModelFiles.toJson(model));
            }
            return object instanceof Fit ? null : object;
        }
    }
}
