package dev.wold.bench.papers;

import dev.wold.bench.support.Table;
import dev.wold.grid.Grid;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Vectors;
import dev.wold.io.Grids;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.predict.FillOptions;
import dev.wold.predict.SiteOptions;
import dev.wold.predict.Sites;
import dev.wold.predict.internal.law.Kriging;
import dev.wold.predict.internal.layer.FieldModel;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.predict.internal.screen.Targets;
import dev.wold.predict.internal.sites.Greedy;
import dev.wold.predict.internal.sites.Network;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The approximate choice of sites against the exact one, on windows of a gappy grid that are small enough for both. */
@Command(name = "sites", description = "The approximate choice of sites against the exact one.")
final class SitesStudy implements Runnable {
    private static final double LEAST_SHARE = 0.1;
    private static final double TOLERANCE = 1e-6;

    @Parameters(paramLabel = "GRID", description = "A grid with gaps.")
    private Path file = Path.of("");

    @Option(names = "--side", description = "Side of the windows.")
    private int side = 64;

    @Option(names = "--windows", description = "The most windows, taken in reading order where 10% to 90% are gaps.")
    private int windows = 8;

    @Option(names = "--count", description = "Sites in each window.")
    private int count = 20;

    @Override
    public void run() {
        Grid grid = Grids.read(file);
        System.out.println(
                "Each figure is a ratio to the exact one. 'Achieved' is the exact change by the approximate"
                        + " sites, over that by the exact sites; 'stated' is the change that the approximation claims for them.");
        Table table = new Table("Window", "Gaps", "Task", "Total", "Achieved", "Stated");
        int across = grid.cols() / side;
        for (int i = 0, used = 0; i < across * (grid.rows() / side) && used < windows; i++) {
            Grid window = grid.window(i / across * side, i % across * side, side, side);
            if (Math.min(window.observed(), window.size() - window.observed()) >= LEAST_SHARE * window.size()) {
                addRows(table, (i / across * side + 1) + "," + (i % across * side + 1), window);
                used++;
            }
        }
        table.print();
        checkWhole(grid);
    }

    /** No exact choice can be made on a large grid, but one solve for each site gives what the chosen ones achieve. */
    private void checkWhole(Grid grid) {
        FillOptions known = FillOptions.defaults()
                .withModel(
                        FieldModel.of(grid, Recipe.of(FillOptions.defaults())).model());
        Sites sites = Sites.of(grid, SiteOptions.defaults().withCount(count).withFill(known));
        Kriging kriging = FieldModel.of(grid, Recipe.of(known)).kriging();
        EvenTable covariance = kriging.whitening().covariance;
        int[] cells = sites.sites().stream()
                .mapToInt(site -> site.cell().row() * grid.cols() + site.cell().col())
                .toArray();
        double[][] errorCovariances = covariance.between(
                covariance.positions(cells, grid.cols()),
                covariance.positions(IntStream.range(0, grid.size()).toArray(), grid.cols()));
        for (double[] row : errorCovariances) {
            double[] atObserved = Vectors.pick(row, kriging.whitening().data.cells);
            Vectors.addScaled(row, -1, kriging.system().predict(kriging.system().solve(atObserved, TOLERANCE)));
        }
        double[][] amongSites =
                Stream.of(errorCovariances).map(row -> Vectors.pick(row, cells)).toArray(double[][]::new);
        Cholesky.inPlace(amongSites).orElseThrow().whitenColumns(errorCovariances);
        double achieved = Stream.of(errorCovariances)
                .mapToDouble(row -> Vectors.dot(row, row))
                .sum();
        double stated = sites.totalVariance() - sites.sites().get(count - 1).totalVariance();
        System.out.println("On the whole grid the sites lower the summed variance by " + Table.fixed(achieved, 1)
                + ", where " + Table.fixed(stated, 1) + " is stated.");
    }

    private void addRows(Table table, String corner, Grid window) {
        FieldModel filler = FieldModel.of(window, Recipe.of(FillOptions.defaults()));
        Whitening whitening = Whitening.of(filler.data(), Families.spectrum(filler.model()), 1);
        int[] gaps = Targets.of(window, FillOptions.defaults(), false);
        for (boolean drop : List.of(false, true)) {
            boolean[] all = new boolean[drop ? window.observed() : gaps.length];
            Arrays.fill(all, true);
            Network exact = Network.of(whitening, gaps, drop, true, 1);
            Network approximate = Network.of(whitening, gaps, drop, false, 1);
            Greedy best = new Greedy(exact, drop, all);
            Greedy quick = new Greedy(approximate, drop, all);
            Greedy judge = new Greedy(exact, drop, all);
            double possible = 0;
            double stated = 0;
            double achieved = 0;
            for (int taken = 0; taken < count; taken++) {
                Greedy.Step step = quick.next();
                possible += best.next().change();
                stated += step.change();
                achieved += judge.takeBestOf(step.site()).change();
            }
            table.row(
                    corner,
                    gaps.length,
                    drop ? "drop" : "measure",
                    Table.fixed(Vectors.sum(approximate.variances()) / Vectors.sum(exact.variances()), 3),
                    Table.fixed(achieved / possible, 4),
                    Table.fixed(stated / achieved, 3));
        }
    }
}
