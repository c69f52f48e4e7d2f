package dev.wold.run.internal;

import dev.wold.run.NamedOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The options in a message. A message marks each as <code>{&#64;max-order}</code> or <code>{&#64;trend linear}</code>,
 * and whoever shows it chooses the spelling.
 */
public final class Wording {
    private static final Pattern MARK = Pattern.compile("\\{@([a-z][a-z-]*)(?: ([^{}]+))?}");

    /** The options whose Java names do not follow from their own. */
    private static final Map<String, String> JAVA_NAMES = Map.of(
            "select", "withSelection",
            "covariate", "withCovariates",
            "guide", "withGuides",
            "fix", "withFixed",
            "no-classes", "withClasses(false)",
            "part", "the part",
            "match", "the match",
            "recursions", "the recursions",
            "wald", "Fit.wald",
            "residuals", "residuals");

    private static final Set<String> ENUMS =
            Set.of("transform", "select", "trend", "method", "symmetry", "match", "layout");

    private Wording() {}

    /** The options that a marked text names, in order. */
    public static List<NamedOption> options(String marked) {
        return MARK.matcher(marked).results().map(Wording::option).toList();
    }

    /** A marked text with its options spelt out. */
    public static String spell(String marked, Function<NamedOption, String> spelling) {
        return MARK.matcher(marked).replaceAll(mark -> Matcher.quoteReplacement(spelling.apply(option(mark))));
    }

    private static NamedOption option(MatchResult mark) {
        return new NamedOption(mark.group(1), Optional.ofNullable(mark.group(2)));
    }

    /** The spelling that keeps the mark, for a message that becomes part of another. */
    public static String mark(NamedOption option) {
        return "{@" + option.name() + option.value().map(value -> " " + value).orElse("") + "}";
    }

    /** The spelling of command lines, their reports and the model file. */
    public static String flag(NamedOption option) {
        return "--" + option.name() + option.value().map(value -> " " + value).orElse("");
    }

    /** The spelling of the Java API. */
    public static String java(NamedOption option) {
        StringBuilder method = new StringBuilder("with");
        for (String word : option.name().split("-")) {
            method.append(Character.toUpperCase(word.charAt(0))).append(word, 1, word.length());
        }
        return JAVA_NAMES.getOrDefault(option.name(), method.toString())
                + option.value()
                        .map(value -> "(" + javaValue(option.name(), value) + ")")
                        .orElse("");
    }

    private static String javaValue(String name, String value) {
        return switch (value) {
            case "yes" -> "true";
            case "no" -> "false";
            default -> ENUMS.contains(name) ? value.toUpperCase(Locale.ROOT).replace('-', '_') : value;
        };
    }
}
