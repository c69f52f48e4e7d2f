package dev.wold.cli.internal.fill;

import dev.wold.cli.internal.options.GridInput;
import dev.wold.cli.internal.options.PredictionOutputs;
import dev.wold.cli.internal.options.ReportOutput;
import dev.wold.cli.internal.shell.Result;
import dev.wold.cli.internal.shell.Run;
import dev.wold.cli.internal.shell.WoldCommand;
import dev.wold.io.Raster;
import dev.wold.io.SceneFill;
import dev.wold.io.internal.json.Json;
import dev.wold.io.internal.scene.FileStack;
import dev.wold.io.internal.scene.LayerTimes;
import dev.wold.io.internal.scene.StackWriters;
import dev.wold.io.internal.scene.TileFolder;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.scene.Scene;
import dev.wold.predict.internal.scene.Window;
import dev.wold.run.internal.Labels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code wold fill}. */
@Command(
        name = "fill",
        description = {
            "Fits a model to the observed cells and predicts the gaps by kriging. The dates or bands of a file guide each other. Observed cells come back unchanged, with standard error 0.",
            "Without -o, --se or --report it writes NAME.filled.EXT, NAME.se.EXT and NAME.report.html in the current folder.",
            "A scene too large for memory is filled in tiles. With several grids, {name} in any argument stands for each one's name."
        },
        footer = {
            "  wold fill scene.tif",
            "  wold fill rain.nc --variable pr --transform sqrt -o filled.nc --se se.nc",
            "  wold fill scenes/*.tif --stack --seen-only",
            "  wold fill scenes/*.tif --stack --every 5d -o cube.nc",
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
    private FillArguments fill = new FillArguments();

    @Mixin
    private GridInput input = new GridInput();

    @Parameters(
            index = "1..*",
            paramLabel = "MORE",
            description = "More grids. Unless they are a --stack, one that fails is reported and the rest are done.")
    private List<Path> more = new ArrayList<>();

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
    protected boolean takesBatchTogether() {
        return fill.stack();
    }

    @Override
    protected boolean sharesOutputs() {
        return fill.redated() || outputs.byDate();
    }

    @Override
    protected void narrowTo(Path file) {
        input.use(file);
    }

    @Override
    protected Result run(Run run) {
        return runTogether(run, List.of(this));
    }

    @Override
    protected Result runTogether(Run run, List<WoldCommand> commands) {
        List<FillCommand> files = commands.stream().map(FillCommand.class::cast).toList();
        run.storeAs(outputs.storage.options());
        boolean unnamed = !outputs.named() && !report.wanted();
        FillOptions options = fill.options(run);
        Path name = files.size() > 1 ? Path.of("stack") : input.file();
        List<SceneFill> fills = IntStream.range(0, files.size())
                .mapToObj(f -> files.get(f).own(run, options, unnamed, f == 0, name))
                .toList();
        if (unnamed) {
            report.nameAfter(run, name);
        }
        report.check();
        SceneFill general = fills.get(0).withTileFolder(TileFolder.beside(run.firstOutput()));
        FileStack stack = general.withStack(fills.subList(1, fills.size())).stack();
        List<Raster> rasters = files.stream()
                .limit(sharesOutputs() ? 1 : files.size())
                .map(file -> file.input.raster(run).orResultsOf(stack))
                .toList();
        Results results = new Results(outputs.level());
        List<SceneFill> watched = IntStream.range(0, files.size())
                .mapToObj(f -> (f == 0 ? general : fills.get(f))
                        .withListener(
                                f < rasters.size()
                                        ? files.get(f).listener(rasters.get(f), results, origins(stack, f, files))
                                        : (band, top, strip) -> {}))
                .toList();
        Optional<Review> review = report.wanted() || check
                ? Optional.of(new Review(stack.parts(), options, outputs.level(), report.wanted()))
                : Optional.empty();
        SceneFill.Result done = watched.get(0)
                .withStack(watched.subList(1, watched.size()))
                .run(stack, (layer, top, strip) -> review.ifPresent(watcher -> watcher.add(layer, top, strip)));
        run.warn(done.warnings());
        Result result = result(results, done, stack, files);
        if (report.wanted() && files.size() > 1) {
            report.write(run, results.page("A stack of " + files.size() + " files", review.orElseThrow()));
        } else if (report.wanted()) {
            report.write(run, input, results.page(input.name(), review.orElseThrow()));
        }
        return review.map(watcher -> results.checked(result, watcher)).orElse(result);
    }

    /** The fill of this command's own file, with its helpers and outputs. */
    private SceneFill own(Run run, FillOptions options, boolean unnamed, boolean first, Path name) {
        Raster raster = input.raster(run);
        if (sharesOutputs()) {
            if (unnamed && first) {
                outputs.nameAfter(run, name, StackWriters.seriesExtension(raster.outputExtension()), "filled", "se");
            }
            outputs.checkLevel();
            return first ? outputs.addTo(fill.of(raster, options, true), run) : fill.of(raster, options, false);
        }
        if (unnamed) {
            outputs.nameAfter(run, input, "filled", "se");
        }
        outputs.check(raster);
        return outputs.addTo(fill.of(raster, options, first), run);
    }

    private SceneFill.Listener listener(Raster raster, Results results, Map<Integer, Tally.Origin> origins) {
        Optional<Raster> values = truth.open(raster, new Window(0, 0, raster.rows(), raster.cols()));
        return (band, top, strip) -> results.add(Objects.requireNonNull(origins.get(band)), top, strip, values);
    }

    /** Which layer each band of a file is. */
    private static Map<Integer, Tally.Origin> origins(FileStack stack, int file, List<FillCommand> files) {
        String name = files.size() > 1 && stack.results().isEmpty()
                ? files.get(file).input.file().toString()
                : "";
        Map<Integer, Tally.Origin> origins = new HashMap<>();
        for (FileStack.Part part : stack.parts()) {
            LayerNames names = new LayerNames(part);
            for (int layer = 0; layer < part.slots().size(); layer++) {
                FileStack.Slot slot = part.slots().get(layer);
                if (slot.file() == file) {
                    origins.put(slot.band(), Tally.Origin.of(part, names, layer, name));
                }
            }
        }
        return origins;
    }

    private static Result result(Results results, SceneFill.Result done, FileStack stack, List<FillCommand> files) {
        Map<String, Object> keys = Json.object("tiles", done.tiles(), "resumed", done.resumed(), "joint", done.joint());
        keys.putAll(PredictionOutputs.ensembles(
                files.stream().map(file -> file.outputs).toList()));
        Map<String, String> facts = new LinkedHashMap<>();
        Scene scene = stack.parts().get(0).scene();
        if (done.joint()
                && scene.all().stream().filter(layer -> !layer.outside()).count() > 1) {
            LayerTimes.Source source = stack.times().source();
            keys.put("times", Labels.of(source));
            facts.put("Dates", source.words());
        }
        if (stack.results().isPresent()) {
            List<String> dates = stack.parts().get(0).slots().stream()
                    .map(FileStack.Slot::time)
                    .distinct()
                    .toList();
            keys.put("dates", dates);
            facts.put(
                    "Results",
                    dates.size() == 1
                            ? "for " + dates.get(0)
                            : dates.size() + " dates, from " + dates.get(0) + " to " + dates.get(dates.size() - 1));
        }
        if (done.tiles() > 1) {
            facts.put(
                    "Tiles",
                    done.tiles()
                            + (scene.layers().size() > 1 ? " in each band" : "")
                            + (done.resumed() > 0 ? "; " + done.resumed() + " were already finished" : ""));
        }
        return results.result(keys, facts);
    }
}
