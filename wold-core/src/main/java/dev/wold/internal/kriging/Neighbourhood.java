package dev.wold.internal.kriging;

import java.util.Arrays;
import java.util.Optional;

/** A multi-scale set of observed cells around any cell: the nearest few from each of some levels of the pyramid. */
public final class Neighbourhood {
    /**
     * On a lattice a slanting model is rounder at short lags than at long ones, so this share of the finest cells are the
     * plainly nearest. They halve the worst excess under strong shear.
     */
    private static final double PLAIN_SHARE = 0.375;

    private static final double ROUNDING = 1e-6;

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

    /** The same by the model's own distance, if that differs much. */
    int find(Whitening whitening, Optional<StretchedPyramid> stretched, int cell, int[] found) {
        if (stretched.isEmpty()) {
            return find(whitening, cell, found);
        }
        StretchedPyramid pyramid = stretched.get();
        int rise = rise(pyramid.depth(cell));
        int count = whitening.pyramid.nearest(
                cell, 0, whitening.depth(cell) - ROUNDING, found, 0, (int) (PLAIN_SHARE * sizes[0]));
        for (int s = 0; s < levels.length; s++) {
            count = pyramid.nearest(cell, Math.max(0, levels[s] + rise), found, count, sizes[s]);
        }
        return count;
    }

    /** Deep in a gap the nearest cells are a huddle on one side, so coarser levels take over and reach all round. */
    private int rise(double depth) {
        return Math.max(0, Math.getExponent(reach * depth) - levels[levels.length - 1]);
    }

    /** The same in any pyramid, given the cell's distance from the nearest observed one. */
    public int find(Pyramid pyramid, double depth, int cell, int[] found) {
        double clearance = depth - ROUNDING;
        int count = 0;
        int rise = rise(clearance);
        for (int s = 0; s < levels.length; s++) {
            count = pyramid.nearest(cell, Math.max(0, levels[s] + rise), clearance, found, count, sizes[s]);
        }
        return count;
    }
}
