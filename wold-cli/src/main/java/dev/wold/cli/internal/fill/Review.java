package dev.wold.cli.internal.fill;

import dev.wold.analyse.ErrorBarCheck;
import dev.wold.analyse.Scores;
import dev.wold.cli.internal.report.Excerpt;
import dev.wold.cli.internal.report.FillMaps;
import dev.wold.cli.internal.report.LayerLabel;
import dev.wold.cli.internal.report.Page;
import dev.wold.cli.internal.shell.Result;
import dev.wold.estimate.internal.StatedErrors;
import dev.wold.io.internal.scene.FileStack;
import dev.wold.predict.FillOptions;
import dev.wold.predict.GuideShare;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.scene.Scene;
import dev.wold.predict.internal.scene.Window;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Watches a fill's strips go by, for its self-check and its report. Layers are counted through one scene after another. */
final class Review {
    private final FillOptions options;
    private final double level;
    private final boolean mapped;
    private final List<Layer> layers = new ArrayList<>();
    private final List<LayerGroup> groups;
    private final List<Watch> watches = new ArrayList<>();
    private final Map<Integer, List<GuideShare>> guides = new HashMap<>();
    private boolean alarmed;
    private List<SelfCheck> checks = List.of();

    /** A layer, with its scene, its place there, and the maps of that scene. */
    private record Layer(Scene scene, int place, LayerLabel label, FillMaps maps) {
        Scene.Layer own() {
            return scene.layers().get(place);
        }
    }

    /** What is gathered for the check of a group, from those of its layers that are in one scene. */
    private record Watch(LayerGroup group, Scene scene, List<Integer> layers, Overview overview, StatedErrors stated) {}

    /** Takes the scenes of some files, and the options of their fill. Only a report needs the maps. */
    Review(List<FileStack.Part> parts, FillOptions options, double level, boolean mapped) {
        this.options = options;
        this.level = level;
        this.mapped = mapped;
        List<FileStack.Slot> slots =
                parts.stream().flatMap(part -> part.slots().stream()).toList();
        boolean files = slots.stream().map(FileStack.Slot::file).distinct().count() > 1;
        for (FileStack.Part part : parts) {
            List<LayerLabel> labels = new LayerNames(part).labels(files);
            FillMaps maps = new FillMaps(part.scene().rows(), part.scene().cols(), labels, level);
            for (int place = 0; place < labels.size(); place++) {
                layers.add(new Layer(part.scene(), place, labels.get(place), maps));
            }
        }
        this.groups = LayerGroup.of(
                slots.stream().map(FileStack.Slot::legend).toList(),
                layer ->
                        layers.get(layer).own().declared().in(options).classes().orElse(false));
        for (LayerGroup group : groups) {
            for (FileStack.Part part : parts) {
                Scene scene = part.scene();
                List<Integer> own = group.layers().stream()
                        .filter(layer -> layers.get(layer).scene.equals(scene))
                        .toList();
                if (!own.isEmpty()) {
                    watches.add(new Watch(
                            group, scene, own, new Overview(scene), new StatedErrors(scene.rows(), scene.cols())));
                }
            }
        }
    }

    /** Takes the rows of a layer from row {@code top} on. A layer's strips come together, from the top down. */
    void add(int number, int top, Prediction strip) {
        Layer layer = layers.get(number);
        for (Watch watch : watches) {
            if (watch.layers.contains(number)) {
                watch.overview.add(layer.place, top, strip);
                watch.stated.add(top, strip.input(), strip.standardErrors());
            }
        }
        alarmed |= strip.strays();
        guides.put(number, strip.guides().stream().map(this::labelled).toList());
        if (mapped) {
            layer.maps.add(layer.place, top, strip);
        }
    }

    /** A guide under the name that the page gives its layer, such as its date. */
    private GuideShare labelled(GuideShare guide) {
        return layers.stream()
                .filter(layer -> guide.layer().equals(OptionalInt.of(layer.own().number())))
                .map(layer -> new GuideShare(layer.label.name(), guide.layer(), guide.share()))
                .findFirst()
                .orElse(guide);
    }

    private List<SelfCheck> checks(List<Tally> tallies) {
        if (checks.isEmpty()) {
            checks = groups.stream().map(group -> check(group, tallies)).toList();
        }
        return checks;
    }

    /** A group is checked in the scene where most of it was filled, and that is scaled to the errors stated in all. */
    private SelfCheck check(LayerGroup group, List<Tally> tallies) {
        List<Watch> own =
                watches.stream().filter(watch -> watch.group.equals(group)).toList();
        Watch watch = own.stream()
                .max(Comparator.comparingDouble(one -> filled(one, tallies)))
                .orElseThrow();
        double variance = own.stream()
                        .filter(one -> filled(one, tallies) > 0)
                        .mapToDouble(one -> filled(one, tallies) * Math.pow(one.stated.size(), 2))
                        .sum()
                / own.stream().mapToDouble(one -> filled(one, tallies)).sum();
        Overview.View view = watch.overview.view(options);
        boolean joint = watch.layers.stream()
                .anyMatch(layer -> !guides.getOrDefault(layer, List.of()).isEmpty());
        Excerpt part = view.usable();
        Window area = new Window(
                part.top(), part.left(), part.grid().rows(), part.grid().cols());
        String where = joint
                ? "It was made on a window of a few layers, and scaled to the whole fill."
                : (group.layers().size() > 1
                                ? "It was made on "
                                        + layers.get(number(watch, view)).label.name() + ", and scaled to all layers."
                                : "")
                        + part.sentence();
        List<Scene.Layer> tested =
                watch.layers.stream().map(layer -> layers.get(layer).own()).toList();
        return SelfCheck.of(
                group,
                () -> (joint
                                ? ErrorBarCheck.of(LayerGroup.only(tested, watch.scene), options, area)
                                : ErrorBarCheck.of(view.part(), view.options()))
                        .map(found -> found.scaledTo(Math.sqrt(variance))),
                level,
                (where + (watch.stated.leavesOutLand() ? " It leaves out the cells that no layer observes." : ""))
                        .strip(),
                alarmed);
    }

    private static double filled(Watch watch, List<Tally> tallies) {
        return watch.layers.stream()
                .mapToDouble(layer -> (double) tallies.get(layer).filled())
                .sum();
    }

    private int number(Watch watch, Overview.View view) {
        int first = watch.layers.get(0);
        return first - layers.get(first).place + view.layer();
    }

    /** The result with the self-check. */
    Result checked(Result result, List<Tally> tallies) {
        return SelfCheck.add(result, checks(tallies), tallies);
    }

    /** The report, given each layer's counts and, if the truth is known, its scores. */
    Page page(String name, List<Tally> tallies, List<Scores> scores) {
        List<FillPage.Row> rows = IntStream.range(0, layers.size())
                .mapToObj(i -> new FillPage.Row(
                        layers.get(i).label,
                        tallies.get(i),
                        guides.getOrDefault(i, List.of()),
                        scores.isEmpty()
                                ? Optional.empty()
                                : Optional.of(scores.get(i)).filter(own -> own.cells() > 0),
                        layers.get(i).maps,
                        layers.get(i).place))
                .toList();
        Watch first = watches.get(0);
        Overview.View view = first.overview.view(options);
        return new FillPage(rows, rows.get(number(first, view)), view, checks(tallies)).page(name);
    }
}
