package dev.wold.predict.internal.screen;

import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.internal.kriging.Offsets;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Transform;
import dev.wold.model.internal.mean.Scale;
import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.predict.internal.recipe.Stage;
import dev.wold.run.Warning;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds bad pixels by their leave-one-out residuals, before any model is fitted. A cell, or a small clump, is wild if it
 * stands alone, with no shoulders as a peak has and no more of its kind as a cliff has, and if its residual is several
 * times those of the roughest sound cells, so that a tree in a wood or a shower on a wet day is not.
 */
public final class WildCells {
    /** A clump of more cells is a feature of the scene. */
    private static final int LARGEST_CLUMP = 12;
    /** A wild residual over the spread of the cells around it. A peak one cell in standard deviation reaches 4. */
    private static final double ALONE = 6;
    /** A wild residual over those of the roughest sound cells: about ten standard deviations in a normal field. */
    private static final double RARE = 3;
    /** The cells beside a real peak rise above those further out by at least this share of its residual. */
    private static final double SHOULDER = 0.25;
    /** Two residuals are alike if they differ by less than this share. */
    private static final double KIN = 0.25;
    /** The roughest cells are this share of all, or the least number. */
    private static final double ROUGHEST_SHARE = 0.005;

    private static final int LEAST_ROUGHEST = 16;
    /** Among a sample's nearest, so many that stand out with it by at least a shoulder's share make it real. */
    private static final int NEAREST = 8;

    private static final int AGREEING = 2;
    /** Samples are scattered if a cell's neighbours lie further than this. At a gap's rim they reach 4. */
    private static final double SCATTERED = 4.5;
    /** In rounded values, a residual of up to so many steps is rounding. */
    private static final double STEPS = 2.5;
    /** On fewer cells nothing can be called rare. */
    private static final int LEAST_CELLS = 30;
    /** Residuals below this share of the values' range are rounding, and would do no harm. */
    private static final double NEGLIGIBLE = 1e-3;
    /** The quick residual of a cell in a clump may be this much smaller than the careful one. */
    private static final double QUICK_SHORTFALL = 3;
    /** The quick residual looks for pairs of cells up to so far, which covers every fourth row and column. */
    private static final int FARTHEST_PAIR = 4;

    private static final int[][] DIRECTIONS = {{0, 1}, {1, 0}, {1, 1}, {1, -1}};
    /** A normal error passes this many standard errors once in 500 million cells. */
    private static final double KNOWN_ERRORS = 6;
    /** The warning names so many cells. */
    private static final int NAMED = 5;

    private final double[] values;
    private final int rows;
    private final int cols;
    private final Offsets offsets;
    private final double[] quick;
    /** The cells of a river or the like. */
    private final BitSet real;
    /** The wild cells so far, with their residuals. */
    private final SortedMap<Integer, Double> wild = new TreeMap<>();

    private record Suspect(int cell, int[] clump, Surroundings around) {}

    private WildCells(Grid grid) {
        this.values = grid.toArray();
        this.rows = grid.rows();
        this.cols = grid.cols();
        this.offsets = new Offsets(rows, cols);
        StuckCells stuck = StuckCells.in(values, cols, Extremes.of(grid), LARGEST_CLUMP);
        this.real = stuck.real();
        stuck.dead().stream().forEach(cell -> {
            wild.put(cell, Double.POSITIVE_INFINITY);
            values[cell] = Double.NaN;
        });
        this.quick = new double[values.length];
        for (int cell = 0; cell < values.length; cell++) {
            quick[cell] = Double.isNaN(values[cell]) ? 0 : quickResidual(cell);
        }
    }

    /**
     * The wild cells of a layer or of a tile.
     *
     * @param cells numbered row after row, in ascending order
     * @param residuals the size of each one's residual
     * @param usual that of the roughest sound cells
     */
    public record Found(int[] cells, double[] residuals, double usual) implements Serializable {
        public static final Found NONE = new Found(new int[0], new double[0], 0);

