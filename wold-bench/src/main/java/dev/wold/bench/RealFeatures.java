package dev.wold.bench;

import dev.wold.Wold;
import dev.wold.analyse.Scores;
import dev.wold.bench.support.Table;
import dev.wold.grid.Grid;
import dev.wold.grid.Stack;
import dev.wold.model.Model;
import dev.wold.predict.AutomaticCall;
import dev.wold.predict.FillOptions;
import dev.wold.predict.Prediction;
import dev.wold.run.internal.Seeds;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Made-up scenes in which something real is easy to mistake. Each is scored on the gaps that the feature touches. */
final class RealFeatures {
    private static final int SIDE = 56;
    private static final Model TEXTURE = Model.of("tempered", Map.of("alpha", 1.6, "kappa", 0.15));
    private static final FillOptions DEFAULT = FillOptions.defaults();

    private final long seed;
    private final List<Grid> textures;
    private final Table table = new Table("real feature", "RMSE", "mean standard error", "coverage", "calls");

    /** Something of each cell of each date. */
    private interface Cells<T> {
        T at(int date, int row, int col);
    }

    private RealFeatures(long seed) {
        this.seed = seed;
        this.textures = LongStream.range(0, 9)
                .mapToObj(k -> Wold.simulate(TEXTURE, SIDE, SIDE, 50 * seed + k)
                        .map(value -> value / Math.sqrt(TEXTURE.variance())))
                .toList();
    }

    static void print(long seed) {
        RealFeatures scenes = new RealFeatures(seed);
        scenes.grids();
        scenes.series();
        scenes.table.print();
    }

    private void grids() {
        Cells<Boolean> all = (t, r, c) -> true;
        Cells<Boolean> hole = (t, r, c) -> away(r, c) < 12;
        score("a summit", 1, (t, r, c) -> 200 * bump(r, c, 9) + ground(t, r, c), hole, all, DEFAULT);
        score(
                "a level lake",
                1,
                (t, r, c) -> Math.max(0, Math.min(5, away(r, c) - 12)) * (1 + 0.02 * ground(t, r, c)),
                hole,
                all,
                DEFAULT);
        score(
                "a basin below the sea",
                1,
                (t, r, c) -> r < 6 ? 0 : 40 + ground(t, r, c) - 95 * bump(r, c, 10),
                hole,
                all,
                DEFAULT);
        Cells<Boolean> river = (t, r, c) -> Math.abs(c - 28 - 8 * Math.cos(r / 7.0 + seed)) < 1;
        score(
                "a river",
                1,
                (t, r, c) -> river.at(t, r, c) ? 2 : 80 + 3 * ground(t, r, c),
                (t, r, c) -> Seeds.uniform(seed, (long) r * SIDE + c) < 0.25,
                river,
                DEFAULT);
        Cells<Boolean> fire = (t, r, c) -> r > 25 && r < 30 && c > 26 && c < 30;
        score(
                "a fire",
                1,
                (t, r, c) -> ground(t, r, c) + (fire.at(t, r, c) ? 70 : 0),
                (t, r, c) -> r > 27 && away(r, c) < 8,
                fire,
                DEFAULT);
        Cells<Double> patch = (t, r, c) -> ground(0, r, c) - 18 * Math.min(1, 2 * bump(r, c, 5));
        FillOptions guided = DEFAULT.withGuides(layers(1, patch));
        Cells<Boolean> inner = (t, r, c) -> away(r, c) < 7;
        score("a cloud in the guide", 1, (t, r, c) -> ground(1, r, c), hole, inner, guided);
        score(
                "a feature in the guide",
                1,
                (t, r, c) -> patch.at(t, r, c) + ground(1, r, c) - ground(0, r, c),
                hole,
                inner,
                guided);
    }

    private void series() {
        Cells<Boolean> clouds = (t, r, c) -> textures.get(8 - t).get(c, r) > 0.8;
        Cells<Boolean> lit = (t, r, c) -> Seeds.uniform(-seed, (long) r * SIDE + c) < 0.007;
        score("lights", 7, (t, r, c) -> ground(t, r, c) + (lit.at(t, r, c) ? 150 + 3 * r : 0), clouds, lit, DEFAULT);
        score(
                "snow",
                4,
                (t, r, c) -> (30 + 4 * t % 7) * Math.max(0, 1 - away(r, c) / 9),
                (t, r, c) -> t == 1 && away(r, c) < 12,
                (t, r, c) -> away(r, c) < 9,
                DEFAULT);
        score(
                "a harvest",
                8,
                (t, r, c) -> ground(t, r, c) - (t > 3 && r > 30 ? 12 : 0),
                (t, r, c) -> t == 4 || clouds.at(t, r, c),
                (t, r, c) -> t == 4 && r > 30,
                DEFAULT);
    }

    private void score(
            String name,
            int dates,
            Cells<Double> truth,
            Cells<Boolean> hidden,
            Cells<Boolean> touched,
            FillOptions options) {
        Stack gappy = Stack.of(layers(dates, (t, r, c) -> hidden.at(t, r, c) ? Double.NaN : truth.at(t, r, c)));
        List<Grid> scored =
                layers(dates, (t, r, c) -> hidden.at(t, r, c) && touched.at(t, r, c) ? truth.at(t, r, c) : Double.NaN);
        List<Prediction> filled = Wold.fill(gappy, options).layers();
        Scores scores = IntStream.range(0, dates)
                .mapToObj(t -> Scores.of(filled.get(t), scored.get(t)))
                .reduce(Scores::plus)
                .orElseThrow();
        double errors = IntStream.range(0, dates)
                .mapToDouble(t -> IntStream.range(0, SIDE * SIDE)
                        .filter(cell -> !scored.get(t).isGap(cell / SIDE, cell % SIDE))
                        .mapToDouble(cell -> filled.get(t).standardErrors().get(cell / SIDE, cell % SIDE))
                        .sum())
                .sum();
        table.row(
                name,
                scores.rmse(),
                errors / scores.cells(),
                Table.fixed(scores.coverage(), 2),
                filled.stream()
                        .flatMap(layer -> layer.calls().stream())
                        .map(AutomaticCall::code)
                        .distinct()
                        .collect(Collectors.joining(", ")));
    }

    /** One ground with a weaker field for each date but the first. */
    private double ground(int date, int row, int col) {
        return textures.get(0).get(row, col)
                + (date == 0 ? 0 : 0.15 * textures.get(date).get(row, col));
    }

    private static double away(int row, int col) {
        return Math.hypot(row - 27.3, col - 28.4);
    }

    private static double bump(int row, int col, double width) {
        return Math.exp(-Math.pow(away(row, col) / width, 2));
    }

    private static List<Grid> layers(int dates, Cells<Double> value) {
        return IntStream.range(0, dates)
                .mapToObj(t -> Grid.of(
                        SIDE,
                        SIDE,
                        IntStream.range(0, SIDE * SIDE)
                                .mapToDouble(cell -> value.at(t, cell / SIDE, cell % SIDE))
                                .toArray()))
                .toList();
    }
}
