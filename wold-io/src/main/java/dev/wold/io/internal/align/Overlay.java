package dev.wold.io.internal.align;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * What a lattice of a grid's cells, its edges included, tells of how they lie in another grid.
 *
 * @param covered the share of them that the other grid covers, of those that lie on the globe
 * @param unmoved whether each lies on the cell of its own row and column
 * @param centred whether each lies on the centre of a cell
 * @param height the usual number of the other grid's rows that a cell spans
 * @param width the same for columns
 */
record Overlay(double covered, boolean unmoved, boolean centred, double height, double width) {
    /** Enough to see a corner or a bulge that is not covered, in a few milliseconds. */
    private static final int SIDE = 41;
    /**
     * In its own cells, how far a grid reaches past its edge. One that was cut or warped to the data's extent is often
     * short by a fraction of a cell; one that lacks a whole row of the data's is not taken for covering it.
     */
    private static final double OVERHANG = 0.45;

    static Overlay of(CellMap map, Frame grid, Frame other) {
        int down = Math.min(SIDE, grid.rows());
        int across = Math.min(SIDE, grid.cols());
        int onGlobe = 0;
        int covered = 0;
        double moved = 0;
        double offCentre = 0;
        DoubleStream.Builder heights = DoubleStream.builder();
        DoubleStream.Builder widths = DoubleStream.builder();
        for (int probe = 0; probe < down * across; probe++) {
            int row = spread(probe / across, down, grid.rows());
            int col = spread(probe % across, across, grid.cols());
            double[] at = map.at(row, col);
            onGlobe += Double.isNaN(at[0]) ? 0 : 1;
            if (inside(at[0], other.rows()) && inside(at[1], other.cols())) {
                covered++;
                moved = Math.max(moved, Math.abs(at[0] - row) + Math.abs(at[1] - col));
                offCentre =
                        Math.max(offCentre, Math.abs(at[0] - Math.rint(at[0])) + Math.abs(at[1] - Math.rint(at[1])));
                double[] below = map.at(row + 1, col);
                double[] beside = map.at(row, col + 1);
                heights.add(Math.hypot(below[0] - at[0], beside[0] - at[0]));
                widths.add(Math.hypot(below[1] - at[1], beside[1] - at[1]));
            }
        }
        return new Overlay(
                (double) covered / Math.max(1, onGlobe),
                moved < Frame.ROUNDING,
                offCentre < Frame.ROUNDING,
                median(heights),
                median(widths));
    }

    /** Whether a position counts as lying among so many rows or columns. */
    static boolean inside(double position, int cells) {
        return position >= -0.5 - OVERHANG && position <= cells - 0.5 + OVERHANG;
    }

    private static int spread(int probe, int probes, int cells) {
        return (int) ((long) probe * (cells - 1) / Math.max(1, probes - 1));
    }

    private static double median(DoubleStream.Builder numbers) {
        double[] sorted = numbers.build().filter(Double::isFinite).toArray();
        Arrays.sort(sorted);
        return sorted.length == 0 ? 1 : sorted[(sorted.length - 1) / 2];
    }
}
