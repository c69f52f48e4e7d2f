package dev.wold.bench.papers;

import dev.wold.bench.support.Table;
import dev.wold.grid.Lag;
import dev.wold.model.Model;
import dev.wold.predict.Predictor;
import dev.wold.predict.PredictorOptions;
import dev.wold.simulate.SimulatedImpact;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Arezki's Table 2.1: what the missing cell {@code -1,-1} costs under a separable autoregression. */
@Command(name = "arezki-table-2-1", description = "The impact of a missing cell: exact, bounded and simulated.")
final class ImpactStudy implements Runnable {
    private static final double VARIANCE = 25;

    /** {@code α}, {@code β} and her MSPI on the largest grid. */
    private static final double[][] PRINTED = {
        {0.2, 0.2, 0.199},
        {0.2, 0.5, 0.510},
        {0.2, 0.9, 0.901},
        {0.5, 0.2, 0.509},
        {0.5, 0.5, 1.136},
        {0.5, 0.9, 2.225},
        {0.7, 0.2, 0.723},
        {0.7, 0.5, 1.825},
        {0.9, 0.2, 0.908},
        {0.9, 0.5, 2.228},
        {0.9, 0.9, 2.939}
    };

    @Option(names = "--draws", description = "Fields for each row.")
    private int draws = 500;

    @Override
    public void run() {
        Table table = new Table("α", "β", "Lower bound", "Impact", "MSPI", "Upper bound", "Printed");
        for (double[] row : PRINTED) {
            Model model = Model.of(
                    "arma",
                    Map.of("variance", VARIANCE, "ar[1,0]", row[0], "ar[0,1]", row[1], "ar[1,1]", -row[0] * row[1]));
            Predictor predictor =
                    Predictor.of(model, PredictorOptions.defaults().withMissing(List.of(new Lag(-1, -1))));
            table.row(
                    Table.fixed(row[0], 1),
                    Table.fixed(row[1], 1),
                    Table.fixed(predictor.impactLowerBound(), 3),
                    Table.fixed(predictor.impact(), 3),
                    Table.fixed(SimulatedImpact.of(predictor, draws).mspi(), 3),
                    Table.fixed(predictor.impactUpperBound(), 3),
                    Table.fixed(row[2], 3));
        }
        table.print();
    }
}
