package dev.wold.internal.numeric;

import java.util.function.DoubleUnaryOperator;

/** The minimum of a function of one variable, without derivatives. Too short to be worth a library of optimisers. */
public final class GoldenSection {
    private static final double SHARE = (3 - Math.sqrt(5)) / 2;

    private GoldenSection() {}

    /** Where a function with one trough is least between two ends, to within a precision. */
    public static double minimise(DoubleUnaryOperator function, double low, double high, double precision) {
        double near = low;
        double far = high;
        double best = near + SHARE * (far - near);
        double least = function.applyAsDouble(best);
        while (Math.abs(far - near) > 2 * precision) {
            double next = best + SHARE * (far - best);
            double value = function.applyAsDouble(next);
            if (value < least) {
                near = best;
                best = next;
                least = value;
            } else {
                far = near;
                near = next;
            }
        }
        return best;
    }
}
