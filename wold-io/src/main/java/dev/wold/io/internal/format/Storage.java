package dev.wold.io.internal.format;

import dev.wold.run.InputException;
import java.util.List;

/**
 * How a band's values are stored: a value is {@code stored·scale + offset}, unless {@code stored} is NoData.
 *
 * @param nodata the stored values that mark a gap; the first is the one that is written
 */
public record Storage(SampleType type, double scale, double offset, List<Double> nodata) {
    /** Plain double precision, as in text. */
    public static final Storage DOUBLES = of(SampleType.FLOAT64);

    /** GDAL takes floating-point values this close to NoData, relatively, for NoData. */
    private static final double NODATA_TOLERANCE = 4 * 0x1p-23;
    /** Markers such as -3.4e38 and 9.97e36 are often declared with only their first digits. */
    private static final double HUGE_TOLERANCE = 1e-3;

    private static final double HUGE = 1e30;

    /** Checks the scale and offset. */
    public Storage {
        if (!(Double.isFinite(scale) && scale != 0 && Double.isFinite(offset))) {
            throw new InputException("Its scale " + scale + " and offset " + offset + " are unusable. Correct them.");
        }
    }

    /** Values stored as they are, with NaN alone for gaps. */
    public static Storage of(SampleType type) {
        return new Storage(type, 1, 0, List.of());
    }

    /** The same with other markers. */
    public Storage withNodata(List<Double> markers) {
        return new Storage(type, scale, offset, List.copyOf(markers));
    }

    /** Whether stored values differ from real ones. */
    public boolean packed() {
        return scale != 1 || offset != 0;
    }

    /** The stored value that is written for a gap. */
    public double marker() {
        return nodata.isEmpty() ? Double.NaN : nodata.get(0);
    }

    /** The storage of a format that has no scale and offset, in a type that keeps the real values. */
    public Storage unpacked() {
        return packed() ? DOUBLES : this;
    }

    /** The same scale and offset in another type, with the first marker that it can hold. */
    public Storage in(SampleType other) {
        List<Double> marker = nodata.stream()
                .map(value -> other == SampleType.FLOAT32 ? (double) value.floatValue() : value)
                .limit(other.floating() ? 1 : nodata.size())
                .filter(value -> other.floating()
                        ? Double.isFinite(value)
                        : value == Math.rint(value) && value >= other.least() && value <= other.greatest())
                .limit(1)
                .toList();
        return new Storage(other, scale, offset, marker);
    }

    /** Whether there is a way to store a gap. */
    public boolean holdsGaps() {
        return type.floating() || !nodata.isEmpty();
    }

    /** The one type that holds the values of all of several bands. */
    public static SampleType commonType(List<Storage> bands) {
        SampleType first = bands.get(0).type();
        if (bands.stream().allMatch(band -> band.type() == first)) {
            return first;
        }
        return bands.stream().allMatch(band -> band.type().widened() == SampleType.FLOAT32)
                ? SampleType.FLOAT32
                : SampleType.FLOAT64;
    }

    /** Turns stored NoData into NaN. */
    public void markGaps(double[] stored) {
        for (double declared : nodata) {
            double tolerance = type.floating() ? tolerance(declared) : 0;
            for (int i = 0; i < stored.length; i++) {
                if (stored[i] == declared || Math.abs(stored[i] - declared) < tolerance) {
                    stored[i] = Double.NaN;
                }
            }
        }
    }

    /** Turns stored values into real ones. */
    public void unpack(double[] stored) {
        if (packed()) {
            for (int i = 0; i < stored.length; i++) {
                stored[i] = stored[i] * scale + offset;
            }
        }
    }

    /** What to store for a real value, rounded and clamped if the type is an integer. One that would read back as NoData moves off it. */
    public double pack(double value) {
        double marker = marker();
        if (Double.isNaN(value)) {
            return marker;
        }
        double stored = value;
        if (packed()) {
            stored = (value - offset) / scale;
            double whole = Math.rint(stored);
            stored = whole * scale + offset == value ? whole : stored;
        }
        if (!type.floating()) {
            double whole = Math.max(type.least(), Math.min(type.greatest(), Math.rint(stored)));
            boolean down = marker == type.greatest() || (stored < marker && marker != type.least());
            return whole != marker ? whole : down ? Math.floor(Math.nextDown(whole)) : Math.ceil(Math.nextUp(whole));
        }
        stored = type == SampleType.FLOAT32 ? (float) stored : stored;
        if (Double.isInfinite(stored)) {
            throw new InputException("The value " + value + " is too large for single precision. Use {@type float64}.");
        }
        double margin = Math.max(tolerance(marker), Float.MIN_NORMAL);
        return Math.abs(stored - marker) < margin ? marker + Math.copySign(2 * margin, stored - marker) : stored;
    }

    private static double tolerance(double marker) {
        double size = Math.abs(marker);
        return Double.isInfinite(size) ? 0 : size * (size >= HUGE ? HUGE_TOLERANCE : NODATA_TOLERANCE);
    }
}
