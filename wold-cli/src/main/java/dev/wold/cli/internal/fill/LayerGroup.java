package dev.wold.cli.internal.fill;

import dev.wold.analyse.Scores;
import dev.wold.cli.internal.report.Numbers;
import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.json.Json;
import dev.wold.io.internal.scene.FileStack;
import dev.wold.predict.internal.scene.Scene;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;

/**
 * Layers whose errors are in one unit, and so may be pooled. Variables that state no unit are not known to be alike.
 *
 * @param name what tells it from the other groups; empty if there are none
 * @param unit the unit, or nothing
 * @param classes whether their values are classes, which have no errors of any size
 * @param layers its places among all layers
 */
record LayerGroup(String name, String unit, boolean classes, List<Integer> layers) {
    private static final int MOST_NAMED = 3;

    /** The groups of layers with these legends, in the order of their first layers. */
    static List<LayerGroup> of(List<Legend> legends, IntPredicate classes) {
        Map<List<String>, List<Integer>> alike = new LinkedHashMap<>();
        for (int layer = 0; layer < legends.size(); layer++) {
            String unit = legends.get(layer).unit().strip();
            // CF gives fractions, indices and counts alike the unit 1.
            String variable =
                    unit.isEmpty() || unit.equals("1") ? legends.get(layer).variable() : "";
            alike.computeIfAbsent(
                            List.of(unit, variable, classes.test(layer) ? "classes" : ""), unused -> new ArrayList<>())
                    .add(layer);
        }
        List<LayerGroup> groups = new ArrayList<>();
        alike.forEach((key, layers) -> groups.add(new LayerGroup(
                alike.size() > 1 ? name(legends, layers, key.get(0)) : "",
                key.get(0),
                classes.test(layers.get(0)),
                layers)));
        return groups;
    }

    /** Those of a scene's layers, taken as numbers. */
    static List<LayerGroup> of(FileStack.Part part) {
        return of(part.slots().stream().map(FileStack.Slot::legend).toList(), layer -> false);
    }

    private static String name(List<Legend> legends, List<Integer> layers, String unit) {
        List<String> names = layers.stream()
                .map(legends::get)
                .map(legend -> legend.variable().isEmpty() ? legend.name() : legend.variable())
                .distinct()
                .toList();
        boolean named = names.size() <= MOST_NAMED && !names.contains("");
        String text = named
                ? String.join(", ", names) + (unit.isEmpty() ? "" : " in " + unit)
                : unit.isEmpty() ? "the layers without a unit" : "the layers in " + unit;
        return text.replaceAll("\\p{C}", "?");
    }

    /** This group's items of a list that has one for every layer. */
    <T> List<T> among(List<T> all) {
        return layers.stream().map(all::get).toList();
    }

    /** The same scene, in which the layers of other groups only guide these. */
    Scene in(Scene scene) {
        return only(among(scene.layers()), scene);
    }

    /** A scene in which all but some layers only guide those. */
    static Scene only(List<Scene.Layer> own, Scene scene) {
        Set<Scene.Layer> chosen = Set.copyOf(own);
        List<Scene.Layer> rest =
                scene.all().stream().filter(layer -> !chosen.contains(layer)).toList();
        return new Scene(scene.rows(), scene.cols(), own, rest, scene.dated(), scene.degrees());
    }

    /** An error with its unit, if it has one. */
    String sized(double error, int digits) {
        return Numbers.rounded(error, digits)
                + (unit.isEmpty() || unit.equals("1") ? "" : " " + unit.replaceAll("\\p{C}", "?"));
    }

    /** A heading for scores of these layers. */
    String heading(String start) {
        return start + (name.isEmpty() ? "" : ": " + name) + Truth.pooled(layers.size());
    }

    /**
     * The JSON of all groups' scores, given each one's own. Of several, only the count and the coverage are pooled, as they
     * have no unit.
     */
    static Map<String, Object> json(Map<LayerGroup, Scores> scores, Function<LayerGroup, Map<String, Object>> own) {
        LayerGroup first = scores.keySet().iterator().next();
        if (first.name.isEmpty()) {
            return own.apply(first);
        }
        List<Map<String, Object>> entries = new ArrayList<>();
        for (LayerGroup group : scores.keySet()) {
            entries.add(Json.object("name", group.name, "unit", group.unit));
            entries.get(entries.size() - 1).putAll(own.apply(group));
        }
        Scores all = scores.values().stream().reduce(Scores::plus).orElseThrow();
        return Json.object("cells", all.cells(), "coverage", all.coverage(), "byUnit", entries);
    }
}
