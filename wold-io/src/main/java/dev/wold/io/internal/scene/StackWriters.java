package dev.wold.io.internal.scene;

import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Template;
import dev.wold.predict.Prediction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;

/** Writes the strips of each file's prediction to that file's outputs, in its own form. */
public final class StackWriters implements AutoCloseable {
    private final List<Target> targets = new ArrayList<>();

    /** The outputs of one file, and how many of its rows are still to come. */
    private record Target(List<OutputFile> files, AtomicLong rowsLeft) {}

    /** Adds the next file, given the layers of its results, and refuses formats that cannot hold them. Nothing is written yet. */
    public void add(Template template, List<OutputKind.Request> outputs) {
        Map<Path, List<OutputKind>> kinds = outputs.stream()
                .collect(Collectors.groupingBy(
                        OutputKind.Request::file,
                        LinkedHashMap::new,
                        Collectors.mapping(OutputKind.Request::kind, Collectors.toList())));
        List<OutputFile> files = new ArrayList<>();
        kinds.forEach((file, shared) -> files.add(new OutputFile(template, shared, file)));
        Header header = template.header();
        targets.add(new Target(
                files, new AtomicLong((long) header.rows() * header.bands().size())));
    }

    /** The most bytes that one file's outputs take in memory until they are finished. */
    public long bytesHeld() {
        return targets.stream()
                .mapToLong(target ->
                        target.files().stream().mapToLong(OutputFile::bytesHeld).sum())
                .max()
                .orElse(0);
    }

    /** Adds a file's next rows, from the top down and one band after another. The last ones complete its outputs. */
    public void append(int file, Prediction strip) {
        Target target = targets.get(file);
        target.files().forEach(output -> output.append(strip));
        if (target.rowsLeft().addAndGet(-strip.values().rows()) == 0) {
            target.files().forEach(OutputFile::finish);
            target.files().clear();
        }
    }

    @Override
    public void close() {
        targets.forEach(target -> target.files().forEach(OutputFile::close));
    }
}
