package dev.wold.cli.internal.fill;

import dev.wold.cli.internal.options.ModelChoice;
import dev.wold.cli.internal.options.TargetArguments;
import dev.wold.cli.internal.shell.Run;
import dev.wold.io.Raster;
import dev.wold.io.SceneFill;
import dev.wold.predict.FillOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how a file is filled, on one machine or on a cluster. */
public final class FillArguments {
    @Mixin
    private TargetArguments targets = new TargetArguments();

    @Mixin
    private ExtentArguments extent = new ExtentArguments();

    @Mixin
    private ValueArguments values = new ValueArguments();

    @Mixin
    private ModelChoice model = new ModelChoice();

    @Mixin
    private StackArguments layers = new StackArguments();

    @Mixin
    private TileArguments tiles = new TileArguments();

    @Option(names = "--stationary", description = "Use one model everywhere, without the default's local adjustments.")
    private boolean stationary;

    @Option(
            names = "--decompose",
            description = "Find periodic patterns and stripes, and fill them and the rest separately.")
    private boolean decompose;

    /** Whether several grids are one stack. */
    public boolean stack() {
        return layers.stack;
    }

    /** Whether the results have dates of their own, so that a stack has one set of outputs. */
    public boolean redated() {
        return layers.redated();
    }

    /** Whether the tiles of an unfinished run are kept. */
    public boolean resume() {
        return tiles.resume();
    }

    /** The options, short of those that name grids. */
    public FillOptions options(Run run) {
        return layers.in(tiles.in(values.in(extent.in(targets.limit(model.options(run))))), run)
                .withStationary(stationary)
                .withDecompose(decompose);
    }

    /** The fill of one file, with its mask and covariates. The first of a stack also brings the guides and times. */
    public SceneFill of(Raster input, FillOptions options, boolean first) {
        SceneFill fill = SceneFill.of(input, options)
                .withResume(resume())
                .withCovariates(model.fitting.covariates().stream()
                        .map(file -> input.helper(file, Raster.Role.COVARIATE))
                        .toList());
        SceneFill masked = targets.mask()
                .map(file -> fill.withMask(input.helper(file, Raster.Role.MASK)))
                .orElse(fill);
        return first ? layers.addTo(masked, input) : masked;
    }
}
