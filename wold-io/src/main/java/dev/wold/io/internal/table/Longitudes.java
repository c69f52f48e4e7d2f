package dev.wold.io.internal.table;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Brings together longitudes that lie on both sides of the meridian at which their numbers start again: 180°, or 0° and 360°. */
final class Longitudes {
    private static final double FULL_TURN = 360;

    /** Stations all round the world leave no wider stretch empty than an ocean, and are left as they are. */
    private static final double WIDEST_OCEAN = 90;

    private Longitudes() {}

    /** Moves some by a turn, so that the widest empty stretch lies outside them. They then run past 180°, or start below 0°. */
    static DoubleUnaryOperator together(double[] longitudes) {
        double[] sorted = Arrays.stream(longitudes).sorted().toArray();
        double outside = FULL_TURN - (sorted[sorted.length - 1] - sorted[0]);
        double widest = Math.max(outside, WIDEST_OCEAN);
        double found = Double.NaN;
        for (int i = 1; i < sorted.length; i++) {
            if (sorted[i] - sorted[i - 1] > widest) {
                widest = sorted[i] - sorted[i - 1];
                found = sorted[i];
            }
        }
        double west = found;
        if (Double.isNaN(west) || outside < 0) {
            return DoubleUnaryOperator.identity();
        }
        return west > FULL_TURN / 2
                ? lon -> lon < west ? lon : lon - FULL_TURN
                : lon -> lon < west ? lon + FULL_TURN : lon;
    }
}
