package dev.wold.model.internal.matern;

import dev.wold.internal.numeric.Vectors;
import java.util.Arrays;

/**
 * {@code g(y) = Σ weight·exp(−rate·y)}, with its derivatives by {@code y} and by the smoothness. A grid asks for it at a
 * million distances, so each quarter of an octave gets a Chebyshev series on first use, which is exact to rounding. For
 * one thread at a time.
 */
final class Mixture {
    static final int VALUE = 0;
    static final int BY_ARGUMENT = 1;
    static final int BY_SMOOTHNESS = 2;

    private static final int TERMS = 14;

    /** A double's exponent and first two bits name its panel; these bits are left for the place within it. */
    private static final int PLACE_BITS = 50;

    private static final double NEGLIGIBLE_EXPONENT = 150;
    private static final double[][] COSINES = new double[TERMS][TERMS];

    static {
        for (int term = 0; term < TERMS; term++) {
            for (int node = 0; node < TERMS; node++) {
                COSINES[term][node] = Math.cos(Math.PI * term * (node + 0.5) / TERMS);
            }
        }
    }

    private final double[] weights;
    private final double[] rates;
    private final double[] scores;
    private final double[][][] panels = new double[1 << (Long.SIZE - 1 - PLACE_BITS)][][];

    /** The scores are the derivatives of the weights' logarithms by the smoothness. A rate may be infinite. */
    Mixture(double[] weights, double[] rates, double[] scores) {
        this.weights = weights;
        this.rates = rates;
        this.scores = scores;
    }

    /** The value or a derivative at {@code y ≥ 0}. That by the argument is given as 0 at 0, where nothing moves it. */
    double at(int part, double y) {
        if (y == 0) {
            return part == VALUE ? Vectors.sum(weights) : part == BY_SMOOTHNESS ? Vectors.dot(weights, scores) : 0;
        }
        long bits = Double.doubleToRawLongBits(y);
        int panel = (int) (bits >>> PLACE_BITS);
        if (panels[panel] == null) {
            panels[panel] = series(panel);
        }
        double[] series = panels[panel][part];
        double x = (bits & ((1L << PLACE_BITS) - 1)) * (2.0 / (1L << PLACE_BITS)) - 1;
        double next = 0;
        double afterNext = 0;
        for (int term = TERMS - 1; term > 0; term--) {
            double current = series[term] - afterNext + 2 * x * next;
            afterNext = next;
            next = current;
        }
        return series[0] / 2 - afterNext + x * next;
    }

    private double[][] series(int panel) {
        double from = Double.longBitsToDouble((long) panel << PLACE_BITS);
        double to = Double.longBitsToDouble((panel + 1L) << PLACE_BITS);
        double[][] values = new double[3][TERMS];
        for (int node = 0; node < TERMS; node++) {
            double y = from + (to - from) * (1 + COSINES[1][node]) / 2;
            for (int j = 0; j < weights.length; j++) {
                if (rates[j] * from < NEGLIGIBLE_EXPONENT) {
                    double term = weights[j] * Math.exp(-rates[j] * y);
                    values[VALUE][node] += term;
                    values[BY_ARGUMENT][node] -= rates[j] * term;
                    values[BY_SMOOTHNESS][node] += scores[j] * term;
                }
            }
        }
        double[][] series = new double[3][TERMS];
        for (int part = 0; part < series.length; part++) {
            double[] own = values[part];
            // The transform of the departures from one value keeps the digits of a nearly constant function.
            double level = own[0];
            Arrays.setAll(own, node -> own[node] - level);
            Arrays.setAll(series[part], term -> 2 * Vectors.dot(own, COSINES[term]) / TERMS);
            series[part][0] += 2 * level;
        }
        return series;
    }
}
