package dev.wold.analyse;

import dev.wold.analyse.internal.validate.LinearInTime;
import dev.wold.describe.internal.Crop;
import dev.wold.estimate.internal.StatedErrors;
import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.holdout.Depths;
import dev.wold.predict.internal.holdout.HoldOut;
import dev.wold.predict.internal.holdout.Patches;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.predict.internal.scene.Patch;
import dev.wold.predict.internal.scene.Pipeline;
import dev.wold.predict.internal.scene.Scene;
import dev.wold.predict.internal.scene.Window;
import dev.wold.predict.internal.screen.Screening;
import dev.wold.predict.internal.screen.Targets;
import dev.wold.run.Progress;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A window of a stack's neighbouring layers, in some of which cells can be hidden as that layer's own gaps hide them.
 * The other layers keep their gaps and serve as guides, as they do in the real fill.
 */
final class StackHoldOut {
    /** Layers that lack so large a share of a layer's gaps share its clouds, and must not give the hidden cells away. */
    private static final double SHARED = 0.9;
    /** A whole layer is hidden if empty layers hold so large a share of the gaps. */
    private static final double NOTABLE = 0.02;
    /** The layer with most to check is sought among so many. */
    private static final int SAMPLED = 24;

    final Window window;
    /** The gaps of the window in all layers, by class of depth. */
    final long[] gaps = new long[Depths.CLASSES];

    private final Scene scene;
    private final FillOptions options;
    private final List<Part> parts = new ArrayList<>();

    /** A layer in the window, with the gaps that the fill predicts there. */
    private record Part(Scene.Layer layer, Patch patch, Grid usable, BitSet gaps) {
        /** A test needs both gaps to copy and data to hide. */
        double worth() {
            return Math.min(gaps.cardinality(), usable.observed());
        }
    }

    /**
     * The layers with cells hidden.
     *
     * @param training every layer as the fillers see it
     * @param tested the places among them of those that are scored
     */
    record Round(List<Grid> training, List<Integer> tested) {}

    /** Chooses, within an area, a window of a side and so many layers, around the place with most to check. */
    StackHoldOut(Scene scene, FillOptions options, Window area, int side, int mostLayers) {
        this.scene = scene;
        this.options = options;
        int count = scene.layers().size();
        Part anchor = IntStream.range(0, Math.min(count, SAMPLED))
                .mapToObj(i -> read(scene.layers().get(i * count / Math.min(count, SAMPLED)), area))
                .max(Comparator.comparingDouble((Part part) -> part.worth())
                        .thenComparing(part -> part.usable.observed()))
                .orElseThrow();
        this.window = bestWindow(anchor, area, side);
        List<Scene.Layer> near = scene.all().stream()
                .sorted(Comparator.comparingDouble(
                        layer -> layer.outside() ? -1 : Math.abs(layer.time() - anchor.layer.time())))
                .limit(mostLayers
                        + scene.helpers().stream().filter(Scene.Layer::outside).count())
                .toList();
        BitSet seen = new BitSet();
        for (Scene.Layer layer : scene.all()) {
            if (near.contains(layer)) {
                parts.add(read(layer, window));
                Arrays.stream(Depths.observed(parts.get(parts.size() - 1).usable))
                        .forEach(seen::set);
            }
        }
        long all = parts.stream().mapToLong(part -> part.gaps.cardinality()).sum();
        long seenElsewhere = parts.stream()
                .mapToLong(part -> part.gaps.stream().filter(seen::get).count())
                .sum();
        boolean land = options.seenOnly() || StatedErrors.isLand((double) all, (double) seenElsewhere);
        if (land) {
            parts.forEach(part -> part.gaps.and(seen));
        }
        for (Scene.Layer layer : scene.layers()) {
            Part part = read(layer, window);
            int[] cells =
                    part.gaps.stream().filter(cell -> !land || seen.get(cell)).toArray();
            Arrays.stream(Depths.of(part.usable, cells)).forEach(depth -> gaps[Depths.classOf(depth)]++);
        }
    }

    private Part read(Scene.Layer layer, Window area) {
        Patch patch = layer.source().read(area);
        Grid usable = patch.usable();
        BitSet cells = new BitSet();
        Arrays.stream(Targets.of(patch.values(), patch.in(options), false)).forEach(cells::set);
        return new Part(layer, patch, usable, cells);
    }

