package dev.wold.predict.internal.scene;

import dev.wold.run.InputException;

/**
 * What filling takes of the heap.
 *
 * @param bytes the bytes that Java may use
 */
public record Heap(long bytes) {

    /** What a cell takes as input, prediction and output, when these are held whole. */
    private static final int BYTES_PER_HELD_CELL = 64;

    /** The peak of a solve with nearly every cell observed, the collector's slack included. */
    private static final int BYTES_PER_SOLVED_CELL = 640;

    /** What a joint fill keeps of each cell of each layer: its value and two rough fills as floats, and the collector's slack. */
    private static final int BYTES_PER_JOINT_CELL = 24;

    private static final long BYTES_BESIDES = 48L << 20;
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

    /** What is left beside grids that are held with their predictions. */
    public Heap besideGrids(int rows, int cols, int count) {
        return beside((long) BYTES_PER_HELD_CELL * rows * cols * count);
    }

    /** What is left beside a window of layers that are filled jointly. */
    Heap besideLayers(long cells, int layers) {
        return beside(BYTES_PER_JOINT_CELL * cells * layers);
    }

    /** Refuses tiles of which not even one can be solved. */
    void requireRoom(Tiling tiling) {
        if (solves(tiling.windowCells()) < 1) {
            throw new InputException("Tiles of " + tiling.side() + " cells a side need "
                    + shortfall(available().bytes - bytes + BYTES_PER_SOLVED_CELL * tiling.windowCells())
                    + (tiling.side() > TileChoice.LEAST_JOINT_SIDE ? ", or choose a smaller {@tile}." : "."));
        }
    }

    /** How many tiles are solved side by side, at most. */
    int tilesAtOnce(Tiling tiling) {
        return (int) Math.max(1, Math.min(tiling.count(), solves(tiling.windowCells())));
    }

    /** How many solves of so many cells fit side by side. */
    long solves(long cells) {
        return (bytes - BYTES_BESIDES) / (BYTES_PER_SOLVED_CELL * cells);
    }

    /** Refuses to hold so many bytes, unless that leaves room to work. */
    public void requireRoom(long held, String what, String otherwise) {
        if (held > bytes / 2) {
            throw new InputException(what + " needs " + shortfall(2 * held) + ", or " + otherwise + ".");
        }
    }

    /** The end of a sentence that says how much memory is needed, and how to get it. */
    private static String shortfall(long wanted) {
        long needed = ((wanted + BYTES_BESIDES) * 9 / 8) >> 20;
        return "about " + needed + " MB of memory, but Java has " + (available().bytes >> 20)
                + " MB. Give it more, as in WOLD_OPTS=-Xmx" + needed + "m";
    }
}
