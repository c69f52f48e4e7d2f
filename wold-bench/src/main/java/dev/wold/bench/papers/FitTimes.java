package dev.wold.bench.papers;

import dev.wold.Wold;
import dev.wold.bench.support.Scratch;
import dev.wold.bench.support.Table;
import dev.wold.bench.support.TimedRun;
import dev.wold.io.Grids;
import dev.wold.io.internal.json.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times the cepstral fits as whole processes. */
@Command(name = "times", description = "Times ml and bayes on the straw model, and Whittle on a million cells.")
final class FitTimes implements Callable<Integer> {
    private static final int LARGE_SIDE = 1000;

    @Option(
            names = "--straw",
            description = "Mercer and Hall's straw yields. Default: a field drawn from their fitted model.")
    private @Nullable Path straw;

    @Option(names = "--repeats", description = "Runs of each command; the median is shown.")
    private int repeats = 3;

    @Override
    public Integer call() throws IOException {
        try (Scratch scratch = new Scratch()) {
            Path small = straw == null ? scratch.file("straw.csv") : straw;
            Path large = scratch.file("large.csv");
            if (straw == null) {
                Grids.write(Wold.simulate(StrawStudy.model(), StrawStudy.ROWS, StrawStudy.COLS, 1), small);
            }
            Grids.write(Wold.simulate(StrawStudy.model(), LARGE_SIDE, LARGE_SIDE, 1), large);
            Table table = new Table("method", "cells", "seconds", "highest R-hat", "fewest effective draws");
            time(table, "ml", small);
            time(table, "bayes", small);
            for (String method : List.of("whittle", "whittle-mesh", "whittle-debiased")) {
                time(table, method, large);
            }
            table.print();
        }
        return 0;
    }

    private void time(Table table, String method, Path grid) {
        List<Object> arguments = List.of(
                "fit",
                grid,
                "--family",
                "exp",
                "--order",
                "2,2",
                "--trend",
                "linear",
                "--method",
                method,
                "--json",
                "--quiet");
        TimedRun median = Stream.generate(() -> TimedRun.wold(arguments))
                .limit(repeats)
                .sorted(Comparator.comparingDouble(TimedRun::seconds))
                .toList()
                .get(repeats / 2);
        JsonNode fit = JsonNode.parse(median.output()).get("fit");
        Function<String, DoubleStream> mixing = key -> fit.members().containsKey("posterior")
                ? fit.get("posterior", "parameters").members().values().stream()
                        .mapToDouble(line -> line.get(key).number())
                : DoubleStream.empty();
        table.row(
                method,
                (int) fit.get("cells").number(),
                Table.fixed(median.seconds(), 2),
                Table.fixed(mixing.apply("rHat").max().orElse(Double.NaN), 4),
                Table.fixed(mixing.apply("effectiveDraws").min().orElse(Double.NaN), 0));
    }
}
