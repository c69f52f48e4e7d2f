package dev.wold.io.internal.netcdf;

import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.Storage;
import dev.wold.io.internal.format.ValidRange;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The attributes that say how a variable of results is stored: its marker, scale, offset and valid range. */
final class Packing {
    private static final List<String> RANGES = List.of("valid_range", "valid_min", "valid_max");

    private final SampleType type;
    private final Map<String, Attribute> attributes;
    private final boolean bothEnds;
    private final ValidRange range;

    /** Adds to the attributes of a result. A classic file has no unsigned types, and marks them by an attribute. */
    Packing(Form.Result result, Storage storage, Legend legend, boolean classic) {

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
            range = ValidRange.of(Legend.NONE, storage);
        } else {
            range = ValidRange.of(legend, storage);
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

    /** Brings the attributes up to date with the range. */
    void state() {
        double low = range.low();
        double high = range.high();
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

    ValidRange range() {
        return range;
    }
}
