package dev.wold.cli.internal.resident;

import dev.wold.cli.internal.shell.Parser;
import dev.wold.cli.internal.shell.Spelling;
import dev.wold.run.InputException;
import dev.wold.run.NamedOption;
import dev.wold.run.internal.Labels;
import dev.wold.run.internal.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.OptionSpec;

/**
 * A request as a command line, and the command line's words as the request's. It reads the command's own options, so a
 * new option reaches Python and R with no change here or there.
 */
final class Translation {
    /** The repeatable options that a language names in the plural. */
    private static final Set<String> PLURALS = Set.of("guide", "covariate", "candidate", "contrast", "model");

    private static final Pattern FLAG = Pattern.compile(
            "(?<![^\\s(])--([a-z]+(?:-[a-z]+)*)(?:([ =])(" + Language.BARE_VALUES + "|[a-z]+(?:-[a-z]+)*)(?![\\w=]))?");
    private static final Pattern FIT = Pattern.compile("(?<=with |by |from )wold fit\\b( -o)?");
    private static final Pattern SEE_HELP = Pattern.compile(" See wold [a-z-]* ?--help\\.");

    private final Request request;
    private final Map<String, OptionSpec> options = new LinkedHashMap<>();

    Translation(Request request) {
        this.request = request;
    }

    /** The words of the command line. The command must exist. */
    List<String> commandLine() {
        for (OptionSpec option : new Parser(request.command(), request.folder())
                .commandLine()
                .getCommandSpec()
                .options()) {
            options.put(option.longestName().substring(2), option);
        }
        List<String> words = new ArrayList<>(List.of(request.command()));
        request.options().forEach((name, value) -> add(option(name.toString()), value, words));
        words.add("--");
        request.arguments().forEach(argument -> words.add(argument.toString()));
        return words;
    }

    private OptionSpec option(String name) {
        for (Map.Entry<String, OptionSpec> known : options.entrySet()) {
            if (name.equals(name(known.getKey())) || name.equals(known.getKey().replace('-', '_'))) {
                return known.getValue();
            }
        }
        throw new InputException(request.command() + " has no argument " + Language.argument(name) + "."
                + Spelling.suggestion(
                        name, options.keySet().stream().map(this::name).toList()));
    }

    private String name(String flag) {
        OptionSpec option = options.get(flag);
        return flag.replace('-', '_') + (PLURALS.contains(flag) && option != null && option.isMultiValue() ? "s" : "");
    }

    private static boolean isSwitch(OptionSpec option) {
        return option.arity().max() == 0;
    }

    private static void add(OptionSpec option, Object value, List<String> words) {
        String flag = option.longestName();
        if (isSwitch(option)) {
            if (!(value instanceof Boolean wanted)) {
                throw new InputException(
                        flag + " is a switch. Write {@" + flag.substring(2) + " yes}, or leave it out.");
            }
            words.addAll(wanted ? List.of(flag) : List.of());
        } else if (value instanceof Map<?, ?> pairs) {
            pairs.forEach((name, item) -> words.add(flag + "=" + name + "=" + text(item)));
        } else if (value instanceof List<?> items && isRepeated(option, items)) {
            items.forEach(item -> words.add(flag + "=" + text(item)));
        } else if (value instanceof List<?> items && items.size() > 1 && Path.class.equals(option.type())) {
            throw new InputException(flag + " takes one, not a list of " + items.size() + ".");
        } else {
            words.add(flag + "=" + text(value));
        }
    }

    /** For an option that takes pairs, such as {@code K,L}, a flat list is one pair. */
    private static boolean isRepeated(OptionSpec option, List<?> items) {
        boolean onePair = option.paramLabel().contains(",")
                && items.stream().noneMatch(item -> text(item).contains(","));
        return option.isMultiValue() && (items.isEmpty() || !onePair);
    }

    private static String text(Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(Translation::text).collect(Collectors.joining(","));
        }
        return value instanceof Boolean yes ? (yes ? "yes" : "no") : value.toString();
    }

    /** The spelling of a marked option. One without a value stays a flag for {@link #respell}, as a value may follow. */
    String spell(NamedOption option) {
        return option.value()
                .map(value -> request.language().argument(name(option.name()), value))
                .orElse(Wording.flag(option));
    }

    /** A text of the command line's, with arguments for its flags and for the files that stand for arguments. */
    String respell(String text) {
        String called = FIT.matcher(text).replaceAll(request.language().function("fit"));
        String spelt = FLAG.matcher(SEE_HELP.matcher(called).replaceAll(""))
                .replaceAll(flag -> Matcher.quoteReplacement(argument(flag)));
        for (Map.Entry<?, ?> file : request.names().entrySet()) {
            String path = file.getKey().toString();
            String name = Language.argument(file.getValue().toString());
            spelt = spelt.replace(path, name)
                    .replaceAll(
                            "(?<![\\w/\\\\.-])"
                                    + Pattern.quote(String.valueOf(Path.of(path).getFileName())),
                            Matcher.quoteReplacement(name));
        }
        return spelt;
    }

    private String argument(MatchResult flag) {
        OptionSpec option = options.get(flag.group(1));
        String name = name(flag.group(1));
        String next = flag.group(3);
        if (option != null && isSwitch(option)) {
            return request.language().argument(name, "yes") + (next == null ? "" : flag.group(2) + next);
        }
        if (next == null) {
            return Language.argument(name);
        }
        boolean value = next.matches(Language.BARE_VALUES)
                || next.equals("none")
                || (option != null && choices(option).contains(next));
        return value ? request.language().argument(name, next) : Language.argument(name) + flag.group(2) + next;
    }

    private static List<String> choices(OptionSpec option) {
        return Arrays.stream(option.auxiliaryTypes())
                .filter(Class::isEnum)
                .flatMap(type -> Arrays.stream(type.getEnumConstants()))
                .map(constant -> Labels.of((Enum<?>) constant))
                .toList();
    }
}
