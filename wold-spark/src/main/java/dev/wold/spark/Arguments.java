package dev.wold.spark;

import dev.wold.estimate.FitOptions;
import dev.wold.io.ReadOptions;
import dev.wold.io.internal.format.NodataWords;
import dev.wold.io.internal.scene.OutputKind;
import dev.wold.model.Family;
import dev.wold.model.Transform;
import dev.wold.model.Trend;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.scene.Sink;
import dev.wold.run.InputException;
import dev.wold.run.Settings;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of the entry point. Each executor parses them anew, so that they travel as plain text. */
@Command(
        name = "spark-submit wold-spark.jar",
        sortOptions = false,
        description =
                "Fills the gaps in rasters, into NAME.filled.EXT and NAME.se.EXT. The options are those of wold fill.")
final class Arguments {
    @Parameters(index = "0", paramLabel = "INPUT", description = "A raster or a folder of rasters, as a Hadoop path.")
    String input = "";

    @Parameters(index = "1", paramLabel = "FOLDER", description = "Where the results go. It is made if need be.")
    String output = "";

    @Option(
            names = "--level",
            paramLabel = "P",
            description = "Also write NAME.lower.EXT and NAME.upper.EXT at this level.")
    @Nullable
    Double level;

    @Option(names = "--model", paramLabel = "FILE", description = "A model file. Default: fit one to each band.")
    @Nullable
    String model;

    @Option(names = "--family", paramLabel = "NAME", description = "The family to fit. Default: tempered.")
    private @Nullable String family;

    @Option(names = "--order", paramLabel = "P,Q", split = ",", hideParamSyntax = true, description = "Its order.")
    private List<Integer> order = new ArrayList<>();

    @Option(names = "--nugget", description = "Add white noise to the model.")
    private boolean nugget;

    @Option(names = "--trend", paramLabel = "NAME", description = "none, constant (default), linear or quadratic.")
    private @Nullable Trend trend;

    @Option(
            names = "--transform",
            paramLabel = "NAME",
            description = "none (default), log, sqrt, reciprocal or boxcox.")
    private @Nullable Transform transform;

    @Option(names = "--covariate", paramLabel = "GRID", description = "A grid that enters the mean; repeatable.")
    List<String> covariates = new ArrayList<>();

    @Option(names = "--stationary", description = "Use the model without the default's local adjustments.")
    private boolean stationary;

    @Option(names = "--local", description = "Fit a model to each tile, and blend them.")
    private boolean local;

    @Option(
            names = "--mask",
            paramLabel = "GRID",
            description = "Cells that are 0 or gaps here are neither filled nor used.")
    @Nullable
    String mask;

    @Option(
            names = "--max-distance",
            paramLabel = "N",
            description = "Fill only gaps within so many cells of the data.")
    private double maxDistance = Double.POSITIVE_INFINITY;

    @Option(names = "--holes-only", description = "Leave gaps that reach the grid's edge.")
    private boolean holesOnly;

    @Option(names = "--tile", paramLabel = "N", description = "The side of a tile in cells. Default: 1024.")
    private @Nullable Integer tile;

    @Option(names = "--resume", description = "Skip the tiles that an unfinished run has left.")
    boolean resume;

    @Option(names = "--band", paramLabel = "N", description = "The band or time step, from 1. Default: all.")
    private @Nullable Integer band;

    @Option(names = "--variable", paramLabel = "NAME", description = "The variable of a NetCDF file.")
    private @Nullable String variable;

    @Option(
            names = "--nodata",
            paramLabel = "V",
            description = "A value that marks a gap; repeatable. none keeps every number.")
    private List<String> nodata = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "Seed of every random choice. Default: 1.")
    private long seed = Settings.defaults().seed();

    private Arguments() {}

    static String help() {
        return new CommandLine(new Arguments()).getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    /** Parses the arguments, and refuses those that make no sense. */
    static Arguments parse(List<String> words) {
        Arguments arguments = new Arguments();
        try {
            new CommandLine(arguments)
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .parseArgs(words.toArray(new String[0]));
        } catch (CommandLine.ParameterException problem) {
            throw new InputException(problem.getMessage() + ". See --help.", problem);
        }
        if (arguments.input.isEmpty() || arguments.output.isEmpty()) {
            throw new InputException("A path is empty. Name the input and the output folder.");
        }
        if (arguments.level != null) {
            Sink.requireLevel(arguments.level);
        }
        if (arguments.model != null && arguments.fitsAnything()) {
            throw new InputException(
                    "With --model nothing is fitted. Leave out --family, --order, --nugget, --trend, --transform and --local.");
        }
        arguments.options();
        arguments.reading();
        return arguments;
    }

    private boolean fitsAnything() {
        return family != null || !order.isEmpty() || nugget || trend != null || transform != null || local;
    }

    /** The options, short of those that name files. */
    FillOptions options() {
        Family chosen = family == null ? Family.tempered() : Family.named(family.toLowerCase(Locale.ROOT));
        chosen = order.isEmpty() ? chosen : chosen.withOrder(order);
        FillOptions options = FillOptions.defaults()
                .withFamily(nugget ? chosen.withNugget() : chosen)
                .withFit(FitOptions.defaults()
                        .withTrend(Objects.requireNonNullElse(trend, Trend.CONSTANT))
                        .withTransform(Objects.requireNonNullElse(transform, Transform.NONE))
                        .withSettings(Settings.defaults().withSeed(seed)))
                .withStationary(stationary)
                .withLocal(local)
                .withMaxDistance(maxDistance)
                .withHolesOnly(holesOnly);
        return tile == null ? options : options.withTile(tile);
    }

    ReadOptions reading() {
        ReadOptions options = NodataWords.parse(nodata);
        options = band == null ? options : options.withBand(band - 1);
        return variable == null ? options : options.withVariable(variable);
    }

    /** The outputs, with the word that goes into the name of each. */
    Map<OutputKind, String> layers() {
        Map<OutputKind, String> layers = new EnumMap<>(Map.of(OutputKind.VALUES, "filled", OutputKind.ERRORS, "se"));
        if (level != null) {
            layers.putAll(Map.of(OutputKind.LOWER, "lower", OutputKind.UPPER, "upper"));
        }
        return layers;
    }
}
