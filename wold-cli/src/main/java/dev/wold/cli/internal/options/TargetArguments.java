package dev.wold.cli.internal.options;

import dev.wold.cli.internal.shell.Heading;
import dev.wold.predict.FillOptions;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that limit which cells are predicted. */
@Heading("Which cells")
public final class TargetArguments {
    @Option(
            names = "--mask",
            paramLabel = "GRID",
            description = "Cells that are 0 or gaps in this grid are neither filled nor used.")
    private @Nullable Path mask;

    @Option(
            names = "--max-distance",
            paramLabel = "N",
            description = "Fill only gaps within so many cells of the data.")
    private double maxDistance = Double.POSITIVE_INFINITY;

    @Option(names = "--holes-only", description = "Leave gaps that reach the grid's edge.")
    private boolean holesOnly;

    public FillOptions limit(FillOptions options, HelperGrids helpers) {
        return mask == null ? limit(options) : limit(options).withMask(helpers.mask(mask));
    }

    /** The limits without the mask. */
    public FillOptions limit(FillOptions options) {
        return options.withMaxDistance(maxDistance).withHolesOnly(holesOnly);
    }

    public Optional<Path> mask() {
        return Optional.ofNullable(mask);
    }
}
