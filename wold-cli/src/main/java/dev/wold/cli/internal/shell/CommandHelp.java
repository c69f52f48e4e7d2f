package dev.wold.cli.internal.shell;

import dev.wold.run.internal.Labels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * What a command's help says, free of any layout: the source of the man page, the shell completion and the reference.
 *
 * @param name the command
 * @param description its paragraphs
 * @param parameters the arguments that no option names
 * @param groups its options under their headings
 * @param examples whole command lines
 */
public record CommandHelp(
        String name,
        List<String> description,
        List<Argument> parameters,
        Map<String, List<Argument>> groups,
        List<String> examples) {

    /**
     * An option or a parameter.
     *
     * @param names empty for a parameter
     * @param label what stands for its value; empty for a flag
     * @param meaning its line of help
     * @param choices its values, if they can be listed
     */
    public record Argument(List<String> names, String label, String meaning, List<String> choices) {
        private static Argument of(ArgSpec argument) {
            Object[] constants = argument.auxiliaryTypes()[0].getEnumConstants();
            return new Argument(
                    argument instanceof OptionSpec option ? List.of(option.names()) : List.of(),
                    label(argument),
                    prose(String.join(" ", argument.description())),
                    constants == null
                            ? List.of()
                            : Stream.of(constants)
                                    .map(constant -> Labels.of((Enum<?>) constant))
                                    .toList());
        }

        private static String label(ArgSpec argument) {
            if (argument.isOption()) {
                return argument.arity().max() == 0 ? "" : argument.paramLabel();
            }
            String label = argument.paramLabel() + (argument.isMultiValue() ? "..." : "");
            return argument.arity().min() == 0 ? "[" + label + "]" : label;
        }

        /** As in {@code -o, --output FILE}. */
        public String usage() {
            return (String.join(", ", names) + " " + label).strip();
        }
    }

    /** Every command, in the order of {@code wold --help}. */
    public static List<CommandHelp> all() {
        return Commands.names().stream().map(CommandHelp::of).toList();
    }

    private static CommandHelp of(String name) {
        CommandSpec command = new Parser(name, Path.of("")).commandLine().getCommandSpec();
        Map<String, List<Argument>> groups = new LinkedHashMap<>();
        HelpLayout.groups(command).forEach((heading, options) -> groups.put(heading, shown(options)));
        List<String> description = new ArrayList<>(List.of(Commands.purpose(name)));
        description.addAll(lines(command.usageMessage().description()));
        return new CommandHelp(
                name,
                description,
                shown(command.positionalParameters()),
                groups,
                lines(command.usageMessage().footer()));
    }

    /** As in {@code wold fill [OPTIONS] GRID}. */
    public String usage() {
        StringBuilder usage = new StringBuilder("wold " + name + " [OPTIONS]");
        parameters.forEach(parameter -> usage.append(' ').append(parameter.label()));
        return usage.toString();
    }

    public List<Argument> options() {
        return groups.values().stream().flatMap(List::stream).toList();
    }

    private static List<Argument> shown(List<? extends ArgSpec> arguments) {
        return arguments.stream()
                .filter(argument -> !argument.hidden())
                .map(Argument::of)
                .toList();
    }

    private static List<String> lines(String[] texts) {
        return Stream.of(texts)
                .map(CommandHelp::prose)
                .filter(line -> !line.isEmpty())
                .toList();
    }

    /** Picocli reads every text as a format string. */
    private static String prose(String format) {
        return format.replace("%n", " ").replace("%%", "%").strip();
    }
}
