package dev.wold.cli.internal.options;

import dev.wold.cli.internal.shell.GridOrNumber;
import dev.wold.cli.internal.shell.Heading;
import dev.wold.io.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for reading a grid, in a command that allows for the known errors of its values. */
@Heading("Known errors")
public final class ObservationArguments extends ReadArguments {
    @Option(
            names = "--errors",
            paramLabel = "GRID|NUMBER",
            description = "The known standard error of each observation. For points, name their column: FILE#NAME.")
    private @Nullable GridOrNumber errors;

    @Override
    public ReadOptions options() {
        ReadOptions options = super.options();
        if (errors == null) {
            return options;
        }
        return errors.file().isPresent()
                ? options.withErrors(errors.file().get())
                : options.withErrors(errors.number());
    }
}
