package dev.wold.internal.kriging;

import dev.wold.grid.Lag;
import dev.wold.model.internal.spectrum.EvenTable;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;

/**
 * A model's own distance, under which the contours of its covariance are round. It is read off the table, so it serves
 * every family.
 *
 * @param angle of the long axis, from the direction down a column towards that along a row
 * @param ratio of the long axis to the short one
 */
record Metric(double angle, double ratio) {
    /** The lags inside the contour that is measured: enough for an ellipse 40 times as long as wide to show its width. */
    private static final int CONTOUR_LAGS = 150;
    /** Below this correlation the contours are those of rounding, or of ripples that no prediction rests on. */
    private static final double LEAST_CORRELATION = 1e-3;
    /** A thin ridge that runs askew is joined up by steps of two cells. */
    private static final int STEP = 2;

    /** The ellipse with the second moments of the most correlated lags. */
    static Metric of(EvenTable covariance) {
        PriorityQueue<Lag> rim =
                new PriorityQueue<>(Comparator.<Lag>comparingDouble(lag -> -covariance.get(lag.row(), lag.col()))
                        .thenComparing(lag -> lag));
        Set<Lag> seen = new HashSet<>(List.of(Lag.ZERO));
        rim.add(Lag.ZERO);
        double down = 0;
        double across = 0;
        double mixed = 0;
        for (int taken = 0; taken < CONTOUR_LAGS && !rim.isEmpty(); taken++) {
            Lag lag = rim.remove();
            // A lag is a square of cells, whose own moment is a twelfth.
            down += lag.row() * lag.row() + 1.0 / 12;
            across += lag.col() * lag.col() + 1.0 / 12;
            mixed += lag.row() * lag.col();
            for (int k = lag.row() - STEP; k <= lag.row() + STEP; k++) {
                for (int l = lag.col() - STEP; l <= lag.col() + STEP; l++) {
                    Lag next = k > 0 || (k == 0 && l > 0) ? new Lag(k, l) : new Lag(-k, -l);
                    if (next.row() <= covariance.maxRow
                            && Math.abs(l) <= covariance.maxCol
                            && covariance.get(k, l) > LEAST_CORRELATION * covariance.values[0]
                            && seen.add(next)) {
                        rim.add(next);
                    }
                }
            }
        }
        double spread = Math.hypot(down - across, 2 * mixed);
        return new Metric(
                Math.atan2(2 * mixed, down - across) / 2,
                Math.sqrt((down + across + spread) / (down + across - spread)));
    }

    /** A cell's place along the long axis and across it, in units that keep areas. */
    double[] place(int row, int col) {
        double root = Math.sqrt(ratio);
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        return new double[] {(row * cos + col * sin) / root, (col * cos - row * sin) * root};
    }
}
