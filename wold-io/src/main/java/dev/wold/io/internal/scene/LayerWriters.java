package dev.wold.io.internal.scene;

import dev.wold.io.internal.Dataset;
import dev.wold.predict.Prediction;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;

/** Writes the strips of a prediction to each of its outputs, in the form of the file that they came from. */
public final class LayerWriters implements AutoCloseable {
    private final Map<OutputKind, LayerWriter> writers = new EnumMap<>(OutputKind.class);
    private final double level;

    /** Refuses formats that cannot hold the results. Nothing is written yet. */
    public LayerWriters(Dataset input, Map<OutputKind, Path> files, double level) {
        this.level = level;
        files.forEach((layer, file) -> writers.put(layer, new LayerWriter(input.product(layer.content()), file)));
    }

    /** The bytes that the outputs take in memory until they are finished. */
    public long bytesHeld() {
        return writers.values().stream().mapToLong(LayerWriter::bytesHeld).sum();
    }

    /** Adds the next rows, from the top down and one band after another. */
    public void append(Prediction strip) {
        writers.forEach((layer, writer) -> writer.append(layer.of(strip, level)));
    }

    /** Completes the files, once every row has been appended. */
    public void finish() {
        writers.values().forEach(LayerWriter::finish);
    }

    @Override
    public void close() {
        writers.values().forEach(LayerWriter::close);
    }
}
