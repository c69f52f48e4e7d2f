package dev.wold.cli.internal.fill;

import dev.wold.cli.internal.options.GridInput;
import dev.wold.cli.internal.options.ModelChoice;
import dev.wold.cli.internal.options.PredictionOutputs;
import dev.wold.cli.internal.options.ReportOutput;
import dev.wold.cli.internal.options.TargetArguments;
import dev.wold.cli.internal.shell.Result;
import dev.wold.cli.internal.shell.Run;
import dev.wold.cli.internal.shell.WoldCommand;
import dev.wold.io.Raster;
import dev.wold.io.SceneFill;
import dev.wold.io.internal.scene.TileFolder;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.scene.Scene;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code wold fill}. */
@Command(
        name = "fill",
        description = {
            "Fits a model to the observed cells and predicts the gaps by kriging, in every band. Observed cells come back unchanged, with standard error 0.",
            "Without -o, --se or --report it writes NAME.filled.EXT, NAME.se.EXT and NAME.report.html in the current folder.",
            "A scene too large for memory is filled in tiles. With several grids, {name} in any argument stands for each one's name."
        },
        footer = {
            "  wold fill scene.tif",
            "  wold fill rain.nc --variable pr --transform sqrt -o filled.nc --se se.nc",
            "  wold fill dem.asc --holes-only -o dem.tif --lower low.tif --upper high.tif --level 0.9",
            "  wold fill day*.tif -o 'filled/{name}.tif' --se 'filled/{name}.se.tif'",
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

    @Mixin
    private TileArguments tiles = new TileArguments();

    @Parameters(
            index = "1..*",
            paramLabel = "MORE",
            description = "More grids. One that fails is reported, and the rest are done.")
    private List<Path> more = new ArrayList<>();

    @Option(names = "--stationary", description = "Use one model everywhere, without the default's local adjustments.")
    private boolean stationary;

    @Option(
            names = "--decompose",
            description = "Find periodic patterns and stripes, and fill them and the rest separately.")
    private boolean decompose;

    @Option(
            names = "--check",
            description =
                    "Estimate the fill's errors by hiding observed cells as the gaps hide them. A report always does.")
    private boolean check;

    @Override
    protected List<Path> batch() {
        List<Path> files = new ArrayList<>(List.of(input.file()));
        files.addAll(more);
        return files;
    }

    @Override
    protected void narrowTo(Path file) {
        input.use(file);
    }

    @Override
    protected Result run(Run run) {
        run.storeAs(outputs.storage.options());
        Raster raster = input.raster(run);
        if (!outputs.named() && !report.wanted()) {
            outputs.nameAfter(run, input, "filled", "se");
            report.nameAfter(run, input);
        }
        outputs.check(raster);
        report.check();
        truth.check();
        FillOptions options = tiles.in(targets.limit(model.options(run)))
                .withStationary(stationary)
                .withDecompose(decompose);
        SceneFill writing = outputs.addTo(SceneFill.of(raster, options), run)
                .withCovariates(model.fitting.covariates().stream()
                        .map(file -> input.reading.openBeside(run, file))
                        .toList())
                .withTileFolder(TileFolder.beside(run.firstOutput()))
                .withResume(tiles.resume());
        SceneFill fill = targets.mask()
                .map(file -> writing.withMask(input.reading.openBeside(run, file)))
                .orElse(writing);
        Scene scene = fill.scene();
        Optional<Review> review = report.wanted() || check
                ? Optional.of(new Review(scene, Review.labels(raster), options, outputs.level(), report.wanted()))
                : Optional.empty();
        Results results =
                new Results(scene, raster.bands(), truth.open(run, input.reading, scene), outputs.level(), review);
        SceneFill.Result done =
                fill.withListener((band, top, strip) -> results.add(top, strip)).run();
        run.warn(done.warnings());
        Result result = results.result(done.tiles(), done.resumed());
        if (report.wanted()) {
            report.write(run, input, results.page(input.name()));
        }
        return check || report.wanted() ? results.checked(result) : result;
    }
}
