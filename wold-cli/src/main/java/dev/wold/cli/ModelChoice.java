package dev.wold.cli;

import dev.wold.internal.mean.Mean;
import dev.wold.io.ModelFiles;
import dev.wold.model.Model;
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

    ModelChoice() {}

    /** For a command with a default family of its own. */
    ModelChoice(String family) {
        this.fitting = new FitArguments(family);
    }

    /** The choice as the library takes it, with the run's settings. */
    FillOptions options(Run run, ReadArguments reading) {
        return withCovariates(options(run), run, reading);
    }

    /** Some options with the covariates read. */
    FillOptions withCovariates(FillOptions options, Run run, ReadArguments reading) {
        return options.withFit(options.fit().withCovariates(reading.beside(run, fitting.covariates())));
    }

    /** The choice without its covariates. */
    FillOptions options(Run run) {
        FillOptions options = FillOptions.defaults().withFit(fitting.options(run));
        if (file == null) {
            return options.withFamily(fitting.family());
        }
        for (String option : run.invocation().typed(FitArguments.class)) {
            if (!option.equals("--covariate")) {
                throw new InputException(
                        "With --model nothing is fitted, so " + option + " has no effect. Leave one of them out.");
            }
        }
        Model model = ModelFiles.read(file);
        requireUsed(model, fitting.covariates().size());
        return options.withModel(model);
    }

    /** Refuses a covariate that a given model would pass over. */
    static void requireUsed(Model model, int covariates) {
        String last = Mean.numbered(Mean.COVARIATE, covariates - 1);
        if (covariates > 0 && !Mean.coefficients(model).containsKey(last)) {
            throw new InputException("The model has no parameter " + last + ", so --covariate number " + covariates
                    + " has no effect. Leave it out, or fit the model with it.");
        }
    }
}
