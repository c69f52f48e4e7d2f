package dev.wold.io.internal.tiff;

import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.Storage;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * The valid range in a band's metadata, where GDAL puts that of the HDF or NetCDF file that it converted.
 *
 * @param real whether it is in real units and so hides nothing, as fractions over packed integers are
 */
record StatedRange(double low, double high, boolean real) {
    static final StatedRange NONE = new StatedRange(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false);

    /** Noise may put a few measurements outside a range that holds. With more than this share, it no longer does. */
    private static final double MOST_STRAYS = 0.1;

    /** Codes for cloud, water and night are at most a few dozen numbers. */
    private static final int MOST_CODES = 32;

    /** Reads {@code valid_range}, or {@code valid_min} and {@code valid_max}, given what finds an item by its name. */
    static StatedRange of(Function<String, Optional<String>> items, Storage storage) {
        double[] both = numbers(items.apply("valid_range"));
        double[] least = both.length == 2 ? both : numbers(items.apply("valid_min"));
        double[] most = both.length == 2 ? both : numbers(items.apply("valid_max"));
        double low = least.length == 0 ? NONE.low : least[0];
        double high = most.length == 0 ? NONE.high : most[most.length - 1];
        SampleType type = storage.type();
        if (type.kind() == 'u' && high < 0) {
            high += type.greatest() + 1;
        }
        if (!(low < high)) {
            return NONE;
        }
        boolean fractions = low != Math.rint(low) || high != Math.rint(high);
        return type == SampleType.FLOAT32
                ? new StatedRange((float) low, (float) high, false)
                : new StatedRange(low, high, fractions && storage.packed() && !type.floating());
    }

    /** GDAL writes {@code {0,100}} or {@code 0, 100}, and NumPy {@code [0 100]}. */
    private static double[] numbers(Optional<String> text) {
        return Pattern.compile("[\\s,;{}()\\[\\]]+")
                .splitAsStream(text.orElse(""))
                .filter(part -> !part.isEmpty())
                .mapToDouble(Decimals::parse)
                .toArray();
    }

    /** Whether it can hide a value. */
    boolean hides() {
        return !real && !equals(NONE);
    }

    /**
     * Whether stored values, with NaN for gaps, show that it was left over from before they were converted to other units:
     * many lie outside it, and they are too varied to be codes.
     */
    boolean isStale(double[] sample) {
        double[] outside = Arrays.stream(sample)
                .filter(value -> value < low || value > high)
                .toArray();
        long observed =
                Arrays.stream(sample).filter(value -> !Double.isNaN(value)).count();
        return outside.length > MOST_STRAYS * (double) observed
                && Arrays.stream(outside).distinct().count() > MOST_CODES;
    }

    /** Turns the stored values outside it into NaN. */
    void hide(double[] stored) {
        for (int i = 0; hides() && i < stored.length; i++) {
            stored[i] = stored[i] < low || stored[i] > high ? Double.NaN : stored[i];
        }
    }

    /** A legend with this range in real units. */
    Legend onto(Legend legend, Storage storage) {
        return real
                ? legend.within(low, high)
                : legend.within(low * storage.scale() + storage.offset(), high * storage.scale() + storage.offset());
    }
}
