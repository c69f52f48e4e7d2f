package dev.wold.io.internal.gdal;

import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.table.Row;
import dev.wold.run.InputException;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** Finds what a user names among a file's variables, whose names may have groups, as in {@code grid/field}. */
final class Names {
    private Names() {}

    /** The names that are asked for, or the only one. */
    static List<String> choose(List<String> names, List<String> asked, Input input) {
        if (asked.isEmpty() && names.size() != 1) {
            throw choice("It has several variables", names, input);
        }
        return asked.isEmpty()
                ? names
                : asked.stream()
                        .map(wanted -> find(names, wanted, input))
                        .distinct()
                        .toList();
    }

    private static String find(List<String> names, String wanted, Input input) {
        String path = ("/" + wanted.replace(':', '/').replaceFirst("^/+", "") + "/").toLowerCase(Locale.ROOT);
        List<Predicate<String>> rules = List.of(
                wanted::equals,
                name -> ("/" + name + "/").toLowerCase(Locale.ROOT).endsWith(path),
                name -> ("/" + name + "/").toLowerCase(Locale.ROOT).contains(path));
        return rules.stream()
                .map(rule -> names.stream().filter(rule).toList())
                .filter(found -> found.size() == 1)
                .findFirst()
                .orElseThrow(() -> choice("It has no single grid named " + Row.quote(wanted), names, input))
                .get(0);
    }

    static InputException choice(String problem, List<String> names, Input input) {
        return new InputException(
                problem + ". " + input.choice(names, "Choose one with {@variable}: " + Row.list(names) + "."));
    }

    /** A name without its groups. */
    static String last(String name) {
        return name.substring(name.lastIndexOf('/') + 1);
    }
}
