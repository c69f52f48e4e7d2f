package dev.wold.cli.internal.trial;

import dev.wold.io.internal.json.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The results of a run's traits together. Those of a single trait are not named after it. */
record Traits(List<TrialResults> all) {
    /** The first trait's keys, so that a program that reads one trait reads several. */
    Map<String, Object> json() {
        List<Map<String, Object>> each = all.stream().map(TrialResults::json).toList();
        Map<String, Object> json = new LinkedHashMap<>(each.get(0));
        if (all.size() > 1) {
            json.put("traits", each);
        }
        return json;
    }

    String summary() {
        return all.stream()
                .map(one -> (all.size() == 1 ? "" : "Trait         " + TrialResults.printable(one.value()) + "\n")
                        + one.summary())
                .collect(Collectors.joining("\n"));
    }

    /** Some lines of each trait, one below another. */
    Map<String, List<Object>> table(Function<TrialResults, List<Map<String, Object>>> lines) {
        Map<String, List<Object>> columns = new LinkedHashMap<>();
        for (TrialResults one : all) {
            for (Map<String, Object> line : lines.apply(one)) {
                Map<String, Object> named = all.size() == 1 ? Json.object() : Json.object("trait", one.value());
                named.putAll(line);
                named.forEach((name, cell) ->
                        columns.computeIfAbsent(name, key -> new ArrayList<>()).add(cell));
            }
        }
        return columns;
    }

    Map<String, List<Object>> plotsByColumn(Map<String, List<Object>> input) {
        Map<String, List<Object>> columns = new LinkedHashMap<>(input);
        for (TrialResults one : all) {
            String trait = all.size() == 1 ? "" : one.value() + "_";
            add(columns, trait + "trend", one.trial().trend());
            add(columns, trait + "residual", one.trial().residuals());
            add(columns, trait + "score", one.trial().scores());
        }
        return columns;
    }

    /** A column of the input keeps its name. */
    private static void add(Map<String, List<Object>> columns, String name, double[] values) {
        if (columns.containsKey(name)) {
            add(columns, "wold_" + name, values);
        } else {
            columns.put(
                    name, Arrays.stream(values).<Object>mapToObj(value -> value).toList());
        }
    }
}
