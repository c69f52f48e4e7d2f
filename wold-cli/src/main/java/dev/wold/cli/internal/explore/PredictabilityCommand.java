package dev.wold.cli.internal.explore;

import dev.wold.analyse.Predictability;
import dev.wold.cli.internal.options.HelperGrids;
import dev.wold.cli.internal.options.ModelChoice;
import dev.wold.cli.internal.options.ReadArguments;
import dev.wold.cli.internal.report.Numbers;
import dev.wold.cli.internal.shell.Result;
import dev.wold.cli.internal.shell.Run;
import dev.wold.cli.internal.shell.Summary;
import dev.wold.cli.internal.shell.WoldCommand;
import dev.wold.estimate.Fit;
import dev.wold.grid.Lag;
import dev.wold.io.Raster;
import dev.wold.io.internal.json.Json;
import dev.wold.io.internal.json.ModelJson;
import dev.wold.model.Model;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Past;
import dev.wold.run.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code wold predictability}. */
@Command(
        name = "predictability",
        description = {
            "Measures R², the share of the variance that the past explains, in the next cell and at further horizons.",
            "A grid is fitted, by default with arma, and gives standard errors too. For garch the squares are measured."
        },
        footer = {
            "  wold predictability yields.csv --order 1,1,0,0 --lags 3",
            "  wold predictability --model model.json --past half"
        })
final class PredictabilityCommand extends WoldCommand {
    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "GRID",
            description = "The grid to fit, unless --model is given.")
    private @Nullable Path file;

    @Option(names = "--past", paramLabel = "PAST", description = "quarter (default), half, all, or rational:A,B.")
    private String past = Past.QUARTER.toString();

    @Option(names = "--lags", paramLabel = "N", description = "The furthest horizon, in rows and columns. Default: 2.")
    private int lags = 2;

    @Mixin
    private ModelChoice choice = new ModelChoice("arma");

    @Mixin
    private ReadArguments reading = new ReadArguments();

    @Override
    protected Result run(Run run) {
        Past region = Past.parse(past);
        FillOptions options = choice.options(run);
        if ((file == null) == options.model().isEmpty()) {
            throw new InputException("Give either a GRID to fit or --model FILE.");
        }
        if (file == null) {
            Model model = options.model().orElseThrow();
            return result(run, Predictability.of(model, region, lags), ModelJson.of(model), model.family());
        }
        Raster raster = reading.openBand(run, file);
        Fit fit = Fit.of(
                raster.read(raster.bands().get(0)),
                options.family(),
                choice.options(run, HelperGrids.of(raster)).fit());
        run.warn(fit.warnings());
        return result(
                run,
                Predictability.of(fit, region, lags),
                ModelJson.of(fit),
                fit.family().toString());
    }

    private Result result(Run run, Predictability found, Map<String, Object> model, String name) {
        run.warn(found.warnings());
        List<String> header = List.of("Horizon", "R²", "Standard error")
                .subList(0, found.standardErrors().isEmpty() ? 2 : 3);
        List<List<String>> rows = found.horizons().keySet().stream()
                .map(horizon -> row(found, horizon).subList(0, header.size()))
                .toList();
        return new Result(
                Json.object(
                        "past", past,
                        "ofSquares", found.ofSquares(),
                        "rSquared", found.rSquared(),
                        "standardError", found.standardError(),
                        "horizons", found.horizons(),
                        "standardErrors", found.standardErrors(),
                        "model", model),
                new Summary()
                        .value("Model", name + (found.ofSquares() ? ", for the squares" : ""))
                        .value("Past", past)
                        .table(header, rows));
    }

    private static List<String> row(Predictability found, Lag horizon) {
        return List.of(
                horizon.toString(),
                Numbers.fixed(found.horizons().getOrDefault(horizon, 0.0), 4),
                Numbers.fixed(found.standardErrors().getOrDefault(horizon, 0.0), 4));
    }
}
