package dev.wold.bench;

import dev.wold.Wold;
import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Method;
import dev.wold.grid.Grid;
import dev.wold.internal.Labels;
import dev.wold.internal.Parallel;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Trend;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Saidi's Table 2.1, with the coverage of the intervals besides. */
@Command(name = "rcar", description = "Saidi's Table 2.1: least squares against likelihood for RCAR(0,1).")
final class RcarStudy implements Runnable {
    private static final List<String> NAMES = List.of("ar[0,1]", "arVariance[0,1]", "variance");
    private static final List<Method> METHODS = List.of(Method.LEAST_SQUARES, Method.ML);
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
        List<List<Miss>> misses = Parallel.map(draws, draw -> {
            Grid grid = Wold.simulate(truth, side, side, draw);
            return METHODS.stream()
                    .map(method -> Miss.of(fit(grid, method), truth))
                    .toList();
        });
        for (int m = 0; m < METHODS.size(); m++) {
            int method = m;
            List<Miss> own = misses.stream().map(both -> both.get(method)).toList();
            table.row(
                    side,
                    String.format(Locale.ROOT, "%.2f, %.2f, %.2f", design[0], design[1], design[2]),
                    Labels.of(METHODS.get(m)),
                    Miss.meanSquare(own, NAMES.get(0)),
                    Miss.meanSquare(own, NAMES.get(1)),
                    Miss.meanSquare(own, NAMES.get(2)),
                    String.join(
                            ", ",
                            NAMES.stream()
                                    .map(name -> Table.fixed(Miss.coverage(own, List.of(name)), 2))
                                    .toList()));
        }
    }

    private static Fit fit(Grid grid, Method method) {
        return Wold.fit(
                grid,
                Family.named("rcar").withOrder(0, 1),
                FitOptions.defaults().withTrend(Trend.NONE).withMethod(method));
    }
}
