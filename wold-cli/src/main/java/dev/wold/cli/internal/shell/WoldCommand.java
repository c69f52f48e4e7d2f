package dev.wold.cli.internal.shell;

import dev.wold.io.internal.json.Json;
import dev.wold.run.Progress;
import dev.wold.run.Settings;
import dev.wold.run.Warning;
import dev.wold.run.internal.Parallel;
import dev.wold.run.internal.Wording;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import picocli.CommandLine.Option;

/** What every command shares: its common options, and the way from its result to the terminal. */
@Heading("Every command")
public abstract class WoldCommand {
    @Option(names = "--json", description = "Print one JSON object instead of the summary.")
    private boolean json;

    @Option(names = "--seed", paramLabel = "N", description = "Seed of every random choice. Default: 1.")
    private long seed = Settings.defaults().seed();

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Most threads to use; results do not depend on it. Default: all cores.")
    private int threads = Settings.defaults().threads();

    @Option(
            names = {"-q", "--quiet"},
            description = "Print no progress and no summary. Warnings still show, in the JSON if there is one.")
    private boolean quiet;

    @Option(names = "--debug", description = "Print a stack trace with an error.")
    boolean debug;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    /** Does the work. Files written through the run appear only if this returns. */
    protected abstract Result run(Run run);

    /**
     * A finished run.
     *
     * @param json its object for programs, with the warnings
     * @param summary its text for people, with the files written
     * @param warnings what limits the trust in it
     */
    record Outcome(Map<String, Object> json, String summary, List<Warning> warnings) {}

    /** The files that this command works on one by one, if it can take several. */
    protected List<Path> batch() {
        return List.of();
    }

    /** Whether those files are one job, and not one each. */
    protected boolean takesBatchTogether() {
        return false;
    }

    /** Whether that job has one of each output, and not one for each file. */
    protected boolean sharesOutputs() {
        return false;
    }

    /** Does that job, given a command for each file, of which this is the first. */
    protected Result runTogether(Run run, List<WoldCommand> commands) {
        throw new IllegalStateException("This command takes no batch.");
    }

    /** Makes it work on just one of those. */
    protected void narrowTo(Path file) {
        throw new IllegalStateException("This command takes no batch.");
    }

    final void execute(Invocation invocation, Terminal terminal) {
        if (batch().size() > 1
                || (batch().size() == 1
                        && String.join(" ", invocation.arguments()).contains(Batch.NAME))) {
            new Batch(invocation, terminal).run(batch(), this);
        } else {
            print(perform(invocation, List.of(invocation), terminal, this::run), terminal);
        }
    }

    /** Does some work with the paths of one or more invocations: the user's own, or one for each file. */
    final Outcome perform(Invocation invocation, List<Invocation> each, Terminal terminal, Function<Run, Result> work) {
        try (ProgressLine progress = new ProgressLine(terminal, System::nanoTime);
                Run run = new Run(invocation, each, terminal.folder(), settings(progress, terminal))) {
            run.checkOutputs();
            Result result = Parallel.within(run.settings(), () -> work.apply(run));
            Map<String, Object> object = new LinkedHashMap<>(result.json());
            if (!run.notes().isEmpty()) {
                object.put("notes", run.notes());
            }
            object.put("warnings", run.warnings());
            Outcome outcome = new Outcome(object, summary(result, run.notes(), run.files()), run.warnings());
            run.commit();
            return outcome;
        }
    }

    final void print(Outcome outcome, Terminal terminal) {
        printPart(outcome.summary(), outcome.warnings(), terminal);
        printJson(outcome.json(), terminal);
    }

    /** Prints what is for people, as far as the options want it. */
    final void printPart(String summary, List<Warning> warnings, Terminal terminal) {
        if (terminal.caller().isPresent()) {
            terminal.caller().get().summary(summary);
            return;
        }
        if (!(quiet && json)) {
            for (Warning warning : warnings) {
                terminal.tell("warning: " + warning.message(Wording::flag));
            }
        }
        if (!quiet && !json) {
            terminal.out().print(summary);
            terminal.out().flush();
        }
    }

    final void printJson(Map<String, Object> object, Terminal terminal) {
        if (terminal.caller().isPresent()) {
            terminal.caller().get().json(object);
        } else if (json) {
            terminal.out().print(Json.write(object));
        }
    }

    private Settings settings(Progress line, Terminal terminal) {
        Progress progress = terminal.caller().isPresent() ? terminal.caller().get() : line;
        return Settings.defaults().withSeed(seed).withThreads(threads).withProgress(quiet ? Progress.NONE : progress);
    }

    private static String summary(Result result, List<String> notes, List<String> files) {
        String summary = result.summary().stripTrailing() + "\n";
        summary += notes.isEmpty() ? "" : "\n" + String.join("\n", notes) + "\n";
        if (files.isEmpty()) {
            return summary;
        }
        int shown = 8;
        return summary + "\nWrote "
                + (files.size() > shown
                        ? files.size() + " files, from " + files.get(0) + " to " + files.get(files.size() - 1)
                        : String.join(", ", files))
                + "\n";
    }
}
