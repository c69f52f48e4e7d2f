package dev.wold.io.internal.netcdf;

import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.Storage;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The attributes that say how a variable of results is stored: its marker, scale, offset and valid range. */
final class Packing {
    private static final List<String> RANGES = List.of("valid_range", "valid_min", "valid_max");

    private final Storage storage;
    private final SampleType type;
    private final Map<String, Attribute> attributes;
    private final boolean bothEnds;
    /** The valid range in stored units. */
    private double low = Double.NEGATIVE_INFINITY;

    private double high = Double.POSITIVE_INFINITY;
    private boolean widened;

    /** Adds to the attributes of a result. A classic file has no unsigned types, and marks them by an attribute. */
    Packing(Form.Result result, Storage storage, Legend legend, boolean classic) {
        this.storage = storage;
        this.attributes = result.attributes();
        GridVariable field = result.field();
        Map<String, Attribute> before =
                field == null ? Map.of() : field.variable().attributes();
        boolean kept = field != null && field.storage().type() == storage.type();
        type = declared(storage, kept, classic);
        attributes.put("_FillValue", Attribute.of(type, storage.marker()));
        if (!storage.holdsGaps()) {
            attributes.remove("_FillValue");
        }
        // GDAL takes a classic file's bytes for unsigned unless it is told otherwise.
        boolean unsigned = storage.type().kind() == 'u';
        if (type.kind() == 'i' && (unsigned || (type.bytes() == 1 && field == null))) {
            attributes.put("_Unsigned", Attribute.of(String.valueOf(unsigned)));
        }
        if (storage.packed()) {
            SampleType real = type.floating() ? type : SampleType.FLOAT64;
            Map<String, Attribute> own = kept ? before : Map.of();
            attributes.put("scale_factor", own.getOrDefault("scale_factor", Attribute.of(real, storage.scale())));
            attributes.put("add_offset", own.getOrDefault("add_offset", Attribute.of(real, storage.offset())));
            if (kept) {
                Stream.of("scale_factor", "add_offset")
                        .filter(name -> !own.containsKey(name))
                        .forEach(attributes::remove);
            }
        }
        bothEnds = before.containsKey("valid_range");
        if (field != null && field.realRange() && !type.floating()) {
            RANGES.forEach(name -> attributes.compute(name, (same, none) -> before.get(name)));
        } else {
            double first = stored(legend.low());
            double second = stored(legend.high());
            low = Math.min(first, second);
            high = Math.max(first, second);
            state();
        }
    }

    /** CF lets floating-point values have a scale and offset only of their own type. */
    private static SampleType declared(Storage storage, boolean kept, boolean classic) {
        SampleType type = storage.type();
        if (type.floating()) {
            boolean single = (float) storage.scale() == storage.scale() && (float) storage.offset() == storage.offset();
            return single || kept ? type : SampleType.FLOAT64;
        }
        // GDAL heeds _Unsigned only on bytes and shorts.
        return classic && type.bytes() <= (kept ? Integer.BYTES : Short.BYTES)
                ? SampleType.of('i', type.bytes()).orElseThrow()
                : type;
    }

    private double stored(double bound) {
        return Double.isInfinite(bound)
                ? bound * storage.scale()
                : storage.withNodata(List.of()).pack(bound);
    }

    private void state() {
        if (bothEnds && Double.isFinite(low) && Double.isFinite(high)) {
            attributes.put("valid_range", Attribute.of(type, low, high));
            return;
        }
        if (Double.isFinite(low)) {
            attributes.put("valid_min", Attribute.of(type, low));
        }
        if (Double.isFinite(high)) {
            attributes.put("valid_max", Attribute.of(type, high));
        }
    }

    /** The type that the variable is declared in. */
    SampleType type() {
        return type;
    }

    /** Widens the valid range to stored values, which would otherwise read back as gaps. */
    void admit(double[] stored) {
        double marker = storage.marker();
        for (double value : stored) {
            if ((value < low || value > high) && value != marker) {
                low = Math.min(low, value);
                high = Math.max(high, value);
                widened = true;
            }
        }
    }

    /** Brings the attributes up to date, and tells whether the range had to be widened. */
    boolean settle() {
        state();
        return widened;
    }
}
