package dev.wold.cli.internal.predictors;

import dev.wold.cli.internal.options.GridInput;
import dev.wold.cli.internal.options.ModelChoice;
import dev.wold.cli.internal.shell.Output;
import dev.wold.cli.internal.shell.Result;
import dev.wold.cli.internal.shell.Run;
import dev.wold.cli.internal.shell.Summary;
import dev.wold.cli.internal.shell.WoldCommand;
import dev.wold.estimate.Fit;
import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.io.internal.json.Json;
import dev.wold.io.internal.json.ModelJson;
import dev.wold.model.Model;
import dev.wold.predict.FillOptions;
import dev.wold.predict.OneStep;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code wold one-step}. */
@Command(
        name = "one-step",
        description = {
            "Maps each cell's mean and variance given earlier cells, under arma (the default here), rcar or garch.",
            "With no output named it writes NAME.one-step.EXT and NAME.variance.EXT in the current folder."
        },
        footer = {
            "  wold one-step clutter.tif --family garch --order 1,1,1,1 --variance variance.tif",
            "  wold one-step yields.csv --model rcar.json -o predicted.csv --residuals errors.csv"
        })
final class OneStepCommand extends WoldCommand {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "The one-step predictions.")
    private @Nullable Output predictions;

    @Option(names = "--variance", paramLabel = "FILE", description = "Their conditional variances.")
    private @Nullable Output variances;

    @Option(names = "--residuals", paramLabel = "FILE", description = "The observed values less their predictions.")
    private @Nullable Output residuals;

    @Mixin
    private ModelChoice choice = new ModelChoice("arma");

    @Mixin
    private GridInput input = GridInput.exact();

    @Override
    protected Result run(Run run) {
        Raster raster = input.raster(run);
        if (predictions == null && variances == null && residuals == null) {
            predictions = run.outputNamedAfter(input.file(), "one-step." + raster.outputExtension());
            variances = run.outputNamedAfter(input.file(), "variance." + raster.outputExtension());
        }
        List<Written> layers = List.of(
                new Written(predictions, Raster.Content.VALUES, OneStep::predictions),
                new Written(variances, Raster.Content.ERRORS, OneStep::variances),
                new Written(residuals, Raster.Content.ERRORS, OneStep::residuals));
        layers.forEach(layer -> layer.check(raster));
        FillOptions options = choice.options(run, input.helpers(run));
        Grid grid = input.read(run);
        Optional<Fit> fit = options.model().isPresent()
                ? Optional.empty()
                : Optional.of(Fit.of(grid, options.family(), options.fit()));
        fit.ifPresent(found -> run.warn(found.warnings()));
        Model model = fit.map(Fit::model).or(options::model).orElseThrow();
        OneStep steps = OneStep.of(grid, model, options.fit().covariates());
        layers.forEach(layer -> layer.write(run, raster, steps));

        DoubleSummaryStatistics variance =
                Arrays.stream(steps.variances().toArray()).summaryStatistics();
        double meanSquare = Arrays.stream(steps.residuals().toArray())
                .filter(Double::isFinite)
                .map(error -> error * error)
                .average()
                .orElse(Double.NaN);
        return new Result(
                Json.object(
                        "rows", grid.rows(),
                        "cols", grid.cols(),
                        "observed", grid.observed(),
                        "model", fit.map(ModelJson::of).orElseGet(() -> ModelJson.of(model)),
                        "meanSquaredError", meanSquare,
                        "variance",
                                Json.object(
                                        "min",
                                        variance.getMin(),
                                        "mean",
                                        variance.getAverage(),
                                        "max",
                                        variance.getMax())),
                new Summary()
                        .value(
                                "Model",
                                fit.map(found -> found.family().toString()).orElse(model.family()))
                        .value("Mean squared error", meanSquare)
                        .value("Mean variance", variance.getAverage())
                        .value("Least variance", variance.getMin())
                        .value("Greatest variance", variance.getMax()));
    }

    /** A grid of the result, and the file that it goes into if one was named. */
    private record Written(@Nullable Output output, Raster.Content content, Function<OneStep, Grid> grid) {
        void check(Raster raster) {
            if (output != null) {
                raster.requireWritable(output.path(), content);
            }
        }

        void write(Run run, Raster raster, OneStep steps) {
            if (output != null) {
                raster.write(List.of(grid.apply(steps)), content, run.stage(output));
            }
        }
    }
}
