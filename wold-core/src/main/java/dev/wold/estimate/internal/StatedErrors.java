package dev.wold.estimate.internal;

import dev.wold.grid.Grid;
import java.math.BigInteger;

/** The size of the standard errors that a fill states, gathered from its strips, for a check of a part to be scaled to. */
public final class StatedErrors {
    /** Of a larger scene a sample is kept. */
    private static final int MOST_CELLS = 500_000;
    /** Cells that no layer observes are taken for land or the like, unless they are nearly all the gaps. */
    private static final double MOST_LAND = 0.9;

    private final int cols;
    private final long stride;
    private final double[] variances;
    private final int[] filled;
    private final boolean[] seen;

    /** For a scene of a shape. */
    public StatedErrors(int rows, int cols) {
        long cells = (long) rows * cols;
        long step = (cells - 1) / MOST_CELLS + 1;
        // A step that shared a factor with the width would keep to a few columns.
        while (step > 1
                && BigInteger.valueOf(step).gcd(BigInteger.valueOf(cols)).intValue() > 1) {
            step++;
        }
        this.cols = cols;
        this.stride = step;
        this.variances = new double[(int) ((cells - 1) / step + 1)];
        this.filled = new int[variances.length];
        this.seen = new boolean[variances.length];
    }

    /** Takes the rows of any layer from row {@code top} on. */
    public void add(int top, Grid inputs, Grid standardErrors) {
        double[] input = inputs.toArray();
        double[] errors = standardErrors.toArray();
        long start = (long) top * cols;
        for (long cell = (start + stride - 1) / stride * stride; cell < start + input.length; cell += stride) {
            int kept = (int) (cell / stride);
            double error = errors[(int) (cell - start)];
            if (!Double.isNaN(input[(int) (cell - start)])) {
                seen[kept] = true;
            } else if (!Double.isNaN(error)) {
                filled[kept]++;
                variances[kept] += error * error;
            }
        }
    }

    /** Whether cells that no layer observes were filled, and are left out of the check. */
    public boolean leavesOutLand() {
        return isLand(sums(false)[1], sums(true)[1]);
    }

    /** Whether, of so many gaps, those that no layer observes are land. The rest are seen in another layer. */
    public static boolean isLand(double gaps, double seenElsewhere) {
        return seenElsewhere < gaps && seenElsewhere > (1 - MOST_LAND) * gaps;
    }

    /** The root mean square of the standard errors of the cells that the check speaks for; NaN if there are none. */
    public double size() {
        double[] sums = sums(leavesOutLand());
        return Math.sqrt(sums[0] / sums[1]);
    }

    private double[] sums(boolean seenOnly) {
        double[] sums = new double[2];
        for (int kept = 0; kept < seen.length; kept++) {
            if (seen[kept] || !seenOnly) {
                sums[0] += variances[kept];
                sums[1] += filled[kept];
            }
        }
        return sums;
    }
}
