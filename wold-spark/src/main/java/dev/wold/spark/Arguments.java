package dev.wold.spark;

import dev.wold.cli.internal.fill.FillArguments;
import dev.wold.cli.internal.options.ObservationArguments;
import dev.wold.cli.internal.options.ReadArguments;
import dev.wold.cli.internal.options.StorageArguments;
import dev.wold.cli.internal.shell.Invocation;
import dev.wold.cli.internal.shell.Output;
import dev.wold.cli.internal.shell.Parser;
import dev.wold.cli.internal.shell.Run;
import dev.wold.cli.internal.zonal.ZoneArguments;
import dev.wold.io.internal.ByteSources;
import dev.wold.io.internal.scene.OutputKind;
import dev.wold.predict.internal.scene.Sink;
import dev.wold.run.InputException;
import dev.wold.run.Settings;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of the entry point. Each executor parses them anew, so that they travel as plain text. */
@Command(
        sortOptions = false,
        description =
                "Fills the gaps in rasters, into NAME.filled.EXT and NAME.se.EXT. The options are those of wold"
                        + " fill, and {name} in any of them stands for each raster's name. With --zones or --period, NAME.zones.csv has the table of wold zonal.")
final class Arguments {
    private static final String NAME = "spark-submit wold-spark.jar";

    @Parameters(
            index = "0",
            paramLabel = "INPUT",
            description = "A raster, a folder of rasters or a pattern, as a Hadoop path.")
    String input = "";

    @Parameters(index = "1", paramLabel = "FOLDER", description = "Where the results go. It is made if need be.")
    String output = "";

    @Option(
            names = "--level",
            paramLabel = "P",
            description = "Also write NAME.lower.EXT and NAME.upper.EXT at this level.")
    @Nullable
    Double level;

    @Option(
            names = "--above",
            paramLabel = "V",
            description =
                    "Also write NAME.chance.EXT, the chance of a value above V, and give each zone's area above it.")
    @Nullable
    Double above;

    @Option(
            names = "--members",
            paramLabel = "N",
            description = "Also write N plausible fills, from NAME.member-1.EXT on.")
    private @Nullable Integer members;

    @Option(names = "--seed", paramLabel = "N", description = "Seed of every random choice. Default: 1.")
    private long seed = Settings.defaults().seed();

    @Mixin
    FillArguments fill = new FillArguments();

    @Mixin
    ZoneArguments zones = new ZoneArguments();

    @Mixin
    ReadArguments reading = new ObservationArguments();

    @Mixin
    private StorageArguments storage = new StorageArguments();

    private @Nullable Invocation invocation;

    private Arguments() {}

    static String help() {
        return new CommandLine(new Arguments()).setCommandName(NAME).getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    /** Parses the arguments, with what gives a local path for each file that an option names. */
    static Arguments parse(List<String> words, Function<String, Path> files) {
        Arguments arguments = new Arguments();
        arguments.invocation = new Parser(NAME, "--help", arguments, files).parse(words);
        if (arguments.input.isEmpty() || arguments.output.isEmpty()) {
            throw new InputException("A path is empty. Name the input and the output folder.");
        }
        if (arguments.level != null) {
            Sink.requireLevel(arguments.level);
        }
        return arguments;
    }

    /** Parses them without looking at any file. */
    static Arguments parse(List<String> words) {
        return parse(words, name -> Path.of("unread"));
    }

    /** A run that opens files as these arguments say. It has one thread, since Spark runs a task on each core. */
    Run run(ByteSources bytes) {
        Run run = Run.reading(
                Objects.requireNonNull(invocation),
                Settings.defaults().withSeed(seed).withThreads(1),
                bytes);
        run.storeAs(storage.options());
        return run;
    }

    /** The outputs, with the word that goes into the name of each. */
    Map<OutputKind, String> outputs() {
        Map<OutputKind, String> outputs = new LinkedHashMap<>();
        outputs.put(OutputKind.VALUES, "filled");
        outputs.put(OutputKind.ERRORS, "se");
        if (level != null) {
            outputs.put(OutputKind.lower(level), "lower");
            outputs.put(OutputKind.upper(level), "upper");
        }
        if (above != null) {
            outputs.put(OutputKind.chanceAbove(above), "chance");
        }
        if (members != null) {
            List<OutputKind> kinds = OutputKind.members(OutputKind.requireMembers(members), strip -> seed);
            List<Output> names = new Output(Path.of("member")).series(members);
            IntStream.range(0, members)
                    .forEach(member -> outputs.put(
                            kinds.get(member), names.get(member).path().toString()));
        }
        return outputs;
    }
}
