package dev.wold.bench;

import dev.wold.analyse.Gaps;
import dev.wold.analyse.Scores;
import dev.wold.bench.support.Table;
import dev.wold.describe.internal.Crop;
import dev.wold.grid.Grid;
import dev.wold.grid.Stack;
import dev.wold.io.Grids;
import dev.wold.predict.FillOptions;
import dev.wold.predict.internal.recipe.Stage;
import dev.wold.run.internal.Labels;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What each stage of the default fill earns. A stage that earns nothing has no place in it. */
@Command(
        name = "stages",
        description =
                "Fills the suite, the stacks and the hard grids without each stage, and gives the scores over the default's.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class Stages implements Callable<Integer> {
    /** The suite is also cut down to this side, since the parameters' errors matter on small grids alone. */
    private static final int SMALL_SIDE = 16;

    @Parameters(index = "0", paramLabel = "SUITE", description = "Holds the complete grids.")
    private Path suite;

    @Parameters(index = "1", paramLabel = "STACKS", description = "Holds the stacks.")
    private Path stacks;

    @Option(names = "--stages", split = ",", paramLabel = "NAME", description = "The stages to switch off.")
    private List<Stage> stages = List.of(Stage.values());

    @Option(names = "--sets", split = ",", paramLabel = "N", description = "The columns to compute, from 1.")
    private List<Integer> columns = List.of(1, 2, 3, 4);

    @Override
    public Integer call() throws IOException {
        List<List<Function<Set<Stage>, Scores>>> sets =
                List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (String name : Stacks.names(suite, ".csv")) {
            Grid truth = Grids.read(suite.resolve(name + ".csv"));
            Grid small = Crop.best(truth, SMALL_SIDE).grid();
            sets.get(0)
                    .add(new HardGrids.Case(name, Gaps.CLOUDS.cut(truth, 1), truth, FillOptions.defaults())::without);
            sets.get(1)
                    .add(new HardGrids.Case(name, Gaps.CLOUDS.cut(small, 1), small, FillOptions.defaults())::without);
        }
        for (String name : Stacks.names(stacks, Stacks.TRUTH)) {
            Stack gappy = Stacks.read(stacks, name);
            List<Grid> truth =
                    Grids.readStack(stacks.resolve(name + Stacks.TRUTH)).layers();
            sets.get(2)
                    .add(off ->
                            Stacks.joint(gappy, truth, FillOptions.defaults().withSkipped(off)));
        }
        new HardGrids().cases().forEach(hard -> sets.get(3).add(hard::without));
        IntStream.range(0, sets.size()).filter(s -> !columns.contains(s + 1)).forEach(s -> sets.get(s)
                .clear());
        List<List<Scores>> usual =
                sets.stream().map(set -> scores(set, Set.of())).toList();
        Table table = new Table("without", "suite", "small grids", "stacks", "hard grids");
        for (Stage stage : stages) {
            table.row(Stream.concat(
                            Stream.of(Labels.of(stage)),
                            IntStream.range(0, sets.size())
                                    .mapToObj(s -> over(scores(sets.get(s), Set.of(stage)), usual.get(s))))
                    .toArray());
        }
        System.out.println("RMSE, CRPS and interval score over the default's, in the geometric mean\n\n" + table);
        return 0;
    }

    private static List<Scores> scores(List<Function<Set<Stage>, Scores>> set, Set<Stage> off) {
        return set.stream().map(fill -> fill.apply(off)).toList();
    }

    private static String over(List<Scores> changed, List<Scores> usual) {
        return Stream.<ToDoubleFunction<Scores>>of(Scores::rmse, Scores::crps, Scores::intervalScore)
                .map(score -> IntStream.range(0, usual.size())
                        .mapToDouble(
                                i -> Math.log(score.applyAsDouble(changed.get(i)) / score.applyAsDouble(usual.get(i))))
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN))
                .map(log -> Table.fixed(Math.exp(log), 3))
                .collect(Collectors.joining(" "));
    }
}
