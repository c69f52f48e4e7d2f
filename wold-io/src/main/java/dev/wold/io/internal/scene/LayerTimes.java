package dev.wold.io.internal.scene;

import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.time.NameDates;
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
        LEVELS("none, so the layers are spaced as their levels are"),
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
     * @param date its date in its own calendar, if the times are dates
     */
    public record Moment(double time, String label, int channel, Optional<Stamp> date) {}

    /**
     * From the user's list, the time axes, the band descriptions or the files' names, in that order; else levels or even
     * steps.
     *
     * @param guided whether there are guides, for which even a single file's name is worth reading
     */
    static LayerTimes of(List<SceneFile> files, Optional<TimesFile> listed, boolean guided) {
        List<List<Legend>> legends =
                files.stream().map(file -> file.input().header().legends()).toList();
        List<List<Integer>> channels = channels(legends);
        List<String> names = files.stream().map(file -> file.input().fileName()).toList();
        if (listed.isPresent()) {
            TimesFile own = files.size() > 1
                    ? listed.get().inOrderOf(names, true)
                    : listed.get()
                            .inOrderOf(legends.get(0).stream().map(Legend::name).toList(), false);
            return new LayerTimes(listed(own, legends, channels), Source.TIMES_FILE, own.dated(), List.of());
        }
        NameDates named = files.size() > 1 || (guided && isOneDate(legends.get(0)))
                ? NameDates.of(names)
                : new NameDates(List.of(Optional.empty()), "");
        List<List<Moment>> moments = new ArrayList<>();
        Source source = Source.TIME_AXIS;
        List<String> undated = new ArrayList<>();
        boolean any = false;
        for (int f = 0; f < files.size(); f++) {
            // A file of a stack is one date, unless its own bands say otherwise.
            boolean own = legends.get(f).stream().allMatch(band -> band.date().isPresent())
                    || named.dates().get(f).isEmpty();
            List<Moment> bands = new ArrayList<>();
            for (Legend band : legends.get(f)) {
                Optional<Stamp> date = own ? band.date() : named.dates().get(f);
                String layer = files.size() > 1 ? files.get(f).name() : "band " + (bands.size() + 1);
                any |= date.isPresent();
                if (date.filter(Stamp::readable).isEmpty()) {
                    undated.add(date.map(bad -> "The date '" + bad.label() + "' of " + layer + " cannot be read")
                            .orElse("No date was found for " + layer));
                } else if (date.get().from() == Stamp.From.TEXT && source != Source.FILE_NAMES) {
                    source = own ? Source.BAND_DESCRIPTIONS : Source.FILE_NAMES;
                }
                int channel = !own && files.size() == 1
                        ? bands.size()
                        : channels.get(f).get(bands.size());
                bands.add(new Moment(
                        date.map(Stamp::days).orElse(0.0),
                        date.map(Stamp::label).orElse(""),
                        channel,
                        date));
            }
            moments.add(bands);
        }
        if (undated.isEmpty()) {
            List<Warning> doubts = source != Source.FILE_NAMES || named.rival().isEmpty()
                    ? List.of()
                    : List.of(new Warning(
                            "ambiguous-date",
                            names.get(0) + " was dated " + moments.get(0).get(0).label()
                                    + ", and the other files likewise. If its data are of " + named.rival()
                                    + ", give {@times}."));
            return new LayerTimes(moments, source, true, doubts);
        }
        List<Warning> warnings = any && (files.size() > 1 || legends.get(0).size() > 1)
                ? List.of(
                        new Warning(
                                "unreadable-date",
                                undated.get(0)
                                        + ", so the layers are taken as even steps in the order given. {@times} gives their dates."))
                : List.of();
        return undated(legends, channels, warnings);
    }

    /** Whether a file's bands are all of one date, as far as their names tell. */
    static boolean isOneDate(List<Legend> bands) {
        return bands.size() == 1 || BandNames.areUnlike(bands);
    }

    /** The bands of a single file may be levels, or unlike quantities of which none lies between two others. */
    private static LayerTimes undated(
            List<List<Legend>> legends, List<List<Integer>> channels, List<Warning> warnings) {
        List<Legend> bands = legends.size() == 1 ? legends.get(0) : List.of();
        List<Double> levels = BandNames.levels(bands);
        boolean uneven = !BandNames.areEven(levels);
        if (!uneven && (bands.isEmpty() || !BandNames.areUnlike(bands))) {
            return new LayerTimes(evenSteps(legends, channels), Source.EVEN_STEPS, false, warnings);
        }
        List<Moment> moments = IntStream.range(0, bands.size())
                .mapToObj(band -> uneven
                        ? new Moment(levels.get(band), Decimals.format(levels.get(band)), 0, Optional.empty())
                        : new Moment(0, "", band, Optional.empty()))
                .toList();
        return new LayerTimes(List.of(moments), uneven ? Source.LEVELS : Source.EVEN_STEPS, false, warnings);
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
                        .map(channel ->
                                new Moment(steps.merge(channel, 1, Integer::sum) - 1, "", channel, Optional.empty()))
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
                TimesFile.Entry entry = listed.entries().get(line);
                bands.add(new Moment(
                        entry.time(),
                        entry.label(),
                        bandsByRepeat ? seen.merge(entry.time(), 1, Integer::sum) - 1 : channel,
                        entry.date()));
            }
            moments.add(bands);
        }
        return moments;
    }
}
