package dev.wold.io.internal;

import dev.wold.io.Raster;
import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.time.DateMatch;
import dev.wold.io.internal.time.NameDates;
import dev.wold.io.internal.time.Stamp;
import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Which band of a helper goes with each band of the data. Where both have dates they meet by those, and never by order.
 * The bands of one date, or of files without dates, meet by their names if they share them, and else by their order.
 */
final class Pairing {
    private static final int LISTED_DATES = 6;

    private final Dataset helper;
    private final Dataset data;
    private final Raster.Role role;
    private final String name;
    private final Set<Integer> chosen;
    private final int[] bands;
    /** The dates that the data had been given when the bands were paired. */
    private List<Stamp> given;

    /** Refuses a helper whose bands do not fit. Messages call it by the given name. */
    Pairing(Dataset helper, Dataset data, Raster.Role role, String name) {
        this.helper = helper;
        this.data = data;
        this.role = role;
        this.name = name;
        this.chosen = Set.copyOf(data.bands());
        this.bands = new int[data.header().legends().size()];
        this.given = data.givenDates();
        if (applies(role)) {
            pair();
        }
    }

    /** Whether a helper takes the data's bands, and does not keep its own. */
    static boolean applies(Raster.Role role) {
        return role != Raster.Role.GUIDE && role != Raster.Role.STACK && role != Raster.Role.ZONES;
    }

    /** The helper's band, or -1 if it has none for that date. */
    synchronized int of(int band) {
        if (!applies(role)) {
            return band;
        }
        // A stack's files are dated only when all are open, with their clouds and masks.
        if (given.size() != data.givenDates().size()) {
            given = data.givenDates();
            pair();
        }
        return bands[band];
    }

    /** What stands for a date that a helper lacks: no clouds, no truth, and a mask that leaves nothing out. */
    static double[] absent(Raster.Role role, int cells) {
        double[] values = new double[cells];
        Arrays.fill(values, role == Raster.Role.MASK ? 1 : Double.NaN);
        return values;
    }

    double[] absent(int cells) {
        return absent(role, cells);
    }

    /** The date of each band as the file itself gives it. Empty unless all have one. */
    static List<Stamp> ownDates(Dataset file) {
        List<Stamp> dates = file.header().legends().stream()
                .flatMap(legend -> legend.date().filter(Stamp::readable).stream())
                .toList();
        return dates.size() == file.header().legends().size() ? dates : List.of();
    }

    /** The same, or else as the user gave them, or else the date in its name for all. */
    static List<Stamp> dates(Dataset file, Optional<Stamp> named) {
        List<Stamp> dates = ownDates(file).isEmpty() ? file.givenDates() : ownDates(file);
        return dates.isEmpty() && named.filter(Stamp::readable).isPresent()
                ? Collections.nCopies(file.header().legends().size(), named.orElseThrow())
                : dates;
    }

    /** Some bands by their dates, in the order in which those first come. */
    static Map<Stamp, List<Integer>> byDate(List<Integer> bands, List<Stamp> dates) {
        return bands.stream().collect(Collectors.groupingBy(dates::get, LinkedHashMap::new, Collectors.toList()));
    }

    private void pair() {
        List<Integer> all = IntStream.range(0, bands.length).boxed().toList();
        // The name of a file of as many bands as the helper's dates may give just the start of its series.
        boolean series = bands.length > 1 && helper.bands().size() == bands.length;
        List<Stamp> ours = dates(data, series ? Optional.empty() : NameDates.of(data.fileName()));
        List<Stamp> theirs = dates(
                helper,
                helper.bands().size() > 1 || helper.isAligned() ? Optional.empty() : NameDates.of(helper.fileName()));
        if (ours.isEmpty() || theirs.isEmpty()) {
            pairUndated(all);
            return;
        }
        Map<Stamp, List<Integer>> wanted = byDate(all, ours);
        Map<Stamp, List<Integer>> offered = byDate(helper.bands(), theirs);
        List<Stamp> dates = List.copyOf(wanted.keySet());
        List<Stamp> others = List.copyOf(offered.keySet());
        int[] match = DateMatch.of(dates, others);
        boolean ofTheDay = role == Raster.Role.CLOUDS || role == Raster.Role.ERRORS || role == Raster.Role.TRUTH;
        if (others.size() == 1 && (!ofTheDay || Arrays.stream(match).allMatch(other -> other < 0))) {
            pairUndated(all);
            if (ofTheDay) {
                warn(
                        data,
                        role,
                        name + " is of " + list(others) + ", and the data of " + list(dates)
                                + ". It was used all the same.");
            }
            return;
        }
        List<Stamp> lacking = new ArrayList<>();
        for (int i = 0; i < match.length; i++) {
            List<Integer> own = wanted.getOrDefault(dates.get(i), List.of());
            own.forEach(band -> bands[band] = -1);
            if (match[i] >= 0) {
                pairBands(
                        own,
                        offered.getOrDefault(others.get(match[i]), List.of()),
                        " for " + dates.get(i).label());
            } else if (!Collections.disjoint(own, chosen)) {
                lacking.add(dates.get(i));
            }
        }
        report(data, role, name, lacking, others);
    }

