package dev.wold.cli.internal.fill;

import dev.wold.cli.internal.options.GridInput;
import dev.wold.cli.internal.options.HelperGrids;
import dev.wold.cli.internal.options.ModelChoice;
import dev.wold.cli.internal.options.PredictionOutputs;
import dev.wold.cli.internal.options.TargetArguments;
import dev.wold.cli.internal.shell.Result;
import dev.wold.cli.internal.shell.Run;
import dev.wold.cli.internal.shell.WoldCommand;
import dev.wold.io.Raster;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.scene.Window;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code wold smooth}. */
@Command(
        name = "smooth",
        description = {
            "Predicts the field less its nugget, or one part of a sum, at every cell. A model that is fitted here gets a nugget, unless --errors gives the noise.",
            "Without -o or --se it writes NAME.smooth.EXT and NAME.smooth-se.EXT in the current folder."
        },
        footer = {
            "  wold smooth noisy.tif -o signal.tif --se se.tif",
            "  wold smooth sst.nc#sst --errors sst.nc#error -o signal.nc",
            "  wold smooth yields.csv --model sum.json --part 1 -o signal.csv"
        })
final class SmoothCommand extends WoldCommand {
    @Mixin
    private PredictionOutputs outputs = new PredictionOutputs();

    @Mixin
    private Truth truth = new Truth();

    @Mixin
    private TargetArguments targets = new TargetArguments();

    @Mixin
    private ValueArguments kind = new ValueArguments();

    @Mixin
    private ModelChoice model = new ModelChoice();

    @Mixin
    private GridInput input = new GridInput();

    @Option(
            names = "--part",
            paramLabel = "N",
            description = "The part of a sum to extract, from 1. Part 1 includes the trend.")
    private @Nullable Integer part;

    @Override
    protected Result run(Run run) {
        run.storeAs(outputs.storage.options());
        Raster raster = input.raster(run);
        if (!outputs.named()) {
            outputs.nameAfter(run, input, "smooth", "smooth-se");
        }
        outputs.check(raster);
        Optional<Raster> values = truth.open(raster, new Window(0, 0, raster.rows(), raster.cols()));
        HelperGrids helpers = input.helpers(run);
        return WholeBands.predict(
                        run,
                        raster,
                        band -> kind.in(targets.limit(model.options(run, helpers.ofBand(band)), helpers.ofBand(band))),
                        (grid, own) ->
                                part == null ? Prediction.smooth(grid, own) : Prediction.smooth(grid, part - 1, own))
                .deliver(run, outputs, values)
                .result(PredictionOutputs.ensembles(List.of(outputs)), Map.of());
    }
}