        /** Those that are wild in either of two grids. */
        Found or(Found other) {
            SortedMap<Integer, Double> both = new TreeMap<>();
            for (Found found : List.of(this, other)) {
                IntStream.range(0, found.cells.length)
                        .forEach(k -> both.merge(found.cells[k], found.residuals[k], Math::max));
            }
            return new Found(
                    both.keySet().stream().mapToInt(cell -> cell).toArray(),
                    both.values().stream().mapToDouble(size -> size).toArray(),
                    Math.max(usual, other.usual));
        }

        /** Those that their known errors do not explain. */
        Found beyond(double[] errors) {
            int[] kept = IntStream.range(0, cells.length)
                    .filter(k -> residuals[k] > KNOWN_ERRORS * errors[cells[k]])
                    .toArray();
            return new Found(Arrays.stream(kept).map(k -> cells[k]).toArray(), Vectors.pick(residuals, kept), usual);
        }

        /** Those that are still wild beside rougher sound cells elsewhere. */
        public IntStream beside(double usualElsewhere) {
            return IntStream.range(0, cells.length)
                    .filter(k -> residuals[k] > RARE * usualElsewhere)
                    .map(k -> cells[k]);
        }
    }

    /** The wild cells of a grid on the model's scale, numbered row after row, in ascending order. */
    public static int[] of(Grid grid) {
        return search(grid).cells();
    }

    /** Those of a grid in the user's units, if the recipe looks for them. */
    public static Found in(Grid usable, Recipe recipe) {
        if (!recipe.has(Stage.WILD_CELLS)) {
            return Found.NONE;
        }
        if (recipe.period() > 0) {
            return search(Circle.component(usable, recipe.period(), 0))
                    .or(search(Circle.component(usable, recipe.period(), 1)));
        }
        // A Box-Cox power is not chosen yet, and is most often near the logarithm's.
        Transform transform = recipe.fit().transform();
        return search(new Scale(
                        transform,
                        transform == Transform.BOXCOX ? 0 : Scale.of(transform).lambda())
                .forward(usable));
    }

    private static Found search(Grid grid) {
        Found found = grid.observed() < LEAST_CELLS ? Found.NONE : new WildCells(grid).find(grid.observed());
        return grid.errors().map(errors -> found.beyond(errors.toArray())).orElse(found);
    }

    /** The warning that names the first few wild cells, if there are any. */
    public static List<Warning> warnings(List<Cell> wild) {
        int count = wild.size();
        if (count == 0) {
            return List.of();
        }
        String named = wild.stream().limit(NAMED).map(Cell::toString).collect(Collectors.joining("; "));
        return List.of(new Warning(
                "outliers",
                (count == 1 ? "1 cell is" : count + " cells are") + " far out of line with the cells around: " + named
                        + (count > NAMED ? "; and " + (count - NAMED) + " more" : "")
                        + ". Such cells take no part, and a fill returns them unchanged. If they are real, use"
                        + " {@keep-outliers}."));
    }

