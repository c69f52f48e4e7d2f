package dev.wold.cli.internal.options;

import dev.wold.cli.internal.report.Numbers;
import dev.wold.cli.internal.shell.Heading;
import dev.wold.cli.internal.shell.Output;
import dev.wold.cli.internal.shell.Run;
import dev.wold.cli.internal.shell.Shareable;
import dev.wold.io.Raster;
import dev.wold.io.SceneFill;
import dev.wold.io.internal.scene.OutputKind;
import dev.wold.io.internal.scene.OutputRequest;
import dev.wold.io.internal.scene.StackWriters;
import dev.wold.predict.Prediction;
import dev.wold.run.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The grids that a prediction is written to. */
@Heading(PredictionOutputs.HEADING)
@Shareable
public final class PredictionOutputs {
    public static final String HEADING = "Outputs (the extension picks the format)";

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "The predicted grid.")
    private @Nullable Output values;

    @Option(
            names = "--se",
            paramLabel = "FILE",
            description = "Its standard errors. Give these four one .nc or .tif, and it holds them all.")
    private @Nullable Output errors;

    @Option(names = "--lower", paramLabel = "FILE", description = "The lower ends of its intervals.")
    private @Nullable Output lower;

    @Option(names = "--upper", paramLabel = "FILE", description = "The upper ends of its intervals.")
    private @Nullable Output upper;

    @Option(names = "--level", paramLabel = "P", description = "The level of the intervals. Default: 0.95.")
    private double level = 0.95;

    @Mixin
    private DrawOutputs draws = new DrawOutputs();

    @Mixin
    public StorageArguments storage = new StorageArguments();

    /** Whether the user named the predicted grid, its standard errors, an ensemble or chances. */
    public boolean named() {
        return values != null || errors != null || draws.named();
    }

    /** Whether any is a file for each date. */
    public boolean byDate() {
        return Stream.of(values, errors, lower, upper)
                .anyMatch(output -> output != null && StackWriters.byDate(output.path()));
    }

    public double level() {
        return level;
    }

    /** Chooses {@code NAME.word.EXT} and {@code NAME.errorWord.EXT} in the current folder. */
    public void nameAfter(Run run, GridInput input, String word, String errorWord) {
        nameAfter(run, input.file(), input.raster(run).outputExtension(), word, errorWord);
    }

    /** The same after any name. */
    public void nameAfter(Run run, Path name, String extension, String word, String errorWord) {
        values = run.outputNamedAfter(name, word + "." + extension);
        errors = run.outputNamedAfter(name, errorWord + "." + extension);
    }

    /** Refuses, before the work, a level out of range and formats that cannot hold the results. */
    public void check(Raster raster) {
        checkLevel();
        try (StackWriters writers = new StackWriters()) {
            writers.add(raster.template(), requests(Output::path, strip -> 0));
        }
    }

    /** Refuses a level out of range. */
    public void checkLevel() {
        if (!(level > 0 && level < 1)) {
            throw new InputException("--level lies between 0 and 1, such as 0.95, not " + Numbers.text(level) + ".");
        }
    }

    /** Writes one prediction for each of the raster's bands, in its own form. */
    public void write(Run run, Raster raster, List<Prediction> bands) {
        try (StackWriters writers = new StackWriters()) {
            writers.add(
                    raster.template()
                            .shapedLike(bands.stream().map(Prediction::values).toList()),
                    // Bands that were predicted one by one must not share their noise.
                    requests(run::stage, band -> run.settings().seed() + ((long) bands.indexOf(band) << Integer.SIZE)));
            bands.forEach(band -> writers.append(0, band));
        }
    }

    /** A fill of a large scene that writes these outputs. */
    public SceneFill addTo(SceneFill fill, Run run) {
        return fill.withOutputs(requests(run::stage, strip -> run.settings().seed()));
    }

    /** The JSON that lists the ensembles of some files, if they have any. */
    public static Map<String, Object> ensembles(List<PredictionOutputs> files) {
        List<Path> members = files.stream()
                .flatMap(file -> file.draws.members().stream())
                .map(Output::path)
                .toList();
        return members.isEmpty() ? Map.of() : Map.of("ensemble", members);
    }

    /** The outputs that were asked for, given the file to write for each, and the seed for each strip. */
    private List<OutputRequest> requests(Function<Output, Path> file, ToLongFunction<Prediction> seed) {
        Stream<OutputRequest> usual = Stream.of(
                        Optional.ofNullable(values).map(file).map(OutputKind.VALUES::to),
                        Optional.ofNullable(errors).map(file).map(OutputKind.ERRORS::to),
                        Optional.ofNullable(lower).map(file).map(OutputKind.lower(level)::to),
                        Optional.ofNullable(upper).map(file).map(OutputKind.upper(level)::to))
                .flatMap(Optional::stream);
        return Stream.concat(usual, draws.requests(file, seed)).toList();
    }
}
