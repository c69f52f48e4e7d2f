package dev.wold.io.internal.scene;

import dev.wold.io.internal.Dataset;
import dev.wold.io.internal.align.Frame;
import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.Storage;
import dev.wold.io.internal.format.Template;
import dev.wold.io.internal.time.Calendar;
import dev.wold.io.internal.time.Dates;
import dev.wold.io.internal.time.Stamp;
import dev.wold.predict.internal.dates.Schedule;
import dev.wold.predict.internal.scene.Scene;
import dev.wold.predict.internal.scene.Window;
import dev.wold.run.InputException;
import dev.wold.run.internal.Messages;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A stack's results at the dates that were asked for, as one file would hold them: each variable in turn, date after
 * date, with all its bands. A layer of the input stands for its own date, and the other dates are layers of gaps.
 */
final class NewDates {
    final FileStack.Part part;
    final Template template;
    /** The layers as a file that helpers such as the truth are paired with. */
    final Dataset result;

    private final FileStack.Part own;
    private final List<SceneFile> files;
    private final LayerTimes times;
    private final Optional<Calendar> calendar;

    /** Takes the scene of the input's own layers, which lies in a frame. */
    NewDates(FileStack.Part own, Frame frame, List<SceneFile> files, LayerTimes times, AskedDates asked) {
        this.own = own;
        this.files = files;
        this.times = times;
        if (times.source() == LayerTimes.Source.EVEN_STEPS) {
            throw new InputException(
                    "The layers have no dates, so no others can be made or named. "
                            + times.warnings().stream()
                                    .findFirst()
                                    .map(Messages::of)
                                    .orElse(
                                            "Give {@times}, or files with a time axis, or with dates in their names or band descriptions."));
        }
        this.calendar = moment(0).date().map(Stamp::calendar);
        double[] counts = asked.in(calendar)
                .times(
                        IntStream.range(0, own.slots().size())
                                .mapToDouble(this::count)
                                .toArray(),
                        calendar.map(days -> days::monthsAfter));
        List<Scene.Layer> layers = new ArrayList<>();
        List<FileStack.Slot> slots = new ArrayList<>();
        List<Integer> likes = new ArrayList<>();
        Window all = new Window(0, 0, frame.rows(), frame.cols());
        List<List<List<Integer>>> variables = variables();
        for (List<List<Integer>> bands : variables) {
            List<int[]> matches = bands.stream()
                    .map(band -> Schedule.matches(
                            counts, band.stream().mapToDouble(this::count).toArray(), calendar.isPresent()))
                    .toList();
            for (int t = 0; t < counts.length; t++) {
                for (int b = 0; b < bands.size(); b++) {
                    double count = counts[t];
                    int match = matches.get(b)[t];
                    int like = match >= 0
                            ? bands.get(b).get(match)
                            : Collections.min(
                                    bands.get(b), Comparator.comparingDouble(layer -> Math.abs(count(layer) - count)));
                    Optional<Stamp> date = calendar.map(days -> Stamp.of(days, count));
                    String label = date.map(Stamp::label)
                            .orElseGet(() ->
                                    Decimals.format((float) count == count ? count : Math.rint(count * 1e9) / 1e9));
                    Legend legend = legend(bands.get(b).get(0), label, bands.size() * variables.size() > 1)
                            .at(date, moment(like).channel());
                    layers.add(layer(
                            like,
                            legend.name(),
                            match >= 0,
                            date.map(Stamp::days).orElse(count),
                            layers.size()));
                    slots.add(new FileStack.Slot(0, slots.size(), all, label, legend));
                    likes.add(bands.get(b).get(0));
                }
            }
        }
        this.part = new FileStack.Part(own.scene().wanting(layers), slots);
        this.template = template(frame, likes);
        this.result = files.get(0).input().results(template.header(), frame);
    }

    private LayerTimes.Moment moment(int layer) {
        FileStack.Slot slot = own.slots().get(layer);
        return times.moments().get(slot.file()).get(slot.band());
    }

    private double count(int layer) {
        return moment(layer).date().map(Stamp::count).orElse(moment(layer).time());
    }

    /** The input's layers by variable and by band. */
    private List<List<List<Integer>>> variables() {
        Map<String, Map<Integer, List<Integer>>> variables = new LinkedHashMap<>();
        for (int layer = 0; layer < own.slots().size(); layer++) {
            variables
                    .computeIfAbsent(own.slots().get(layer).legend().variable(), unused -> new TreeMap<>())
                    .computeIfAbsent(moment(layer).channel(), unused -> new ArrayList<>())
                    .add(layer);
        }
        return variables.values().stream()
                .map(bands -> List.copyOf(bands.values()))
                .toList();
    }

    /** A layer's legend under a new date. Among several bands it keeps what its name says beside the old one. */
    private Legend legend(int layer, String label, boolean several) {
        Legend legend = own.slots().get(layer).legend();
        String name = legend.name();
        String rest = Dates.among(List.of(name), calendar.orElse(Calendar.PROLEPTIC))
                .in(name)
                .map(found -> name.substring(0, found.start()) + name.substring(found.end()))
                .orElse(name)
                .replaceAll("^[\\s_.,-]+|[\\s_.,-]+$", "");
        String band = rest.isEmpty() ? "band " + (moment(layer).channel() + 1) : rest;
        return legend.called(several ? label + " " + band : label, legend.variable());
    }

    /** An input's layer, or one of gaps with its mask and covariates. */
    private Scene.Layer layer(int like, String name, boolean observed, double time, int place) {
        Scene.Layer layer = own.scene().layers().get(like);
        FileStack.Slot slot = own.slots().get(like);
        return new Scene.Layer(
                name,
                files.get(slot.file()).beyondExtent(slot.band(), slot.extent(), observed),
                observed ? layer.number() : own.scene().all().size() + place,
                observed ? layer.time() : time,
                layer.band(),
                layer.declared());
    }

    /** The results take the form of the first file, and each is stored as the first layer of its band was. */
    private Template template(Frame frame, List<Integer> likes) {
        int first = own.slots().get(0).file();
        Template form = files.get(first).input().template();
        List<FileStack.Slot> slots = likes.stream().map(own.slots()::get).toList();
        Map<FileStack.Slot, Storage> storage = new HashMap<>();
        for (FileStack.Slot slot : slots) {
            Dataset input = files.get(slot.file()).input();
            storage.computeIfAbsent(
                    slot,
                    unused ->
                            input.template().header().bands().get(input.bands().indexOf(slot.band())));
        }
        Product.Origin origin = Objects.requireNonNull(form.origin());
        return new Template(
                new Header(
                        frame.rows(),
                        frame.cols(),
                        slots.stream().map(storage::get).toList(),
                        frame.rows() == form.header().rows()
                                        && frame.cols() == form.header().cols()
                                ? form.header().place()
                                : frame.place(),
                        part.slots().stream().map(FileStack.Slot::legend).toList()),
                new Product.Origin(
                        origin.source(),
                        slots.stream()
                                .map(slot -> slot.file() == first
                                        ? slot.band()
                                        : origin.bands().get(0))
                                .toList(),
                        origin.input(),
                        true),
                form.options());
    }
}
