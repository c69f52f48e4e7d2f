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

    @Option(
            names = "--every",
            paramLabel = "STEP",
            description = "Give results at even steps, such as 6h, 5d or 1month, in place of the input's dates."
                    + " {date} in an output's name gives a file for each.")
    private @Nullable String every;

    @Option(names = "--from", paramLabel = "DATE", description = "The first date of the results. Default: the input's.")
    private @Nullable String from;

    @Option(
            names = "--to",
            paramLabel = "DATE",
            description = "The last date that they may have. Default: the input's.")
    private @Nullable String to;

    @Option(names = "--at", paramLabel = "FILE", description = "Give results at these dates, listed as in --times.")
    private @Nullable Path at;

    @Option(
            names = "--max-time-gap",
            paramLabel = "SPAN",
            description = "Leave a date empty that is farther than this, such as 30d, from any date with data.")
    private @Nullable String maxTimeGap;

    @Option(names = "--separately", description = "Fill each layer without help from the others.")
    private boolean separately;

    @Option(names = "--seen-only", description = "Leave the cells that no layer observes, such as land.")
    private boolean seenOnly;

    /** The options with these. A family that the user names, even the default one, keeps the layers apart. */
    FillOptions in(FillOptions options, Run run) {
        boolean named = run.invocation().typed(FitArguments.class).contains("--family");
        FillOptions own = options.withSeparately(separately || named).withSeenOnly(seenOnly);
        return maxTimeGap == null ? own : own.withMaxTimeGap(maxTimeGap);
    }

    /** Whether the results have dates of their own. */
    boolean redated() {
        return every != null || from != null || to != null || at != null;
    }

    /** The fill with the guides, the times and the dates that are asked for. */
    SceneFill addTo(SceneFill fill, Raster input) {
        SceneFill guided = fill.withGuides(guides.stream()
                .flatMap(name -> FilePattern.expand(name).stream())
                .map(file -> input.helper(file, Raster.Role.GUIDE))
                .toList());
        guided = every == null ? guided : guided.withEvery(every);
        guided = from == null ? guided : guided.withFrom(from);
        guided = to == null ? guided : guided.withTo(to);
        guided = at == null ? guided : guided.withAt(at);
        return times == null ? guided : guided.withTimes(times);
    }
}
