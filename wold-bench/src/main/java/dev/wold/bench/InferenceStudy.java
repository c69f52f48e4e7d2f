package dev.wold.bench;

import dev.wold.Wold;
import dev.wold.bench.support.Table;
import dev.wold.estimate.Fit;
import dev.wold.estimate.FitOptions;
import dev.wold.grid.Grid;
import dev.wold.model.Family;
import dev.wold.model.Model;
import dev.wold.predict.Prediction;
import dev.wold.run.Settings;
import dev.wold.run.internal.Parallel;
import dev.wold.run.internal.Seeds;
import dev.wold.simulate.Simulation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Whether intervals and tests hold their levels where the data are few for the model. */
@Command(name = "inference", description = "The levels of intervals and tests where the data are few.")
final class InferenceStudy {
    private static final double NORMAL_95 = 1.96;
    private static final Model SEPARABLE =
            Model.of("arma", Map.of("ar[1,0]", 0.7, "ar[0,1]", 0.7, "ar[1,1]", -0.49, "nugget", 1.0));

    @Command(name = "small-grids", description = "The coverage of the default fill's 95%% intervals on small grids.")
    void smallGrids(
            @Option(names = "--draws", defaultValue = "200", description = "Grids for each row.") int draws,
            @Option(names = "--size", defaultValue = "10,12", split = ",", description = "Rows,columns.") int[] size) {
        Map<String, Model> models = new LinkedHashMap<>();
        models.put("white noise", Model.of("exp", Map.of()));
        models.put("exp(1,1)", Model.of("exp", Map.of("theta[1,0]", 0.5, "theta[0,1]", 0.4, "theta[1,1]", 0.1)));
        models.put("AR1 × AR1 with a nugget", SEPARABLE);
        models.put("exponential, range 3", Model.of("matern", Map.of("range", 3.0, "smoothness", 0.5)));
        models.put("Matérn 1.5, range 3", Model.of("matern", Map.of("range", 3.0, "smoothness", 1.5)));
        Table table = new Table("field", "a fifth of the cells hidden", "a block hidden");
        models.forEach((name, model) -> {
            Simulation fields = Simulation.of(model, size[0], size[1], Settings.defaults());
            table.row(
                    name,
                    percent(Parallel.map(draws, draw -> covered(fields.draw(draw), draw, false))),
                    percent(Parallel.map(draws, draw -> covered(fields.draw(draws + draw), draw, true))));
        });
        table.print();
    }

    private static double covered(Grid truth, int draw, boolean block) {
        Random random = new Random(Seeds.hash(2, draw));
        int height = truth.rows() * 2 / 5;
        int width = truth.cols() * 2 / 5;
        int top = random.nextInt(truth.rows() - height + 1);
        int left = random.nextInt(truth.cols() - width + 1);
        int[] hidden = IntStream.range(0, truth.size())
                .filter(cell -> block
                        ? Math.floorDiv(cell / truth.cols() - top, height) == 0
                                && Math.floorDiv(cell % truth.cols() - left, width) == 0
                        : random.nextInt(5) == 0)
                .toArray();
        double[] values = truth.toArray();
        double[] gappy = truth.toArray();
        IntStream.of(hidden).forEach(cell -> gappy[cell] = Double.NaN);
        Prediction filled = Wold.fill(truth.withValues(gappy));
        double[] fills = filled.values().toArray();
        double[] errors = filled.standardErrors().toArray();
        return IntStream.of(hidden)
                .mapToDouble(cell -> Math.abs(fills[cell] - values[cell]) < NORMAL_95 * errors[cell] ? 1 : 0)
                .average()
                .orElseThrow();
    }

    @Command(
            name = "large-means",
            description = "Contrasts and Wald's test among 55 covariates without effect, on 224 cells.")
    void largeMeans(@Option(names = "--draws", defaultValue = "200", description = "Grids for each row.") int draws) {
        Simulation fields = Simulation.of(SEPARABLE, 16, 14, Settings.defaults());
        Table table = new Table("family", "contrasts covered", "Wald's test rejected");
        for (Family family : List.of(
                Family.tempered(), Family.named("arma").withOrder(1, 1, 0, 0).withNugget())) {
            List<Fit> fits = Parallel.map(
                    draws,
                    draw -> Wold.fit(
                            fields.draw(draw), family, FitOptions.defaults().withCovariates(entries(draw))));
            List<String> names =
                    IntStream.range(1, 56).mapToObj(i -> "covariate[" + i + "]").toList();
            table.row(
                    family,
                    percent(fits.stream()
                            .flatMap(fit -> names.stream()
                                    .map(name -> Math.abs(fit.model().parameter(name))
                                                    < NORMAL_95 * Math.sqrt(fit.covariance(name, name))
                                            ? 1.0
                                            : 0))
                            .toList()),
                    percent(fits.stream()
                            .map(fit -> fit.wald(names).p() < 0.05 ? 1.0 : 0)
                            .toList()));
        }
        table.print();
    }

    /** The indicators of all but one of 56 entries in four complete blocks. */
    private static List<Grid> entries(int draw) {
        List<Integer> entries = new ArrayList<>(
                IntStream.range(0, 224).mapToObj(cell -> cell % 56).toList());
        Random random = new Random(Seeds.hash(3, draw));
        IntStream.range(0, 4)
                .forEach(block -> Collections.shuffle(entries.subList(56 * block, 56 * block + 56), random));
        return IntStream.range(1, 56)
                .mapToObj(entry -> Grid.of(
                        16,
                        14,
                        entries.stream()
                                .mapToDouble(sown -> sown == entry ? 1 : 0)
                                .toArray()))
                .toList();
    }

    private static String percent(List<Double> shares) {
        return Table.fixed(
                        100
                                * shares.stream()
                                        .mapToDouble(Double::doubleValue)
                                        .average()
                                        .orElseThrow(),
                        1) + "%";
    }
}
