package dev.wold.cli.internal.model;

import dev.wold.cli.internal.fill.ValueArguments;
import dev.wold.cli.internal.options.HelperGrids;
import dev.wold.cli.internal.options.ModelChoice;
import dev.wold.cli.internal.options.ModelInput;
import dev.wold.cli.internal.options.ReadArguments;
import dev.wold.cli.internal.options.StorageArguments;
import dev.wold.cli.internal.shell.Output;
import dev.wold.cli.internal.shell.Result;
import dev.wold.cli.internal.shell.Run;
import dev.wold.cli.internal.shell.Summary;
import dev.wold.cli.internal.shell.WoldCommand;
import dev.wold.estimate.FitOptions;
import dev.wold.grid.Grid;
import dev.wold.io.Grids;
import dev.wold.io.Raster;
import dev.wold.io.internal.Formats;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.json.Json;
import dev.wold.io.internal.json.ModelJson;
import dev.wold.model.Model;
import dev.wold.predict.FillOptions;
import dev.wold.run.InputException;
import dev.wold.simulate.Simulation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code wold simulate}. */
@Command(
        name = "simulate",
        description = {
            "Draws fields with the model's trend, in its units. A draw depends only on the seed and its number.",
            "For plausible fills that agree with the default fill, or of a stack, use wold fill --ensemble."
        },
        footer = {
            "  wold simulate model.json --size 200,300 -o field.tif",
            "  wold simulate model.json --given gappy.tif --count 20 --seed 7 -o draw.tif"
        })
final class SimulateCommand extends WoldCommand {
    private static final int MAX_COUNT = 100_000;

    @Mixin
    private ModelInput model = new ModelInput();

    @Mixin
    private StorageArguments storage = new StorageArguments();

    @Option(
            names = "--size",
            paramLabel = "ROWS,COLS",
            split = ",",
            hideParamSyntax = true,
            description = "The size of each field.")
    private List<Integer> size = new ArrayList<>();

    @Option(
            names = "--given",
            paramLabel = "GRID",
            description = "Draw the gaps of this grid, given its observed cells.")
    private @Nullable Path given;

    @Option(
            names = "--mask",
            paramLabel = "GRID",
            description = "Cells that are 0 or gaps in this grid are neither drawn nor used. It needs --given.")
    private @Nullable Path mask;

    @Option(
            names = "--range",
            paramLabel = "LOW,HIGH",
            description = "Hold drawn values inside; either end may be empty.")
    private @Nullable String range;

    @Option(names = "--count", paramLabel = "N", description = "The number of fields. Default: 1.")
    private int count = 1;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "The field; several are numbered, as in draw-01.tif. Default: NAME.simulated.EXT.")
    private @Nullable Output output;

    @Option(
            names = "--covariate",
            paramLabel = "GRID",
            description = "A grid that the model's mean uses; repeatable, in the order of the fit.")
    private List<Path> covariates = new ArrayList<>();

    @Mixin
    private ReadArguments reading = new ReadArguments();

    @Override
    protected Result run(Run run) {
        checkUsage();
        run.storeAs(storage.options());
        Model drawn = model.read();
        Raster raster = given == null ? null : reading.openBand(run, given);
        List<Path> files = stageFiles(run, raster);
        Simulation simulation = simulation(run, drawn, raster);
        run.warn(simulation.warnings());
        run.warn(ModelJson.residualWarning(model.file()));
        Map<String, Object> json = Json.object("seed", run.settings().seed());
        Summary summary = new Summary().value("Model", drawn.family()).value("Fields", count);
        for (int number = 0; number < count; number++) {
            Grid field = simulation.draw(number);
            if (raster == null) {
                Grids.write(field, files.get(number), storage.options());
            } else {
                raster.write(List.of(field), Raster.Content.VALUES, files.get(number));
            }
            if (number == 0) {
                json.putAll(Json.object("rows", field.rows(), "cols", field.cols()));
                summary.value("Grid", field.rows() + " × " + field.cols());
            }
            run.settings().progress().report("Drawing", number + 1, count);
        }
        json.put("files", run.files());
        return new Result(json, summary.value("Seed", run.settings().seed()));
    }

    private void checkUsage() {
        if ((given == null) == size.isEmpty()) {
            throw new InputException(
                    "Give either --size ROWS,COLS for free fields, or --given GRID for fields that agree with a grid.");
        }
        if (given == null && mask != null) {
            throw new InputException("--mask limits the gaps of --given. Give that too, in place of --size.");
        }
        if (given == null && size.size() != 2) {
            throw new InputException("--size takes rows and columns, such as 200,300.");
        }
        if (count < 1 || count > MAX_COUNT) {
            throw new InputException("--count must be from 1 to " + MAX_COUNT + ", not " + count + ".");
        }
    }

    private List<Path> stageFiles(Run run, @Nullable Raster raster) {
        Output named = output != null
                ? output
                : run.outputNamedAfter(
                        given == null ? model.file() : given,
                        "simulated." + (raster == null ? "csv" : raster.outputExtension()));
        if (raster == null) {
            Formats.writerFor(named.path().toString(), Product.of(Grid.of(1, 1, new double[1])));
        } else {
            raster.requireWritable(named.path(), Raster.Content.VALUES);
        }
        return named.series(count).stream().map(run::stage).toList();
    }

    private Simulation simulation(Run run, Model drawn, @Nullable Raster raster) {
        // Free fields take the cells of their first covariate.
        Raster cells = raster != null || covariates.isEmpty() ? raster : reading.openBand(run, covariates.get(0));
        List<Grid> grids = cells == null ? List.of() : HelperGrids.of(cells).covariates(covariates);
        ModelChoice.requireUsed(drawn, grids.size());
        FillOptions options = ValueArguments.withRange(
                FillOptions.defaults()
                        .withFit(FitOptions.defaults().withCovariates(grids))
                        .withSettings(run.settings()),
                range);
        if (raster != null) {
            return Simulation.given(
                    raster.read(raster.bands().get(0)),
                    drawn,
                    mask == null
                            ? options
                            : options.withMask(HelperGrids.of(raster).mask(mask)));
        }
        if (grids.isEmpty()) {
            return Simulation.of(drawn, size.get(0), size.get(1), options);
        }
        Grid first = grids.get(0);
        if (!size.equals(List.of(first.rows(), first.cols()))) {
            throw new InputException(
                    "The covariate has " + first.rows() + " × " + first.cols() + " cells. Give --size the same.");
        }
        return Simulation.given(first.map(value -> Double.NaN), drawn, options);
    }
}
