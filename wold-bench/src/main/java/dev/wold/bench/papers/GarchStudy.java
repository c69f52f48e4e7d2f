package dev.wold.bench.papers;

import dev.wold.Wold;
import dev.wold.bench.support.Estimates;
import dev.wold.bench.support.Table;
import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.run.internal.Parallel;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Quasi-likelihood for garch, and the tests of a constant conditional variance. */
@Command(name = "garch", description = "Errors and coverage of garch fits; level and power of the variance tests.")
final class GarchStudy implements Runnable {
    private static final double LEVEL = 0.05;

    @Option(names = "--draws", description = "Fields for each row.")
    private int draws = 500;

    @Option(names = "--side", description = "Side of the square grids.")
    private int side = 60;

    @Override
    public void run() {
        Model garch = Model.of("garch", Map.of("omega", 0.3, "arch[0,1]", 0.2, "garch[0,1]", 0.5));
        Family family = Family.named("garch").withOrder(0, 1, 0, 1);
        List<String> names = List.of("omega", "arch[0,1]", "garch[0,1]");
        List<Estimates> all = Estimates.of(garch, names, draws, draw -> fit(garch, family, draw));
        Table estimates = new Table("parameter", "truth", "bias", "RMSE", "95% intervals cover");
        for (int p = 0; p < names.size(); p++) {
            estimates.row(
                    names.get(p),
                    Table.fixed(garch.parameter(names.get(p)), 1),
                    Table.fixed(all.get(p).bias(), 4),
                    Table.fixed(all.get(p).rmse(), 4),
                    Table.fixed(all.get(p).coverage(), 3));
        }
        estimates.print();

        Table tests = new Table("test", "field", "rejected");
        for (double size : new double[] {0, 0.05}) {
            Model rcar = Model.of("rcar", Map.of("ar[1,0]", 0.4, "ar[0,1]", 0.3, "arVariance[0,1]", size));
            tests.row(
                    "randomCoefficients",
                    "arVariance[0,1] " + size,
                    rejected(rcar, Family.named("rcar").withOrder(1, 1), "randomCoefficients"));
        }
        for (double size : new double[] {0, 0.05}) {
            Model arch = Model.of("garch", Map.of("arch[0,1]", size));
            tests.row(
                    "archEffects",
                    "arch[0,1] " + size,
                    rejected(arch, Family.named("garch").withOrder(1, 1, 0, 0), "archEffects"));
        }
        tests.print();
    }

    private Fit fit(Model truth, Family family, int draw) {
        return Wold.fit(Wold.simulate(truth, side, side, draw), family, FitOptions.defaults());
    }

    private String rejected(Model truth, Family family, String name) {
        List<Boolean> rejected = Parallel.map(
                draws,
                draw -> fit(truth, family, draw).details().get(name) instanceof Map<?, ?> test
                        && test.get("p") instanceof Double p
                        && p < LEVEL);
        return Table.fixed(
                        100.0 * rejected.stream().filter(Boolean::booleanValue).count() / draws, 1) + "%";
    }
}
