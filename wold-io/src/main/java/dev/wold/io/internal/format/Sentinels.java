package dev.wold.io.internal.format;

/** Finds values that mark gaps by custom, such as -9999, in a file that does not declare them. */
public final class Sentinels {
    /** Data hardly ever end on one of these by chance, so they are suspect however widely the data are spread. */
    private static final double[] USUAL = {
        -999,
        -999.9,
        -999.99,
        -8888,
        -9999,
        -9999.9,
        -9999.99,
        -99999,
        -999999,
        -9999999,
        -32768,
        -32767,
        -2147483648.0,
        -2147483647,
        2147483647,
        4294967295.0
    };

    private static final double USUAL_SPREADS = 1e-4;
    /** These also occur as real extremes, so they must lie well beyond the data's own spread. */
    private static final double[] RARE = {-99.9, -99.99, 999.9, 9999, 9999.9, 99999, 999999, 32767, 65535};

    private static final double RARE_SPREADS = 2;
    private static final double HUGE = 9.9e19;
    private static final double HUGE_SPREADS = 1e6;
    private static final double SINGLE_PRECISION = 1e-7;

    private Sentinels() {}

    /** The customary marker that lies far outside the other values, or NaN if there is none. */
    public static double find(double[] values) {
        double[] all = range(values, Double.NaN, Double.NaN);
        double lowSpreads = spreads(all[0]);
        double highSpreads = spreads(all[1]);
        if (all[0] > all[1] || lowSpreads + highSpreads == 0) {
            return Double.NaN;
        }
        double[] rest = range(values, lowSpreads > 0 ? all[0] : Double.NaN, highSpreads > 0 ? all[1] : Double.NaN);
        if (rest[0] > rest[1]) {
            return lowSpreads == USUAL_SPREADS ? all[0] : Double.NaN;
        }
        double spread = rest[1] - rest[0];
        if (lowSpreads > 0 && far(all[0], rest[0], lowSpreads * spread)) {
            return all[0];
        }
        return highSpreads > 0 && far(all[1], rest[1], highSpreads * spread) ? all[1] : Double.NaN;
    }

    /** Whether a value is one of the customary markers. */
    public static boolean isCustomary(double value) {
        return spreads(value) > 0;
    }

    /** In a flat patch the spread is near 0, so a marker must also differ by a good part of its own size. */
    private static boolean far(double marker, double nearest, double distance) {
        return Math.abs(marker - nearest) > Math.max(distance, Math.abs(marker) / 4);
    }

    private static double[] range(double[] values, double without, double andWithout) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            if (value != without && value != andWithout) {
                low = value < low ? value : low;
                high = value > high ? value : high;
            }
        }
        return new double[] {low, high};
    }

    /** How many times the spread of the other values a marker must lie beyond them; 0 if the value is no marker. */
    private static double spreads(double value) {
        if (Math.abs(value) >= HUGE) {
            return HUGE_SPREADS;
        }
        if (among(USUAL, value)) {
            return USUAL_SPREADS;
        }
        return among(RARE, value) ? RARE_SPREADS : 0;
    }

    private static boolean among(double[] markers, double value) {
        for (double marker : markers) {
            if (Math.abs(value - marker) <= SINGLE_PRECISION * Math.abs(marker)) {
                return true;
            }
        }
        return false;
    }
}
