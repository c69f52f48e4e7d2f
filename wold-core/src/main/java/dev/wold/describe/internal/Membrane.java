package dev.wold.describe.internal;

import dev.wold.grid.Grid;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A quick fill that needs no model: each gap comes near the mean of its four neighbours. */
public final class Membrane {
    /** The bridge only has to keep the edges of gaps from leaking power, so it need not converge. */
    private static final int SWEEPS = 8;

    private Membrane() {}

    /** The grid without gaps, unless it has nothing else. */
    public static Grid bridge(Grid grid) {
        return grid.observed() == 0 ? grid : grid.withValues(bridged(grid.toArray(), grid.rows(), grid.cols()));
    }

    /** Fills the gaps in place with a membrane, started from that of a grid half as fine. */
    private static double[] bridged(double[] values, int rows, int cols) {
        int[] gaps = IntStream.range(0, values.length)
                .filter(at -> Double.isNaN(values[at]))
                .toArray();
        if (gaps.length == 0) {
            return values;
        }
        int coarseCols = (cols + 1) / 2;
        double[] coarse = new double[(rows + 1) / 2 * coarseCols];
        Arrays.fill(coarse, Double.NaN);
        for (int at = 0; at < values.length; at++) {
            if (!Double.isNaN(values[at])) {
                coarse[at / cols / 2 * coarseCols + at % cols / 2] = values[at];
            }
        }
        double[] parents = bridged(coarse, (rows + 1) / 2, coarseCols);
        for (int at : gaps) {
            values[at] = parents[at / cols / 2 * coarseCols + at % cols / 2];
        }
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int at : gaps) {
                double vertical =
                        values[at < cols ? at : at - cols] + values[at + cols < values.length ? at + cols : at];
                double horizontal = values[at % cols == 0 ? at : at - 1] + values[(at + 1) % cols == 0 ? at : at + 1];
                values[at] = (vertical + horizontal) / 4;
            }
        }
        return values;
    }
}
