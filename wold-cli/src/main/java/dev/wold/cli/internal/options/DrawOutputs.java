package dev.wold.cli.internal.options;

import dev.wold.cli.internal.shell.Heading;
import dev.wold.cli.internal.shell.Output;
import dev.wold.io.internal.scene.OutputKind;
import dev.wold.io.internal.scene.OutputRequest;
import dev.wold.predict.Prediction;
import dev.wold.run.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The outputs that go beyond each cell's mean and interval: an ensemble, and the chance of a value above a limit. */
@Heading(PredictionOutputs.HEADING)
final class DrawOutputs {
    private static final int USUAL_MEMBERS = 20;

    @Option(
            names = "--ensemble",
            paramLabel = "FILE",
            description = "Plausible results whose errors go together as they should, numbered as in member-01.tif.")
    private @Nullable Output ensemble;

    @Option(names = "--members", paramLabel = "N", description = "How many of those. Default: 20.")
    private @Nullable Integer members;

    @Option(
            names = "--chance",
            paramLabel = "FILE",
            description = "The chance that each cell is above the value of --above.")
    private @Nullable Output chance;

    @Option(names = "--above", paramLabel = "V", description = "The limit for --chance.")
    private @Nullable Double above;

    boolean named() {
        return ensemble != null || chance != null;
    }

    /** The files of the members, in order. */
    List<Output> members() {
        if (ensemble == null && members != null) {
            throw new InputException(
                    "--members counts the files of --ensemble. Give that too, as in --ensemble member.tif.");
        }
        int count = members == null ? USUAL_MEMBERS : members;
        return ensemble == null ? List.of() : ensemble.series(OutputKind.requireMembers(count));
    }

    /** What was asked for, given the file to write for each output, and the seed for each strip or layer. */
    Stream<OutputRequest> requests(Function<Output, Path> file, ToLongFunction<Prediction> seed) {
        if ((chance == null) != (above == null)) {
            throw new InputException("--chance and --above go together, as in --above 25 --chance warm.tif.");
        }
        List<Output> files = members();
        List<OutputKind> kinds = OutputKind.members(files.size(), seed);
        return Stream.concat(
                chance == null || above == null
                        ? Stream.empty()
                        : Stream.of(OutputKind.chanceAbove(above).to(file.apply(chance))),
                IntStream.range(0, files.size())
                        .mapToObj(member -> kinds.get(member).to(file.apply(files.get(member)))));
    }
}
