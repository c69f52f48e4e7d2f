package dev.wold.testing;

import dev.wold.Wold;
import dev.wold.grid.Grid;
import dev.wold.model.Model;
import dev.wold.run.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleBiFunction;

/** Small seeded grids, and ways to cut and compare them. */
public final class Fields {
    /** A smooth, sheared field of moderate range. */
    public static final Model TERRAIN =
            Model.of("tempered", Map.of("alpha", 1.6, "kappa", 0.15, "shear", 0.3, "intercept", 20.0));

    private Fields() {}

    /** A draw of {@link #TERRAIN}. */
    public static Grid terrain(int rows, int cols, long seed) {
        return Wold.simulate(TERRAIN, rows, cols, seed);
    }

    /** A function of row and column. */
    public static Grid of(int rows, int cols, ToDoubleBiFunction<Integer, Integer> value) {
        double[] values = new double[rows * cols];
        Arrays.setAll(values, cell -> value.applyAsDouble(cell / cols, cell % cols));
        return Grid.of(rows, cols, values);
    }

    /** The grid with gaps where a test holds. */
    public static Grid hide(Grid grid, BiPredicate<Integer, Integer> hidden) {
        return of(grid.rows(), grid.cols(), (r, c) -> hidden.test(r, c) ? Double.NaN : grid.get(r, c));
    }

    /** The grid with a share of its cells hidden at random, and a hole in its middle. */
    public static Grid gappy(Grid grid, double share, long seed) {
        Random random = new Random(seed);
        return hide(
                grid,
                (r, c) -> random.nextDouble() < share
                        || Math.hypot(r - grid.rows() / 2.0, c - grid.cols() / 2.0)
                                < Math.min(grid.rows(), grid.cols()) / 6.0);
    }

    /** The root mean square difference over the gaps of a grid. */
    public static double rmse(Grid gappy, Grid filled, Grid truth) {
        return Math.sqrt(meanOverGaps(gappy, (r, c) -> Math.pow(filled.get(r, c) - truth.get(r, c), 2)));
    }

    /** The mean of a function over the gaps of a grid. */
    public static double meanOverGaps(Grid gappy, ToDoubleBiFunction<Integer, Integer> value) {
        Grid terms = of(gappy.rows(), gappy.cols(), (r, c) -> gappy.isGap(r, c) ? value.applyAsDouble(r, c) : 0);
        return Arrays.stream(terms.toArray()).sum() / (gappy.size() - gappy.observed());
    }

    /** The codes of some warnings. */
    public static List<String> codes(List<Warning> warnings) {
        return warnings.stream().map(Warning::code).toList();
    }
}
