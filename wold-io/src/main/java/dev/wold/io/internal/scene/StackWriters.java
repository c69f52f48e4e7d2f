package dev.wold.io.internal.scene;

import dev.wold.io.internal.Dataset;
import dev.wold.predict.Prediction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** Writes the strips of each file's prediction to that file's outputs, in its own form. */
public final class StackWriters implements AutoCloseable {
    private final List<Target> targets = new ArrayList<>();

    /** The outputs of one file, and how many of its rows are still to come. */
    private record Target(Map<OutputKind, LayerWriter> writers, double level, AtomicLong rowsLeft) {}

    /** Adds the next file, and refuses formats that cannot hold its results. Nothing is written yet. */
    public void add(Dataset input, Map<OutputKind, Path> outputs, double level) {
        Map<OutputKind, LayerWriter> writers = new EnumMap<>(OutputKind.class);
        outputs.forEach((kind, file) -> writers.put(kind, new LayerWriter(input.product(kind.content()), file)));
        targets.add(new Target(
                writers,
                level,
                new AtomicLong((long) input.header().rows() * input.bands().size())));
    }

    /** The most bytes that one file's outputs take in memory until they are finished. */
    public long bytesHeld() {
        return targets.stream()
                .mapToLong(target -> target.writers().values().stream()
                        .mapToLong(LayerWriter::bytesHeld)
                        .sum())
                .max()
                .orElse(0);
    }

    /** Adds a file's next rows, from the top down and one band after another. The last ones complete its outputs. */
    public void append(int file, Prediction strip) {
        Target target = targets.get(file);
        target.writers().forEach((kind, writer) -> writer.append(kind.of(strip, target.level())));
        if (target.rowsLeft().addAndGet(-strip.input().rows()) == 0) {
            target.writers().values().forEach(LayerWriter::finish);
            target.writers().clear();
        }
    }

    @Override
    public void close() {
        targets.forEach(target -> target.writers().values().forEach(LayerWriter::close));
    }
}
