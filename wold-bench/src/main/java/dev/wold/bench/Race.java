package dev.wold.bench;

import dev.wold.bench.support.Table;
import dev.wold.grid.Grid;
import dev.wold.io.Grids;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** wold against gstat on one grid. They take turns, so that a busy machine slows both alike. */
@Command(name = "race", description = "Times and scores wold and gstat on one grid, in turns.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class Race implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "GAPPY", description = "The grid to fill.")
    private Path gappyFile;

    @Parameters(index = "1", paramLabel = "TRUTH", description = "The true values of its gaps.")
    private Path truthFile;

    @Parameters(index = "2..*", paramLabel = "OPTION", description = "After --, more options for wold fill.")
    private List<String> woldOptions = new ArrayList<>();

    @Option(names = "--rounds", paramLabel = "N", description = "Runs of each. wold's seed is the round's number.")
    private int rounds = 3;

    @Override
    public Integer call() throws IOException {
        Grid gappy = Grids.read(gappyFile);
        Grid truth = Grids.read(truthFile);
        Table table = new Table("filler", "RMSE", "CRPS", "interval score", "coverage", "seconds");
        List<Result> ours = new ArrayList<>();
        List<Result> theirs = new ArrayList<>();
        for (int seed = 1; seed <= rounds; seed++) {
            List<String> options = new ArrayList<>(woldOptions);
            options.add("--seed=" + seed);
            Result result = Filler.WOLD.fill(gappy, truth, options);
            addRow(table, "wold, seed " + seed, List.of(result));
            ours.add(result);
            theirs.add(Filler.GSTAT.fill(gappy, truth, List.of()));
        }
        addRow(table, "wold", ours);
        addRow(table, "gstat", theirs);
        table.print();
        System.out.println("Scores are means and times are medians. wold takes "
                + Table.fixed(medianSeconds(ours) / medianSeconds(theirs), 2) + " of gstat's time.");
        return 0;
    }

    private static void addRow(Table table, String name, List<Result> results) {
        Result mean = Result.mean(results);
        table.row(
                name,
                mean.rmse(),
                mean.crps(),
                mean.intervalScore(),
                Table.fixed(mean.coverage(), 3),
                Table.fixed(medianSeconds(results), 2));
    }

    private static double medianSeconds(List<Result> results) {
        double[] times = results.stream().mapToDouble(Result::seconds).sorted().toArray();
        return (times[(times.length - 1) / 2] + times[times.length / 2]) / 2;
    }
}
