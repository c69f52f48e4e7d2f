package dev.wold.io.internal.scene;

import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.time.Dates;
import dev.wold.io.internal.time.Stamp;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * When each band of a stack's files was taken, and which series it belongs to.
 *
 * @param moments for each file, those of all its bands
 * @param source where the times came from
 * @param dated whether they are days since 1970-01-01
 * @param warnings why dates that the files have were not used
 */
public record LayerTimes(List<List<Moment>> moments, Source source, boolean dated, List<Warning> warnings) {
    /** Where the times came from. */
    public enum Source {
        TIMES_FILE("from the file of times"),
        TIME_AXIS("from the time axis"),
        BAND_DESCRIPTIONS("from the band descriptions"),
        FILE_NAMES("from the file names"),
        EVEN_STEPS("none, so the layers are even steps");

        private final String words;

        Source(String words) {
            this.words = words;
        }

        /** The same for a summary. */
        public String words() {
            return words;
        }
    }

    /**
     * The place of one band in a stack.
     *
     * @param label its time as it is shown; empty at even steps
     * @param channel the same for the bands that measure the same thing
     */
    public record Moment(double time, String label, int channel) {}

    /** From the user's list, the time axes, the band descriptions or the files' names, in that order; else even steps. */
    static LayerTimes of(List<SceneFile> files, Optional<TimesFile> listed) {
        List<List<Legend>> legends =
                files.stream().map(file -> file.input().header().legends()).toList();
        List<List<Integer>> channels = channels(legends);
        if (listed.isPresent()) {
            return new LayerTimes(
                    listed(listed.get(), legends, channels),
                    Source.TIMES_FILE,
                    listed.get().dated(),
                    List.of());
        }
        List<List<Moment>> moments = new ArrayList<>();
        Source source = Source.TIME_AXIS;
        List<String> undated = new ArrayList<>();
        boolean any = false;
        for (int f = 0; f < files.size(); f++) {
            Optional<Stamp> named =
                    files.size() > 1 ? Dates.inFileName(files.get(f).name()) : Optional.empty();
            // A file of a stack is one date, unless its own bands say otherwise.
            boolean own = legends.get(f).stream().allMatch(band -> band.date().isPresent()) || named.isEmpty();
            List<Moment> bands = new ArrayList<>();
            for (Legend band : legends.get(f)) {
                Optional<Stamp> date = own ? band.date() : named;
                String layer = files.size() > 1 ? files.get(f).name() : "band " + (bands.size() + 1);
                any |= date.isPresent();
                if (date.filter(Stamp::readable).isEmpty()) {
                    undated.add(date.map(bad -> "The date '" + bad.label() + "' of " + layer + " cannot be read")
                            .orElse("No date was found for " + layer));
                } else if (date.get().from() == Stamp.From.TEXT && source != Source.FILE_NAMES) {
                    source = own ? Source.BAND_DESCRIPTIONS : Source.FILE_NAMES;
                }
                bands.add(new Moment(
                        date.map(Stamp::days).orElse(0.0),
                        date.map(Stamp::label).orElse(""),
                        channels.get(f).get(bands.size())));
            }
            moments.add(bands);
        }
        if (undated.isEmpty()) {
            return new LayerTimes(moments, source, true, List.of());
        }
        List<Warning> warnings = any && (files.size() > 1 || legends.get(0).size() > 1)
                ? List.of(
                        new Warning(
                                "unreadable-date",
                                undated.get(0)
                                        + ", so the layers are taken as even steps in the order given. {@times} gives their dates."))
                : List.of();
        return new LayerTimes(evenSteps(legends, channels), Source.EVEN_STEPS, false, warnings);
    }

    /** Across files, bands are the same by their names if they share any, and else by their order. */
    private static List<List<Integer>> channels(List<List<Legend>> legends) {
        List<String> names = legends.stream()
                .flatMap(List::stream)
                .map(Legend::name)
                .distinct()
                .toList();
        boolean byName = names.size() < legends.stream().mapToInt(List::size).sum()
                && !names.contains("")
                && legends.stream()
                        .allMatch(file ->
                                file.stream().map(Legend::name).distinct().count() == file.size());
        return legends.stream()
                .map(file -> IntStream.range(0, file.size())
                        .mapToObj(band ->
                                legends.size() == 1 || file.get(band).date().isPresent()
                                        ? file.get(band).channel()
                                        : byName ? names.indexOf(file.get(band).name()) : band)
                        .toList())
                .toList();
    }

    /** Each series counts its own steps. Bands that are each a series of one, such as depths, are one series. */
    private static List<List<Moment>> evenSteps(List<List<Legend>> legends, List<List<Integer>> channels) {
        boolean oneSeries = isOneSeries(legends, channels);
        Map<Integer, Integer> steps = new HashMap<>();
        return channels.stream()
                .map(file -> file.stream()
                        .map(channel -> oneSeries ? 0 : channel)
                        .map(channel -> new Moment(steps.merge(channel, 1, Integer::sum) - 1, "", channel))
                        .toList())
                .toList();
    }

    private static boolean isOneSeries(List<List<Legend>> legends, List<List<Integer>> channels) {
        return legends.size() == 1
                && channels.get(0).stream().distinct().count()
                        == channels.get(0).size()
                && legends.get(0).stream().map(Legend::unit).distinct().count() == 1;
    }

    private static List<List<Moment>> listed(TimesFile listed, List<List<Legend>> legends, List<List<Integer>> own) {
        int count = listed.times().size();
        List<List<Integer>> channels =
                isOneSeries(legends, own) && Set.copyOf(listed.times()).size() > 1
                        ? List.of(Collections.nCopies(own.get(0).size(), 0))
                        : own;
        int layers = legends.stream().mapToInt(List::size).sum();
        List<Integer> first = channels.get(0);
        boolean byFile = legends.size() > 1 && count == legends.size();
        boolean byStep = legends.size() == 1
                && count < layers
                && count * first.stream().distinct().count() == layers;
        if (!byFile && !byStep && count != layers) {
            throw new InputException(listed.name() + " has " + count + " times, but there are " + layers + " layers"
                    + (legends.size() > 1 && legends.size() < layers ? " in " + legends.size() + " files" : "")
                    + ". Give {@times} one line for each.");
        }
        // Where every time comes equally often, its layers are the bands of one date.
        Collection<Long> repeats = listed.times().stream()
                .collect(Collectors.groupingBy(time -> time, Collectors.counting()))
                .values();
        boolean bandsByRepeat = legends.size() == 1
                && !byStep
                && repeats.size() > 1
                && Set.copyOf(repeats).size() == 1
                && Set.copyOf(first).size() == 1;
        Map<Number, Integer> seen = new HashMap<>();
        List<List<Moment>> moments = new ArrayList<>();
        int layer = 0;
        for (List<Integer> file : channels) {
            List<Moment> bands = new ArrayList<>();
            for (int channel : file) {
                int line = byFile ? moments.size() : byStep ? seen.merge(channel, 1, Integer::sum) - 1 : layer++;
                double time = listed.times().get(line);
                bands.add(new Moment(
                        time,
                        listed.labels().get(line),
                        bandsByRepeat ? seen.merge(time, 1, Integer::sum) - 1 : channel));
            }
            moments.add(bands);
        }
        return moments;
    }
}
