package dev.wold.cli.internal.fill;

import dev.wold.cli.internal.shell.Heading;
import dev.wold.predict.FillOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for scenes that are filled in tiles. */
@Heading("Large scenes")
final class TileArguments {
    @Option(
            names = "--tile",
            paramLabel = "N",
            description =
                    "Work in tiles of at most N cells a side, from 32 to 4096. Default: up to 1024, on large grids only.")
    private @Nullable Integer side;

    @Option(
            names = "--local",
            description = "Fit a model to each tile and blend them, for a scene whose character changes.")
    private boolean local;

    @Option(
            names = "--resume",
            description = "Skip the tiles that an unfinished run with the same input and options has left.")
    private boolean resume;

    FillOptions in(FillOptions options) {
        return (side == null ? options : options.withTile(side)).withLocal(local);
    }

    boolean resume() {
        return resume;
    }
}
