package dev.wold.cli.internal.shell;

import dev.wold.io.internal.json.Json;
import dev.wold.run.ComputationException;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import dev.wold.run.internal.Messages;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One command over many files. Each file gets a run of its own, from the same arguments with {@code {name}} replaced, so
 * that its outputs appear as soon as it is done and its failure stops no other. Files that are one job share a run.
 */
final class Batch {
    static final String NAME = "{name}";

    private final Invocation invocation;
    private final Terminal terminal;

    Batch(Invocation invocation, Terminal terminal) {
        this.invocation = invocation;
        this.terminal = terminal;
    }

    /** Refuses, before the work, outputs that two files would share. */
    private void requireOwnOutputs(List<Path> files, WoldCommand asked) {
        boolean together = asked.takesBatchTogether();
        for (Output output : invocation.values(Output.class)) {
            boolean shared = together
                    && (asked.sharesOutputs() || output.path().toString().matches("(?i).*\\.html?"));
            if (files.size() > 1
                    && together
                    && asked.sharesOutputs()
                    && output.path().toString().contains(NAME)) {
                throw new InputException("These results belong to no one file of the stack. Take " + NAME
                        + " out of the output's name.");
            }
            if (files.size() > 1 && !shared && !output.path().toString().contains(NAME)) {
                throw new InputException("With several grids, each needs its own output. Put " + NAME
                        + " where its name goes, as in -o 'filled/" + NAME + ".tif'."
                        + (together ? "" : " If they are dates of one place, add --stack."));
            }
        }
        Map<String, Path> byName = new HashMap<>();
        for (Path file : files) {
            Path other = byName.put(Output.stem(file), file);
            if (other != null) {
                throw new InputException("The results of " + other + " and " + file + " would have the same names. "
                        + (together
                                ? "Give each file a name of its own, as a link can."
                                : "Fill them in separate runs."));
            }
        }
    }

    /** Runs every file, prints what was done, and then throws if any failed. */
    void run(List<Path> files, WoldCommand asked) {
        requireOwnOutputs(files, asked);
        if (asked.takesBatchTogether()) {
            List<Narrowed> each = files.stream().map(this::narrowed).toList();
            WoldCommand first = each.get(0).command();
            asked.print(
                    first.perform(
                            invocation,
                            each.stream().map(Narrowed::invocation).toList(),
                            terminal,
                            run -> first.runTogether(
                                    run, each.stream().map(Narrowed::command).toList())),
                    terminal);
            return;
        }
        if (files.size() == 1) {
            asked.print(one(files.get(0)), terminal);
            return;
        }
        List<Object> entries = new ArrayList<>();
        List<Warning> warnings = new ArrayList<>();
        List<Throwable> failures = new ArrayList<>();
        for (Path file : files) {
            Map<String, Object> entry = Json.object("file", file.toString());
            try {
                WoldCommand.Outcome outcome = one(file);
                entry.putAll(outcome.json());
                List<Warning> own = outcome.warnings().stream()
                        .map(warning -> new Warning(warning.code(), named(file, Messages.of(warning))))
                        .toList();
                warnings.addAll(own);
                asked.printPart(file + "\n" + outcome.summary() + "\n", own, terminal);
            } catch (RuntimeException | OutOfMemoryError problem) {
                failures.add(problem);
                entry.put("error", Shell.explain(problem));
                terminal.tell("wold: " + named(file, Shell.explain(problem)));
            }
            entries.add(entry);
        }
        asked.printJson(Json.object("files", entries, "failed", failures.size(), "warnings", warnings), terminal);
        if (!failures.isEmpty()) {
            String message = failures.size() + " of " + files.size() + " files failed"
                    + (failures.size() < files.size() ? "; the others are done." : ".");
            throw failures.stream().anyMatch(InputException.class::isInstance)
                    ? new InputException(message, failures.get(0))
                    : new ComputationException(message, failures.get(0));
        }
    }

    private static String named(Path file, String message) {
        return message.contains(file.toString()) ? message : file + ": " + message;
    }

    private WoldCommand.Outcome one(Path file) {
        Narrowed own = narrowed(file);
        return own.command().perform(own.invocation(), List.of(own.invocation()), terminal, own.command()::run);
    }

    /** The command as it is for one file. */
    private record Narrowed(WoldCommand command, Invocation invocation) {}

    private Narrowed narrowed(Path file) {
        Parser parser = new Parser(invocation.command(), terminal.folder());
        Invocation own = parser.parse(invocation.arguments().stream()
                .map(argument -> argument.replace(NAME, Output.stem(file)))
                .toList());
        parser.command().narrowTo(file);
        return new Narrowed(parser.command(), own);
    }
}
