package dev.wold.bench.papers;

import dev.wold.bench.support.Estimates;
import dev.wold.bench.support.Table;
import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Method;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.model.Trend;
import dev.wold.run.Settings;
import dev.wold.run.internal.Parallel;
import dev.wold.simulate.Simulation;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** McElroy and Holan's Table 1: maximum likelihood on fields drawn from their model of the straw yields. */
@Command(
        name = "mcelroy-holan-table-1",
        description = "Reruns McElroy and Holan's Table 1, with the coverage of 95%% intervals.")
final class StrawStudy implements Runnable {
    static final int ROWS = 20;
    static final int COLS = 25;

    /** A line of their table. */
    private record Line(String parameter, double truth, double mean, double standardDeviation) {}

    private static final List<Line> PRINTED = List.of(
            new Line("theta[2,-2]", 0.009, 0.002, 0.055),
            new Line("theta[1,-2]", -0.028, -0.040, 0.047),
            new Line("theta[2,-1]", 0.132, 0.123, 0.046),
            new Line("theta[1,-1]", 0.067, 0.063, 0.041),
            new Line("theta[2,0]", 0.271, 0.256, 0.054),
            new Line("theta[1,0]", 0.383, 0.379, 0.043),
            new Line("theta[2,1]", 0.001, -0.017, 0.048),
            new Line("theta[1,1]", -0.017, -0.036, 0.048),
            new Line("theta[2,2]", -0.003, -0.010, 0.056),
            new Line("theta[1,2]", -0.055, -0.056, 0.044),
            new Line("theta[0,2]", -0.015, -0.018, 0.042),
            new Line("theta[0,1]", 0.144, 0.138, 0.049),
            new Line("theta[0,0]", -0.871, -0.906, 0.061),
            new Line("intercept", 7.656, 7.646, 0.191),
            new Line("row", -0.035, -0.036, 0.010),
            new Line("col", -0.059, -0.057, 0.009));

    @Option(names = "--draws", description = "The number of fields.")
    private int draws = 200;

    @Option(names = "--method", description = "The estimator.")
    private Method method = Method.ML;

    /** The model that the fields are drawn from. */
    static Model model() {
        return Model.of("exp", PRINTED.stream().collect(Collectors.toMap(Line::parameter, Line::truth)));
    }

    @Override
    public void run() {
        Simulation fields = Simulation.of(model(), ROWS, COLS, Settings.defaults());
        FitOptions options = FitOptions.defaults().withMethod(method).withTrend(Trend.LINEAR);
        List<Fit> fits = Parallel.map(draws, draw -> Fit.of(fields.draw(draw), Family.exp(2, 2), options));
        Table table = new Table("parameter", "true", "mean", "printed", "deviation", "printed", "MSE", "coverage");
        for (Line line : PRINTED) {
            Estimates found = new Estimates(
                    line.truth,
                    fits.stream()
                            .map(fit -> Estimates.pair(fit, line.parameter))
                            .toList());
            table.row(
                    line.parameter,
                    Table.fixed(line.truth, 3),
                    Table.fixed(found.mean(), 3),
                    Table.fixed(line.mean, 3),
                    Table.fixed(found.standardDeviation(), 3),
                    Table.fixed(line.standardDeviation, 3),
                    Table.fixed(found.rmse() * found.rmse(), 4),
                    Table.fixed(found.coverage(), 3));
        }
        table.print();
    }
}
