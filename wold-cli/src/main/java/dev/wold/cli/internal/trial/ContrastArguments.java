package dev.wold.cli.internal.trial;

import dev.wold.analyse.Trial;
import dev.wold.analyse.TrialMeans;
import dev.wold.cli.internal.shell.Spelling;
import dev.wold.io.internal.table.Row;
import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads {@code --control} and {@code --contrast}, in which a treatment's own name may hold a comma or a plus. */
final class ContrastArguments {
    /** A contrast under its name, with Dunnett's p-value if it is one of a control's, and else NaN. */
    record Named(String name, Trial.Estimate estimate, double adjustedP) {}

    private ContrastArguments() {}

    static List<Named> of(List<String> contrasts, List<String> controls, Trial trial) {
        List<TrialMeans> tables = Stream.concat(Stream.of(trial.treatments()), trial.margins().stream())
                .toList();
        List<Named> all = new ArrayList<>();
        contrasts.forEach(text -> all.add(contrast(text, tables)));
        for (String control : controls.stream().map(String::strip).distinct().toList()) {
            tables.stream()
                    .filter(table -> levels(table).contains(control))
                    .findFirst()
                    .orElseThrow(() -> unknown("--control", control, levels(trial.treatments())))
                    .control(control)
                    .forEach(one ->
                            all.add(new Named(one.level() + " - " + control, one.difference(), one.adjustedP())));
        }
        return all;
    }

    private static List<String> levels(TrialMeans table) {
        return table.means().stream().map(Trial.Treatment::level).toList();
    }

    /** Of the treatments, or else of the first of a factorial's margins that has those levels. */
    private static Named contrast(String text, List<TrialMeans> tables) {
        List<String> unknown = new ArrayList<>();
        for (TrialMeans table : tables) {
            List<String> levels = levels(table);
            for (int comma = text.indexOf(','); comma >= 0; comma = text.indexOf(',', comma + 1)) {
                List<String> left = side(text.substring(0, comma), levels);
                List<String> right = side(text.substring(comma + 1), levels);
                List<String> all = Stream.concat(left.stream(), right.stream()).toList();
                if (levels.containsAll(all)) {
                    if (all.stream().distinct().count() < all.size()) {
                        throw new InputException(
                                "--contrast " + Row.quote(text) + " names a treatment twice. Name each once.");
                    }
                    Map<String, Double> weights = new HashMap<>();
                    left.forEach(level -> weights.put(level, 1.0 / left.size()));
                    right.forEach(level -> weights.put(level, -1.0 / right.size()));
                    return new Named(name(left) + " - " + name(right), table.contrast(weights), Double.NaN);
                }
                all.stream().filter(level -> !levels.contains(level)).forEach(unknown::add);
            }
        }
        if (unknown.isEmpty()) {
            throw new InputException("--contrast takes two treatments, as in A,B, and not " + Row.quote(text) + ".");
        }
        throw unknown("--contrast", unknown.get(0), levels(tables.get(0)));
    }

    private static InputException unknown(String option, String name, List<String> levels) {
        return new InputException(option + " names " + Row.quote(name) + ", which is not among the treatments "
                + Row.list(levels) + "." + Spelling.suggestion(name, levels).replaceAll("\\p{C}", "?"));
    }

    private static List<String> side(String text, List<String> levels) {
        return levels.contains(text.strip())
                ? List.of(text.strip())
                : Stream.of(text.split("\\+", -1)).map(String::strip).toList();
    }

    private static String name(List<String> side) {
        return side.size() == 1 ? side.get(0) : "mean(" + String.join(", ", side) + ")";
    }
}