    /** Goes through the cells from the roughest down, until the rest are too smooth to be wild. */
    private Found find(int observed) {
        double[] sound = new double[Math.max(LEAST_ROUGHEST, (int) (ROUGHEST_SHARE * observed))];
        int soundCount = 0;
        double usual = 0;
        List<Suspect> suspects = new ArrayList<>();
        boolean[] suspected = new boolean[values.length];
        PriorityQueue<Integer> roughest = ranked(observed);
        while (!roughest.isEmpty()
                && (soundCount < sound.length || QUICK_SHORTFALL * quick[roughest.peek()] > RARE * usual)) {
            int cell = roughest.remove();
            Optional<Surroundings> around = Surroundings.of(values, cols, cell, offsets);
            int[] clump = around.map(found -> loneClump(cell, found)).orElse(new int[0]);
            if (clump.length > 0) {
                suspects.add(new Suspect(cell, clump, around.orElseThrow()));
                Arrays.stream(clump).forEach(member -> suspected[member] = true);
            } else if (around.isPresent() && !suspected[cell] && soundCount < sound.length) {
                sound[soundCount++] = around.get().surprise();
                usual = soundCount == sound.length ? roughest(sound) : 0;
            }
        }
        // Where nothing else varies, wet cells on dry ground are the only weather there is.
        boolean flat = usual == 0;
        double range = range(suspected);
        double least = Math.max(RARE * usual, NEGLIGIBLE * range);
        // Two levels may be the sides of a cliff, and not a step of rounding.
        double rounding = suspects.isEmpty() ? 0 : Math.min(STEPS * step(suspected), 1.25 * range);
        suspects.stream()
                .filter(suspect -> suspect.around().surprise() > least && !hasKin(suspect, suspected))
                .filter(suspect -> Math.abs(suspect.around().residual(suspect.cell())) > rounding)
                .filter(suspect -> !real.get(suspect.cell()) && !agrees(suspect))
                .filter(suspect -> !(flat && suspect.around().level() == 0 && values[suspect.cell()] > 0))
                .forEach(suspect -> Arrays.stream(suspect.clump())
                        .forEach(cell -> wild.merge(cell, suspect.around().surprise(), Math::max)));
        return new Found(
                wild.keySet().stream().mapToInt(Integer::intValue).toArray(),
                wild.values().stream().mapToDouble(Double::doubleValue).toArray(),
                usual);
    }

    /** Near the top of the sound residuals, so that heavy tails raise it, yet not so that a few missed cells set it. */
    private static double roughest(double[] sound) {
        double[] sorted = Arrays.stream(sound).sorted().toArray();
        return Math.min(sorted[9 * sorted.length / 10 - 1], 2 * sorted[sorted.length / 2]);
    }

    /**
     * Whether samples near a suspect stand out as it does. Bad pixels come in clumps, so those count only among scattered
     * samples. Equal ones may share a code.
     */
    private boolean agrees(Suspect suspect) {
        Surroundings around = suspect.around();
        double own = around.residual(suspect.cell());
        return Arrays.stream(around.cells())
                        .limit(NEAREST)
                        .filter(cell -> around.radius() > SCATTERED
                                || Arrays.stream(suspect.clump()).noneMatch(member -> member == cell))
                        .filter(cell ->
                                values[cell] != values[suspect.cell()] && around.residual(cell) / own > SHOULDER)
                        .count()
                >= AGREEING;
    }

    /** The least difference between one sound cell and the next, which is the step of rounded values; 0 if all are equal. */
    private double step(boolean[] suspected) {
        double least = Double.POSITIVE_INFINITY;
        double last = Double.NaN;
        for (int cell = 0; cell < values.length; cell++) {
            if (!suspected[cell] && !Double.isNaN(values[cell])) {
                double difference = Math.abs(values[cell] - last);
                least = difference > 0 && difference < least ? difference : least;
                last = values[cell];
            }
        }
        return Double.isFinite(least) ? least : 0;
    }

    /** Whether a sound cell nearby is much like the suspect, as when a gap cuts a few cells off the top of a cliff. */
    private static boolean hasKin(Suspect suspect, boolean[] suspected) {
        Surroundings around = suspect.around();
        double own = around.residual(suspect.cell());
        return Arrays.stream(around.cells())
                .anyMatch(cell -> !suspected[cell] && Math.abs(around.residual(cell) / own - 1) < KIN);
    }

