package dev.wold.bench.papers;

import dev.wold.bench.support.Estimates;
import dev.wold.bench.support.Table;
import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.estimate.Method;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.run.Settings;
import dev.wold.simulate.Simulation;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The designs of Kohli's (4.23), fitted by the model that they come from. */
@Command(name = "kohli-sar-pole", description = "Fits a SAR times a pole to Kohli's three simultaneous designs.")
final class PoleStudy implements Runnable {
    private static final int SIDE = 50;
    private static final double[][] DESIGNS = {{0.24, 0.24}, {0.24, -0.24}, {-0.24, -0.24}};

    @Option(names = "--draws", description = "Fields per design.")
    private int draws = 100;

    @Option(names = "--designs", split = ",", description = "The designs to run, from 1 to 3.")
    private List<Integer> designs = List.of(1, 2, 3);

    @Option(names = "--method", description = "The estimator.")
    private Method method = Method.AUTO;

    @Option(names = "--taper", description = "For the spectral methods.")
    private double taper;

    @Option(names = "--seed", description = "The seed of the fields.")
    private long seed = 1;

    @Override
    public void run() {
        Table table = new Table("coefficients", "RMSE", "bias", "coverage");
        Family family = Family.named("sar").withOrder(1).withMemory("isotropic");
        FitOptions options = FitOptions.defaults().withMethod(method).withTaper(taper);
        for (int design : designs) {
            double[] coefficients = DESIGNS[design - 1];
            Model truth = MemoryStudy.model(coefficients[0], coefficients[1], false);
            Simulation fields =
                    Simulation.of(truth, SIDE, SIDE, Settings.defaults().withSeed(seed + design));
            fields.warnings().forEach(warning -> System.err.println(warning.message()));
            Estimates alpha = Estimates.of(
                            truth, List.of("alpha"), draws, draw -> Fit.of(fields.draw(draw), family, options))
                    .get(0);
            table.row(
                    coefficients[0] + ", " + coefficients[1],
                    Table.fixed(alpha.rmse(), 3),
                    Table.fixed(alpha.bias(), 3),
                    Table.fixed(alpha.coverage(), 2));
        }
        table.print();
    }
}
