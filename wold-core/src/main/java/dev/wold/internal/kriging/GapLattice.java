package dev.wold.internal.kriging;

import dev.wold.internal.numeric.Vectors;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The few gaps at which a quantity must be computed, if it is as smooth as kriging leaves it. Deep in a hole a cell is
 * interpolated by a cubic through four others of its column or row, which lie on a lattice twice as coarse. So the work
 * on a hole grows with its rim, and not with its area.
 */
public final class GapLattice {
    /** With less, a stencil would reach the data. */
    public static final int LEAST_DEPTH_PER_STEP = 4;

    private static final int[] STENCIL = {-3, -1, 1, 3};

    /** The cells at which to compute. */
    public final int[] cells;

    private final int size;
    /** Where those lie among all the gaps. */
    private final int[] places;
    /** Each other gap's place and then those of its stencil, which is complete by the time it is read. */
    private final int[] steps;

    /**
     * Chooses among some gaps.
     *
     * @param depthPerStep how many times the distance to its nearest stencil cells a gap must lie from the data
     */
    public GapLattice(Whitening whitening, int[] gaps, int depthPerStep) {
        Search search = new Search(whitening, gaps, depthPerStep);
        for (int place = 0; place < gaps.length; place++) {
            search.visit(place);
        }
        this.size = gaps.length;
        this.places = search.computed.stream().toArray();
        this.steps = Arrays.copyOf(search.steps, search.length);
        this.cells = new int[places.length];
        Arrays.setAll(cells, i -> gaps[places[i]]);
    }

    /** The values at all the gaps, given those at {@link #cells}. */
    public double[] spread(double[] computed) {
        double[] all = new double[size];
        for (int i = 0; i < places.length; i++) {
            all[places[i]] = computed[i];
        }
        for (int s = 0; s < steps.length; s += STENCIL.length + 1) {
            all[steps[s]] = (9 * (all[steps[s + 2]] + all[steps[s + 3]]) - all[steps[s + 1]] - all[steps[s + 4]]) / 16;
        }
        return all;
    }

    /** The same for variances, by way of their roots, so that none comes out negative. */
    double[] spreadVariances(double[] computed) {
        double[] roots = new double[computed.length];
        Arrays.setAll(roots, i -> Math.sqrt(Math.max(0, computed[i])));
        double[] all = spread(roots);
        return Vectors.product(all, all);
    }

    private static final class Search {
        private final Whitening whitening;
        private final int[] gaps;
        private final int depthPerStep;
        /** By cell, its place among the gaps, or −1. */
        private final int[] placeOf;

        private final boolean[] visited;
        private final BitSet computed = new BitSet();
        private final int[] steps;
        private int length;

        Search(Whitening whitening, int[] gaps, int depthPerStep) {
            this.whitening = whitening;
            this.gaps = gaps;
            this.depthPerStep = depthPerStep;
            this.placeOf = new int[whitening.data.rows * whitening.data.cols];
            this.visited = new boolean[gaps.length];
            this.steps = new int[(STENCIL.length + 1) * gaps.length];
            Arrays.fill(placeOf, -1);
            for (int place = 0; place < gaps.length; place++) {
                placeOf[gaps[place]] = place;
            }
        }

        void visit(int place) {
            if (visited[place]) {
                return;
            }
            visited[place] = true;
            int cell = gaps[place];
            int stride = stride(cell);
            if (stride == 0) {
                computed.set(place);
                return;
            }
            for (int offset : STENCIL) {
                visit(placeOf[cell + offset * stride]);
            }
            steps[length++] = place;
            for (int offset : STENCIL) {
                steps[length++] = placeOf[cell + offset * stride];
            }
        }

        /** The unit of a cell's stencil, in cell numbers; 0 if the cell is too shallow, or its stencil is not all gaps. */
        private int stride(int cell) {
            int cols = whitening.data.cols;
            int row = cell / cols;
            int col = cell - row * cols;
            int step = Integer.lowestOneBit(row | col);
            boolean down = (row & step) != 0;
            int at = down ? row : col;
            if (whitening.depth(cell) < (double) depthPerStep * step
                    || at < 3L * step
                    || at + 3L * step >= (down ? whitening.data.rows : cols)) {
                return 0;
            }
            int stride = down ? step * cols : step;
            for (int offset : STENCIL) {
                if (placeOf[cell + offset * stride] < 0) {
                    return 0;
                }
            }
            return stride;
        }
    }
}
