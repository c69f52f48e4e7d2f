package dev.wold.io.internal.scene;

import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Template;
import dev.wold.io.internal.time.Stamp;
import dev.wold.predict.Prediction;
import dev.wold.run.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes the strips of each file's prediction to that file's outputs, in its own form. */
public final class StackWriters implements AutoCloseable {
    /** In an output's name, it asks for a file for each date. */
    public static final String DATE = "{date}";

    /** By file. */
    private final List<Results> results = new ArrayList<>();

    /** Outputs that hold the same layers, and how many of their rows are still to come. */
    private record Target(List<OutputFile> files, AtomicLong rowsLeft) {}

    /** The targets of each layer of a file's results, which has so many rows, and how many rows have come. */
    private record Results(List<List<Target>> byLayer, int rows, AtomicLong rowsDone) {}

    /** Whether a name stands for a file for each date. */
    public static boolean byDate(Path file) {
        return String.valueOf(file.getFileName()).contains(DATE);
    }

    /** The extension that results at new dates get by default, given the input's: one that holds a time axis, but for arrays. */
    public static String seriesExtension(String own) {
        return own.equals("npy") ? own : "nc";
    }

    /** Adds the next file, given the layers of its results, and refuses formats that cannot hold them. Nothing is written yet. */
    public void add(Template template, List<OutputRequest> outputs) {
        Header header = template.header();
        Map<Boolean, List<OutputRequest>> split =
                outputs.stream().collect(Collectors.partitioningBy(output -> byDate(output.file())));
        Target whole = target(template, split.getOrDefault(false, List.of()), "");
        List<List<Target>> byLayer =
                new ArrayList<>(Collections.nCopies(header.bands().size(), List.of(whole)));
        List<OutputRequest> dated = split.getOrDefault(true, List.of());
        if (!dated.isEmpty()) {
            List<String> names = dateNames(header);
            IntStream.range(0, names.size())
                    .boxed()
                    .collect(Collectors.groupingBy(names::get))
                    .forEach((date, layers) -> {
                        Target own = target(template.only(layers), dated, date);
                        layers.forEach(layer -> byLayer.set(layer, List.of(whole, own)));
                    });
        }
        results.add(new Results(byLayer, header.rows(), new AtomicLong()));
    }

    /** Each layer's date for a file's name: the day, and the time without colons if one day has two. */
    private static List<String> dateNames(Header header) {
        List<String> labels = header.legends().stream()
                .map(legend -> legend.date()
                        .filter(Stamp::readable)
                        .map(Stamp::label)
                        .orElseThrow(() -> new InputException("The layers have no dates to put for " + DATE
                                + ". Take it out of the output's name, or give dates with {@times}.")))
                .toList();
        List<String> days =
                labels.stream().map(label -> label.replaceFirst("T.*", "")).toList();
        return Set.copyOf(days).size() == Set.copyOf(labels).size()
                ? days
                : labels.stream()
                        .map(label -> label.contains("T") ? label.replace(":", "") : label + "T000000")
                        .toList();
    }

    private static Target target(Template template, List<OutputRequest> outputs, String date) {
        Map<Path, List<OutputKind>> kinds = outputs.stream()
                .collect(Collectors.groupingBy(
                        output -> output.file()
                                .resolveSibling(String.valueOf(output.file().getFileName())
                                        .replace(DATE, date)),
                        LinkedHashMap::new,
                        Collectors.mapping(OutputRequest::kind, Collectors.toList())));
        List<OutputFile> files = new ArrayList<>();
        kinds.forEach((file, shared) -> files.add(new OutputFile(template, shared, file)));
        Header header = template.header();
        return new Target(
                files, new AtomicLong((long) header.rows() * header.bands().size()));
    }

    /** The most bytes that one layer's outputs take in memory until they are finished. */
    public long bytesHeld() {
        return results.stream()
                .flatMap(file -> file.byLayer().stream())
                .mapToLong(targets -> targets.stream()
                        .flatMap(target -> target.files().stream())
                        .mapToLong(OutputFile::bytesHeld)
                        .sum())
                .max()
                .orElse(0);
    }

    /** Adds a file's next rows, from the top down and one band after another. The last ones complete its outputs. */
    public void append(int file, Prediction strip) {
        Results own = results.get(file);
        int rows = strip.values().rows();
        for (Target target : own.byLayer().get((int) (own.rowsDone().getAndAdd(rows) / own.rows()))) {
            target.files().forEach(output -> output.append(strip));
            if (target.rowsLeft().addAndGet(-rows) == 0) {
                target.files().forEach(OutputFile::finish);
                target.files().clear();
            }
        }
    }

    @Override
    public void close() {
        results.stream()
                .flatMap(file -> file.byLayer().stream())
                .flatMap(List::stream)
                .distinct()
                .forEach(target -> target.files().forEach(OutputFile::close));
    }
}
