package dev.wold.cli.internal.fill;

import dev.wold.analyse.ErrorBarCheck;
import dev.wold.analyse.Scores;
import dev.wold.cli.internal.report.Excerpt;
import dev.wold.cli.internal.report.FillMaps;
import dev.wold.cli.internal.report.LayerLabel;
import dev.wold.cli.internal.report.Page;
import dev.wold.cli.internal.shell.Result;
import dev.wold.estimate.internal.StatedErrors;
import dev.wold.io.Raster;
import dev.wold.io.internal.scene.FileStack;
import dev.wold.predict.FillOptions;
import dev.wold.predict.GuideShare;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.scene.Scene;
import dev.wold.predict.internal.scene.Window;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Watches a fill's strips go by, for its self-check and its report. */
final class Review {

    private final Scene scene;
    private final List<LayerLabel> labels;
    private final FillOptions options;
    private final List<Watch> watches;
    private final Optional<FillMaps> maps;

    private final Map<Integer, List<GuideShare>> guides = new HashMap<>();
    private boolean alarmed;
    private List<SelfCheck> checks = List.of();

    /** What is gathered for the check of one group of layers. */
    private record Watch(LayerGroup group, Overview overview, StatedErrors stated) {}

    /** Takes a label for each layer, and the options of the fill. Only a report needs the maps. */
    Review(
            Scene scene,
            List<LayerLabel> labels,
            List<LayerGroup> groups,
            FillOptions options,
            double level,
            boolean mapped) {
        this.scene = scene;
        this.labels = labels;
        this.options = options;
        this.watches = groups.stream()
                .map(group -> new Watch(group, new Overview(scene), new StatedErrors(scene.rows(), scene.cols())))
                .toList();
        this.maps = mapped ? Optional.of(new FillMaps(scene.rows(), scene.cols(), labels, level)) : Optional.empty();
    }

    /** The labels of a scene's layers, given the files that its slots count. */
    static List<LayerLabel> labels(FileStack.Part part, List<Raster> files) {
        boolean datesSuffice = part.slots().stream()
                        .map(FileStack.Slot::time)
                        .filter(time -> !time.isEmpty())
                        .distinct()
                        .count()
                == part.slots().size();
        return IntStream.range(0, part.slots().size())
                .mapToObj(i -> {
                    FileStack.Slot slot = part.slots().get(i);
                    Scene.Layer layer = part.scene().layers().get(i);
                    Raster file = files.get(slot.file());
                    String own = file.name(slot.band());
                    String name =
                            own.isEmpty() || (files.size() > 1 && slot.time().isEmpty()) ? layer.name() : own;
                    return new LayerLabel(
                            datesSuffice && part.scene().dated()
                                    ? slot.time()
                                    : name.contains(slot.time()) ? name : slot.time() + " " + name,
                            file.unit(slot.band()),
                            layer.time(),
                            layer.band());
                })
                .toList();
    }

    /** The number of layers that are watched. */
    int layers() {
        return labels.size();
    }

    /** Takes the rows of a layer from row {@code top} on. A layer's strips come together, from the top down. */
    void add(int layer, int top, Prediction strip) {
        for (Watch watch : watches) {
            if (watch.group.layers().contains(layer)) {
                watch.overview.add(layer, top, strip);
                watch.stated.add(top, strip.input(), strip.standardErrors());
            }
        }
        alarmed |= strip.strays();
        guides.put(layer, strip.guides().stream().map(this::labelled).toList());
        maps.ifPresent(all -> all.add(layer, top, strip, strip.outliers()));
    }

    /** A guide under the name that the page gives its layer, such as its date. */
    private GuideShare labelled(GuideShare guide) {
        return IntStream.range(0, labels.size())
                .filter(layer -> guide.layer()
                        .equals(OptionalInt.of(scene.layers().get(layer).number())))
                .mapToObj(layer -> new GuideShare(labels.get(layer).name(), guide.layer(), guide.share()))
                .findFirst()
                .orElse(guide);
    }

    private List<SelfCheck> checks() {
        if (checks.isEmpty()) {
            checks = watches.stream().map(this::check).toList();
        }
        return checks;
    }

    private SelfCheck check(Watch watch) {
        StatedErrors stated = watch.stated;
        Overview.View view = watch.overview.view(options);
        boolean joint = watch.group.layers().stream()
                .anyMatch(layer -> !guides.getOrDefault(layer, List.of()).isEmpty());
        Excerpt part = view.usable();
        Window area = new Window(
                part.top(), part.left(), part.grid().rows(), part.grid().cols());
        String where = joint
                ? "It was made on a window of a few layers, and scaled to the whole fill."
                : (watch.group.layers().size() > 1
                                ? "It was made on " + labels.get(view.layer()).name() + ", and scaled to all layers."
                                : "")
                        + part.sentence();
        return SelfCheck.of(
                watch.group,
                () -> (joint
                                ? ErrorBarCheck.of(watch.group.in(scene), options, area)
                                : ErrorBarCheck.of(view.part(), view.options()))
                        .map(found -> found.scaledTo(stated.size())),
                (where + (stated.leavesOutLand() ? " It leaves out the cells that no layer observes." : "")).strip(),
                view.part().classes(),
                alarmed);
    }

    /** The result with the self-check. */
    Result checked(Result result, List<Tally> tallies) {
        return SelfCheck.add(result, checks(), tallies);
    }

    /** The report, given each layer's counts and, if the truth is known, its scores. */
    Page page(String name, List<Tally> tallies, List<Scores> scores) {
        List<FillPage.Row> layers = IntStream.range(0, labels.size())
                .mapToObj(i -> new FillPage.Row(
                        labels.get(i),
                        tallies.get(i),
                        guides.getOrDefault(i, List.of()),
                        scores.isEmpty()
                                ? Optional.empty()
                                : Optional.of(scores.get(i)).filter(own -> own.cells() > 0)))
                .toList();
        return new FillPage(layers, maps.orElseThrow(), watches.get(0).overview.view(options), checks()).page(name);
    }
}
