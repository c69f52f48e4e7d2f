package dev.wold.cli.internal.options;

import dev.wold.cli.internal.shell.Run;
import dev.wold.io.ModelFiles;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.predict.FillOptions;
import dev.wold.run.InputException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The model of a command that works on a grid: given in a file, or else fitted. */
public final class ModelChoice {
    @Option(
            names = "--model",
            paramLabel = "FILE",
            description = "A model file whose parameters and trend count as known. Default: fit one.")
    private @Nullable Path file;

    @Mixin
    public FitArguments fitting = new FitArguments();

    public ModelChoice() {}

    /** For a command with a default family of its own. */
    public ModelChoice(String family) {
        this.fitting = new FitArguments(family);
    }

    /** The choice as the library takes it, with the run's settings. */
    public FillOptions options(Run run, HelperGrids helpers) {
        FillOptions options = options(run);
        return options.withFit(options.fit().withCovariates(helpers.covariates(fitting.covariates())));
    }

    /** The choice without its covariates. */
    public FillOptions options(Run run) {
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
    public static void requireUsed(Model model, int covariates) {
        String last = "covariate[" + covariates + "]";
        if (covariates > 0 && !Families.allParameters(model).containsKey(last)) {
            throw new InputException("The model has no parameter " + last + ", so --covariate number " + covariates
                    + " has no effect. Leave it out, or fit the model with it.");
        }
    }
}
