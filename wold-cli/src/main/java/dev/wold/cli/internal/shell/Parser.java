package dev.wold.cli.internal.shell;

import dev.wold.grid.Lag;
import dev.wold.io.internal.format.Address;
import dev.wold.io.internal.format.Decimals;
import dev.wold.run.InputException;
import dev.wold.run.internal.Labels;
import dev.wold.run.internal.Messages;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.OverwrittenOptionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Reads the arguments of one command, and words what is wrong with them. */
public final class Parser {
    private final String name;
    private final String help;
    private final Object command;
    private final CommandLine line;

    public Parser(String name, Path folder) {
        this(name, "wold " + name + " --help", Commands.create(name), text -> path(folder, text));
    }

    /** A parser for another program's arguments, given where its help is and what becomes of the names of files. */
    public Parser(String name, String help, Object command, Function<String, Path> paths) {
        this.name = name;
        this.help = help;
        this.command = command;
        this.line = new CommandLine(command)
                .setCommandName(name)
                .setExpandAtFiles(false)
                .setPosixClusteredShortOptionsAllowed(false);
        line.registerConverter(Path.class, paths::apply);
        line.registerConverter(Output.class, text -> new Output(paths.apply(text)));
        line.registerConverter(
                GridOrNumber.class,
                text -> Double.isNaN(Decimals.parse(text))
                        ? new GridOrNumber(Optional.of(paths.apply(text)), Double.NaN)
                        : new GridOrNumber(Optional.empty(), Decimals.parse(text)));
        line.registerConverter(Lag.class, Lag::parse);
        CommandLine.ITypeConverter<Double> number = Parser::number;
        line.registerConverter(Double.class, number).registerConverter(double.class, number);
        CommandLine.ITypeConverter<Long> seed = text -> whole(text, Long.MAX_VALUE);
        line.registerConverter(Long.class, seed).registerConverter(long.class, seed);
        CommandLine.ITypeConverter<Integer> count = text -> (int) whole(text, Integer.MAX_VALUE);
        line.registerConverter(Integer.class, count).registerConverter(int.class, count);
        for (ArgSpec argument : line.getCommandSpec().args()) {
            for (Class<?> type : argument.auxiliaryTypes()) {
                if (type.isEnum()) {
                    registerLabels(type);
                }
            }
        }
    }

    /** The command, ready to print its help. */
    public CommandLine commandLine() {
        HelpLayout.apply(line, Commands.purpose(name));
        return line;
    }

    /** The command, which holds the arguments once they are parsed. */
    WoldCommand command() {
        return (WoldCommand) command;
    }

    /** Puts the arguments into the command. */
    public Invocation parse(List<String> args) {
        try {
            return new Invocation(line.parseArgs(args.toArray(new String[0])));
        } catch (ParameterException problem) {
            throw new InputException(explain(problem) + " See " + help + ".", problem);
        }
    }

    void execute(List<String> args, Terminal terminal) {
        Invocation invocation = parse(args);
        if (invocation.asksForHelp()) {
            commandLine().usage(terminal.out(), Help.Ansi.OFF);
        } else {
            command().execute(invocation, terminal);
        }
    }

    private <T> void registerLabels(Class<T> type) {
        line.registerConverter(type, text -> {
            List<String> labels = new ArrayList<>();
            for (T constant : type.getEnumConstants()) {
                String label = Labels.of((Enum<?>) constant);
                if (label.equalsIgnoreCase(text)) {
                    return constant;
                }
                labels.add(label);
            }
            throw new InputException("'" + text + "' is not one of " + String.join(", ", labels) + "."
                    + Spelling.suggestion(text, labels));
        });
    }

    private static Path path(Path folder, String text) {
        if (text.isEmpty()) {
            throw new InputException("The file name is empty.");
        }
        try {
            return Address.resolve(folder, text);
        } catch (InvalidPathException problem) {
            throw new InputException(
                    "'" + text + "' is no file name here. If it has accents, set LC_ALL=C.UTF-8.", problem);
        }
    }

    static double number(String text) {
        double value = Decimals.parse(text);
        if (!Double.isFinite(value)) {
            throw new InputException("'" + text + "' is not a finite number, such as 0.5 or -2e3.");
        }
        return value;
    }

    private static long whole(String text, long largest) {
        try {
            long value = Long.parseLong(text.strip());
            if (value >= -largest - 1 && value <= largest) {
                return value;
            }
        } catch (NumberFormatException problem) {
            if (!text.matches("[-+]?[0-9]+")) {
                throw new InputException("'" + text + "' is not a whole number.", problem);
            }
        }
        throw new InputException(text + " is past the limit of " + largest + ".");
    }

    private String explain(ParameterException problem) {
        List<String> unmatched = problem instanceof UnmatchedArgumentException stray
                ? stray.getUnmatched()
                : line.getUnmatchedArguments();
        for (String argument : unmatched) {
            if (argument.startsWith("-")) {
                String typed = argument.split("=", -1)[0];
                return name + " has no option " + typed + "."
                        + Spelling.suggestion(
                                typed, line.getCommandSpec().optionsMap().keySet());
            }
        }
        if (!unmatched.isEmpty()) {
            return "The argument '" + unmatched.get(0) + "' is one too many, or lacks its option.";
        }
        if (problem.getCause() instanceof InputException cause) {
            ArgSpec argument = problem.getArgSpec();
            String subject = argument instanceof OptionSpec option ? option.longestName() + ": " : "";
            return subject + Messages.of(cause);
        }
        if (problem instanceof MissingParameterException missing) {
            ArgSpec first = missing.getMissing().get(0);
            return first instanceof OptionSpec option
                    ? "Write " + option.longestName() + " " + option.paramLabel() + ": "
                            + (option.required() ? name + " needs it." : "the value is missing.")
                    : name + " needs a " + first.paramLabel() + ".";
        }
        if (problem instanceof OverwrittenOptionException twice
                && twice.getOverwritten() instanceof OptionSpec option) {
            return option.longestName() + " is given twice. Keep one.";
        }
        if (problem.getArgSpec() instanceof OptionSpec option && Map.class.isAssignableFrom(option.type())) {
            return option.longestName() + " takes " + option.paramLabel() + ", not '" + problem.getValue() + "'.";
        }
        String message = String.valueOf(problem.getMessage());
        return Character.toUpperCase(message.charAt(0)) + message.substring(1) + (message.endsWith(".") ? "" : ".");
    }
}
