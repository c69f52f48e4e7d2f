package dev.wold.io.internal.scene;

import dev.wold.io.internal.Dataset;
import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.time.DateMatch;
import dev.wold.io.internal.time.NameDates;
import dev.wold.io.internal.time.Stamp;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Puts the bands of guides on the time scale of the layers that they guide. */
final class GuideTimes {
    private GuideTimes() {}

    /**
     * For each guide, a moment for each of its chosen bands. A date that {@linkplain DateMatch meets} just one of the
     * layers' has exactly that layer's time. The time is NaN where the two have no scale in common. Channels count
     * through all guides, and files of one date each whose names differ only in digits are one series.
     */
    static List<List<LayerTimes.Moment>> of(List<Dataset> guides, LayerTimes layers) {
        List<Stamp> ours = layers.moments().stream()
                .flatMap(List::stream)
                .flatMap(moment -> moment.date().stream())
                .distinct()
                .toList();
        List<Double> steps = layers.moments().stream()
                .flatMap(List::stream)
                .map(LayerTimes.Moment::time)
                .distinct()
                .toList();
        Map<List<Object>, Integer> channels = new HashMap<>();
        List<List<Optional<Stamp>>> dates =
                guides.stream().map(GuideTimes::dates).toList();
        Map<String, List<Stamp>> series = new HashMap<>();
        for (int g = 0; g < guides.size(); g++) {
            dates.get(g).stream()
                    .flatMap(Optional::stream)
                    .forEach(series.computeIfAbsent(series(guides.get(g)), unused -> new ArrayList<>())::add);
        }
        Map<String, Map<Stamp, Double>> met = new HashMap<>();
        series.forEach(
                (name, own) -> met.put(name, met(ours, own.stream().distinct().toList())));
        List<List<LayerTimes.Moment>> moments = new ArrayList<>();
        for (int g = 0; g < guides.size(); g++) {
            Dataset guide = guides.get(g);
            List<Legend> legends = guide.header().legends();
            List<Double> levels = layers.source() == LayerTimes.Source.LEVELS ? BandNames.levels(legends) : List.of();
            // Without dates, a guide that has a band for each of the layers' times is a series of those.
            boolean inOrder = steps.size() > 1
                    && guide.bands().size() == steps.size()
                    && levels.isEmpty()
                    && !BandNames.areUnlike(legends)
                    && (!layers.dated() || dates.get(g).stream().noneMatch(Optional::isPresent));
            List<LayerTimes.Moment> own = new ArrayList<>();
            for (int band : guide.bands()) {
                Optional<Stamp> date = dates.get(g).get(band).filter(unused -> layers.dated());
                double time = date.map(
                                day -> met.getOrDefault(series(guide), Map.of()).getOrDefault(day, day.days()))
                        .orElse(inOrder ? steps.get(own.size()) : levels.isEmpty() ? Double.NaN : levels.get(band));
                List<Object> key = Double.isNaN(time)
                        ? List.of(g, band)
                        : List.of(
                                series(guide),
                                legends.get(band).date().isPresent()
                                        ? legends.get(band).channel()
                                        : levels.isEmpty() && !inOrder ? band : 0);
                channels.putIfAbsent(key, channels.size());
                own.add(new LayerTimes.Moment(time, "", channels.getOrDefault(key, 0), date));
            }
            moments.add(own);
        }
        return moments;
    }

    private static String series(Dataset guide) {
        return guide.name().replaceAll("\\d{4}[\\dT_.-]*", "");
    }

    /** Each band's own date, or else the one in the file's name if its bands are of one date. */
    private static List<Optional<Stamp>> dates(Dataset guide) {
        List<Legend> legends = guide.header().legends();
        Optional<Stamp> named = LayerTimes.isOneDate(legends) ? NameDates.of(guide.fileName()) : Optional.empty();
        return legends.stream()
                .map(band -> band.date().or(() -> named).filter(Stamp::readable))
                .toList();
    }

    private static Map<Stamp, Double> met(List<Stamp> ours, List<Stamp> theirs) {
        Map<Stamp, Double> times = new HashMap<>();
        int[] match = ours.isEmpty() || theirs.isEmpty() ? new int[0] : DateMatch.of(ours, theirs);
        for (int i = 0; i < match.length; i++) {
            if (match[i] >= 0) {
                Stamp date = theirs.get(match[i]);
                times.merge(date, ours.get(i).days(), (one, other) -> date.days());
            }
        }
        return times;
    }
}
