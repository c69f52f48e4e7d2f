package dev.wold.predict.internal.scene;

import dev.wold.model.Trend;
import dev.wold.predict.FillOptions;
import dev.wold.run.InputException;
import java.util.Optional;

/** Whether a scene is solved at once or in tiles, and in which. The thread count plays no part in that. */
public final class TileChoice {
    /** The side of a tile where memory allows: larger ones save little overlap, and fit the caches worse. */
    public static final int USUAL_SIDE = 1024;

    /** Past this a whole solve outgrows the caches, and tiles are several times faster. */
    private static final long MOST_CELLS_BY_CHOICE = 2048 * 2048;

    /** Past this the transforms of a whole solve take gigabytes each. */
    private static final long MOST_CELLS_UNTILED = 4096 * 4096;

    private static final int[] SIDES = {USUAL_SIDE, 896, 768, 640, 512, 384, 256};

    /** A smaller tile has too few cells to tell its model from its neighbours'. */
    private static final int LEAST_LOCAL_SIDE = 128;

    /** In a smaller tile the overlap would be most of the work. */
    static final int LEAST_JOINT_SIDE = 64;

    /** A side is chosen so that this many tiles can be solved side by side. */
    private static final int TILES_AT_ONCE = 2;

    private TileChoice() {}

    /** The tiles that the options ask for or that the scene needs. It refuses options that cannot be met in them. */
    public static Tiling of(int rows, int cols, FillOptions options, Heap heap) {
        if (options.local() && options.model().isPresent()) {
            throw new InputException("{@local} fits a model to each tile, and {@model} gives one. Leave one out.");
        }
        long cells = (long) rows * cols;
        Tiling whole = new Tiling(rows, cols, Math.max(rows, cols));
        boolean mayBeWhole =
                options.tile().isEmpty() && !options.local() && cells <= MOST_CELLS_UNTILED && heap.solves(cells) >= 1;
        if (mayBeWhole && cells <= MOST_CELLS_BY_CHOICE) {
            return whole;
        }
        Tiling tiling = new Tiling(rows, cols, options.tile().orElseGet(() -> side(rows, cols, options.local(), heap)));
        Optional<String> objection = objection(tiling, options);
        if (tiling.count() == 1 || (mayBeWhole && objection.isPresent())) {
            return whole;
        }
        if (options.tile().isPresent()) {
            heap.requireRoom(tiling);
        }
        if (objection.isPresent()) {
            throw new InputException(objection.get());
        }
        return tiling;
    }

    /** The same for layers that are filled jointly, a tile of all of which is held at once. */
    static Tiling ofStack(int rows, int cols, int layers, FillOptions options, Heap heap) {
        Tiling tiling = of(rows, cols, options, heap);
        while (heap.besideLayers(tiling.windowCells(), layers).solves(tiling.windowCells()) < TILES_AT_ONCE
                && options.tile().isEmpty()
                && tiling.side() > LEAST_JOINT_SIDE) {
            tiling = new Tiling(rows, cols, Math.max(LEAST_JOINT_SIDE, tiling.side() - tiling.side() / 8));
        }
        heap.besideLayers(tiling.windowCells(), layers).requireRoom(tiling);
        Optional<String> objection = tiling.count() > 1 ? objection(tiling, options) : Optional.empty();
        if (objection.isPresent()) {
            throw new InputException(objection.get());
        }
        return tiling;
    }

    /** Local models need several tiles each way, however much memory there is. */
    private static int side(int rows, int cols, boolean local, Heap heap) {
        int most = local ? Math.max(LEAST_LOCAL_SIDE, Math.max(rows, cols) / 4 + 1) : USUAL_SIDE;
        for (int side : SIDES) {
            if (heap.solves(new Tiling(rows, cols, side).windowCells()) >= TILES_AT_ONCE) {
                return Math.min(most, side);
            }
        }
        return Math.min(most, SIDES[SIDES.length - 1]);
    }

    /** Why the options cannot be met in these tiles, if they cannot. */
    private static Optional<String> objection(Tiling tiling, FillOptions options) {
        if (options.decompose()) {
            return Optional.of("Waves and stripes are found on the whole grid at once, and this one is worked on in"
                    + " tiles. Leave out {@tile} and {@local}, give Java a larger heap, or cut the grid down.");
        }
        if (options.model().isEmpty() && options.fit().trend() == Trend.POLISH) {
            return Optional.of("{@trend polish} needs the whole grid at once, and this one is filled in tiles."
                    + " Use {@trend linear} or quadratic, or {@local}.");
        }
        int reach = Math.max(tiling.side(), tiling.overlap());
        if (TileTask.farthest(tiling, options) > reach) {
            return Optional.of("In tiles of " + tiling.side() + " cells a side, {@max-distance} is at most " + reach
                    + ". Lower it, or choose a larger {@tile}.");
        }
        return Optional.empty();
    }
}
