package dev.wold.cli;

import dev.wold.cli.internal.shell.CommandHelp;
import dev.wold.cli.internal.shell.CommandHelp.Argument;
import dev.wold.cli.internal.shell.Commands;
import dev.wold.cli.internal.shell.HelpLayout;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Lays out {@code docs/commands.md}. Options that several commands share under one heading stand once, at the end. */
final class CommandReference {
    private static final String INTRODUCTION = """
            # Commands

            <!-- Generated from the code: see DEVELOPERS.md. -->

            `wold COMMAND --help` prints the same. Rows and columns count from 1, and row 1 is the top row. \
            A lag `K,L` is `K` rows down and `L` columns right. \
            The exit code is 0 when the command is done, 2 for bad usage or input, \
            and 3 when the result could not be computed. \
            [promises/json-keys.txt](../promises/json-keys.txt) lists the keys of `--json`.

            | Command | Does |
            | --- | --- |
            """;

    private CommandReference() {}

    static String markdown(List<CommandHelp> commands) {
        StringBuilder page = new StringBuilder(INTRODUCTION);
        for (CommandHelp command : commands) {
            page.append("| [`%1$s`](#%1$s) | %2$s |\n".formatted(command.name(), Commands.purpose(command.name())));
        }
        Map<String, List<Argument>> shared = sharedGroups(commands);
        commands.forEach(command -> page.append(section(command, shared)));
        page.append("\n## Shared options\n");
        shared.forEach((heading, options) -> page.append("\n### " + heading + "\n\n" + table(options)));
        return page.toString();
    }

    private static Map<String, List<Argument>> sharedGroups(List<CommandHelp> commands) {
        List<Map.Entry<String, List<Argument>>> seen = new ArrayList<>();
        Map<String, List<Argument>> shared = new LinkedHashMap<>();
        for (CommandHelp command : commands) {
            for (Map.Entry<String, List<Argument>> group : command.groups().entrySet()) {
                if (seen.contains(group) && !group.getKey().equals(HelpLayout.OWN)) {
                    shared.putIfAbsent(group.getKey(), group.getValue());
                }
                seen.add(group);
            }
        }
        return shared;
    }

    private static String section(CommandHelp command, Map<String, List<Argument>> shared) {
        List<Argument> own = new ArrayList<>(command.parameters());
        List<String> links = new ArrayList<>();
        command.groups().forEach((heading, options) -> {
            if (options.equals(shared.get(heading))) {
                String anchor = heading.toLowerCase(Locale.ROOT).replaceAll("[^a-z -]", "");
                links.add("[" + heading.replaceFirst(" \\(.*", "") + "](#" + anchor.replace(' ', '-') + ")");
            } else {
                own.addAll(options);
            }
        });
        return "\n## " + command.name() + "\n\n`" + command.usage() + "`\n\n"
                + escape(String.join(" ", command.description())) + "\n\n"
                + table(own)
                + "\nShared options: " + String.join(", ", links) + ".\n\n"
                + "```text\n" + String.join("\n", command.examples()) + "\n```\n";
    }

    private static String table(List<Argument> arguments) {
        return arguments.stream()
                .map(argument ->
                        "| `" + argument.usage().replace("|", "\\|") + "` | " + escape(argument.meaning()) + " |\n")
                .collect(Collectors.joining("", "| Argument | Meaning |\n| --- | --- |\n", ""));
    }

    private static String escape(String text) {
        return text.replaceAll("[|*_<]", "\\\\$0");
    }
}
