package dev.wold.describe.internal;

import java.util.Arrays;

/** The split cosine bell, which fades a grid out at its edges so that strong frequencies do not leak into weak ones. */
public final class Taper {
    private Taper() {}

    /** The weights along one side. The fraction is that of both ends together: 0 is no taper, 1 the full bell. */
    public static double[] along(int length, double fraction) {
        double[] weights = new double[length];
        for (int i = 0; i < length; i++) {
            double inwards = 2 * Math.min(i + 0.5, length - i - 0.5) / (fraction * length);
            weights[i] = inwards >= 1 ? 1 : (1 - Math.cos(Math.PI * inwards)) / 2;
        }
        return weights;
    }

    /** The weights of a grid, row after row. */
    public static double[] of(int rows, int cols, double fraction) {
        double[] down = along(rows, fraction);
        double[] across = along(cols, fraction);
        double[] weights = new double[rows * cols];
        Arrays.setAll(weights, at -> down[at / cols] * across[at % cols]);
        return weights;
    }
}
