package dev.wold.internal.kriging;

/** A multi-scale set of observed cells around any cell: the nearest few from each of some levels of the pyramid. */
public final class Neighbourhood {
    private final int[] levels;
    private final int[] sizes;

    /** A neighbourhood that holds {@code sizes[s]} cells once it has drawn on {@code levels[s]}. */
    public Neighbourhood(int[] levels, int[] sizes) {
        this.levels = levels;
        this.sizes = sizes;
    }

    /** The neighbourhood of about the same extent on a grid that is so many levels coarser. */
    Neighbourhood lowered(int by) {
        int[] lower = new int[levels.length];
        int[] fewer = new int[levels.length];
        int dropped = 0;
        for (int s = 0; s < levels.length; s++) {
            lower[s] = Math.max(0, levels[s] - by);
            dropped = levels[s] < by ? sizes[s] : dropped;
            fewer[s] = sizes[s] - dropped;
        }
        return new Neighbourhood(lower, fewer);
    }

    /** The most cells that it holds. */
    public int size() {
        return sizes[sizes.length - 1];
    }

    /** Writes the cells around one cell of the grid, by their index among the observed, and returns their number. */
    public int find(Whitening whitening, int cell, int[] found) {
        double clearance = whitening.clearance(cell);
        int count = 0;
        for (int s = 0; s < levels.length; s++) {
            count = whitening.pyramid.nearest(cell, levels[s], clearance, found, count, sizes[s]);
        }
        return count;
    }
}