    private static Window bestWindow(Part anchor, Window area, int side) {
        Grid grid = anchor.usable;
        Crop best = Collections.max(Crop.wellObserved(grid, side, Integer.MAX_VALUE), Comparator.comparingInt(crop -> {
            int observed = crop.grid().observed();
            return Math.min(observed, crop.grid().size() - observed);
        }));
        return new Window(
                area.top() + best.top(),
                area.left() + best.left(),
                best.grid().rows(),
                best.grid().cols());
    }

    /** The layers that are filled, and have enough cells to hide some. */
    private List<Integer> testable() {
        return IntStream.range(0, parts.size())
                .filter(i -> scene.layers().contains(parts.get(i).layer)
                        && parts.get(i).usable.observed() >= Depths.FEWEST)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> parts.get(i).layer.time()))
                .toList();
    }

    boolean hasGapsToCopy() {
        return testable().stream().anyMatch(i -> !parts.get(i).gaps.isEmpty());
    }

    /** Hides a share of the cells in up to so many layers: under their own gaps, unless another shape is given. */
    Round hide(int mostTested, double share, Optional<Patches> shape, UniformRandomProvider random) {
        List<Grid> training = new ArrayList<>(parts.stream().map(Part::usable).toList());
        List<Integer> testable = testable();
        List<Integer> tested = new ArrayList<>(draw(testable, mostTested, shape.isPresent(), random));
        for (int i : tested) {
            Part part = parts.get(i);
            if (training.get(i).observed() == part.usable.observed()) {
                Patches patches = shape.orElseGet(
                        () -> new Patches(part.usable, part.gaps.stream().toArray()));
                int[] hidden =
                        HoldOut.under(patches, part.usable, share, random).hidden();
                for (int other = 0; other < parts.size(); other++) {
                    if (other == i || sharesClouds(part, parts.get(other))) {
                        training.set(other, Targets.without(training.get(other), hidden));
                    }
                }
            }
        }
        if (gaps[Depths.EMPTY] > NOTABLE * (double) Arrays.stream(gaps).sum() && shape.isEmpty()) {
            emptyOneDate(testable, tested, training);
        }
        Collections.sort(tested);
        return new Round(training, tested);
    }

    /** Layers evenly through time, each as likely as it is worth testing. */
    private List<Integer> draw(List<Integer> layers, int count, boolean alike, UniformRandomProvider random) {
        double[] worths = layers.stream()
                .mapToDouble(i -> alike ? 1 : parts.get(i).worth())
                .toArray();
        double step = Arrays.stream(worths).sum() / count;
        double start = random.nextDouble();
        List<Integer> drawn = new ArrayList<>();
        double before = 0;
        for (int i = 0; i < worths.length && step > 0; i++) {
            if (Math.ceil((before + worths[i]) / step - start) > Math.ceil(before / step - start)) {
                drawn.add(layers.get(i));
            }
            before += worths[i];
        }
        return drawn;
    }

    private static boolean sharesClouds(Part part, Part other) {
        double[] values = other.usable.toArray();
        long missing =
                part.gaps.stream().filter(cell -> Double.isNaN(values[cell])).count();
        return !part.gaps.isEmpty() && (double) missing >= SHARED * part.gaps.cardinality();
    }

    /** Hides all of the date that lies furthest from the tested ones, if it leaves others to fill it from. */
    private void emptyOneDate(List<Integer> testable, List<Integer> tested, List<Grid> training) {
        List<Double> times =
                testable.stream().map(i -> parts.get(i).layer.time()).distinct().toList();
        Optional<Integer> chosen = testable.stream()
                .filter(i -> times.size() > 2 && apart(i, tested) > 0)
                .max(Comparator.comparingDouble((Integer i) -> {
                    int place = times.indexOf(parts.get(i).layer.time());
                    return place == 0 || place == times.size() - 1 ? 0 : apart(i, tested);
                }));
        chosen.ifPresent(i -> {
            for (int other = 0; other < parts.size(); other++) {
                Scene.Layer layer = parts.get(other).layer;
                if (!layer.outside() && layer.time() == parts.get(i).layer.time()) {
                    training.set(other, training.get(other).map(value -> Double.NaN));
                }
            }
            tested.add(i);
        });
    }

    private double apart(int layer, List<Integer> others) {
        return others.stream()
                .mapToDouble(other -> Math.abs(
                        parts.get(other).layer.time() - parts.get(layer).layer.time()))
                .min()
                .orElse(1);
    }

    /** The layers of the window, in the order of a round's. */
    List<Scene.Layer> layers() {
        return parts.stream().map(Part::layer).toList();
    }

    /** One of them with nothing hidden. */
    Grid truth(int layer) {
        return parts.get(layer).usable;
    }

    /** Fills the hidden cells of a round's tested layers through the pipeline, under some options, and scores them. */
    HiddenCells fill(Round round, FillOptions with, Consumer<Warning> warnings) {
        List<Scene.Layer> tested = new ArrayList<>();
        List<Scene.Layer> helpers = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            Scene.Layer real = parts.get(i).layer;
            // The mask leaves only the hidden cells to predict.
            Patch patch = new Patch(
                    round.training.get(i),
                    Optional.of(truth(i).map(value -> 1)),
                    parts.get(i).patch.covariates());
            (round.tested.contains(i) ? tested : helpers)
                    .add(new Scene.Layer(
                            real.name(), patch::cut, real.number(), real.time(), real.band(), real.declared()));
        }
        FillOptions unlimited = with.withSeenOnly(false)
                .withHolesOnly(false)
                .withFootprint(false)
                .withMaxHole(Long.MAX_VALUE)
                .withWrap(window.width() == scene.cols() && scene.wraps(with))
                .withMaxDistance(Double.POSITIVE_INFINITY)
                .withSettings(with.settings().withProgress(Progress.NONE));
        List<Prediction> filled = new ArrayList<>();
        Pipeline.inMemory(
                new Scene(window.height(), window.width(), tested, helpers, scene.dated()), unlimited, filled::add);
        filled.forEach(layer -> layer.law().warnings(List.of(), List.of()).forEach(warnings));
        // So that all fillers are scored on the same cells, a layer that one leaves empty counts as linear in time.
        return pooled(round, (cut, i) -> {
            GapLaw law = filled.get(i).law();
            return filled.get(i).filled() > 0
                    ? new HiddenCells(cut.against(law), List.of(new HiddenSums(cut, law)))
                    : linearInTime(round, round.tested.get(i), cut);
        });
    }

    /** The same by straight lines through time. */
    HiddenCells linearInTime(Round round) {
        return pooled(round, (cut, i) -> linearInTime(round, round.tested.get(i), cut));
    }

    private HiddenCells linearInTime(Round round, int layer, HoldOut cut) {
        List<Integer> band = IntStream.range(0, parts.size())
                .filter(i -> !parts.get(i).layer.outside()
                        && parts.get(i).layer.band() == parts.get(layer).layer.band())
                .boxed()
                .toList();
        LinearInTime line = new LinearInTime(
                band.stream().map(round.training::get).toList(),
                band.stream().mapToDouble(i -> parts.get(i).layer.time()).toArray());
        double[] means = Vectors.pick(line.values(band.indexOf(layer)).toArray(), cut.hidden());
        double[] errors = new double[means.length];
        Arrays.fill(errors, line.error(band.indexOf(layer)));
        return new HiddenCells(cut.against(means, errors));
    }

    /** The outcomes of all tested layers, given those of each from its place among them. No filler can foresee a wild cell. */
    private HiddenCells pooled(Round round, BiFunction<HoldOut, Integer, HiddenCells> outcomes) {
        List<HiddenCells> all = new ArrayList<>();
        for (int i = 0; i < round.tested.size(); i++) {
            Grid truth = truth(round.tested.get(i));
            Grid sound = Screening.of(
                            truth,
                            Recipe.of(parts.get(round.tested.get(i))
                                    .layer
                                    .declared()
                                    .in(options)))
                    .sound(truth);
            all.add(outcomes.apply(new HoldOut(sound, round.training.get(round.tested.get(i))), i));
        }
        return HiddenCells.pooled(all);
    }
}
