package dev.wold.bench;

import dev.wold.Wold;
import dev.wold.analyse.Gaps;
import dev.wold.analyse.Scores;
import dev.wold.analyse.internal.validate.Baseline;
import dev.wold.bench.support.Table;
import dev.wold.estimate.FitOptions;
import dev.wold.grid.Grid;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.predict.internal.holdout.HoldOut;
import dev.wold.predict.internal.recipe.Stage;
import dev.wold.run.Warning;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Made-up grids of the kinds on which a stationary normal model fails, and inverse distance does not. */
@Command(
        name = "hard",
        description = "Fills dirty, bounded and noise-free grids, and scores wold beside gdal_fillnodata.py.",
        footer = "%nThe peer needs Debian's gdal-bin and python3-gdal.")
final class HardGrids implements Callable<Integer> {
    private static final int SIDE = 80;
    private static final double MIDDLE = SIDE / 2.0;
    private static final Model TERRAIN = Model.of("tempered", Map.of("alpha", 1.8, "kappa", 0.1));
    private static final Model SMOOTH = Model.of("tempered", Map.of("alpha", 3.0, "kappa", 0.2));
    private static final FillOptions DEFAULT = FillOptions.defaults();

    @Option(names = "--seed", paramLabel = "N", description = "Draws other grids and gaps.")
    private long seed = 1;

    private final Table table = new Table("grid", "RMSE", "GDAL", "ratio", "coverage", "lowest", "highest", "warnings");

    /** A grid with gaps, what they hide, and how it is filled. */
    record Case(String name, Grid gappy, Grid truth, FillOptions options) {
        Scores without(Set<Stage> stages) {
            return Scores.of(Wold.fill(gappy, options.withSkipped(stages)), truth);
        }
    }

    @Override
    public Integer call() throws IOException {
        for (Case hard : cases()) {
            score(hard.name, hard.gappy, hard.truth, hard.options);
        }
        table.print();
        classes();
        angles();
        RealFeatures.print(seed);
        return 0;
    }

    List<Case> cases() {
        Grid field = standard(seed);
        Grid terrain = field.map(value -> 500 + 60 * value);
        Grid gappy = clouded(terrain);
        int rim = rim(gappy);
        Random noise = new Random(seed);
        Grid rough = of((r, c) -> terrain.get(r, c) + (r < 14 && c < 14 ? 60 * noise.nextGaussian() : 0));
        Grid lake = of((r, c) ->
                0.05 * field.get(r, c) + Math.tanh((fromMiddle(r, c) - 22) / 1.5) + 0.02 * noise.nextGaussian());
        Grid rain = field.map(value -> 12 * Math.pow(Math.max(0, value - 0.5), 1.5));
        Grid lifted = rain.map(value -> value + 0.01);
        Grid bump = of((r, c) -> Math.exp(-Math.pow(fromMiddle(r, c) / 16, 2)));
        Grid smooth = standard(SMOOTH, seed).map(value -> 10 + value);
        return List.of(
                new Case("terrain, clean", gappy, terrain, DEFAULT),
                new Case("one cell at 0", changed(gappy, cell -> cell == rim ? 0 : 1), terrain, DEFAULT),
                new Case("one cell 15% high", changed(gappy, cell -> cell == rim ? 1.15 : 1), terrain, DEFAULT),
                new Case("2% of cells wild", changed(gappy, cell -> cell * 7919 % 101 < 2 ? 9 : 1), terrain, DEFAULT),
                new Case("a dead line", changed(gappy, cell -> cell / SIDE == rim / SIDE ? 0 : 1), terrain, DEFAULT),
                new Case(
                        "a blip on a smooth field",
                        changed(clouded(smooth), cell -> cell == rim ? 1.02 : 1),
                        smooth,
                        DEFAULT),
                underClouds("a rough patch", rough),
                new Case("a void over a lake", hole(lake, 21), lake, DEFAULT),
                underClouds("rain", rain),
                new Case(
                        "rain + 0.01, in logs",
                        clouded(lifted),
                        lifted,
                        DEFAULT.withFit(FitOptions.defaults().withTransform(Transform.LOG))),
                underClouds("cover, 0 to 100", field.map(value -> Math.max(0, Math.min(100, 65 + 50 * value)))),
                new Case("a noise-free bump", hole(bump, 8), bump, DEFAULT),
                underClouds("a noise-free plane", of((r, c) -> 0.2 * r - 0.1 * c)),
                underClouds("a diagonal step", of((r, c) -> r > c ? 100 : 0)));
    }

    private Case underClouds(String name, Grid truth) {
        return new Case(name, clouded(truth), truth, DEFAULT);
    }

