package dev.wold.bench.papers;

import dev.wold.bench.support.Estimates;
import dev.wold.bench.support.Table;
import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Method;
import dev.wold.grid.Grid;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.run.Settings;
import dev.wold.run.internal.Parallel;
import dev.wold.simulate.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Kohli's Table 5: how well {@code alpha = 0.6} is recovered under several kinds of short memory. */
@Command(
        name = "kohli-table-5",
        description = "Reruns Kohli's Table 5, with plain 'fit --family fexp' beside her estimators.")
final class MemoryStudy implements Runnable {
    private static final double ALPHA = 0.6;
    private static final double GPH_POWER = 0.8;

    /** One cell of the table: a design at a size, with Kohli's best order and her RMSEs. */
    private record Case(
            double down, double across, boolean separable, int cols, int p, int q, double fexp, double gph) {}

    private static final List<Case> CASES = List.of(
            new Case(0.6, 0.4, true, 50, 4, 2, 0.286, 1.055),
            new Case(0.6, -0.4, true, 50, 3, 2, 0.242, 0.316),
            new Case(-0.6, -0.4, true, 50, 2, 1, 0.176, 0.797),
            new Case(0.6, 0.4, true, 100, 4, 2, 0.198, 1.015),
            new Case(0.6, -0.4, true, 100, 3, 2, 0.156, 0.416),
            new Case(-0.6, -0.4, true, 100, 2, 1, 0.149, 0.718),
            new Case(0.24, 0.24, false, 50, 4, 4, 0.605, 1.670),
            new Case(0.24, -0.24, false, 50, 1, 2, 0.164, 0.121),
            new Case(-0.24, -0.24, false, 50, 2, 1, 0.212, 0.919),
            new Case(0.24, 0.24, false, 100, 5, 5, 0.414, 1.396),
            new Case(0.24, -0.24, false, 100, 1, 2, 0.110, 0.039),
            new Case(-0.24, -0.24, false, 100, 1, 2, 0.154, 0.762));

    @Option(names = "--draws", description = "Fields per line of the table.")
    private int draws = 200;

    @Option(names = "--lines", split = ",", description = "The lines to run, from 1 to 12. Default: all.")
    private List<Integer> lines = new ArrayList<>();

    @Option(names = "--seed", description = "The seed of the fields.")
    private long seed = 1;

    @Override
    public void run() {
        Table table = new Table(
                "short memory",
                "size",
                "fit RMSE",
                "bias",
                "coverage",
                "order",
                "regression",
                "printed",
                "gph",
                "printed");
        for (int line = 1; line <= CASES.size(); line++) {
            if (lines.isEmpty() || lines.contains(line)) {
                add(table, CASES.get(line - 1), seed + line);
            }
        }
        table.print();
    }

    private void add(Table table, Case design, long lineSeed) {
        int rows = 50;
        Simulation fields = Simulation.of(
                model(design.down, design.across, design.separable),
                rows,
                design.cols,
                Settings.defaults().withSeed(lineSeed));
        fields.warnings().forEach(warning -> System.err.println(warning.message()));
        Family family = Family.named("fexp");
        FitOptions bare = FitOptions.defaults().withStandardErrors(false);
        FitOptions narrow = bare.withMethod(Method.GPH)
                .withBandwidth((int) Math.pow(rows, GPH_POWER), (int) Math.pow(design.cols, GPH_POWER));
        List<List<double[]>> found = Parallel.map(draws, draw -> {
            Grid grid = fields.draw(draw);
            return Stream.of(
                            Fit.of(grid, family, FitOptions.defaults()),
                            Fit.of(grid, family.withOrder(design.p, design.q), bare.withMethod(Method.REGRESSION)),
                            Fit.of(grid, family, narrow))
                    .map(fit -> Estimates.pair(fit, "alpha"))
                    .toList();
        });
        IntFunction<Estimates> of = i ->
                new Estimates(ALPHA, found.stream().map(fits -> fits.get(i)).toList());
        table.row(
                (design.separable ? "separable " : "simultaneous ") + design.down + ", " + design.across,
                rows + " × " + design.cols,
                Table.fixed(of.apply(0).rmse(), 3),
                Table.fixed(of.apply(0).bias(), 3),
                Table.fixed(of.apply(0).coverage(), 3),
                design.p + "," + design.q,
                Table.fixed(of.apply(1).rmse(), 3),
                Table.fixed(design.fexp, 3),
                Table.fixed(of.apply(2).rmse(), 3),
                Table.fixed(design.gph, 3));
    }

    /** Her (4.22) or (4.23) times the isotropic pole. */
    static Model model(double down, double across, boolean separable) {
        Map<String, Double> shortMemory = separable
                ? Map.of("ar[1,0]", down, "ar[0,1]", across, "ar[1,1]", -down * across)
                : Map.of("alpha[1,0]", down, "alpha[0,1]", across);
        return Model.of(
                        separable ? "arma" : "sar",
                        new TreeMap<>(shortMemory),
                        Map.of("memory", "isotropic"),
                        List.of())
                .with(Map.of("alpha", ALPHA));
    }
}
