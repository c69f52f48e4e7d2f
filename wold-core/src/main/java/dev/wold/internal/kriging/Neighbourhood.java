package dev.wold.internal.kriging;

import java.util.Arrays;

/** A multi-scale set of observed cells around any cell: the nearest few from each of some levels of the pyramid. */
public final class Neighbourhood {
    private final int[] levels;
    private final int[] sizes;
    private final double reach;

    /**
     * A neighbourhood that holds {@code sizes[s]} cells once it has drawn on {@code levels[s]}.
     *
     * @param reach deep in a gap, the spacing of its coarsest cells over the distance to the data
     */
    public Neighbourhood(int[] levels, int[] sizes, double reach) {
        this.levels = levels;
        this.sizes = sizes;
        this.reach = reach;
    }

    /** The neighbourhood of about the same extent on a grid that is so many levels coarser. */
    Neighbourhood lowered(int by) {
        int[] lower = new int[levels.length];
        Arrays.setAll(lower, s -> levels[s] - by);
        return new Neighbourhood(lower, sizes, reach);
    }

    /** The most cells that it holds. */
    public int size() {
        return sizes[sizes.length - 1];
    }

    /** Writes the cells around one cell of the grid, by their index among the observed, and returns their number. */
    public int find(Whitening whitening, int cell, int[] found) {
        return find(whitening.pyramid, whitening.depth(cell), cell, found);
    }

    /** The same in any pyramid, given the cell's distance from the nearest observed one. */
    public int find(Pyramid pyramid, double depth, int cell, int[] found) {
        double clearance = depth - 1e-6;
        int count = 0;
        // Deep in a gap the nearest cells are a huddle on one side, so coarser levels take over and reach all round.
        int rise = Math.max(0, Math.getExponent(reach * clearance) - levels[levels.length - 1]);
        for (int s = 0; s < levels.length; s++) {
            count = pyramid.nearest(cell, Math.max(0, levels[s] + rise), clearance, found, count, sizes[s]);
        }
        return count;
    }
}
