package dev.wold.cli;

import dev.wold.internal.Parallel;
import dev.wold.io.internal.json.Json;
import dev.wold.run.Progress;
import dev.wold.run.Settings;
import dev.wold.run.Warning;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** What every command shares: its common options, and the way from its result to the terminal. */
@Heading("Every command")
abstract class WoldCommand {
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
    abstract Result run(Run run);

    final void execute(Invocation invocation, Terminal terminal) {
        String text;
        List<Warning> warnings;
        try (ProgressLine progress = new ProgressLine(terminal, System::nanoTime);
                Run run = new Run(invocation, terminal.folder(), settings(progress))) {
            run.checkOutputs();
            Result result = Parallel.within(run.settings(), () -> run(run));
            warnings = run.warnings();
            text = json ? json(result, warnings) : quiet ? "" : summary(result, run.files());
            run.commit();
        }
        if (!(quiet && json)) {
            for (Warning warning : warnings) {
                terminal.tell("warning: " + warning.message());
            }
        }
        terminal.out().print(text);
    }

    private Settings settings(Progress progress) {
        return Settings.defaults().withSeed(seed).withThreads(threads).withProgress(quiet ? Progress.NONE : progress);
    }

    private static String json(Result result, List<Warning> warnings) {
        Map<String, Object> object = new LinkedHashMap<>(result.json());
        object.put("warnings", warnings);
        return Json.write(object);
    }

    private static String summary(Result result, List<String> files) {
        String summary = result.summary().stripTrailing() + "\n";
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
