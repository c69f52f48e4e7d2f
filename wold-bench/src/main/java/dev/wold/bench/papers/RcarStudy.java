package dev.wold.bench.papers;

import dev.wold.Wold;
import dev.wold.bench.support.Estimates;
import dev.wold.bench.support.Table;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Method;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Trend;
import dev.wold.run.internal.Labels;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Saidi's Table 2.1, with the coverage of the intervals besides. */
@Command(name = "rcar", description = "Saidi's Table 2.1: least squares against likelihood for RCAR(0,1).")
final class RcarStudy implements Runnable {
    private static final List<String> NAMES = List.of("ar[0,1]", "arVariance[0,1]", "variance");
    private static final double[][] DESIGNS = {{0.4, 0.25, 0.25}, {0.6, 0.36, 0.49}, {0.7, 0.36, 1}, {0.7, 0.49, 1}};

    @Option(names = "--draws", description = "Fields for each row.")
    private int draws = 500;

    @Option(names = "--sides", split = ",", description = "Sides of the square grids.")
    private int[] sides = {150, 250, 500};

    @Override
    public void run() {
        for (int side : sides) {
            Table table = new Table(
                    "side", "truth", "method", "MSE ar", "MSE arVariance", "MSE variance", "95% intervals cover");
            for (double[] design : DESIGNS) {
                addRows(table, side, design);
            }
            table.print();
        }
    }

    private void addRows(Table table, int side, double[] design) {
        Model truth =
                Model.of("rcar", Map.of(NAMES.get(0), design[0], NAMES.get(1), design[1], NAMES.get(2), design[2]));
        Family family = Family.named("rcar").withOrder(0, 1);
        for (Method method : List.of(Method.LEAST_SQUARES, Method.ML)) {
            FitOptions options = FitOptions.defaults().withTrend(Trend.NONE).withMethod(method);
            List<Estimates> all = Estimates.of(
                    truth, NAMES, draws, draw -> Wold.fit(Wold.simulate(truth, side, side, draw), family, options));
            table.row(
                    side,
                    String.format(Locale.ROOT, "%.2f, %.2f, %.2f", design[0], design[1], design[2]),
                    Labels.of(method),
                    Math.pow(all.get(0).rmse(), 2),
                    Math.pow(all.get(1).rmse(), 2),
                    Math.pow(all.get(2).rmse(), 2),
                    String.join(
                            ", ",
                            all.stream()
                                    .map(one -> Table.fixed(one.coverage(), 2))
                                    .toList()));
        }
    }
}
