package dev.wold.bench.papers;

import dev.wold.Wold;
import dev.wold.analyse.CompareOptions;
import dev.wold.analyse.Comparison;
import dev.wold.analyse.WaldTest;
import dev.wold.bench.support.Table;
import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.run.Settings;
import dev.wold.run.internal.Parallel;
import dev.wold.simulate.Simulation;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How often the tests of {@code compare} reject, when their hypothesis is true and when it is not. */
@Command(name = "wald", description = "The level and power of the tests of equal predictability and parallelism.")
final class WaldStudy implements Runnable {
    private static final double LEVEL = 0.05;
    private static final double CORRELATION = 0.8;

    @Option(names = "--draws", description = "Comparisons for each row.")
    private int draws = 1000;

    @Option(names = "--side", description = "Side of the square grids.")
    private int side = 60;

    private final Table table = new Table("fields", "fits", "equal predictability rejected", "parallel rejected");

    @Override
    public void run() {
        Family arma = Family.named("arma");
        Family first = arma.withOrder(1, 1, 0, 0);
        Model base = firstOrder(0.5, 0.3, -0.1);
        addRow("AR(1,1), two alike", first, false, alike(base, 2));
        addRow("AR(1,1), three alike", first, false, alike(base, 3));
        addRow("AR(1,1), two alike", first, true, alike(base, 2));
        addRow("AR(1,1), two alike and correlated", first, true, correlated(base));
        addRow("AR(1,1), two alike and correlated", first, false, correlated(base));
        for (double both : new double[] {0.1, 0.3, 0.5, 0.7, 0.9}) {
            addRow("separable " + both + ", two alike", first, false, alike(firstOrder(both, both, -both * both), 2));
        }
        Model mixed = base.with(Map.of("ma[1,0]", 0.3, "ma[0,1]", 0.4, "ma[1,1]", 0.2));
        addRow("ARMA(1,1,1,1), two alike", arma.withOrder(1, 1, 1, 1), false, alike(mixed, 2));
        addRow("ARMA(1,1,1,1), two alike and correlated", arma.withOrder(1, 1, 1, 1), true, correlated(mixed));
        Model arch = Model.of("garch", Map.of("arch[1,0]", 0.2, "arch[0,1]", 0.15, "arch[1,1]", 0.1));
        addRow("ARCH(1,1), two alike", Family.named("garch").withOrder(1, 1, 0, 0), false, alike(arch, 2));
        addRow("AR(1,1), two signs changed", first, false, two(base, firstOrder(-0.5, 0.3, 0.1)));
        addRow("AR(1,1), ar[1,0] 0.5 and 0.4", first, false, two(base, firstOrder(0.4, 0.3, -0.1)));
        table.print();
    }

    private static Model firstOrder(double above, double left, double corner) {
        return Model.of("arma", Map.of("ar[1,0]", above, "ar[0,1]", left, "ar[1,1]", corner));
    }

    private Simulation simulation(Model model) {
        return Simulation.of(model, side, side, Settings.defaults());
    }

    private IntFunction<List<Grid>> alike(Model model, int count) {
        Simulation simulation = simulation(model);
        return draw -> IntStream.range(0, count)
                .mapToObj(i -> simulation.draw(count * draw + i))
                .toList();
    }

    private IntFunction<List<Grid>> two(Model first, Model second) {
        List<Simulation> both = List.of(simulation(first), simulation(second));
        return draw -> List.of(both.get(0).draw(2 * draw), both.get(1).draw(2 * draw + 1));
    }

    /** A mixture of two independent Gaussian fields of one model is a field of that model. */
    private IntFunction<List<Grid>> correlated(Model model) {
        IntFunction<List<Grid>> independent = alike(model, 2);
        return draw -> {
            List<Grid> grids = independent.apply(draw);
            double[] own = Vectors.scaled(grids.get(1).toArray(), Math.sqrt(1 - CORRELATION * CORRELATION));
            return List.of(
                    grids.get(0),
                    Grid.of(
                            side,
                            side,
                            Vectors.plus(own, CORRELATION, grids.get(0).toArray())));
        };
    }

    private void addRow(String fields, Family family, boolean paired, IntFunction<List<Grid>> grids) {
        CompareOptions options = CompareOptions.defaults().withFamily(family).withPaired(paired);
        List<List<WaldTest>> tests = Parallel.map(draws, draw -> {
            Comparison comparison = Wold.compare(grids.apply(draw), options);
            return List.of(comparison.equalPredictability(), comparison.parallel());
        });
        table.row(fields, paired ? "paired" : "independent", rejected(tests, 0), rejected(tests, 1));
    }

    private String rejected(List<List<WaldTest>> tests, int which) {
        return Table.fixed(
                        100.0
                                * tests.stream()
                                        .filter(both -> both.get(which).p() < LEVEL)
                                        .count()
                                / draws,
                        1) + "%";
    }
}
