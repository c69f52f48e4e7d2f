package dev.wold.predict.internal.guides;

import dev.wold.estimate.internal.problem.Guess;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Mean;
import dev.wold.predict.internal.law.AppliedModel;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.layer.FieldModel;
import dev.wold.predict.internal.layer.WindowLayer;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.predict.internal.recipe.Stage;
import dev.wold.run.internal.Parallel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;

/** Fills the layers of a stack together, each guided by the others. */
public final class JointFill {
    private static final String STAGE = "Filling the layers";

    private static final String KAPPA = "kappa";
    /** A rough field, under which the guides are first weighed. */
    private static final Model FIRST_SHAPE = Model.of("tempered", Map.of("alpha", 1.0, KAPPA, 0.1));
    /** The stack's shape is fitted to so many layers, each with so many guides. */
    private static final int PILOTS = 3;

    private static final int PILOT_GUIDES = 4;
    /** The cells that the fits of all layers may sample together, and the least and most for one. */
    private static final int FIT_CELLS = 24_000;

    private static final int LEAST_FIT_CELLS = 2000;
    private static final int MOST_FIT_CELLS = 12_000;
    /** The cells for a fit that predicts nothing: a pilot's, or that of a layer without gaps. */
    private static final int BRIEF_FIT_CELLS = 1500;

    private final Recipe recipe;
    private final boolean calendar;
    private final ObjIntConsumer<GapLaw> consumer;
    private final List<ScaledLayer> layers;
    private final List<ScaledLayer> patterned;
    private final Map<Integer, List<ScaledLayer>> bands = new HashMap<>();
    private final Map<Integer, TimeVariogram> variograms = new HashMap<>();
    private final GuideRanking ranking;
    private final int steps;
    private int done;

    private JointFill(List<WindowLayer> sources, boolean calendar, Recipe recipe, ObjIntConsumer<GapLaw> consumer) {
        this.recipe = recipe;
        this.calendar = calendar;
        this.consumer = consumer;
        this.layers = ScaledLayer.read(sources, recipe.fit());
        this.patterned = layers.stream().filter(ScaledLayer::patterned).toList();
        for (ScaledLayer layer : layers) {
            List<ScaledLayer> band = bands.computeIfAbsent(layer.source.band(), unused -> new ArrayList<>());
            if (!layer.source.outside() && !layer.sparse()) {
                band.add(layer);
            }
        }
        bands.forEach((number, band) -> variograms.put(number, new TimeVariogram(band, calendar)));
        this.ranking = new GuideRanking(patterned);
        this.steps = 2 * inside(patterned).size() + targets().size();
    }

    /** Fills layers of one size, given in any order, as {@code WindowFill} describes. */
    public static void run(List<WindowLayer> layers, boolean calendar, Recipe recipe, ObjIntConsumer<GapLaw> consumer) {
        Parallel.within(recipe.settings(), () -> {
            new JointFill(layers, calendar, recipe, consumer).run();
            return layers;
        });
    }

    private static List<ScaledLayer> inside(List<ScaledLayer> layers) {
        return layers.stream().filter(layer -> !layer.source.outside()).toList();
    }

    private List<ScaledLayer> targets() {
        return layers.stream().filter(layer -> layer.source.cells() != null).toList();
    }

    private void run() {
        List<ScaledLayer> targets = targets();
        if (targets.isEmpty()) {
            return;
        }
        Set<ScaledLayer> wanted = targets.stream()
                .filter(layer -> layer.source.targets().length > 0)
                .collect(Collectors.toSet());
        List<ScaledLayer> guided = inside(patterned).stream()
                .filter(layer ->
                        wanted.contains(layer) && !ranking.guides(layer).isEmpty())
                .toList();
        boolean interpolating = wanted.stream().anyMatch(ScaledLayer::sparse);
        StackShape shape = withShape(shape(
                guided.isEmpty() && interpolating
                        ? inside(patterned).stream()
                                .filter(layer -> !ranking.guides(layer).isEmpty())
                                .toList()
                        : guided));
        RoughPasses passes = new RoughPasses(ranking, shape, this::variogram, true)
                .run(patterned, interpolating ? layer -> true : Set.copyOf(guided)::contains, this::step);
        int sampled = Math.max(LEAST_FIT_CELLS, Math.min(MOST_FIT_CELLS, FIT_CELLS / Math.max(1, guided.size())));
        Guess guess = new Guess(shape.model, true, sampled);
        DoubleUnaryOperator byDepth = DepthCalibration.byDepth(
                recipe.has(Stage.DEPTH_CALIBRATION) ? guided : List.of(),
                ranking.seenAnywhere,
                (cut, whole, cells) ->
                        new ResidualFill(cut, recipe).guided(passes.guidedMean(cut, whole), guess, cells, depth -> 1));
        Map<Integer, SecondPass> second = secondPasses(wanted, passes);
        EmptyLayers empty = new EmptyLayers(layers, wanted, passes, shape, calendar, recipe);
        Parallel.forEach(targets.size(), t -> {
            ScaledLayer layer = targets.get(t);
            int[] cells = wanted.contains(layer) ? layer.source.targets() : new int[0];
            GapLaw first = guided.contains(layer)
                    ? new ResidualFill(layer, recipe).guided(passes.guidedMean(layer, layer), guess, cells, byDepth)
                    : empty.fill(layer, cells).orElseGet(() -> alone(layer, cells));
            SecondPass again = layer.patterned() ? second.get(layer.source.band()) : null;
            GapLaw filled = again == null ? first : again.mixedInto(first, layer);
            // The second pass follows the neighbours already, and so few common cells make any value look new.
            GapLaw law = OtherDates.applied(
                    filled,
                    layer,
                    layers,
                    bands.getOrDefault(layer.source.band(), List.of()),
                    again == null ? recipe : recipe.without(Stage.GUIDE_FEATURES));
            synchronized (this) {
                consumer.accept(law, layer.index);
                step();
            }
        });
        recipe.settings().progress().report(STAGE, steps, steps);
    }

