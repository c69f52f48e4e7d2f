package dev.wold.bench;

import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Method;
import dev.wold.grid.Lag;
import dev.wold.internal.Parallel;
import dev.wold.internal.spectrum.Series;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.run.Settings;
import dev.wold.simulate.Simulation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Kohli's Table 1: the orders that AICC picks when an exponential model is fitted to three ARMA fields. */
@Command(name = "kohli-1", description = "Reruns Kohli's Table 1 of the orders that AICC selects.")
final class CepstralOrderStudy implements Runnable {
    private static final int SIDE = 64;
    private static final List<String> PRINTED =
            List.of("2.01 (0.03), 2.06 (0.07)", "2.73 (0.25), 3.40 (0.37)", "3.18 (0.19), 3.10 (0.24)");

    /** Her left and right sides by row and column lag. She prints the lag 1,1 of models 1 and 2 as a second 0,1. */
    private static final double[][][][] POLYNOMIALS = {
        {{{1, -0.13}, {-0.05, -0.06}}, {{1, 0.32}, {0.15, 0.305}}},
        {{{1, -0.48}, {-0.285, -0.18}}, {{1, 0.42}, {0.25, 0.136}}},
        {
            {{1, 0.15, 0.06}, {0.085, -0.1, 0.053}, {-0.05, 0.13, 0.115}},
            {{1, 0.2, 0.23}, {0.15, 0.18, 0.16}, {0.175, 0.24, 0.3}}
        }
    };

    @Option(names = "--draws", description = "Fields per model.")
    private int draws = 200;

    @Override
    public void run() {
        FitOptions options = FitOptions.defaults()
                .withMethod(Method.REGRESSION)
                .withMinOrder(List.of(1, 1))
                .withMaxOrder(List.of(5, 5))
                .withStandardErrors(false);
        Table table = new Table("model", "P (variance), Q (variance)", "printed");
        for (int m = 0; m < POLYNOMIALS.length; m++) {
            Simulation fields = Simulation.of(model(POLYNOMIALS[m]), SIDE, SIDE, Settings.defaults());
            List<List<Integer>> orders =
                    Parallel.map(draws, draw -> Fit.of(fields.draw(draw), Family.named("exp"), options)
                            .family()
                            .order());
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

    private static Model model(double[][][] sides) {
        Map<String, Double> parameters = new LinkedHashMap<>();
        int size = sides[0].length;
        for (int at = 1; at < size * size; at++) {
            Lag lag = new Lag(at / size, at % size);
            parameters.put(Series.name("ar", lag), -sides[0][lag.row()][lag.col()]);
            parameters.put(Series.name("ma", lag), sides[1][lag.row()][lag.col()]);
        }
        return Model.of("arma", parameters);
    }
}
