package dev.wold.bench.papers;

import dev.wold.Wold;
import dev.wold.analyse.Gaps;
import dev.wold.analyse.Scores;
import dev.wold.bench.support.Table;
import dev.wold.describe.internal.Crop;
import dev.wold.grid.Grid;
import dev.wold.grid.Lag;
import dev.wold.io.Grids;
import dev.wold.predict.FillOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code fill --decompose} gains on real grids with row stripes added. */
@Command(
        name = "striped-fill",
        description = "Adds row stripes to grids, cuts gaps, and fills with and without --decompose.")
final class StripedFillStudy implements Runnable {
    @Parameters(arity = "1..*", paramLabel = "GRID", description = "Complete grids.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--size", paramLabel = "X", description = "The stripes' standard deviation over the grid's.")
    private double size = 0.3;

    @Option(
            names = "--side",
            paramLabel = "N",
            description = "A larger grid is cut down to about so many cells a side.")
    private int side = 160;

    @Override
    public void run() {
        Table table =
                new Table("Grid", "Gaps", "RMSE, plain", "RMSE, decomposed", "Coverage, plain", "Coverage, decomposed");
        for (Path file : files) {
            Grid real = Crop.best(Grids.read(file), side).grid();
            double deviation = size * Math.sqrt(Wold.describe(real).moments().variance());
            Grid truth = PlantedPartStudy.striped(real, new Lag(0, 1), deviation, 1);
            for (Gaps gaps : List.of(Gaps.CLOUDS, Gaps.SCATTERED)) {
                Grid gappy = gaps.cut(truth, 1);
                Scores plain = Scores.of(Wold.fill(gappy), truth);
                Scores apart = Scores.of(Wold.fill(gappy, FillOptions.defaults().withDecompose(true)), truth);
                table.row(
                        String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", ""),
                        gaps,
                        plain.rmse(),
                        apart.rmse(),
                        Table.fixed(plain.coverage(), 3),
                        Table.fixed(apart.coverage(), 3));
            }
        }
        table.print();
    }
}
