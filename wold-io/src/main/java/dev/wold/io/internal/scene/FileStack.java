package dev.wold.io.internal.scene;

import dev.wold.grid.Georeference;
import dev.wold.grid.Stack;
import dev.wold.io.Raster;
import dev.wold.io.internal.Dataset;
import dev.wold.io.internal.align.Frame;
import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.format.Template;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.scene.Heap;
import dev.wold.predict.internal.scene.LayerSource;
import dev.wold.predict.internal.scene.Pipeline;
import dev.wold.predict.internal.scene.Scene;
import dev.wold.predict.internal.scene.Sink;
import dev.wold.predict.internal.scene.Window;
import dev.wold.run.Warning;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Open files as the scenes that the pipeline fills. Files on one lattice are one scene. If there are other lattices,
 * each is a scene of its own, so that every file is filled on its own cells, and the rest are resampled to guide it.
 */
public final class FileStack {
    private final List<SceneFile> files;
    private final LayerTimes times;
    private final List<Part> parts = new ArrayList<>();
    private final Optional<NewDates> redated;

    /**
     * A layer's place among the files.
     *
     * @param file the file's number, in the order given
     * @param band its band
     * @param extent the part of the scene that the file takes up
     * @param time its time as it is shown, or nothing
     * @param legend what its file says of it
     */
    public record Slot(int file, int band, Window extent, String time, Legend legend) {}

    /** A scene, with a slot for each of its layers to fill. A file's layers come together, in order. */
    public record Part(Scene scene, List<Slot> slots) {}

    /** Settles the times and the lattices, and refuses files and guides that lie elsewhere. */
    public FileStack(List<SceneFile> files, List<Dataset> guides, Optional<TimesFile> listed) {
        this(files, guides, listed, Optional.empty());
    }

