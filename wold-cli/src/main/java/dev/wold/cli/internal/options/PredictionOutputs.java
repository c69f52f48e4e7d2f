package dev.wold.cli.internal.options;

import dev.wold.cli.internal.report.Numbers;
import dev.wold.cli.internal.shell.Heading;
import dev.wold.cli.internal.shell.Output;
import dev.wold.cli.internal.shell.Run;
import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.io.SceneFill;
import dev.wold.predict.Prediction;
import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The grids that a prediction is written to. */
@Heading(PredictionOutputs.HEADING)
public final class PredictionOutputs {
    static final String HEADING = "Outputs (the extension picks the format)";

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "The predicted grid.")
    private @Nullable Output values;

    @Option(names = "--se", paramLabel = "FILE", description = "Its standard errors.")
    private @Nullable Output errors;

    @Option(names = "--lower", paramLabel = "FILE", description = "The lower ends of its intervals.")
    private @Nullable Output lower;

    @Option(names = "--upper", paramLabel = "FILE", description = "The upper ends of its intervals.")
    private @Nullable Output upper;

    @Option(names = "--level", paramLabel = "P", description = "The level of the intervals. Default: 0.95.")
    private double level = 0.95;

    @Mixin
    public StorageArguments storage = new StorageArguments();

    /** Whether the user named the predicted grid or its standard errors. */
    public boolean named() {
        return values != null || errors != null;
    }

    public double level() {
        return level;
    }

    /** Chooses {@code NAME.word.EXT} and {@code NAME.errorWord.EXT} in the current folder. */
    public void nameAfter(Run run, GridInput input, String word, String errorWord) {
        String extension = input.raster(run).outputExtension();
        values = run.outputNamedAfter(input.file(), word + "." + extension);
        errors = run.outputNamedAfter(input.file(), errorWord + "." + extension);
    }

    /** Refuses, before the work, a level out of range and formats that cannot hold the results. */
    public void check(Raster raster) {
        if (!(level > 0 && level < 1)) {
            throw new InputException("--level lies between 0 and 1, such as 0.95, not " + Numbers.text(level) + ".");
        }
        for (Layer layer : layers()) {
            raster.requireWritable(layer.output().path(), layer.content());
        }
    }

    /** Writes one prediction for each of the raster's bands, in its own form. */
    public void write(Run run, Raster raster, List<Prediction> bands) {
        for (Layer layer : layers()) {
            List<Grid> grids = new ArrayList<>();
            for (Prediction band : bands) {
                grids.add(layer.grid().apply(band));
            }
            raster.write(grids, layer.content(), run.stage(layer.output()));
        }
    }

    /** A fill of a large scene that writes these outputs. */
    public SceneFill addTo(SceneFill fill, Run run) {
        SceneFill writing = fill.withLevel(level);
        writing = values == null ? writing : writing.withOutput(run.stage(values));
        writing = errors == null ? writing : writing.withSe(run.stage(errors));
        writing = lower == null ? writing : writing.withLower(run.stage(lower));
        return upper == null ? writing : writing.withUpper(run.stage(upper));
    }

    /** One output, and the grid of a prediction that goes into it. */
    record Layer(Output output, Raster.Content content, Function<Prediction, Grid> grid) {}

    /** The outputs that were asked for. */
    List<Layer> layers() {
        List<Layer> layers = new ArrayList<>();
        if (values != null) {
            layers.add(new Layer(values, Raster.Content.VALUES, Prediction::values));
        }
        if (errors != null) {
            layers.add(new Layer(errors, Raster.Content.ERRORS, Prediction::standardErrors));
        }
        if (lower != null) {
            layers.add(new Layer(lower, Raster.Content.VALUES, prediction -> prediction.lower(level)));
        }
        if (upper != null) {
            layers.add(new Layer(upper, Raster.Content.VALUES, prediction -> prediction.upper(level)));
        }
        return layers;
    }
}
