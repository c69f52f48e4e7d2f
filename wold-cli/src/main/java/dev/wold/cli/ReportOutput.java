package dev.wold.cli;

import dev.wold.cli.internal.report.Page;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that asks for a report. A page is built only if it is {@link #wanted}, so that other runs load none of it. */
@Heading(PredictionOutputs.HEADING)
final class ReportOutput {
    @Option(names = "--report", paramLabel = "FILE", description = "Write a report: one HTML file that works offline.")
    private @Nullable Output output;

    boolean wanted() {
        return output != null;
    }

    /** Chooses {@code NAME.report.html} in the current folder. */
    void nameAfter(Run run, GridInput input) {
        output = run.outputNamedAfter(input.file(), "report.html");
    }

    /** Refuses, before the work, a name that promises another format. */
    void check() {
        if (output != null) {
            output.requireExtension("a report", "html", "htm");
        }
    }

    /** Writes the page, with the run's warnings and the command that repeats it. */
    void write(Run run, Page page) {
        if (output != null) {
            check();
            run.write(output, page.html(run.warnings(), run.invocation().commandLine(), Main.version()));
        }
    }
}
