package dev.wold.cli.internal.options;

import dev.wold.cli.internal.report.Page;
import dev.wold.cli.internal.shell.Heading;
import dev.wold.cli.internal.shell.Output;
import dev.wold.cli.internal.shell.Run;
import dev.wold.cli.internal.shell.Shell;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that asks for a report. A page is built only if it is {@link #wanted}, so that other runs load none of it. */
@Heading(PredictionOutputs.HEADING)
public final class ReportOutput {
    @Option(names = "--report", paramLabel = "FILE", description = "Write a report: one HTML file that works offline.")
    private @Nullable Output output;

    public boolean wanted() {
        return output != null;
    }

    /** Chooses {@code NAME.report.html} in the current folder. */
    public void nameAfter(Run run, GridInput input) {
        output = run.outputNamedAfter(input.file(), "report.html");
    }

    /** Refuses, before the work, a name that promises another format. */
    public void check() {
        if (output != null) {
            output.requireExtension("a report", "html", "htm");
        }
    }

    /** Writes the page, with the run's warnings and the command that repeats it. */
    public void write(Run run, Page page) {
        if (output != null) {
            check();
            run.write(output, page.html(run.warnings(), run.invocation().commandLine(), Shell.version()));
        }
    }
}
