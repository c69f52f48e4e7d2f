package dev.wold.io.internal.format;

import java.util.List;

/** The valid range that an output declares, in stored units. It grows to hold every value, which would otherwise read back as a gap. */
public final class ValidRange {
    private final double marker;
    private double low;
    private double high;
    private boolean widened;

    private ValidRange(double first, double second, double marker) {
        this.low = Math.min(first, second);
        this.high = Math.max(first, second);
        this.marker = marker;
    }

    /** That of a band with a legend, which is stored in a given way. */
    public static ValidRange of(Legend legend, Storage storage) {
        return new ValidRange(stored(legend.low(), storage), stored(legend.high(), storage), storage.marker());
    }

    private static double stored(double bound, Storage storage) {
        return Double.isInfinite(bound)
                ? bound * storage.scale()
                : storage.withNodata(List.of()).pack(bound);
    }

    /** Its least value, or minus infinity. */
    public double low() {
        return low;
    }

    /** Its greatest, or infinity. */
    public double high() {
        return high;
    }

    /** Whether it has an end. */
    public boolean bounded() {
        return Double.isFinite(low) || Double.isFinite(high);
    }

    /** Widens it to stored values. */
    public void admit(double[] stored) {
        for (double value : stored) {
            if ((value < low || value > high) && value != marker) {
                low = Math.min(low, value);
                high = Math.max(high, value);
                widened = true;
            }
        }
    }

    /** Tells the user if any of a product's ranges had to grow. */
    public static void warnIfWidened(List<ValidRange> ranges, Product product) {
        if (ranges.stream().anyMatch(range -> range.widened)) {
            product.warn(
                    "range-widened", "Some values lie outside its valid range, so the output declares a wider one.");
        }
    }
}