    /** By band, a second pass where one gains. It also mends the drafts that the dates without data are made from. */
    private Map<Integer, SecondPass> secondPasses(Set<ScaledLayer> wanted, RoughPasses passes) {
        Map<Integer, SecondPass> found = new HashMap<>();
        bands.forEach((number, all) -> {
            List<ScaledLayer> band = all.stream().filter(ScaledLayer::patterned).toList();
            List<ScaledLayer> own = wanted.stream()
                    .filter(layer -> layer.source.band() == number)
                    .toList();
            if (recipe.has(Stage.SECOND_PASS) && !own.isEmpty() && SecondPass.suits(band)) {
                SecondPass.of(new Timeline(band, passes), passes::quickFill, this::withShape)
                        .ifPresent(pass -> {
                            found.put(number, pass);
                            if (own.stream().anyMatch(ScaledLayer::sparse)) {
                                band.forEach(layer -> pass.mixInto(layer, passes.both(layer).values));
                            }
                        });
            }
        });
        return found;
    }

    private synchronized void step() {
        recipe.settings().progress().report(STAGE, ++done, steps);
    }

    private TimeVariogram variogram(ScaledLayer layer) {
        return Objects.requireNonNull(variograms.get(layer.source.band()));
    }

    private StackShape withShape(Model shape) {
        return new StackShape(
                shape, layers.get(0).rows, layers.get(0).cols, recipe.settings().seed());
    }

    /** One shape for what guides leave unexplained: the mean of those of a few well observed layers. */
    private Model shape(List<ScaledLayer> guided) {
        int count = Math.min(PILOTS, guided.size());
        StackShape first = withShape(FIRST_SHAPE);
        List<Model> shapes = Parallel.map(
                        count,
                        p -> pilot(
                                Collections.max(
                                        guided.subList(p * guided.size() / count, (p + 1) * guided.size() / count),
                                        Comparator.comparingInt(layer -> layer.count)),
                                first))
                .stream()
                .flatMap(Optional::stream)
                .toList();
        Map<String, Double> mean = new LinkedHashMap<>();
        for (Model shape : shapes) {
            shape.parameters()
                    .forEach((name, value) -> mean.merge(
                            name, (name.equals(KAPPA) ? Math.log(value) : value) / shapes.size(), Double::sum));
        }
        mean.computeIfPresent(KAPPA, (name, log) -> Math.exp(log));
        Families.named(FIRST_SHAPE.family()).level(Map.of()).ifPresent(level -> mean.remove(level.nameAtOrigin()));
        return FIRST_SHAPE.with(mean);
    }

    /** The shape of what a layer's best guides leave, unless they leave nothing. */
    private Optional<Model> pilot(ScaledLayer layer, StackShape shape) {
        Set<ScaledLayer> best = ranking.guides(layer).stream()
                .limit(PILOT_GUIDES)
                .map(GuideRanking.Guide::layer)
                .collect(Collectors.toSet());
        List<ScaledLayer> few = patterned.stream()
                .filter(other -> best.contains(other) || other.equals(layer))
                .toList();
        RoughPasses passes = new RoughPasses(ranking, shape, this::variogram, false).run(few, layer::equals, () -> {});
        return new ResidualFill(layer, recipe)
                .around(passes.guidedMean(layer, layer).mean(), new Guess(FIRST_SHAPE, false, BRIEF_FIT_CELLS))
                .fit()
                .map(fit -> Mean.without(fit.model()));
    }

    private GapLaw alone(ScaledLayer layer, int[] cells) {
        if (layer.count < FieldModel.LEAST_CELLS || (layer.sparse() && cells.length == 0)) {
            return cells.length == 0 ? new GapLaw(AppliedModel.NONE) : GapLaw.unfilled();
        }
        ResidualFill own = new ResidualFill(layer, recipe);
        return cells.length == 0 ? own.alone(new Guess(FIRST_SHAPE, false, BRIEF_FIT_CELLS), cells) : own.alone(cells);
    }
}
