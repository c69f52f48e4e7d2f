package dev.wold.model.internal.spectrum;

import java.util.Arrays;

/**
 * A rule for the positive frequencies of one axis. A smooth window around 0 cuts the axis in two, and each part has a
 * rule of its own.
 *
 * @param frequencies the points
 * @param weights their weights, times the part's share of the window
 */
record Axis(double[] frequencies, double[] weights) {
    /** The window's Fourier coefficients are negligible from this lag on, times its scale. */
    static final double DECAY = 15;

    /** The window's complement vanishes at the origin to twice this order. */
    private static final int FLATNESS = 8;

    /** The window is below 1e-10 from this many scales on. */
    private static final double EXTENT = 6.4;

    /**
     * The trapezoid rule in {@code t} with {@code λ = s·asinh(ε·sinh t)}: points spread geometrically from the peak's width
     * until they are evenly spaced, closely enough for the longest lag.
     */
    static Axis inside(double windowScale, double peakWidth, double step, int maxLag) {
        double spacing = 2 * Math.PI / period(windowScale, maxLag);
        double scale = spacing / step;
        double shrink = Math.min(1, peakWidth / (2 * scale));
        int count = (int) Math.ceil((EXTENT * windowScale / scale - Math.log(shrink)) / step);
        double[] frequencies = new double[count];
        double[] weights = new double[count];
        for (int i = 0; i < count; i++) {
            double t = (i + 0.5) * step;
            // Far out the map is a straight line, and sinh would overflow.
            boolean straight = t + Math.log(shrink) > 20;
            double y = straight ? 0 : shrink * Math.sinh(t);
            double root = Math.sqrt(1 + y * y);
            frequencies[i] = scale * (straight ? t + Math.log(shrink) : Math.log1p(y + y * y / (1 + root)));
            double slope = straight ? 1 : shrink * Math.cosh(t) / root;
            weights[i] = spacing * slope * (1 - outsideWindow(frequencies[i], windowScale)) / (2 * Math.PI);
        }
        return new Axis(frequencies, weights);
    }

    /** The midpoint rule, which gets finer as the step falls. */
    static Axis outside(double windowScale, double step, int maxLag) {
        int count = (int) Math.ceil(period(windowScale, maxLag) / (4 * step));
        double[] frequencies = new double[count];
        double[] weights = new double[count];
        Arrays.setAll(frequencies, i -> (i + 0.5) * Math.PI / count);
        Arrays.setAll(weights, i -> outsideWindow(frequencies[i], windowScale) / (2 * count));
        return new Axis(frequencies, weights);
    }

    private static double period(double windowScale, int maxLag) {
        return Math.max(2.0 * maxLag + DECAY / windowScale, 1.5 * DECAY / windowScale);
    }

    /** One less the window along one axis: the incomplete gamma function {@code P(FLATNESS, (λ/scale)²)}. */
    static double outsideWindow(double frequency, double scale) {
        if (Math.abs(frequency) >= (EXTENT + 1) * scale) {
            return 1;
        }
        double x = frequency * frequency / (scale * scale);
        double term = Math.exp(-x);
        double head = 0;
        for (int n = 0; n < FLATNESS; n++) {
            head += term;
            term *= x / (n + 1);
        }
        if (x >= FLATNESS) {
            return 1 - head;
        }
        // Near the origin that difference would lose the digits that tame a pole, so the rest of the series is summed.
        double tail = 0;
        for (int n = FLATNESS + 1; tail + term > tail; n++) {
            tail += term;
            term *= x / n;
        }
        return tail;
    }

    /** The cosines and the sines of each frequency times each lag. */
    double[][][] waves(int maxLag) {
        double[][][] waves = new double[2][frequencies.length][maxLag + 1];
        for (int i = 0; i < frequencies.length; i++) {
            turn(frequencies[i], waves[0][i], waves[1][i]);
        }
        return waves;
    }

    private static void turn(double angle, double[] cos, double[] sin) {
        double c = Math.cos(angle);
        double s = Math.sin(angle);
        cos[0] = 1;
        for (int k = 1; k < cos.length; k++) {
            cos[k] = cos[k - 1] * c - sin[k - 1] * s;
            sin[k] = sin[k - 1] * c + cos[k - 1] * s;
        }
    }
}
