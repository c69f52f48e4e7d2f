package dev.wold.cli.internal.options;

import dev.wold.cli.internal.shell.Heading;
import dev.wold.cli.internal.shell.Output;
import dev.wold.cli.internal.shell.Run;
import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.predict.Interpolation;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The grids that show, cell by cell, how well a fit explains its data. */
@Heading("Grids for checking the fit (the extension picks the format)")
public final class ResidualOutputs {
    @Option(
            names = "--predicted",
            paramLabel = "FILE",
            description = "Each observed cell, predicted from all the others.")
    private @Nullable Output predicted;

    @Option(
            names = "--residuals",
            paramLabel = "FILE",
            description = "The interpolation residuals: the observed less those predicted values.")
    private @Nullable Output residuals;

    @Option(
            names = "--whitened",
            paramLabel = "FILE",
            description = "The whitened residuals: independent and standard normal if the model holds.")
    private @Nullable Output whitened;

    /** Refuses, before the work, formats that cannot hold the results. */
    public void check(Raster raster) {
        if (predicted != null) {
            raster.requireWritable(predicted.path(), Raster.Content.VALUES);
        }
        for (Output output : new @Nullable Output[] {residuals, whitened}) {
            if (output != null) {
                raster.requireWritable(output.path(), Raster.Content.RESIDUALS);
            }
        }
    }

    /** Writes those that were asked for. */
    public void write(Run run, Raster raster, Grid grid, Fit fit, FitOptions options) {
        if (whitened != null) {
            raster.write(List.of(fit.whitenedResiduals()), Raster.Content.RESIDUALS, run.stage(whitened));
        }
        if (predicted == null && residuals == null) {
            return;
        }
        Interpolation interpolation = Interpolation.of(grid, fit.model(), options.covariates(), run.settings());
        run.warn(interpolation.warnings());
        if (predicted != null) {
            raster.write(List.of(interpolation.predicted()), Raster.Content.VALUES, run.stage(predicted));
        }
        if (residuals != null) {
            raster.write(List.of(interpolation.residuals()), Raster.Content.RESIDUALS, run.stage(residuals));
        }
    }
}
