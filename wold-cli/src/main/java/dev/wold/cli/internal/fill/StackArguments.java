package dev.wold.cli.internal.fill;

import dev.wold.cli.internal.options.FitArguments;
import dev.wold.cli.internal.shell.Heading;
import dev.wold.cli.internal.shell.Run;
import dev.wold.io.Raster;
import dev.wold.io.SceneFill;
import dev.wold.io.internal.format.FilePattern;
import dev.wold.predict.FillOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for layers that guide each other. */
@Heading("Dates and bands (filled together unless you choose the model)")
final class StackArguments {
    @Option(names = "--stack", description = "The grids are one stack, a date each, in any order.")
    boolean stack;

    @Option(
            names = "--times",
            paramLabel = "FILE",
            description = "A date or number on a line for each layer, or for each file of a stack."
                    + " Default: the time axis, the band descriptions or the file names; else even steps.")
    private @Nullable Path times;

    @Option(
            names = "--guide",
            paramLabel = "GRID",
            description = "Another date, band or sensor of the same place that may help; repeatable. It may have gaps.")
    private List<Path> guides = new ArrayList<>();

    @Option(names = "--separately", description = "Fill each layer without help from the others.")
    private boolean separately;

    @Option(names = "--seen-only", description = "Leave the cells that no layer observes, such as land.")
    private boolean seenOnly;

    /** The options with these. A family that the user names, even the default one, keeps the layers apart. */
    FillOptions in(FillOptions options, Run run) {
        boolean named = run.invocation().typed(FitArguments.class).contains("--family");
        return options.withSeparately(separately || named).withSeenOnly(seenOnly);
    }

    /** The fill with the guides and times. */
    SceneFill addTo(SceneFill fill, Raster input) {
        SceneFill guided = fill.withGuides(guides.stream()
                .flatMap(name -> FilePattern.expand(name).stream())
                .map(file -> input.helper(file, Raster.Role.GUIDE))
                .toList());
        return times == null ? guided : guided.withTimes(times);
    }
}
