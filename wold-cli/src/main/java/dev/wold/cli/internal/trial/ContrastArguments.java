package dev.wold.cli.internal.trial;

import dev.wold.analyse.Trial;
import dev.wold.cli.internal.shell.Spelling;
import dev.wold.io.internal.table.Row;
import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads {@code --contrast}, in which a treatment's own name may hold a comma or a plus. */
final class ContrastArguments {
    /** A contrast under its name. */
    record Named(String name, Trial.Estimate estimate) {}

    private ContrastArguments() {}

    static List<Named> of(List<String> typed, Trial trial) {
        List<String> levels = trial.means().stream().map(Trial.Treatment::level).toList();
        return typed.stream().map(text -> one(text, levels, trial)).toList();
    }

    private static Named one(String text, List<String> levels, Trial trial) {
        List<String> unknown = new ArrayList<>();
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
                return new Named(name(left) + " - " + name(right), trial.contrast(weights));
            }
            all.stream().filter(level -> !levels.contains(level)).forEach(unknown::add);
        }
        if (unknown.isEmpty()) {
            throw new InputException("--contrast takes two treatments, as in A,B, and not " + Row.quote(text) + ".");
        }
        throw new InputException("--contrast names " + Row.quote(unknown.get(0))
                + ", which is not among the treatments " + Row.list(levels) + "."
                + Spelling.suggestion(unknown.get(0), levels).replaceAll("\\p{C}", "?"));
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
