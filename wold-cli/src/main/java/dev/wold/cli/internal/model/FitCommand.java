package dev.wold.cli.internal.model;

import dev.wold.cli.internal.options.FitArguments;
import dev.wold.cli.internal.options.GridInput;
import dev.wold.cli.internal.options.ModelOutput;
import dev.wold.cli.internal.options.ReportOutput;
import dev.wold.cli.internal.options.ResidualOutputs;
import dev.wold.cli.internal.shell.Output;
import dev.wold.cli.internal.shell.Result;
import dev.wold.cli.internal.shell.Run;
import dev.wold.cli.internal.shell.WoldCommand;
import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Method;
import dev.wold.grid.Grid;
import dev.wold.io.ModelFiles;
import dev.wold.io.internal.json.ModelJson;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.run.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code wold fit}. */
@Command(
        name = "fit",
        description =
                "Estimates a model's parameters with their standard errors. The grid may have gaps. With --json it prints the model file.",
        footer = {
            "  wold fit scene.tif -o model.json",
            "  wold fit yields.csv --family exp --order 2,2 --trend linear",
            "  wold fit yields.csv --family exp --select bic --max-order 3,3 --report fit.html",
            "  wold fit yields.csv --family exp --order 2,2 --method bayes --save-draws draws.csv",
            "  wold fit yields.csv --model start.json --fix part2.nugget=0"
        })
final class FitCommand extends WoldCommand {
    private static final List<String> STRUCTURE = List.of(
            "--family", "--order", "--min-order", "--max-order", "--symmetry", "--memory", "--support", "--nugget");

    @Mixin
    private ModelOutput output = new ModelOutput();

    @Mixin
    private ReportOutput report = new ReportOutput();

    @Option(
            names = "--model",
            paramLabel = "FILE",
            description = "Refit this model's parameters from their values, in place of a family.")
    private @Nullable Path start;

    @Option(names = "--save-draws", paramLabel = "FILE", description = "For bayes: write the posterior draws as CSV.")
    private @Nullable Output draws;

    @Mixin
    private ResidualOutputs checks = new ResidualOutputs();

    @Mixin
    private FitArguments fitting = new FitArguments();

    @Mixin
    private GridInput input = new GridInput();

    @Override
    protected Result run(Run run) {
        output.check();
        report.check();
        Family family = fitting.family();
        FitOptions options = started(run, fitting.options(run, input.helpers(run)));
        if (draws != null && options.method() != Method.BAYES) {
            throw new InputException("--save-draws is for --method bayes. Add that, or leave it out.");
        }
        if (draws != null) {
            draws.requireExtension("the draws", "csv");
        }
        Grid grid = input.read(run);
        checks.check(input.raster(run));
        Fit fit = Fit.of(grid, family, options);
        run.warn(fit.warnings());
        checks.write(run, input.raster(run), grid, fit, options);
        Map<String, Object> file = ModelJson.of(fit);
        file.put("warnings", run.warnings());
        output.write(run, file);
        if (draws != null) {
            run.write(draws, fit.posterior().orElseThrow().toCsv());
        }
        if (report.wanted()) {
            report.write(run, input, FitPage.of(input.name(), grid, fit, options));
        }
        return new Result(file, fit.summary());
    }

    private FitOptions started(Run run, FitOptions options) {
        if (start == null) {
            return options;
        }
        List<String> typed = run.invocation().typed(FitArguments.class);
        for (String option : typed) {
            if (STRUCTURE.contains(option)) {
                throw new InputException(
                        "--model gives the structure to fit, so " + option + " has no effect. Leave one of them out.");
            }
        }
        Model model = ModelFiles.read(start);
        return (typed.contains("--transform") ? options : options.withTransform(model.transform())).withStart(model);
    }
}
