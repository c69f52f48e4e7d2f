package dev.wold.analyse.internal.zones;

import dev.wold.analyse.ZonalOptions;
import dev.wold.analyse.ZonalOptions.Period;
import dev.wold.analyse.ZonalStatistics;
import dev.wold.analyse.ZonalStatistics.Row;
import dev.wold.analyse.Zones;
import dev.wold.internal.kriging.GaussianField;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.scene.Heap;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import dev.wold.run.internal.Labels;
import dev.wold.run.internal.Messages;
import dev.wold.run.internal.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Gathers the statistics of zones as a fill's strips go by. It keeps what each member adds up to in each zone of the
 * layer at hand and of the periods that are open, and never a member itself.
 */
public final class ZonalSums {
    /** So many pairs of members give a standard error to 6%. Small scenes can afford more, and get it to 2%. */
    private static final int LEAST_PAIRS = 128;

    private static final int MOST_PAIRS = 1024;
    private static final long WORK = 10_000_000;
    /** The pairs of all zones together, where that is more than the least. */
    private static final int HELD_PAIRS = 1 << 20;
    /** A pair's bytes in a zone: two members of two sums in a layer, and of three in a period. */
    private static final int PAIR_BYTES = 80;

    private static final Pattern DATE = Pattern.compile("(-?\\d+)-\\d\\d");

    private final List<Layer> layers;
    private final ZonalOptions options;
    private final int pairs;
    /** By the number of each layer, that of its period's first. */
    private final int[] periods;

    private final int[] layersLeft;
    private final Map<Integer, Map<String, Tally>> open = new HashMap<>();
    private final Map<String, NavigableMap<Integer, Row>> rows = new LinkedHashMap<>();
    private Tally[] current = new Tally[0];

    /**
     * A layer that is to come.
     *
     * @param zones the zones on its cells
     * @param band its band in its file, from 0
     * @param channel the same for the layers that measure the same thing
     * @param time when it was taken, as it is shown
     * @param dated whether that is an ISO date
     */
    public record Layer(Zones zones, int band, int channel, String time, boolean dated) {}

    /** Takes the layers in the order of the table, and refuses periods that they have no dates for. */
    public ZonalSums(List<Layer> layers, ZonalOptions options) {
        this.layers = layers;
        this.options = options;
        this.periods = new int[layers.size()];
        this.layersLeft = new int[layers.size()];
        Map<List<Object>, Integer> firsts = new HashMap<>();
        long cells = 0;
        for (int i = 0; i < periods.length; i++) {
            Layer layer = layers.get(i);
            firsts.putIfAbsent(key(i), i);
            periods[i] = firsts.getOrDefault(key(i), i);
            layersLeft[periods[i]]++;
            cells += (long) layer.zones.rows() * layer.zones.cols();
        }
        zones().forEach(zones -> zones.names().forEach(name -> rows.putIfAbsent(name, new TreeMap<>())));
        long affordable = Math.min(MOST_PAIRS, Math.min(WORK / cells, HELD_PAIRS / rows.size()));
        this.pairs = Math.max(LEAST_PAIRS, Integer.highestOneBit((int) affordable));
        Heap.available()
                .requireRoom(
                        (long) rows.size()
                                * pairs
                                * PAIR_BYTES
                                / (options.period().isPresent() ? 1 : 2),
                        "A table of " + rows.size() + " zones",
                        "give fewer zones at a time");
    }

    private Stream<Zones> zones() {
        return layers.stream().map(Layer::zones).distinct();
    }

    private List<Object> key(int layer) {
        return options.period().isEmpty()
                ? List.of(layer)
                : List.of(layers.get(layer).channel, time(layers.get(layer)));
    }

    /** The time of a layer's row, which is its own or its period's. */
    private String time(Layer layer) {
        Period period = options.period().orElse(null);
        if (period == null || period == Period.ALL) {
            return period == null ? layer.time : Labels.of(period);
        }
        Matcher date = DATE.matcher(layer.time);
        if (!layer.dated || !date.lookingAt()) {
            throw new InputException("{@period " + Labels.of(period) + "} needs the layers' dates, and they have none."
                    + " Give them with {@times}, or use {@period all}.");
        }
        return date.group(period == Period.YEAR ? 1 : 0);
    }

    /** Takes the rows of a layer from row {@code top} on. A layer's strips come together, from the top down. */
    public void add(int layer, int top, Prediction strip) {
        Zones zones = layers.get(layer).zones;

        if (top == 0) {
            current = new Tally[zones.names().size()];
            Arrays.setAll(current, zone -> new Tally());
        }
        new StripSums(strip, options, current, pairs).add(zones.cover(), zones.areas(), top);
        if (top + strip.input().rows() == zones.rows()) {
            finish(layer, zones.names());
        }
    }

    private void finish(int layer, List<String> names) {
        int period = periods[layer];
        Map<String, Tally> tallies = open.computeIfAbsent(period, first -> new HashMap<>());
        boolean last = --layersLeft[period] == 0;
        for (int zone = 0; zone < current.length; zone++) {
            String name = names.get(zone);
            if (current[zone].noise > 0) {
                current[zone].addNoise(GaussianField.noise(
                        Seeds.generator(Seeds.hash(options.settings().seed(), layer), zone), pairs));
            }
            tallies.computeIfAbsent(name, absent -> new Tally()).add(current[zone]);
            current[zone] = new Tally();
            if (last) {
                close(period, name, Objects.requireNonNull(tallies.remove(name)));
            }
        }
        if (last) {
            tallies.forEach((name, tally) -> close(period, name, tally));
            open.remove(period);
        }
    }

    private void close(int period, String zone, Tally tally) {
        Layer first = layers.get(period);
        double share = 1.0 / Math.max(1, tally.layers);
        double level = options.level();
        Optional<Tally> filled = Optional.of(tally).filter(own -> own.layers > 0);
        Objects.requireNonNull(rows.get(zone))
                .put(
                        period,
                        new Row(
                                zone,
                                options.period().isPresent() ? first.channel : first.band,
                                time(first),
                                share * tally.cells,
                                share * tally.observed,
                                share * tally.area,
                                filled.map(own -> own.means.ofValues(level, share)),
                                filled.map(own -> own.total.ofValues(level, share)),
                                filled.filter(own -> options.above().isPresent())
                                        .map(own -> own.above.ofArea(level, share, share * own.area))));
    }

    /** For each row of the table, the number of its layer, or of the first of its period. */
    public List<Integer> origins() {
        return rows.values().stream().flatMap(own -> own.keySet().stream()).toList();
    }

    /** The table, once all layers have gone by, with the warnings of their fill. */
    public ZonalStatistics result(List<Warning> ofFill) {
        List<Warning> warnings = new ArrayList<>(ofFill);
        warnings.addAll(Messages.oneOfEach(
                zones().flatMap(zones -> zones.warnings().stream()).toList()));
        return ZonalStatistics.of(
                rows.values().stream().flatMap(own -> own.values().stream()).toList(), warnings);
    }
}
