package dev.wold.predict.internal.scene;

import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.law.GapLaw;
import dev.wold.predict.internal.layer.FieldModel;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.run.internal.Parallel;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The tasks of a fill. Each is a pure function of the scene and its arguments, so an {@link Executor} may run it anywhere
 * and more than once. A group is the layers that are filled together, by their places in {@link Scene#all}.
 */
public final class TileSteps {
    final Scene scene;
    final FillOptions options;
    final Function<String, TileStore> stores;
    private final Tiling tiling;

    /**
     * A layer whose tiles are all in their store.
     *
     * @param plan what they share
     * @param key the name of their store
     * @param resumed how many it already held
     */
    public record Tiled(Plan plan, String key, int resumed) implements Serializable {}

    TileSteps(Scene scene, Tiling tiling, FillOptions options, Function<String, TileStore> stores) {
        this.scene = scene;
        this.tiling = tiling;
        this.options = options;
        this.stores = stores;
    }

    /** Surveys, plans and fills the tiles of some groups of one size, each step for all of them together. */
    static List<Tiled> fillTiles(Tiling tiling, List<List<Integer>> groups, Executor executor) {
        int tiles = tiling.count();
        int size = groups.get(0).size();
        List<Survey> surveys = executor.run(
                "Reading",
                groups.size() * size * tiles,
                (here, task) -> here.survey(groups.get(task / tiles / size).get(task / tiles % size), task % tiles));
        List<List<Tiled>> plans = executor.run(
                "Planning",
                groups.size(),
                (here, g) -> here.planTiles(groups.get(g), surveys.subList(g * size * tiles, (g + 1) * size * tiles)));
        List<Boolean> found = executor.run(
                "Filling tiles",
                groups.size() * tiles,
                (here, task) -> here.fill(groups.get(task / tiles), task % tiles, plans.get(task / tiles)));
        return IntStream.range(0, groups.size())
                .boxed()
                .flatMap(g -> plans.get(g).stream()
                        .map(layer -> new Tiled(
                                layer.plan(),
                                layer.key(),
                                Collections.frequency(found.subList(g * tiles, (g + 1) * tiles), true))))
                .toList();
    }

    /** Fills a group in one tile, and hands over the law of each of its layers in order, as soon as its turn has come. */
    void fillAtOnce(List<Integer> group, ObjIntConsumer<GapLaw> laws) {
        List<Integer> own = wanted(group);
        Set<Integer> bands =
                own.stream().map(layer -> scene.layer(layer).band()).collect(Collectors.toSet());
        // The helpers of a wanted band have a say in its bounds, and in which cells are odd on every date.
        List<Survey> surveys = Parallel.map(group.size(), i -> {
            Scene.Layer layer = scene.layer(group.get(i));
            return layer.outside() || !bands.contains(layer.band()) ? Survey.NONE : survey(group.get(i), 0);
        });
        List<Plan> plans = plans(group, surveys);
        if (plans.get(0).leavesLayer()) {
            laws.accept(GapLaw.unfilled(), own.get(0));
            return;
        }
        Map<Integer, GapLaw> waiting = new HashMap<>();
        AtomicInteger next = new AtomicInteger();
        named(group, () -> new TileTask(scene.only(group), plans, 0, options).fill((law, index) -> {
            waiting.put(index, law.withWarnings(plans.get(index).warnings()));
            while (group.size() > 1 && waiting.containsKey(next.get())) {
                laws.accept(Objects.requireNonNull(waiting.remove(next.get())), own.get(next.getAndIncrement()));
            }
        }));
        waiting.values().forEach(alone -> laws.accept(alone, own.get(0)));
    }

    /** Reads a tile of one of {@link Scene#all} the layers. */
    public Survey survey(int layer, int tile) {
        Scene.Layer own = scene.layer(layer);
        return scene.named(layer, () -> Survey.of(tiling, tile, own.source(), own.in(options)));
    }

    private List<Integer> wanted(List<Integer> group) {
        return group.stream().filter(layer -> layer < scene.layers().size()).toList();
    }

    /** A plan for each wanted layer of a group, given the surveys of their tiles, layer after layer. */
    private List<Plan> plans(List<Integer> group, List<Survey> surveys) {
        IntFunction<List<Survey>> of = i -> surveys.subList(i * tiling.count(), (i + 1) * tiling.count());
        List<Integer> own = wanted(group);
        if (group.size() == 1) {
            int layer = own.get(0);
            return List.of(
                    scene.leaves(Survey.observed(surveys))
                            ? Plan.unfilled(tiling)
                            : scene.named(
                                    layer, () -> Plan.alone(tiling, surveys, scene.source(layer), optionsOf(layer))));
        }
        // Bounds are those of a whole band: one date may be all cloud, or have no dry cell.
        Map<Integer, List<Integer>> bands = own.stream()
                .collect(Collectors.groupingBy(layer -> scene.layer(layer).band()));
        List<double[]> samples = IntStream.range(0, surveys.size() / tiling.count())
                .mapToObj(layer -> of.apply(layer).stream()
                        .flatMapToDouble(survey -> Arrays.stream(survey.sample()))
                        .toArray())
                .toList();
        Plan[] plans = new Plan[own.size()];
        for (List<Integer> band : bands.values()) {
            SceneScreening.Band all = SceneScreening.Band.of(
                    tiling,
                    group.stream()
                            .filter(layer -> !scene.layer(layer).outside()
                                    && scene.layer(layer).band()
                                            == scene.layer(band.get(0)).band())
                            .map(of::apply)
                            .toList());
            NavigableMap<Integer, Survey.Moments> levels = new TreeMap<>();
            band.forEach(layer -> levels.put(layer, Survey.moments(of.apply(layer))));
            levels.values().removeIf(level -> level.count() < FieldModel.LEAST_CELLS);
            for (int layer : band) {
                Survey.Moments level = Stream.of(levels.floorEntry(layer), levels.ceilingEntry(layer))
                        .filter(Objects::nonNull)
                        .min(Comparator.comparingInt(near -> Math.abs(near.getKey() - layer)))
                        .map(Map.Entry::getValue)
                        .orElse(Survey.Moments.NONE);
                SceneScreening screening = scene.named(
                        layer, () -> SceneScreening.of(tiling, of.apply(layer), all, Recipe.of(optionsOf(layer))));
                plans[layer] = Plan.guided(tiling, of.apply(layer), screening, level, samples, options);
            }
        }
        return List.of(plans);
    }

    /** A plan for each wanted layer of a group, with the name of its store, which stands for all that the bytes of its tiles depend on. */
    public List<Tiled> planTiles(List<Integer> group, List<Survey> surveys) {
        List<Plan> plans = plans(group, surveys);
        List<Object> facts = new ArrayList<>(List.of(scene.dated()));
        plans.forEach(plan -> plan.shared().ifPresent(model -> facts.add(List.of(model.model(), model.use()))));
        group.stream()
                .map(scene::layer)
                .forEach(layer -> facts.add(List.of(
                        layer.time(),
                        layer.band(),
                        layer.outside(),
                        layer.in(options).circular())));
        String key = TileFile.key(facts, tiling, surveys, options);
        return IntStream.range(0, plans.size())
                .mapToObj(i -> new Tiled(plans.get(i), group.size() == 1 ? key : key + "." + i, 0))
                .toList();
    }

    /** Fills a tile of a group unless its stores have it, and says whether they had. */
    public boolean fill(List<Integer> group, int tile, List<Tiled> layers) {
        if (group.size() == 1 && layers.get(0).plan().leavesLayer()) {
            return false;
        }
        boolean found =
                layers.stream().allMatch(layer -> stores.apply(layer.key()).has(tile));
        if (!found) {
            List<Plan> plans = layers.stream().map(Tiled::plan).toList();
            named(group, () -> new TileTask(scene.only(group), plans, tile, options)
                    .encode((bytes, index) ->
                            stores.apply(layers.get(index).key()).put(tile, bytes)));
        }
        return found;
    }

    /** Does work on a group. An error names the layer, if that is alone. */
    private void named(List<Integer> group, Runnable work) {
        if (group.size() == 1) {
            scene.named(group.get(0), () -> {
                work.run();
                return group;
            });
        } else {
            work.run();
        }
    }

    FillOptions optionsOf(int layer) {
        return scene.layer(layer).in(options);
    }
}
