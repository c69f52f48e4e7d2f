package dev.wold.io.internal.zones;

import dev.wold.analyse.ZonalOptions;
import dev.wold.analyse.ZonalStatistics;
import dev.wold.analyse.Zones;
import dev.wold.analyse.internal.zones.ZonalSums;
import dev.wold.io.internal.scene.FileStack;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.scene.Scene;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Gathers the statistics of zones as the strips of a stack's files go by. */
public final class FileZones {
    private final List<Entry> entries = new ArrayList<>();
    private final Map<List<Integer>, Integer> places = new HashMap<>();
    private final ZonalSums sums;

    /** A layer, and its place among the files. */
    public record Entry(Scene.Layer layer, FileStack.Slot slot) {}

    /** Takes what gives the zones on the cells of each file, by its number, and refuses what cannot be added up. */
    public FileZones(FileStack stack, IntFunction<Zones> zones, ZonalOptions options) {
        for (FileStack.Part part : stack.parts()) {
            IntStream.range(0, part.slots().size())
                    .forEach(i -> entries.add(
                            new Entry(part.scene().layers().get(i), part.slots().get(i))));
        }
        entries.forEach(entry -> {
            Zones own = zones.apply(entry.slot.file());
            Scene.requireShape(
                    "The grid of the zones",
                    own.rows(),
                    own.cols(),
                    entry.slot.extent().height(),
                    entry.slot.extent().width());
        });
        if (stack.results().isEmpty()) {
            entries.sort(Comparator.comparingInt(entry -> entry.layer.number()));
        }
        entries.forEach(entry -> places.put(List.of(entry.slot.file(), entry.slot.band()), places.size()));
        boolean dated = stack.parts().get(0).scene().dated();
        this.sums = new ZonalSums(
                entries.stream()
                        .map(entry -> new ZonalSums.Layer(
                                zones.apply(entry.slot.file()),
                                entry.slot.band(),
                                entry.layer.band(),
                                entry.slot.time(),
                                dated))
                        .toList(),
                options);
    }

    /** Takes the rows of a file's band from row {@code top} on. */
    public void add(int file, int band, int top, Prediction strip) {
        sums.add(Objects.requireNonNull(places.get(List.of(file, band))), top, strip);
    }

    /** The table, once all has gone by, with the warnings of the fill. */
    public ZonalStatistics result(List<Warning> ofFill) {
        return sums.result(ofFill);
    }

    /** For each row of that table, its layer or the first of its period. */
    public List<Entry> origins() {
        return sums.origins().stream().map(entries::get).toList();
    }
}
