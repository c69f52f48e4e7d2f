package dev.wold.cli.internal.explore;

import dev.wold.cli.internal.options.GridInput;
import dev.wold.cli.internal.options.ReportOutput;
import dev.wold.cli.internal.shell.Output;
import dev.wold.cli.internal.shell.Result;
import dev.wold.cli.internal.shell.Run;
import dev.wold.cli.internal.shell.WoldCommand;
import dev.wold.describe.DescribeOptions;
import dev.wold.describe.Description;
import dev.wold.describe.SampleSpectrum;
import dev.wold.grid.Grid;
import dev.wold.io.Grids;
import dev.wold.model.Transform;
import dev.wold.model.Trend;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.scene.Patch;
import dev.wold.run.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code wold describe}. */
@Command(
        name = "describe",
        description =
                "Looks at a grid before modelling: its moments, Moran's I, sample and inverse correlations, and periodogram. A lag k,l is k rows down and l columns right.",
        footer = {
            "  wold describe scene.tif --report scene.html",
            "  wold describe yields.csv --trend polish --lags 6 --json",
            "  wold describe texture.png --window 19,19 --taper 0 --periodogram power.csv"
        })
final class DescribeCommand extends WoldCommand {
    @Mixin
    private GridInput input = GridInput.exact();

    @Mixin
    private ReportOutput report = new ReportOutput();

    @Option(names = "--lags", paramLabel = "N", description = "The largest lag along rows and columns. Default: 4.")
    private int lags = DescribeOptions.defaults().lags();

    @Option(
            names = "--window",
            paramLabel = "A,B",
            split = ",",
            hideParamSyntax = true,
            description =
                    "The odd sides of Daniell's window, in frequencies. Default: 1.68 times the root of each side.")
    private List<Integer> window = new ArrayList<>();

    @Option(
            names = "--taper",
            paramLabel = "FRACTION",
            description = "The share of each side that is tapered. Default: 0.2.")
    private double taper = DescribeOptions.defaults().taper();

    @Option(
            names = "--trend",
            paramLabel = "NAME",
            description = "What is taken out first: none, constant (default), linear, quadratic or polish.")
    private Trend trend = Trend.CONSTANT;

    @Option(
            names = "--covariate",
            paramLabel = "GRID",
            description = "A grid whose effect is taken out too; repeatable.")
    private List<Path> covariates = new ArrayList<>();

    @Option(
            names = "--transform",
            paramLabel = "NAME",
            description = "none (default), log, sqrt, reciprocal or boxcox.")
    private Transform transform = Transform.NONE;

    @Option(names = "--mask", paramLabel = "GRID", description = "Leave out the cells that are 0 or gaps in this grid.")
    private @Nullable Path mask;

    @Option(
            names = "--periodogram",
            paramLabel = "FILE",
            description = "Write the periodogram, with frequency 0 in the middle.")
    private @Nullable Output periodogram;

    @Override
    protected Result run(Run run) {
        report.check();
        Grid grid = input.read(run);
        if (mask != null) {
            grid = Patch.of(
                            grid,
                            FillOptions.defaults().withMask(input.helpers(run).mask(mask)))
                    .usable();
        }
        Description description = Description.of(grid, options(run));
        run.warn(description.warnings());
        if (periodogram != null) {
            SampleSpectrum spectrum = description
                    .spectrum()
                    .orElseThrow(
                            () -> new InputException("A constant grid has no periodogram. Leave out --periodogram."));
            Grids.write(spectrum.periodogram(), run.stage(periodogram));
        }
        if (report.wanted()) {
            report.write(run, input, DescriptionPage.of(input.name(), grid, description, taper, transform));
        }
        return new Result(DescriptionText.json(description), DescriptionText.summary(description, transform));
    }

    private DescribeOptions options(Run run) {
        if (window.size() > 2) {
            throw new InputException("--window takes one or two odd numbers, such as 19 or 19,11.");
        }
        DescribeOptions options = DescribeOptions.defaults()
                .withLags(lags)
                .withTaper(taper)
                .withTrend(trend)
                .withCovariates(input.helpers(run).covariates(covariates))
                .withTransform(transform)
                .withSettings(run.settings());
        return window.isEmpty() ? options : options.withWindow(window.get(0), window.get(window.size() - 1));
    }
}
