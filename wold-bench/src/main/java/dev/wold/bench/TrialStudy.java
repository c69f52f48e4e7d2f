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
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Randomised trials, by default without a treatment effect: the level of the test, and the contrasts' coverage. */
@Command(name = "trial", description = "The level of a trial's test and the coverage of its contrasts.")
final class TrialStudy implements Runnable {
    private static final double LEVEL = 0.05;

    @Option(names = "--draws", description = "Trials for each row.")
    private int draws = 1000;

    @Option(names = "--seed", description = "Seed of the fields and the randomisations.")
    private long seed = 2;

    @Option(names = "--rows", split = ",", description = "The rows of the table to run, from 1. Default: all.")
    private List<Integer> chosen = new ArrayList<>();

    @Option(
            names = "--effects",
            description = "The standard deviation of the treatments' effects, for the test's power.")
    private double effects;

    private record Soil(String name, Model model) {}

    /** Which treatment each plot gets, in reading order. */
    private record Plan(String name, int rows, int cols, Function<Random, List<Integer>> draw) {}

    private record Design(Soil soil, Plan plan, double missing) {}

    private static Soil ar1(double down, double across, double nugget) {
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
        return new Soil(down == 0 ? "Independent" : "AR1 " + down + " × " + across + ", nugget " + nugget, model);
    }

    private static Plan blocks(int rows, int cols, int treatments) {
        return new Plan(treatments + " in complete blocks", rows, cols, random -> {
            List<Integer> plots = new ArrayList<>();
            IntStream.range(0, rows * cols).forEach(plot -> plots.add(plot % treatments));
            for (int start = 0; start < plots.size(); start += treatments) {
                Collections.shuffle(plots.subList(start, start + treatments), random);
            }
            return plots;
        });
    }

    /** Checks take turns on every so many diagonals, and each other plot has an entry of its own. */
    private static Plan augmented(int rows, int cols, int checks, int every) {
        List<Integer> plots = IntStream.range(0, rows * cols)
                .map(plot -> {
                    int diagonal = plot / cols + plot % cols;
                    return diagonal % every == 0 ? diagonal / every % checks : checks + plot;
                })
                .boxed()
                .toList();
        long entries = plots.stream().distinct().count() - checks;
        return new Plan(entries + " once, " + checks + " checks on diagonals", rows, cols, random -> plots);
    }

    private static Plan partlyReplicated(int rows, int cols, int twice) {
        int treatments = rows * cols - twice;
        return new Plan(treatments + ", of which " + twice + " twice", rows, cols, random -> {
            List<Integer> plots = new ArrayList<>();
            IntStream.range(0, rows * cols).forEach(plot -> plots.add(plot % treatments));
            Collections.shuffle(plots, random);
            return plots;
        });
    }

    @Override
    public void run() {
        Soil matern =
                new Soil("Matérn, range 3", Model.of("matern", Map.of("range", 3.0, "smoothness", 1.0, "nugget", 0.3)));
        Soil usual = ar1(0.6, 0.6, 0.3);
        List<Design> designs = List.of(
                new Design(ar1(0.85, 0.93, 0.2), blocks(16, 14, 56), 0),
                new Design(usual, blocks(12, 8, 24), 0),
                new Design(usual, blocks(12, 8, 24), 0.15),
                new Design(ar1(0.7, 0.4, 0), blocks(12, 8, 24), 0),
                new Design(ar1(0.7, 0.7, 0.4), blocks(10, 10, 50), 0),
                new Design(ar1(0, 0, 0), blocks(12, 8, 24), 0),
                new Design(matern, blocks(12, 8, 24), 0),
                new Design(usual, blocks(8, 6, 12), 0),
                new Design(usual, blocks(6, 5, 10), 0),
                new Design(usual, augmented(15, 12, 2, 3), 0),
                new Design(ar1(0.8, 0.8, 0.3), augmented(12, 10, 4, 4), 0),
                new Design(usual, partlyReplicated(12, 10, 30), 0));
        Table table = new Table("field", "plots", "treatments", "missing", "rejected", "covered", "not converged");
        for (int row = 0; row < designs.size(); row++) {
            if (chosen.isEmpty() || chosen.contains(row + 1)) {
                Design design = designs.get(row);
                Simulation fields = Simulation.of(
                        design.soil.model,
                        design.plan.rows,
                        design.plan.cols,
                        Settings.defaults().withSeed(seed));
                List<double[]> outcomes = Parallel.map(draws, draw -> outcome(design, fields, draw));
                table.row(
                        design.soil.name,
                        design.plan.rows + " × " + design.plan.cols,
                        design.plan.name,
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
        List<Integer> treatments = design.plan.draw.apply(random);
        double[] truth = DoubleStream.generate(() -> effects * random.nextGaussian())
                .limit(2L * values.length)
                .toArray();
        Arrays.setAll(values, plot -> values[plot] + truth[treatments.get(plot)]);
        Plots plots = Plots.of(Map.of(
                "row",
                        IntStream.range(0, values.length)
                                .mapToObj(plot -> plot / design.plan.cols)
                                .toList(),
                "col",
                        IntStream.range(0, values.length)
                                .mapToObj(plot -> plot % design.plan.cols)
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
                .mapToDouble(t -> {
                    Trial.Estimate found = trial.contrast(levels.get(t - 1), levels.get(t));
                    double right = truth[Integer.parseInt(levels.get(t - 1))] - truth[Integer.parseInt(levels.get(t))];
                    return Math.abs(found.value() - right) <= found.margin(1 - LEVEL) ? 1 : 0;
                })
                .average()
                .orElseThrow();
        boolean stopped =
                trial.warnings().stream().anyMatch(warning -> warning.code().equals("not-converged"));
        return new double[] {trial.test().orElseThrow().p() < LEVEL ? 1 : 0, covered, stopped ? 1 : 0};
    }
}