    /** The same with results at some dates, which are one scene on the lattice of most files. */
    public FileStack(
            List<SceneFile> files, List<Dataset> guides, Optional<TimesFile> listed, Optional<AskedDates> asked) {
        this.files = files;
        this.times = LayerTimes.of(files, listed, !guides.isEmpty() || asked.isPresent());
        for (int f = 0; times.dated() && f < files.size(); f++) {
            files.get(f)
                    .input()
                    .date(times.moments().get(f).stream()
                            .flatMap(moment -> moment.date().stream())
                            .toList());
        }
        // The order in which dated files are given must not matter.
        List<Integer> order = IntStream.range(0, files.size())
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(
                                file -> times.moments().get(file).get(0).time())
                        .thenComparing(file -> files.get(file).name()))
                .toList();
        List<Lattice> lattices =
                Lattice.of(files.stream().map(file -> file.input().frame()).toList(), order);
        Lattice main = lattices.get(0);
        this.redated = asked.map(dates -> new NewDates(part(main, order, guides), main.frame(), files, times, dates));
        redated.ifPresentOrElse(
                dates -> parts.add(dates.part),
                () -> lattices.forEach(lattice -> parts.add(part(lattice, order, guides))));
    }

    private Part part(Lattice lattice, List<Integer> order, List<Dataset> guides) {
        Dataset first = files.get(lattice.extents().keySet().iterator().next()).input();
        List<Scene.Layer> layers = new ArrayList<>();
        List<Scene.Layer> helpers = new ArrayList<>();
        List<Slot> slots = new ArrayList<>();
        int number = 0;
        for (int f : order) {
            SceneFile file = files.get(f);
            Window extent = lattice.extents().get(f);
            IntFunction<LayerSource> sources =
                    extent == null ? resampled(file, first, lattice.frame()) : band -> file.source(band, extent);
            List<LayerTimes.Moment> moments = times.moments().get(f);
            List<Optional<String>> names = names(file.input());
            Set<Integer> wanted = Set.copyOf(file.input().bands());
            for (int band = 0; band < moments.size(); band++) {
                LayerTimes.Moment moment = moments.get(band);
                String name = files.size() == 1
                        ? names.get(band).orElse("Band " + (band + 1))
                        : name(file.name(), band, names);
                Legend legend = file.input().header().legends().get(band);

                Scene.Layer layer = new Scene.Layer(
                        name, sources.apply(band), number++, moment.time(), moment.channel(), declared(legend));
                if (extent != null && wanted.contains(band)) {
                    layers.add(layer);
                    slots.add(new Slot(f, band, extent, moment.label(), legend));
                } else {
                    helpers.add(layer);
                }
            }
        }
        List<List<LayerTimes.Moment>> guideTimes = GuideTimes.of(guides, times);
        for (int g = 0; g < guides.size(); g++) {
            Dataset guide = guides.get(g);
            SceneFile aligned = new SceneFile(
                    guide.alignedTo(first, lattice.frame(), Raster.Role.GUIDE), Optional.empty(), List.of());
            Window all =
                    new Window(0, 0, lattice.frame().rows(), lattice.frame().cols());
            List<Optional<String>> names = names(guide);
            for (int b = 0; b < guide.bands().size(); b++) {
                int band = guide.bands().get(b);
                LayerTimes.Moment moment = guideTimes.get(g).get(b);
                helpers.add(new Scene.Layer(
                        guide.bands().size() > 1 ? name(aligned.name(), band, names) : aligned.name(),
                        aligned.source(band, all),
                        -1,
                        moment.time(),
                        moment.channel(),
                        declared(guide.header().legends().get(band))));
            }
        }
        return new Part(
                new Scene(
                        lattice.frame().rows(),
                        lattice.frame().cols(),
                        layers,
                        helpers,
                        times.dated(),
                        Optional.ofNullable(lattice.frame().place()).filter(place -> mayJoin(place, lattice.frame()))),
                slots);
    }

    private static IntFunction<LayerSource> resampled(SceneFile file, Dataset data, Frame target) {
        SceneFile moved = new SceneFile(
                file.input().alignedTo(data, target, Raster.Role.STACK),
                file.mask().map(mask -> mask.alignedTo(data, target, Raster.Role.STACK)),
                List.of());
        return band -> moved.source(band, new Window(0, 0, target.rows(), target.cols()));
    }

    /** The span is looked at first, since telling a CRS's kind may load its tables. */
    private static boolean mayJoin(Georeference place, Frame frame) {
        return Math.abs(Math.abs(place.transform()[1]) * frame.cols() - 360) < 2 * Math.abs(place.transform()[1])
                && frame.geographic();
    }

    private static String name(String file, int band, List<Optional<String>> names) {
        return names.size() > 1 ? file + ", " + names.get(band).orElse("band " + (band + 1)) : file;
    }

    /** What a file calls its bands, as far as that tells them apart. */
    private static List<Optional<String>> names(Dataset file) {
        List<Legend> legends = file.header().legends();
        Map<String, Long> uses = legends.stream().collect(Collectors.groupingBy(Legend::name, Collectors.counting()));
        return legends.stream()
                .map(legend -> legend.ownName()
                        .filter(name -> uses.getOrDefault(name, 0L) == 1)
                        .map(name -> name.replaceAll("\\p{C}", "?")))
                .toList();
    }

    /** The scenes, the one with the most files first. */
    public List<Part> parts() {
        return parts;
    }

    /** The layers of the results, if they have dates of their own. They then count as the first file's. */
    public Optional<Dataset> results() {
        return redated.map(dates -> dates.result);
    }

    /** The layers of each file that has results. */
    public List<Template> templates() {
        return redated.map(dates -> List.of(dates.template))
                .orElseGet(() ->
                        files.stream().map(file -> file.input().template()).toList());
    }

    /** The number of layers in the scenes before one. */
    public int layersBefore(int part) {
        return parts.stream()
                .limit(part)
                .mapToInt(earlier -> earlier.slots().size())
                .sum();
    }

    /** The files, in the order given. */
    public List<SceneFile> files() {
        return files;
    }

    /** Takes the rows of a file's band from row {@code top} on. */
    @FunctionalInterface
    public interface FileSink {
        void accept(Slot slot, int top, Prediction strip);
    }

    /** Has each scene filled into a sink, by its number, and hands on each file's own part of the results. */
    public Pipeline.Outcome deliver(BiFunction<Integer, Sink, Pipeline.Outcome> fill, FileSink sink) {
        List<Pipeline.Outcome> outcomes = new ArrayList<>();
        for (Part part : parts) {
            outcomes.add(fill.apply(outcomes.size(), (layer, top, strip) -> {
                Slot slot = part.slots().get(layer);
                Window rows =
                        new Window(top, 0, strip.input().rows(), strip.input().cols());
                Window shared = rows.within(slot.extent());
                if (shared.size() > 0) {
                    sink.accept(slot, shared.top() - slot.extent().top(), strip.within(rows.inside(shared)));
                }
            }));
        }
        Pipeline.Outcome first = outcomes.get(0);
        List<Warning> warnings = new ArrayList<>(first.joint() ? times.warnings() : List.of());
        outcomes.forEach(outcome -> warnings.addAll(outcome.warnings()));
        return new Pipeline.Outcome(
                first.tiles(),
                outcomes.stream().mapToInt(Pipeline.Outcome::resumed).sum(),
                first.joint(),
                warnings);
    }

    /** The layers' times, and where they came from. */
    public LayerTimes times() {
        return times;
    }

    /** The bytes that the files take whose formats have no windows. */
    public long bytesHeld() {
        return files.stream().mapToLong(SceneFile::bytesHeld).sum();
    }

    /** The first scene's layers in memory, less the cells that are masked out. */
    public Stack read() {
        Scene scene = parts.get(0).scene();
        List<Scene.Layer> layers = (parts.size() > 1 ? scene.all() : scene.layers())
                .stream()
                        .filter(layer -> !layer.outside())
                        .sorted(Comparator.comparingInt(Scene.Layer::number))
                        .toList();
        Heap.available()
                .requireRoom(
                        (long) Double.BYTES * scene.rows() * scene.cols() * layers.size(),
                        "Holding a stack of this size",
                        "cut it down");
        Window all = new Window(0, 0, scene.rows(), scene.cols());
        Stack stack = Stack.of(layers.stream()
                        .map(layer -> layer.source().read(all).usable())
                        .toList())
                .withBands(layers.stream().mapToInt(Scene.Layer::band).toArray());
        double[] days = layers.stream().mapToDouble(Scene.Layer::time).toArray();
        return !scene.dated()
                ? stack.withTimes(days)
                : stack.withDates(Arrays.stream(days)
                        .mapToObj(day -> LocalDateTime.ofEpochSecond(
                                Math.round(day * Duration.ofDays(1).toSeconds()), 0, ZoneOffset.UTC))
                        .toList());
    }

    private static Scene.Declared declared(Legend legend) {
        return new Scene.Declared(legend.low(), legend.high(), !legend.palette().isEmpty(), legend.period());
    }
}