    /** Warns of the dates that a helper lacks. A covariate cannot be left out of some layers' mean, and is refused. */
    static void report(Dataset data, Raster.Role role, String name, List<Stamp> lacking, List<Stamp> offered) {
        if (lacking.isEmpty()) {
            return;
        }
        String cause = name + " has nothing for " + list(lacking) + ": it is of " + list(offered) + ".";
        if (role == Raster.Role.ERRORS) {
            throw new InputException(cause + " Give it every date of the data.");
        }
        if (role == Raster.Role.COVARIATE) {
            throw new InputException(cause + " Give it every date of the data, or make it a {@guide}.");
        }
        String effect = role == Raster.Role.TRUTH ? "scored" : role == Raster.Role.MASK ? "masked" : "hidden";
        warn(data, role, cause + " No cell was " + effect + " on a date that it lacks.");
    }

    private static void warn(Dataset data, Raster.Role role, String message) {
        data.input().warn("dates-differ", role.name(), message);
    }

    private static String list(List<Stamp> dates) {
        String more = dates.size() > LISTED_DATES ? " and " + (dates.size() - LISTED_DATES) + " more" : "";
        return dates.stream().limit(LISTED_DATES).map(Stamp::label).collect(Collectors.joining(", ", "", more));
    }

    /** Without dates, a helper may also have a band for each of the data's depths, or for each of its dates. */
    private void pairUndated(List<Integer> all) {
        List<Integer> own = helper.bands();
        List<Legend> legends = data.header().legends();
        List<Optional<Stamp>> dates =
                legends.stream().map(Legend::date).distinct().toList();
        int channels = legends.stream().mapToInt(Legend::channel).max().orElse(0) + 1;
        boolean fewer = role != Raster.Role.TRUTH && own.size() != all.size();
        if (fewer && own.size() == channels) {
            Arrays.setAll(bands, band -> own.get(legends.get(band).channel()));
        } else if (fewer && own.size() == dates.size() && dates.get(0).isPresent()) {
            Arrays.setAll(bands, band -> own.get(dates.indexOf(legends.get(band).date())));
        } else {
            pairBands(all, own, "");
        }
        if (own.size() > 1
                && hasDates(data)
                && hasDates(helper)
                && (ownDates(data).isEmpty() || ownDates(helper).isEmpty())) {
            warn(data, role, name + " was paired with the data by order, since not all of their dates can be read.");
        }
    }

    private static boolean hasDates(Dataset file) {
        return file.header().legends().stream().anyMatch(legend -> legend.date().isPresent());
    }

    /** One band serves all, but for the truth, which needs one for each. */
    private void pairBands(List<Integer> wanted, List<Integer> offered, String when) {
        boolean oneServes = role != Raster.Role.TRUTH
                || wanted.stream().filter(chosen::contains).count() <= 1;
        List<String> names = offered.stream().map(band -> title(helper, band)).toList();
        List<String> needed = wanted.stream().map(band -> title(data, band)).toList();
        boolean byName = names.stream().distinct().count() == names.size()
                && needed.stream().distinct().count() == needed.size()
                && !needed.contains("")
                && names.containsAll(needed);
        if (!byName && offered.size() != wanted.size() && !(offered.size() == 1 && oneServes)) {
            throw new InputException(name + " has " + offered.size() + (offered.size() == 1 ? " band" : " bands") + when
                    + ", and the data " + wanted.size() + ". Give it as many, or choose one "
                    + (oneServes ? "as in " + helper.name() + "#1." : "of the data's with {@band}."));
        }
        for (int i = 0; i < wanted.size(); i++) {
            bands[wanted.get(i)] = offered.get(byName ? names.indexOf(needed.get(i)) : Math.min(i, offered.size() - 1));
        }
    }

    /** A band's name without its date. */
    private static String title(Dataset file, int band) {
        Legend legend = file.header().legends().get(band);
        return legend.name()
                .replace(legend.date().map(Stamp::label).orElse(""), "")
                .strip();
    }
}