    /** The roughest eighth of the cells, or all of a small grid's: more bad cells than that are noise. */
    private PriorityQueue<Integer> ranked(int observed) {
        int stride = Math.max(1, values.length / 4096) | 1;
        double[] sample = IntStream.iterate(0, cell -> cell < values.length, cell -> cell + stride)
                .filter(cell -> !Double.isNaN(values[cell]))
                .mapToDouble(cell -> quick[cell])
                .sorted()
                .toArray();
        double least = observed < 16 * LEAST_ROUGHEST || sample.length == 0 ? 0 : sample[7 * sample.length / 8];
        PriorityQueue<Integer> queue = new PriorityQueue<>(
                Comparator.<Integer>comparingDouble(cell -> -quick[cell]).thenComparing(cell -> cell));
        for (int cell = 0; cell < values.length; cell++) {
            if (quick[cell] > least) {
                queue.add(cell);
            }
        }
        return queue;
    }

    private double range(boolean[] left) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int cell = 0; cell < values.length; cell++) {
            if (!left[cell] && !Double.isNaN(values[cell])) {
                low = Math.min(low, values[cell]);
                high = Math.max(high, values[cell]);
            }
        }
        return high - low;
    }

    /** The least distance from the middle of two opposite neighbours, or the careful residual if there are none. */
    private double quickResidual(int cell) {
        int row = cell / cols;
        int col = cell - row * cols;
        double least = Double.POSITIVE_INFINITY;
        for (int step = 1; step <= FARTHEST_PAIR && least == Double.POSITIVE_INFINITY; step++) {
            for (int[] direction : DIRECTIONS) {
                double middle = (at(row + step * direction[0], col + step * direction[1])
                                + at(row - step * direction[0], col - step * direction[1]))
                        / 2;
                double distance = Math.abs(values[cell] - middle) / step;
                least = distance < least ? distance : least;
            }
        }
        return least < Double.POSITIVE_INFINITY
                ? least
                : Surroundings.of(values, cols, cell, offsets)
                        .map(Surroundings::surprise)
                        .orElse(0.0);
    }

    private double at(int row, int col) {
        return row >= 0 && row < rows && col >= 0 && col < cols ? values[row * cols + col] : Double.NaN;
    }

    /** The cell and those joined to it that are at least half as far out, if they are few and have no shoulders. */
    private int[] loneClump(int cell, Surroundings around) {
        double own = around.residual(cell);
        List<Integer> clump = new ArrayList<>(List.of(cell));
        List<Integer> shoulders = new ArrayList<>();
        for (int k = 0; k < clump.size() && clump.size() <= LARGEST_CLUMP; k++) {
            for (int box = 0; box < 9; box++) {
                int row = clump.get(k) / cols + box / 3 - 1;
                int col = clump.get(k) % cols + box % 3 - 1;
                int next = row * cols + col;
                if (!Double.isNaN(at(row, col)) && !clump.contains(next) && !shoulders.contains(next)) {
                    (around.residual(next) / own > 0.5 ? clump : shoulders).add(next);
                }
            }
        }
        int[] beside = shoulders.stream().mapToInt(Integer::intValue).toArray();
        double spread = Math.max(spread(around, beside, own), spread(around, around.cells(), own));
        boolean peak = (values[cell] - own - around.level()) / own > SHOULDER
                || (beside.length > 0
                        && (Surroundings.median(Vectors.pick(values, beside)) - around.level()) / own > SHOULDER);
        return clump.size() <= LARGEST_CLUMP && !peak && around.surprise() > ALONE * spread
                ? clump.stream().mapToInt(Integer::intValue).toArray()
                : new int[0];
    }

    /** The root mean square of the residuals of those cells that cannot be wild too; infinite if they are the fewer. */
    private static double spread(Surroundings around, int[] cells, double own) {
        double squares = 0;
        int count = 0;
        for (int cell : cells) {
            double residual = around.residual(cell);
            if (Math.abs(residual) < Math.abs(own) / 2) {
                squares += residual * residual;
                count++;
            }
        }
        return 2 * count < cells.length ? Double.POSITIVE_INFINITY : Math.sqrt(squares / Math.max(1, count));
    }
}
