package dev.wold.cli.internal.predictors;

import dev.wold.cli.internal.options.GridInput;
import dev.wold.cli.internal.options.ModelChoice;
import dev.wold.cli.internal.options.ReportOutput;
import dev.wold.cli.internal.shell.Result;
import dev.wold.cli.internal.shell.Run;
import dev.wold.cli.internal.shell.WoldCommand;
import dev.wold.grid.Grid;
import dev.wold.io.internal.json.Json;
import dev.wold.io.internal.json.ModelJson;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Site;
import dev.wold.predict.SiteOptions;
import dev.wold.predict.Sites;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code wold sites}. */
@Command(
        name = "sites",
        description = {
            "Chooses, one after another, the gaps whose measurement lowers the summed prediction variance most, or the observed cells whose loss raises it least.",
            "It is exact on up to 4,096 cells, and approximate on more."
        },
        footer = {
            "  wold sites scene.tif --count 20 --report sites.html",
            "  wold sites gauges.csv --model model.json --drop --count 5 --mask costly.csv --json"
        })
final class SitesCommand extends WoldCommand {
    @Option(names = "--count", paramLabel = "N", description = "The number of sites. Default: 1.")
    private int count = SiteOptions.defaults().count();

    @Option(names = "--drop", description = "Choose observed cells to give up, instead of gaps to measure.")
    private boolean drop;

    @Option(
            names = "--mask",
            paramLabel = "GRID",
            description = "Cells that are 0 or gaps in this grid cannot be sites, but still count.")
    private @Nullable Path mask;

    @Option(
            names = "--region",
            paramLabel = "GRID",
            description =
                    "Cells that are 0 or gaps in this grid do not count at all, such as land in a map of the sea.")
    private @Nullable Path region;

    @Mixin
    private ReportOutput report = new ReportOutput();

    @Mixin
    private ModelChoice model = new ModelChoice();

    @Mixin
    private GridInput input = GridInput.exact();

    @Override
    protected Result run(Run run) {
        report.check();
        SiteOptions options = SiteOptions.defaults().withCount(count).withDrop(drop);
        Grid grid = input.read(run);
        FillOptions fill = model.options(run, input.helpers(run));
        options = options.withFill(
                region == null ? fill : fill.withMask(input.helpers(run).mask(region)));
        Sites sites = Sites.of(
                grid,
                mask == null ? options : options.withMask(input.helpers(run).mask(mask)));
        run.warn(sites.warnings());
        SitesPage page = new SitesPage(grid, sites, drop);
        if (report.wanted()) {
            report.write(run, input, page.page(input.name()));
        }
        Map<String, Object> json = Json.object(
                "totalVariance", sites.totalVariance(),
                "exact", sites.exact(),
                "sites", sites.sites().stream().map(site -> json(grid, site)).toList(),
                "model",
                        sites.fit().map(fit -> ModelJson.of(sites.model(), fit)).orElse(ModelJson.of(sites.model())));
        return new Result(json, page.summary());
    }

    private static Map<String, Object> json(Grid grid, Site site) {
        Map<String, Object> json =
                Json.object("row", site.cell().row() + 1, "col", site.cell().col() + 1);
        grid.georeference().ifPresent(place -> {
            json.put("x", place.x(site.cell()));
            json.put("y", place.y(site.cell()));
        });
        json.put("totalVariance", site.totalVariance());
        return json;
    }
}
