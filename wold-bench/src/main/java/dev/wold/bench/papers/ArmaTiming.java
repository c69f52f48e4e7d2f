package dev.wold.bench.papers;

import dev.wold.Wold;
import dev.wold.bench.support.Scratch;
import dev.wold.bench.support.Table;
import dev.wold.bench.support.TimedRun;
import dev.wold.io.Grids;
import dev.wold.model.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The time of {@code wold fit} for first-order unilateral models, from the start of the process to its exit. */
@Command(name = "time", description = "Times first-order arma, rcar and garch fits on the command line.")
final class ArmaTiming implements Callable<Integer> {
    @Option(names = "--side", description = "Side of the square grids.")
    private int side = 500;

    @Option(names = "--runs", description = "Runs of each fit, of which the quickest is shown.")
    private int runs = 3;

    @Override
    public Integer call() throws IOException {
        Map<String, Double> autoregression = Map.of("ar[1,0]", 0.5, "ar[0,1]", 0.3, "ar[1,1]", -0.1);
        Model arma = Model.of("arma", autoregression);
        Model mixed = arma.with(Map.of("ma[1,0]", 0.3, "ma[0,1]", 0.4, "ma[1,1]", 0.2));
        Model rcar = Model.of("rcar", autoregression).with(Map.of("arVariance[1,0]", 0.1, "arVariance[0,1]", 0.1));
        Model garch =
                Model.of("garch", Map.of("arch[1,0]", 0.1, "arch[0,1]", 0.15, "garch[1,0]", 0.2, "garch[0,1]", 0.3));
        Table table = new Table("family", "order", "method", "seconds");
        try (Scratch scratch = new Scratch()) {
            Path file = scratch.file("field.npy");
            addRow(table, file, arma, "1,1,0,0", "ml");
            addRow(table, file, mixed, "1,1,1,1", "least-squares");
            addRow(table, file, rcar, "1,1", "least-squares");
            addRow(table, file, rcar, "1,1", "ml");
            addRow(table, file, garch, "1,1,1,1", "ml");
        }
        table.print();
        return 0;
    }

    private void addRow(Table table, Path file, Model truth, String order, String method) {
        Grids.write(Wold.simulate(truth, side, side, 1), file);
        List<Object> arguments =
                List.of("fit", file, "--family", truth.family(), "--order", order, "--method", method, "--json");
        double seconds = DoubleStream.generate(() -> TimedRun.wold(arguments).seconds())
                .limit(Math.max(1, runs))
                .min()
                .orElseThrow();
        table.row(truth.family(), order, method, Table.fixed(seconds, 1));
    }
}
