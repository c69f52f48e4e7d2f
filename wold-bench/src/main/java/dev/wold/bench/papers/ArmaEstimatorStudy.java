package dev.wold.bench.papers;

import dev.wold.Wold;
import dev.wold.bench.support.Estimates;
import dev.wold.bench.support.Table;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Method;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.run.Settings;
import dev.wold.run.internal.Labels;
import dev.wold.simulate.Simulation;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The quick estimators of arma on fields with known coefficients. */
@Command(name = "estimators", description = "Bias, error and coverage of the quick estimators of arma.")
final class ArmaEstimatorStudy implements Runnable {
    private static final List<Method> QUICK = List.of(Method.LEAST_SQUARES, Method.YULE_WALKER, Method.CEPSTRUM);

    @Option(names = "--draws", description = "Fields for each row.")
    private int draws = 500;

    @Option(names = "--side", description = "Side of the square grids.")
    private int side = 64;

    @Override
    public void run() {
        Table table = new Table("field", "method", "largest bias", "RMSE", "95% intervals cover");
        Family arma = Family.named("arma");
        Map<String, Double> separable = Map.of("ar[1,0]", 0.8, "ar[0,1]", 0.6, "ar[1,1]", -0.48);
        addRow(table, "AR(1,1)", separable, arma.withOrder(1, 1, 0, 0), Method.ML);
        QUICK.forEach(method -> addRow(table, "AR(1,1)", separable, arma.withOrder(1, 1, 0, 0), method));
        Map<String, Double> peaked = Map.of(
                "ar[0,1]", 0.48, "ar[1,0]", 0.285, "ar[1,1]", 0.18, "ma[0,1]", 0.42, "ma[1,0]", 0.25, "ma[1,1]", 0.136);
        QUICK.forEach(method -> addRow(table, "Kohli's model 2", peaked, arma.withOrder(1, 1, 1, 1), method));
        Map<String, Double> half = Map.of("ar[0,1]", 0.35, "ar[1,-1]", 0.25, "ar[1,0]", 0.2, "ma[0,1]", 0.3);
        QUICK.forEach(method ->
                addRow(table, "half plane", half, arma.withSupport("half").withOrder(1, 1, 0, 1), method));
        table.print();
    }

    private void addRow(Table table, String field, Map<String, Double> coefficients, Family family, Method method) {
        Model truth = Model.of("arma", coefficients);
        Simulation simulation = Simulation.of(truth, side, side, Settings.defaults());
        FitOptions options = FitOptions.defaults().withMethod(method);
        List<Estimates> all = Estimates.of(
                truth,
                coefficients.keySet().stream().sorted().toList(),
                draws,
                draw -> Wold.fit(simulation.draw(draw), family, options));
        double bias =
                all.stream().mapToDouble(one -> Math.abs(one.bias())).max().orElseThrow();
        double meanSquare = all.stream()
                .mapToDouble(one -> one.rmse() * one.rmse())
                .average()
                .orElseThrow();
        double coverage =
                all.stream().mapToDouble(Estimates::coverage).average().orElseThrow();
        table.row(
                field,
                Labels.of(method),
                Table.fixed(bias, 4),
                Table.fixed(Math.sqrt(meanSquare), 4),
                Table.fixed(coverage, 3));
    }
}