    private void score(String name, Grid gappy, Grid truth, FillOptions options) throws IOException {
        Prediction filled = Wold.fill(gappy, options);
        double rmse = Result.of(gappy, truth, filled.values(), null, 0).rmse();
        double gdal = Filler.GDAL.fill(gappy, truth, List.of()).rmse();
        double[] values = filled.values().toArray();
        double[] lower = filled.lower(0.95).toArray();
        double[] upper = filled.upper(0.95).toArray();
        double[] hidden = truth.toArray();
        table.row(
                name,
                rmse,
                gdal,
                Table.fixed(rmse / gdal, 2),
                Table.fixed(mean(gappy, cell -> lower[cell] <= hidden[cell] && hidden[cell] <= upper[cell] ? 1 : 0), 2),
                gaps(gappy).mapToDouble(cell -> values[cell]).min().orElseThrow(),
                gaps(gappy).mapToDouble(cell -> values[cell]).max().orElseThrow(),
                filled.warnings().stream().map(Warning::code).collect(Collectors.joining(", ")));
    }

    /** GDAL averages the classes' numbers, so the rival here is the nearest cell. */
    private void classes() {
        List<Grid> likings =
                IntStream.range(0, 5).mapToObj(k -> standard(100 * seed + k)).toList();
        Grid truth = of((r, c) -> IntStream.range(0, likings.size())
                .reduce((a, b) -> likings.get(a).get(r, c) > likings.get(b).get(r, c) ? a : b)
                .orElseThrow());
        double[] hidden = truth.toArray();
        Table wrong = new Table("five classes", "share wrong", "as stated", "nearest cell");
        for (Gaps kind : Gaps.values()) {
            Grid gappy = kind.cut(truth, seed);
            Prediction filled = Wold.fill(gappy, DEFAULT.withClasses(true));
            double[] ours = filled.values().toArray();
            double[] risks = filled.standardErrors().toArray();
            HoldOut inner = new HoldOut(gappy, Gaps.SCATTERED.cut(gappy, seed + 1));
            double nearestWrong = Baseline.NEAREST.against(new HoldOut(truth, gappy), inner).stream()
                    .mapToDouble(cell -> Math.rint(cell.mean()) == cell.truth() ? 0 : 1)
                    .average()
                    .orElseThrow();

            wrong.row(
                    kind,
                    Table.fixed(mean(gappy, cell -> ours[cell] == hidden[cell] ? 0 : 1), 3),
                    Table.fixed(mean(gappy, cell -> risks[cell]), 3),
                    Table.fixed(nearestWrong, 3));
        }
        wrong.print();
    }

    /** A wind that veers about north, filled as angles and as plain numbers. Both are scored on the circle. */
    private void angles() {
        Grid truth = standard(seed).map(value -> Math.floorMod(Math.round(400 * value), 3600) / 10.0);
        Table errors = new Table("wind direction", "RMSE", "as plain numbers", "coverage");
        for (Gaps kind : Gaps.values()) {
            Grid gappy = kind.cut(truth, seed);
            Prediction filled = Wold.fill(gappy, DEFAULT.withCircular(360));
            errors.row(
                    kind,
                    circularRmse(gappy, filled, truth),
                    circularRmse(gappy, Wold.fill(gappy, DEFAULT), truth),
                    Table.fixed(Scores.of(filled, truth).coverage(), 2));
        }
        errors.print();
    }

    private static double circularRmse(Grid gappy, Prediction filled, Grid truth) {
        double[] values = filled.values().toArray();
        double[] hidden = truth.toArray();
        return Math.sqrt(mean(gappy, cell -> Math.pow(Math.IEEEremainder(values[cell] - hidden[cell], 360), 2)));
    }

    private static Grid standard(long seed) {
        return standard(TERRAIN, seed);
    }

    private static Grid standard(Model model, long seed) {
        double deviation = Math.sqrt(model.variance());
        return Wold.simulate(model, SIDE, SIDE, seed).map(value -> value / deviation);
    }

    private Grid clouded(Grid truth) {
        return Gaps.CLOUDS.cut(truth, seed);
    }

    private static Grid hole(Grid truth, double radius) {
        return of((r, c) -> fromMiddle(r, c) < radius ? Double.NaN : truth.get(r, c));
    }

    private static double fromMiddle(int row, int col) {
        return Math.hypot(row - MIDDLE, col - MIDDLE);
    }

    /** The first observed cell with five gaps in a row to its right, where a bad value does most harm. */
    private static int rim(Grid gappy) {
        double[] values = gappy.toArray();
        return IntStream.range(10 * SIDE, values.length)
                .filter(cell -> cell % SIDE < SIDE - 5 && !Double.isNaN(values[cell]))
                .filter(cell -> Arrays.stream(values, cell + 1, cell + 6).allMatch(Double::isNaN))
                .findFirst()
                .orElseThrow();
    }

    private static Grid changed(Grid grid, IntToDoubleFunction factor) {
        return of((r, c) -> grid.get(r, c) * factor.applyAsDouble(r * SIDE + c));
    }

    private static Grid of(ToDoubleBiFunction<Integer, Integer> value) {
        double[] values = new double[SIDE * SIDE];
        Arrays.setAll(values, cell -> value.applyAsDouble(cell / SIDE, cell % SIDE));
        return Grid.of(SIDE, SIDE, values);
    }

    private static IntStream gaps(Grid gappy) {
        return IntStream.range(0, gappy.size()).filter(cell -> gappy.isGap(cell / SIDE, cell % SIDE));
    }

    private static double mean(Grid gappy, IntToDoubleFunction value) {
        return gaps(gappy).mapToDouble(value).average().orElseThrow();
    }
}
