package dev.wold.cli.internal.shell;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** What the user typed, once it has been parsed. */
public final class Invocation {
    private static final String PLAIN_MARKS = "_-+.,/:=@%";
    private static final String THREADS = "--threads";

    private final ParseResult parsed;

    Invocation(ParseResult parsed) {
        this.parsed = parsed;
    }

    /** Every value of a type, alone or in a list, among the arguments. */
    <T> List<T> values(Class<T> type) {
        List<T> found = new ArrayList<>();
        for (ArgSpec argument : parsed.commandSpec().args()) {
            Object value = argument.getValue();
            value = value instanceof GridOrNumber either
                    ? either.file().stream().toList()
                    : value;
            for (Object item : value instanceof Collection<?> items ? items : Collections.singleton(value)) {
                if (type.isInstance(item)) {
                    found.add(type.cast(item));
                }
            }
        }
        return found;
    }

    /** The files to be written. One that {@link Shareable} options have in common is listed once. */
    List<Output> outputs() {
        List<Output> outputs = values(Output.class);
        Set<Output> shared = new HashSet<>();
        for (OptionSpec option : parsed.commandSpec().options()) {
            Object value = option.getValue();
            if (value instanceof Output output
                    && HelpLayout.owner(option).isAnnotationPresent(Shareable.class)
                    && !shared.add(output)) {
                outputs.remove(output);
            }
        }
        return outputs;
    }

    /** The names of the options of a class, its own or inherited, that were typed. */
    public List<String> typed(Class<?> group) {
        List<String> names = new ArrayList<>();
        for (OptionSpec option : parsed.matchedOptions()) {
            if (HelpLayout.owner(option).isAssignableFrom(group)) {
                names.add(option.longestName());
            }
        }
        return names;
    }

    /** The command's name. */
    String command() {
        return parsed.commandSpec().name();
    }

    /** The words after it. */
    List<String> arguments() {
        return parsed.originalArgs();
    }

    boolean asksForHelp() {
        return parsed.isUsageHelpRequested();
    }

    /** The command that repeats this run, quoted for a POSIX shell. The number of threads is left out, for it changes nothing. */
    public String commandLine() {
        StringBuilder line =
                new StringBuilder("wold ").append(parsed.commandSpec().name());
        for (Iterator<String> arguments = parsed.originalArgs().iterator(); arguments.hasNext(); ) {
            String argument = arguments.next();
            if (argument.equals(THREADS) && arguments.hasNext()) {
                arguments.next();
            } else if (!argument.startsWith(THREADS + "=")) {
                line.append(' ').append(quoted(argument));
            }
        }
        return line.toString();
    }

    public static String quoted(String argument) {
        boolean plain = !argument.isEmpty() && argument.charAt(0) != '=';
        for (int i = 0; i < argument.length(); i++) {
            char c = argument.charAt(i);
            plain &= Character.isLetterOrDigit(c) || PLAIN_MARKS.indexOf(c) >= 0;
        }
        return plain ? argument : "'" + argument.replace("'", "'\\''") + "'";
    }
}
