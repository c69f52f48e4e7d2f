package dev.wold.cli.internal.explore;

import dev.wold.cli.internal.options.GridInput;
import dev.wold.cli.internal.options.ModelChoice;
import dev.wold.cli.internal.options.ReportOutput;
import dev.wold.cli.internal.shell.Output;
import dev.wold.cli.internal.shell.Result;
import dev.wold.cli.internal.shell.Run;
import dev.wold.cli.internal.shell.WoldCommand;
import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.io.internal.json.Json;
import dev.wold.predict.Decomposition;
import dev.wold.predict.FillOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code wold decompose}. */
@Command(
        name = "decompose",
        description = {
            "Takes a grid apart into periodic patterns (the harmonic part), stripes (the evanescent part) and a purely non-deterministic rest.",
            "The options of fit choose the model of the rest."
        },
        footer = {
            "  wold decompose scan.tif --parts scan",
            "  wold decompose yields.csv --trend linear --report parts.html --json"
        })
final class DecomposeCommand extends WoldCommand {
    @Mixin
    private ModelChoice model = new ModelChoice();

    @Mixin
    private GridInput input = GridInput.exact();

    @Mixin
    private ReportOutput report = new ReportOutput();

    @Option(
            names = "--parts",
            paramLabel = "PREFIX",
            description =
                    "Write PREFIX.harmonic.EXT, PREFIX.evanescent.EXT and PREFIX.non-deterministic.EXT, in the input's format.")
    private @Nullable Path prefix;

    @Option(names = "--mask", paramLabel = "GRID", description = "Leave out the cells that are 0 or gaps in this grid.")
    private @Nullable Path mask;

    @Override
    protected Result run(Run run) {
        report.check();
        Grid grid = input.read(run);
        Raster raster = input.raster(run);
        List<Written> layers = new ArrayList<>();
        if (prefix != null) {
            // Waves and stripes swing about 0, which the input's own cell type may not hold.
            layers.add(layer(run, "harmonic", Raster.Content.RESIDUALS, Decomposition::harmonicPart));
            layers.add(layer(run, "evanescent", Raster.Content.RESIDUALS, Decomposition::evanescentPart));
            layers.add(layer(run, "non-deterministic", Raster.Content.VALUES, Decomposition::nonDeterministicPart));
        }
        FillOptions options = model.options(run, input.helpers(run));
        Decomposition parts = Decomposition.of(
                grid,
                mask == null ? options : options.withMask(input.helpers(run).mask(mask)));
        run.warn(parts.warnings());
        for (Written layer : layers) {
            raster.write(List.of(layer.part().apply(parts)), layer.content(), layer.staged());
        }
        if (report.wanted()) {
            report.write(run, input, DecompositionPage.of(input.name(), grid, parts));
        }
        Map<String, Object> json = Json.object("rows", grid.rows(), "cols", grid.cols(), "observed", grid.observed());
        json.putAll(DecompositionText.json(parts));
        json.put("model", parts.model());
        return new Result(json, DecompositionText.summary(parts));
    }

    private record Written(Path staged, Raster.Content content, Function<Decomposition, Grid> part) {}

    private Written layer(Run run, String name, Raster.Content content, Function<Decomposition, Grid> part) {
        Raster raster = input.raster(run);
        String extension = raster.outputExtension().equals("png") ? "csv" : raster.outputExtension();
        Output output = new Output(Path.of(prefix + "." + name + "." + extension));
        raster.requireWritable(output.path(), content);
        return new Written(run.stage(output), content, part);
    }
}
