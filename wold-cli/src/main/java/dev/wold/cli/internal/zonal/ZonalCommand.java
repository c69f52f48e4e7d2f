package dev.wold.cli.internal.zonal;

import dev.wold.analyse.ZonalOptions;
import dev.wold.analyse.ZonalStatistics;
import dev.wold.analyse.Zones;
import dev.wold.cli.internal.fill.FillArguments;
import dev.wold.cli.internal.options.GridInput;
import dev.wold.cli.internal.options.PredictionOutputs;
import dev.wold.cli.internal.options.ReportOutput;
import dev.wold.cli.internal.shell.Heading;
import dev.wold.cli.internal.shell.Output;
import dev.wold.cli.internal.shell.Result;
import dev.wold.cli.internal.shell.Run;
import dev.wold.cli.internal.shell.WoldCommand;
import dev.wold.io.Raster;
import dev.wold.io.SceneFill;
import dev.wold.io.internal.json.Json;
import dev.wold.io.internal.scene.FileStack;
import dev.wold.io.internal.scene.TileFolder;
import dev.wold.io.internal.zones.FileZones;
import dev.wold.io.internal.zones.ZonalTable;
import dev.wold.predict.FillOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code wold zonal}. */
@Command(
        name = "zonal",
        description = {
            "Fills the gaps as wold fill does, and gives each zone's mean and total in each layer, with errors that allow for how those of the gaps go together.",
            "A cell counts by the part of it that a zone covers, and by its area, in square metres if the grid is on a map. Cells that the fill leaves empty do not count. Without --zones the whole grid is one zone."
        },
        footer = {
            "  wold zonal sst.nc --zones lakes.geojson --above 25 -o lakes.csv",
            "  wold zonal scenes/*.tif --stack --zones fields.gpkg --zone-name id --period month -o fields.csv",
            "  wold zonal depth.tif --zones basins.tif --report basins.html"
        })
final class ZonalCommand extends WoldCommand {
    @Mixin
    private ZoneArguments zones = new ZoneArguments();

    @Mixin
    private TableOutput table = new TableOutput();

    @Mixin
    private ReportOutput report = new ReportOutput();

    @Mixin
    private FillArguments fill = new FillArguments();

    @Mixin
    private GridInput input = new GridInput();

    @Parameters(
            index = "1..*",
            paramLabel = "MORE",
            description = "More grids. A --stack gets one table; otherwise each gets its own, with {name} in its name.")
    private List<Path> more = new ArrayList<>();

    @Heading(PredictionOutputs.HEADING)
    private static final class TableOutput {
        @Option(
                names = {"-o", "--output"},
                paramLabel = "FILE",
                description = "The table, as .csv or .tsv: a row for each zone and layer or period.")
        @Nullable
        Output file;

        @Option(names = "--above", paramLabel = "V", description = "Add the area whose values are above V.")
        @Nullable
        Double above;

        @Option(names = "--level", paramLabel = "P", description = "The level of the intervals. Default: 0.95.")
        double level = 0.95;
    }

    @Override
    protected List<Path> batch() {
        return Stream.concat(Stream.of(input.file()), more.stream()).toList();
    }

    @Override
    protected boolean takesBatchTogether() {
        return fill.stack();
    }

    @Override
    protected boolean sharesOutputs() {
        return true;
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
        List<ZonalCommand> files =
                commands.stream().map(ZonalCommand.class::cast).toList();
        Optional<Output> output =
                Optional.ofNullable(table.file).map(file -> file.requireExtension("a table", "csv", "tsv"));
        report.check();
        ZonalOptions asked = zones.options(run, table.level, table.above);
        FillOptions options = fill.options(run);
        List<Raster> rasters =
                files.stream().map(file -> file.input.raster(run)).toList();
        List<SceneFill> fills = IntStream.range(0, files.size())
                .mapToObj(f -> files.get(f).fill.of(rasters.get(f), options, f == 0))
                .toList();
        SceneFill all = fills.get(0).withStack(fills.subList(1, fills.size()));
        FileStack stack = all.stack();
        List<Zones> placed = rasters.stream()
                .limit(stack.templates().size())
                .map(raster -> raster.orResultsOf(stack))
                .map(zones.reader())
                .toList();
        FileZones sums = new FileZones(stack, placed::get, asked);
        ZoneMaps maps =
                new ZoneMaps(placed.get(0), rasters.get(0).orResultsOf(stack).georeference());

        Path beside = output.isPresent() || report.wanted()
                ? run.firstOutput()
                : Path.of(System.getProperty("java.io.tmpdir"), "wold-" + UUID.randomUUID());
        SceneFill.Result done = (report.wanted() ? all.withListener(maps::add) : all)
                .withZones(sums)
                .withTileFolder(TileFolder.beside(beside))
                .run(stack, (layer, top, strip) -> {});
        ZonalStatistics statistics = sums.result(done.warnings());
        run.warn(statistics.warnings());
        ZonalTable rows = new ZonalTable(statistics.rows(), sums.origins(), table.above != null);
        output.ifPresent(file -> rows.write(run.stage(file)));
        ZonalPage page = new ZonalPage(rows, asked);
        if (report.wanted()) {
            report.write(
                    run, page.page(files.size() > 1 ? "A stack of " + files.size() + " files" : input.name(), maps));
        }
        return new Result(
                Json.object("zones", rows.json(), "level", table.level, "filled", done.filled(), "tiles", done.tiles()),
                page.summary(output.isPresent()));
    }
}
