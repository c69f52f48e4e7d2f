package dev.wold.predict.internal.scene;

import dev.wold.predict.FillOptions;
import dev.wold.run.InputException;
import java.util.Optional;

/**
 * What filling takes of the heap, and so whether and how a scene is tiled. The thread count plays no part in that.
 *
 * @param bytes the bytes that Java may use
 */
public record Heap(long bytes) {
    /** The side of a tile where memory allows: larger ones save little overlap, and fit the caches worse. */
    public static final int USUAL_SIDE = 1024;
    /** What a cell takes as input, prediction and output, when these are held whole. */
    public static final int BYTES_PER_HELD_CELL = 64;

    /** The peak of a solve with nearly every cell observed, the collector's slack included. */
    private static final int BYTES_PER_SOLVED_CELL = 640;

    private static final long BYTES_BESIDES = 48L << 20;
    /** Past this a whole solve outgrows the caches, and tiles are several times faster. */
    private static final long MOST_CELLS_BY_CHOICE = 2048 * 2048;

    private static final long MOST_CELLS_UNTILED = 4096 * 4096;
    private static final int[] SIDES = {USUAL_SIDE, 896, 768, 640, 512, 384, 256};
    private static final int LEAST_LOCAL_SIDE = 128;
    /** A side is chosen so that this many tiles can be solved side by side. */
    private static final int TILES_AT_ONCE = 2;

    /** Asked once, since some collectors change their answer as they run. */
    private static final Heap AVAILABLE = new Heap(Runtime.getRuntime().maxMemory());

    /** The memory of this process. */
    public static Heap available() {
        return AVAILABLE;
    }

    /** What is left beside so many bytes. */
    public Heap beside(long held) {
        return new Heap(bytes - held);
    }

    /** The tiles that the options ask for or that the scene needs; none if it is solved at once. */
    public Optional<Tiling> tiling(int rows, int cols, FillOptions options) {
        if (options.local() && options.model().isPresent()) {
            throw new InputException("{@local} fits a model to each tile, and {@model} gives one. Leave one out.");
        }
        long cells = (long) rows * cols;
        boolean mayBeWhole =
                options.tile().isEmpty() && !options.local() && cells <= MOST_CELLS_UNTILED && solves(cells) >= 1;
        if (mayBeWhole && cells <= MOST_CELLS_BY_CHOICE) {
            return Optional.empty();
        }
        Tiling tiling = new Tiling(rows, cols, options.tile().orElseGet(() -> side(rows, cols, options.local())));
        if (tiling.count() == 1
                || (mayBeWhole && Plan.objection(tiling, options).isPresent())) {
            return Optional.empty();
        }
        if (options.tile().isPresent() && solves(tiling.windowCells()) < 1) {
            throw new InputException("Tiles of " + tiling.side() + " cells a side need "
                    + shortfall(BYTES_PER_SOLVED_CELL * tiling.windowCells()) + ", or choose a smaller {@tile}.");
        }
        return Optional.of(tiling);
    }

    /** Local models need several tiles each way, however much memory there is. */
    private int side(int rows, int cols, boolean local) {
        int most = local ? Math.max(LEAST_LOCAL_SIDE, Math.max(rows, cols) / 4 + 1) : USUAL_SIDE;
        for (int side : SIDES) {
            if (solves(new Tiling(rows, cols, side).windowCells()) >= TILES_AT_ONCE) {
                return Math.min(most, side);
            }
        }
        return Math.min(most, SIDES[SIDES.length - 1]);
    }

    /** How many tiles are solved side by side, at most. */
    int tilesAtOnce(Tiling tiling) {
        return (int) Math.max(1, Math.min(tiling.count(), solves(tiling.windowCells())));
    }

    private long solves(long cells) {
        return (bytes - BYTES_BESIDES) / (BYTES_PER_SOLVED_CELL * cells);
    }

    /** Refuses to hold so many bytes, unless that leaves room to work. */
    public void requireRoom(long held, String what, String otherwise) {
        if (!holds(held)) {
            throw new InputException(what + " needs " + shortfall(2 * held) + ", or " + otherwise + ".");
        }
    }

    /** Whether so many bytes leave room to work. */
    public boolean holds(long held) {
        return held <= bytes / 2;
    }

    /** The end of a sentence that says how much memory is needed, and how to get it. */
    private static String shortfall(long wanted) {
        long needed = ((wanted + BYTES_BESIDES) * 9 / 8) >> 20;
        return "about " + needed + " MB of memory, but Java has " + (available().bytes >> 20)
                + " MB. Give it more, as in WOLD_OPTS=-Xmx" + needed + "m";
    }
}
