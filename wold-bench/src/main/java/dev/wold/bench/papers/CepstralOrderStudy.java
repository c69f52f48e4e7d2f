package dev.wold.bench.papers;

import dev.wold.bench.support.Estimates;
import dev.wold.bench.support.Table;
import dev.wold.run.Settings;
import dev.wold.run.internal.Parallel;
import dev.wold.simulate.Simulation;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Kohli's Table 1: the orders that AICC picks when an exponential model is fitted to three ARMA fields. */
@Command(name = "kohli-table-1", description = "Reruns Kohli's Table 1 of the orders that AICC selects.")
final class CepstralOrderStudy implements Runnable {
    private static final int SIDE = 64;
    private static final List<String> PRINTED =
            List.of("2.01 (0.03), 2.06 (0.07)", "2.73 (0.25), 3.40 (0.37)", "3.18 (0.19), 3.10 (0.24)");

    @Option(names = "--draws", description = "Fields per model.")
    private int draws = 200;

    @Override
    public void run() {
        Table table = new Table("model", "P (variance), Q (variance)", "printed");
        for (int m = 0; m < PRINTED.size(); m++) {
            Simulation fields = Simulation.of(ArmaForecastStudy.model(m), SIDE, SIDE, Settings.defaults());
            List<List<Integer>> orders = Parallel.map(
                    draws,
                    draw -> CornerForecasts.cepstral(fields.draw(draw)).family().order());
            table.row(m + 1, moments(orders, 0) + ", " + moments(orders, 1), PRINTED.get(m));
        }
        table.print();
    }

    private static String moments(List<List<Integer>> orders, int entry) {
        Estimates found = new Estimates(
                0,
                orders.stream()
                        .map(order -> new double[] {order.get(entry), Double.NaN})
                        .toList());
        return Table.fixed(found.mean(), 2) + " (" + Table.fixed(Math.pow(found.standardDeviation(), 2), 2) + ")";
    }
}
