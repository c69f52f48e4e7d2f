package dev.wold.bench;

import dev.wold.analyse.Scores;
import dev.wold.describe.internal.Membrane;
import dev.wold.grid.Grid;
import dev.wold.grid.Stack;
import dev.wold.internal.numeric.Vectors;
import dev.wold.predict.FillOptions;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The parts of the stacks benchmark in which whole dates are held out, with and without a coarse sensor on each. */
final class StackDates {
    /** The coarse sensor's cells are the means of so many a side. */
    private static final int BLOCK = 8;
    /** A date takes part if this share of the cells that any date has is clear. */
    private static final double CLEAR = 0.6;
    /** A longer series is cut, to save time. */
    private static final int MOST_DATES = 72;

    /** The targets for the ratio of errors: its geometric mean, and the largest. */
    private static final double[] IN_TIME = {0.95, 1.03};

    private static final double[] WITH_COARSE = {0.88, 1.02};

    private StackDates() {}

    /** Keeps every second and every third clear date of some complete stacks, and scores the dates between. */
    static String score(Map<String, Stack> truths, boolean coarse, FillOptions options) {
        Ratios ratios = new Ratios(coarse ? "coarse plus a line" : "line in time", coarse ? WITH_COARSE : IN_TIME);
        truths.forEach((name, all) -> {
            for (int every = 2; every <= 3; every++) {
                Stack truth = clearDates(all, every);
                if (truth.layers().size() > every) {
                    score(name + ", 1 in " + every, truth, every, coarse, options, ratios);
                }
            }
        });
        return ratios.toString();
    }

    private static void score(String name, Stack truth, int every, boolean coarse, FillOptions options, Ratios ratios) {
        List<Grid> layers = truth.layers();
        Stack kept = truth.withLayers(IntStream.range(0, layers.size())
                .mapToObj(t -> t % every == 0 ? layers.get(t) : layers.get(t).map(value -> Double.NaN))
                .toList());
        Stack guide = truth.withLayers(layers.stream()
                .map(layer -> coarse ? surface(layer) : layer.map(value -> 0))
                .toList());
        Scores own = Stacks.joint(kept, layers, options.withGuideStacks(coarse ? List.of(guide) : List.of()));
        ratios.add(
                name,
                own,
                Stacks.linear(less(kept, guide), less(truth, guide).layers(), true)
                        .rmse());
    }

    private static Stack less(Stack stack, Stack other) {
        return stack.withLayers(IntStream.range(0, stack.layers().size())
                .mapToObj(t -> stack.layers()
                        .get(t)
                        .withValues(Vectors.plus(
                                stack.layers().get(t).toArray(),
                                -1,
                                other.layers().get(t).toArray())))
                .toList());
    }

    /** The clear dates in order, up to the last that is kept. */
    private static Stack clearDates(Stack all, int every) {
        int most = all.layers().stream().mapToInt(Grid::observed).max().orElseThrow();
        List<Integer> clear = IntStream.range(0, all.layers().size())
                .filter(t -> all.layers().get(t).observed() >= CLEAR * most)
                .boxed()
                .sorted(Comparator.comparingDouble(all::time))
                .limit(MOST_DATES)
                .toList();
        List<Integer> used = clear.subList(0, (clear.size() - 1) / every * every + 1);
        Stack stack = Stack.of(used.stream().map(all.layers()::get).toList());
        return all.dated()
                ? stack.withDates(used.stream().map(all::date).toList())
                : stack.withTimes(used.stream().mapToDouble(all::time).toArray());
    }

    /** The smooth surface that has a layer's block means, with gaps where the layer has. */
    private static Grid surface(Grid layer) {
        double[] values = layer.toArray();
        double[] surface = new double[values.length];
        int across = (layer.cols() + BLOCK - 1) / BLOCK;
        int down = (layer.rows() + BLOCK - 1) / BLOCK;
        // Each round spreads what the blocks' means still lack between their centres.
        for (int round = 0; round < 8; round++) {
            double[] sums = new double[down * across];
            double[] counts = new double[sums.length];
            for (int cell = 0; cell < values.length; cell++) {
                int block = cell / layer.cols() / BLOCK * across + cell % layer.cols() / BLOCK;
                sums[block] += Double.isNaN(values[cell]) ? 0 : values[cell] - surface[cell];
                counts[block] += Double.isNaN(values[cell]) ? 0 : 1;
            }
            Arrays.setAll(sums, block -> sums[block] / counts[block]);
            Grid lacking = Membrane.bridge(Grid.of(down, across, sums));
            Arrays.setAll(surface, cell -> surface[cell] + between(lacking, cell / layer.cols(), cell % layer.cols()));
        }
        return layer.withValues(surface);
    }

    private static double between(Grid blocks, int row, int col) {
        double y = Math.max(0, Math.min(blocks.rows() - 1, (row + 0.5) / BLOCK - 0.5));
        double x = Math.max(0, Math.min(blocks.cols() - 1, (col + 0.5) / BLOCK - 0.5));
        IntToDoubleFunction along =
                at -> (1 - x % 1) * blocks.get(at, (int) x) + x % 1 * blocks.get(at, (int) Math.ceil(x));
        return (1 - y % 1) * along.applyAsDouble((int) y) + y % 1 * along.applyAsDouble((int) Math.ceil(y));
    }
}
