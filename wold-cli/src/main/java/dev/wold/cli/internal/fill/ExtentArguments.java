package dev.wold.cli.internal.fill;

import dev.wold.cli.internal.options.Answer;
import dev.wold.cli.internal.shell.Heading;
import dev.wold.predict.FillOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code fill} that depend on the shape of the gaps and of the scene. */
@Heading("Which cells")
final class ExtentArguments {
    @Option(names = "--max-hole", paramLabel = "N", description = "Leave whole any gap of more than so many cells.")
    private long maxHole = Long.MAX_VALUE;

    @Option(
            names = "--footprint",
            description = "Leave the collar around a tilted scene, but fill the stripes that reach it.")
    private boolean footprint;

    @Option(
            names = "--wrap",
            paramLabel = "yes|no",
            description = "Join the east and west edges. Default: where the longitudes span 360 degrees.")
    private @Nullable Answer wrap;

    FillOptions in(FillOptions options) {
        FillOptions limited = options.withMaxHole(maxHole).withFootprint(footprint);
        return wrap == null ? limited : limited.withWrap(wrap == Answer.YES);
    }
}
