package dev.wold.cli.internal.options;

import dev.wold.cli.internal.report.Page;
import dev.wold.cli.internal.shell.Heading;
import dev.wold.cli.internal.shell.Output;
import dev.wold.cli.internal.shell.Run;
import dev.wold.cli.internal.shell.Shell;
import dev.wold.io.Raster;
import java.nio.file.Path;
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
    public void nameAfter(Run run, Path input) {
        output = run.outputNamedAfter(input, "report.html");
    }

    /** Refuses, before the work, a name that promises another format. */
    public void check() {
        if (output != null) {
            output.requireExtension("a report", "html", "htm");
        }
    }

    /** Writes a page of an input. If one band was read, the page names it and its unit. */
    public void write(Run run, GridInput input, Page page) {
        Raster raster = input.raster(run);
        if (raster.bands().size() == 1) {
            int band = raster.bands().get(0);
            String number = input.reading.options().band().isPresent() ? "Band " + (band + 1) : "";
            String name = raster.name(band);
            page.about(number.isEmpty() || name.isEmpty() ? number + name : number + ": " + name, raster.unit(band));
        }
        write(run, page);
    }

    /** Writes the page, with the run's warnings and the command that repeats it. */
    public void write(Run run, Page page) {
        if (output != null) {
            check();
            run.write(output, page.html(run.warnings(), run.invocation().commandLine(), Shell.version()));
        }
    }
}
