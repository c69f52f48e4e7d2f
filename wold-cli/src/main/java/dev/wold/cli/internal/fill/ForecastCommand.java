package dev.wold.cli.internal.fill;

import dev.wold.cli.internal.options.GridInput;
import dev.wold.cli.internal.options.HelperGrids;
import dev.wold.cli.internal.options.ModelChoice;
import dev.wold.cli.internal.options.PredictionOutputs;
import dev.wold.cli.internal.options.ReportOutput;
import dev.wold.cli.internal.shell.Result;
import dev.wold.cli.internal.shell.Run;
import dev.wold.cli.internal.shell.WoldCommand;
import dev.wold.io.Raster;
import dev.wold.predict.FillOptions;
import dev.wold.predict.ForecastOptions;
import dev.wold.predict.Forecaster;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.scene.Window;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code wold forecast}. */
@Command(
        name = "forecast",
        description = {
            "Extends a grid beyond its edges, with standard errors, and fills its gaps. A mask, covariates and the truth must cover the extended grid.",
            "Without -o, --se or --report it writes NAME.forecast.EXT and NAME.forecast-se.EXT in the current folder."
        },
        footer = {
            "  wold forecast scene.tif --down 10 --right 10 -o wider.tif --se se.tif",
            "  wold forecast yields.csv --model model.json --left 3 --predictor wiener"
        })
final class ForecastCommand extends WoldCommand {
    @Option(names = "--down", paramLabel = "N", description = "Rows to add below.")
    private int down;

    @Option(names = "--right", paramLabel = "N", description = "Columns to add on the right.")
    private int right;

    @Option(names = "--up", paramLabel = "N", description = "Rows to add above.")
    private int up;

    @Option(names = "--left", paramLabel = "N", description = "Columns to add on the left.")
    private int left;

    @Option(
            names = "--predictor",
            paramLabel = "NAME",
            description = "kriging (default), or wiener: the recursion from the model's cepstrum.")
    private Forecaster predictor = Forecaster.KRIGING;

    @Option(
            names = "--mask",
            paramLabel = "GRID",
            description = "Cells that are 0 or gaps in this grid are neither predicted nor used.")
    private @Nullable Path mask;

    @Option(names = "--stationary", description = "Use one model everywhere, without the default's local adjustments.")
    private boolean stationary;

    @Mixin
    private PredictionOutputs outputs = new PredictionOutputs();

    @Mixin
    private ReportOutput report = new ReportOutput();

    @Mixin
    private Truth truth = new Truth();

    @Mixin
    private ValueArguments kind = new ValueArguments();

    @Mixin
    private ModelChoice model = new ModelChoice();

    @Mixin
    private GridInput input = GridInput.exact();

    @Override
    protected Result run(Run run) {
        run.storeAs(outputs.storage.options());
        Raster raster = input.raster(run);
        if (!outputs.named() && !report.wanted()) {
            outputs.nameAfter(run, input, "forecast", "forecast-se");
        }
        outputs.check(raster);
        report.check();

        ForecastOptions reach = ForecastOptions.defaults()
                .withDown(down)
                .withRight(right)
                .withUp(up)
                .withLeft(left)
                .withPredictor(predictor);
        Window extended = new Window(-up, -left, raster.rows() + up + down, raster.cols() + left + right);
        HelperGrids helpers = HelperGrids.of(raster, extended);
        FillOptions first = fill(run, helpers);
        Optional<Raster> values = truth.open(raster, extended);
        WholeBands bands = WholeBands.predict(
                run,
                raster,
                band -> fill(run, helpers.ofBand(band)),
                (grid, own) -> Prediction.forecast(grid, reach.withFill(own)));
        Results results = bands.deliver(run, outputs, values);
        if (report.wanted()) {
            report.write(run, input, results.page(input.name() + " extended", bands.review(first, outputs.level())));
        }
        return results.result(PredictionOutputs.ensembles(List.of(outputs)), Map.of());
    }

    private FillOptions fill(Run run, HelperGrids helpers) {
        FillOptions fill = kind.in(model.options(run, helpers)).withStationary(stationary);
        return mask == null ? fill : fill.withMask(helpers.mask(mask));
    }
}
