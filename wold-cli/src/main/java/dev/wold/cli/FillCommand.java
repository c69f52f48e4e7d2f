package dev.wold.cli;

import dev.wold.analyse.Scores;
import dev.wold.io.Raster;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code wold fill}. */
@Command(
        name = "fill",
        description = {
            "Fits a model to the observed cells and predicts the gaps by kriging, in every band. Observed cells come back unchanged, with standard error 0.",
            "Without -o, --se or --report it writes NAME.filled.EXT, NAME.se.EXT and NAME.report.html in the current folder."
        },
        footer = {
            "  wold fill scene.tif",
            "  wold fill rain.nc --variable pr --transform sqrt -o filled.nc --se se.nc",
            "  wold fill dem.asc --holes-only -o dem.tif --lower low.tif --upper high.tif --level 0.9",
            "  wold fill gappy.csv --model model.json --truth full.csv -o filled.csv --json"
        })
final class FillCommand extends WoldCommand {
    @Mixin
    private PredictionOutputs outputs = new PredictionOutputs();

    @Mixin
    private ReportOutput report = new ReportOutput();

    @Mixin
    private Truth truth = new Truth();

    @Mixin
    private TargetArguments targets = new TargetArguments();

    @Mixin
    private ModelChoice model = new ModelChoice();

    @Mixin
    private GridInput input = new GridInput();

    @Option(names = "--stationary", description = "Use one model everywhere, without the default's local adjustments.")
    private boolean stationary;

    @Override
    Result run(Run run) {
        Raster raster = input.raster(run);
        if (!outputs.named() && !report.wanted()) {
            outputs.nameAfter(run, input, "filled", "se");
            report.nameAfter(run, input);
        }
        outputs.check(raster);
        report.check();
        truth.check();
        FillOptions options = targets.limit(model.options(run, input.reading), run, input.reading)
                .withStationary(stationary);
        Bands bands = Bands.predict(run, raster, grid -> Prediction.fill(grid, options));
        outputs.write(run, raster, bands.predictions());
        Optional<Scores> scores = truth.scores(run, input.reading, bands, outputs.level());
        if (report.wanted()) {
            report.write(run, FillPage.of(input.name(), bands, options, scores));
        }
        return Truth.add(new Result(bands.json(), bands.summary()), scores);
    }
}
