package dev.wold.bench;

import dev.wold.Wold;
import dev.wold.analyse.Plots;
import dev.wold.analyse.Trial;
import dev.wold.analyse.TrialOptions;
import dev.wold.bench.support.Table;
import dev.wold.model.Model;
import dev.wold.run.Settings;
import dev.wold.run.internal.Parallel;
import dev.wold.run.internal.Seeds;
import dev.wold.simulate.Simulation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Trials in randomised complete blocks without a treatment effect: the level of the test, and the contrasts' coverage. */
@Command(name = "trial", description = "The level of a trial's test and the coverage of its contrasts.")
final class TrialStudy implements Runnable {
    private static final double LEVEL = 0.05;

    @Option(names = "--draws", description = "Trials for each row.")
    private int draws = 1000;

    @Option(names = "--seed", description = "Seed of the fields and the randomisations.")
    private long seed = 2;

    @Option(names = "--rows", split = ",", description = "The rows of the table to run, from 1. Default: all.")
    private List<Integer> chosen = new ArrayList<>();

    private record Design(String field, Model model, int rows, int cols, int treatments, double missing) {}

    private static Design ar1(
            double down, double across, double nugget, int rows, int cols, int treatments, double missing) {
        double innovations = (1 - nugget) * (1 - down * down) * (1 - across * across);
        Model model = Model.of(
                "arma",
                Map.of(
                        "ar[1,0]",
                        down,
                        "ar[0,1]",
                        across,
                        "ar[1,1]",
                        -down * across,
                        "variance",
                        innovations,
                        "nugget",
                        nugget));
        return new Design(
                "AR1 " + down + " × " + across + ", nugget " + nugget, model, rows, cols, treatments, missing);
    }

    @Override
    public void run() {
        Model matern = Model.of("matern", Map.of("range", 3.0, "smoothness", 1.0, "nugget", 0.3));
        List<Design> designs = List.of(
                ar1(0.85, 0.93, 0.2, 16, 14, 56, 0),
                ar1(0.6, 0.6, 0.3, 12, 8, 24, 0),
                ar1(0.6, 0.6, 0.3, 12, 8, 24, 0.15),
                ar1(0.7, 0.4, 0, 12, 8, 24, 0),
                ar1(0.7, 0.7, 0.4, 10, 10, 50, 0),
                ar1(0, 0, 0, 12, 8, 24, 0),
                new Design("Matérn, range 3", matern, 12, 8, 24, 0),
                ar1(0.6, 0.6, 0.3, 8, 6, 12, 0),
                ar1(0.6, 0.6, 0.3, 6, 5, 10, 0));
        Table table = new Table("field", "plots", "treatments", "missing", "rejected", "covered", "not converged");
        for (int row = 0; row < designs.size(); row++) {
            if (chosen.isEmpty() || chosen.contains(row + 1)) {
                Design design = designs.get(row);
                Simulation fields = Simulation.of(
                        design.model,
                        design.rows,
                        design.cols,
                        Settings.defaults().withSeed(seed));
                List<double[]> outcomes = Parallel.map(draws, draw -> outcome(design, fields, draw));
                table.row(
                        design.field,
                        design.rows + " × " + design.cols,
                        design.treatments,
                        Table.fixed(100 * design.missing, 0) + "%",
                        share(outcomes, 0),
                        share(outcomes, 1),
                        share(outcomes, 2));
            }
        }
        table.print();
    }

    private static String share(List<double[]> outcomes, int which) {
        return Table.fixed(
                        100
                                * outcomes.stream()
                                        .mapToDouble(one -> one[which])
                                        .average()
                                        .orElseThrow(),
                        1) + "%";
    }

    private double[] outcome(Design design, Simulation fields, int draw) {
        Random random = new Random(Seeds.hash(seed, draw));
        double[] values = fields.draw(draw).toArray();
        List<Integer> treatments = new ArrayList<>(IntStream.range(0, values.length)
                .mapToObj(plot -> plot % design.treatments)
                .toList());
        for (int start = 0; start < values.length; start += design.treatments) {
            Collections.shuffle(treatments.subList(start, start + design.treatments), random);
        }
        Plots plots = Plots.of(Map.of(
                "row",
                        IntStream.range(0, values.length)
                                .mapToObj(plot -> plot / design.cols)
                                .toList(),
                "col",
                        IntStream.range(0, values.length)
                                .mapToObj(plot -> plot % design.cols)
                                .toList(),
                "entry", treatments,
                "value",
                        IntStream.range(0, values.length)
                                .mapToObj(plot -> random.nextDouble() < design.missing ? Double.NaN : values[plot])
                                .toList()));
        Trial trial = Wold.trial(plots, TrialOptions.of("value", "entry"));
        // Pairs go by name, since pairs by rank would be chosen by their errors.
        List<String> levels =
                trial.means().stream().map(Trial.Treatment::level).sorted().toList();
        double covered = IntStream.range(1, levels.size())
                .mapToDouble(
                        t -> trial.contrast(levels.get(t - 1), levels.get(t)).p() < LEVEL ? 0 : 1)
                .average()
                .orElseThrow();
        boolean stopped =
                trial.warnings().stream().anyMatch(warning -> warning.code().equals("not-converged"));
        return new double[] {trial.test().orElseThrow().p() < LEVEL ? 1 : 0, covered, stopped ? 1 : 0};
    }
}
