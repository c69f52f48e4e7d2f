package dev.wold.cli;

import dev.wold.io.ModelFiles;
import dev.wold.predict.FillOptions;
import dev.wold.run.InputException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The model of a command that works on a grid: given in a file, or else fitted. */
final class ModelChoice {
    @Option(
            names = "--model",
            paramLabel = "FILE",
            description = "A model file whose parameters and trend count as known. Default: fit one.")
    private @Nullable Path file;

    @Mixin
    FitArguments fitting = new FitArguments();

    /** The choice as the library takes it, with the run's settings. */
    FillOptions options(Run run, ReadArguments reading) {
        FillOptions options = FillOptions.defaults().withFit(fitting.options(run, reading));
        if (file == null) {
            return options.withFamily(fitting.family());
        }
        for (String option : run.invocation().typed(FitArguments.class)) {
            if (!option.equals("--covariate")) {
                throw new InputException(
                        "With --model nothing is fitted, so " + option + " has no effect. Leave one of them out.");
            }
        }
        return options.withModel(ModelFiles.read(file));
    }
}
