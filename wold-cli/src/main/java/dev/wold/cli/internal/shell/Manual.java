package dev.wold.cli.internal.shell;

import dev.wold.cli.internal.shell.CommandHelp.Argument;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Writes the distribution's man page and Bash completion. Picocli's own would offer the enums' Java names. */
final class Manual {
    private static final String MAN_PAGE = """
            .TH WOLD 1 "" wold "User Commands"
            .nh
            .ad l
            .SH NAME
            wold \\- model, predict and fill 2-D grids as stationary random fields
            .SH SYNOPSIS
            .B wold
            .I COMMAND
            .RI [ OPTIONS ]
            .SH COMMANDS
            %s\
            .SH ENVIRONMENT
            .TP
            .B JAVA_HOME
            The Java to run on, of version 17 or later. Default: the one on the PATH.
            .TP
            .B WOLD_OPTS
            Options for Java, as in WOLD_OPTS=\\-Xmx8g.
            .SH EXIT STATUS
            0 if the command is done, 2 for bad usage or input, 3 if the result could not be computed.
            """;

    private static final String COMPLETION = """
            # Completion of wold's commands and options for Bash. Zsh reads it after: autoload bashcompinit; bashcompinit
            _wold() {
                local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]} words=
                if [ "$COMP_CWORD" -eq 1 ]; then
                    words='%s --help --version'
                else
                    case "${COMP_WORDS[1]} $before $word" in
            %s\
                    esac
                fi
                COMPREPLY=($(compgen -W "$words" -- "$word"))
            }
            complete -o default -F _wold wold
            """;

    private Manual() {}

    /** Writes {@code wold.1} and {@code wold.bash} into the folder that the one argument names. */
    public static void main(String[] args) throws IOException {
        Path folder = Files.createDirectories(Path.of(args[0]));
        List<CommandHelp> commands = CommandHelp.all();
        Files.writeString(folder.resolve("wold.1"), manPage(commands));
        Files.writeString(folder.resolve("wold.bash"), completion(commands));
    }

    private static String manPage(List<CommandHelp> commands) {
        StringBuilder page = new StringBuilder();
        for (CommandHelp command : commands) {
            page.append(".SS ").append(roff(command.usage()));
            command.description().forEach(paragraph -> page.append(".PP\n").append(roff(paragraph)));
            command.parameters().forEach(parameter -> page.append(entry(parameter)));
            command.groups().forEach((heading, options) -> {
                page.append(".PP\n").append(roff(heading + ":"));
                options.forEach(option -> page.append(entry(option)));
            });
            page.append(".PP\nExamples:\n");
            command.examples().forEach(example -> page.append(".IP \"\" 2\n").append(roff(example)));
        }
        return MAN_PAGE.replace("%s", page);
    }

    private static String entry(Argument argument) {
        return ".TP\n.B " + roff(argument.usage()) + roff(argument.meaning());
    }

    /** One line of text, in which nothing reads as a request or an escape. */
    private static String roff(String text) {
        return text.codePoints()
                .mapToObj(c -> switch (c) {
                    case '\\' -> "\\e";
                    case '-' -> "\\-";
                    case '"' -> "\\(dq";
                    case '\'' -> "\\(aq";
                    default -> c > '~' ? "\\[u%04X]".formatted(c) : Character.toString(c);
                })
                .collect(Collectors.joining("", "\\&", "\n"));
    }

    private static String completion(List<CommandHelp> commands) {
        StringBuilder cases = new StringBuilder();
        for (CommandHelp command : commands) {
            for (Argument option : command.options()) {
                for (String name : option.choices().isEmpty() ? List.<String>of() : option.names()) {
                    cases.append(offer("'" + command.name() + " " + name + " '*", option.choices()));
                }
            }
            cases.append(offer(
                    "'" + command.name() + " '*' -'*",
                    command.options().stream()
                            .flatMap(option -> option.names().stream())
                            .toList()));
        }
        return COMPLETION.replaceFirst("%s", String.join(" ", Commands.names())).replace("%s", cases);
    }

    private static String offer(String pattern, List<String> words) {
        return "            " + pattern + ") words='" + String.join(" ", words) + "' ;;\n";
    }
}
