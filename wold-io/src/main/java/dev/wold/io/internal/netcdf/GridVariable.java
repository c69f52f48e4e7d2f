package dev.wold.io.internal.netcdf;

import dev.wold.io.internal.format.Legend;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.Storage;
import dev.wold.io.internal.time.Stamp;
import dev.wold.predict.internal.scene.Window;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A variable that is read as grids: how it is stored, and which of its values are valid. */
final class GridVariable {
    private final Variable variable;
    private final @Nullable Reordering order;
    private final boolean unsigned;
    private final Storage storage;
    /** Whether the valid range is in real units, as a floating-point range over packed integers is. */
    private final boolean realRange;

    private final double[] range;

    /** A field whose valid range counts, unless every number is to be kept as data. */
    GridVariable(Variable inFile, @Nullable Reordering order, boolean keepAll) {
        this.variable = order == null ? inFile : order.view();
        this.order = order;
        SampleType stored = Objects.requireNonNull(variable.type());
        unsigned = isUnsigned(variable, stored);
        SampleType type = unsigned ? SampleType.of('u', stored.bytes()).orElseThrow() : stored;
        List<Double> nodata = new ArrayList<>(numbers("_FillValue"));
        nodata.addAll(numbers("missing_value"));
        if (!variable.attributes().containsKey("_FillValue")) {
            defaultFill(type).ifPresent(nodata::add);
        }
        storage = new Storage(type, variable.number("scale_factor", 1), variable.number("add_offset", 0), nodata);
        realRange = storage.packed()
                && !type.floating()
                && Stream.of("valid_range", "valid_min", "valid_max")
                        .map(name -> variable.attributes().get(name))
                        .anyMatch(bound -> bound != null
                                && bound.type() != null
                                && bound.type().floating());
        double low = keepAll ? Double.NaN : bound("valid_min", 0);
        double high = keepAll ? Double.NaN : bound("valid_max", 1);
        range = new double[] {
            Double.isNaN(low) || low > high ? Double.NEGATIVE_INFINITY : low,
            Double.isNaN(high) || low > high ? Double.POSITIVE_INFINITY : high
        };
    }

    /**
     * A classic file has no unsigned types. It marks them by {@code _Unsigned}, or, as in CF's section 2.2, by a valid range
     * that only they can reach: 0 to 254 in a wider type, or the same bits as 0 to -2.
     */
    private static boolean isUnsigned(Variable variable, SampleType stored) {
        if (stored.kind() != 'i' || !variable.text("_Unsigned").isEmpty()) {
            return !stored.floating() && variable.text("_Unsigned").equalsIgnoreCase("true");
        }
        String name = variable.numbers("valid_range").size() == 2 ? "valid_range" : "valid_max";
        Attribute stated = variable.attributes().get(name);
        if (stated == null || stated.type() == null || stated.numbers().isEmpty()) {
            return false;
        }
        double low = name.equals("valid_range") ? stated.numbers().get(0) : variable.number("valid_min", Double.NaN);
        double high = stated.numbers().get(stated.numbers().size() - 1);
        // Over packed values, a range in another type may be in real units.
        boolean packed = variable.number("scale_factor", 1) != 1 || variable.number("add_offset", 0) != 0;
        boolean real = packed && (stated.type().floating() || (stored.bytes() > 1 && stated.type() != stored));
        boolean beyond = !(low < 0) && high > stored.greatest() && high <= stored.greatest() - stored.least();
        return !real && (beyond || (low >= 0 && high < 0 && stated.type() == stored));
    }

    /** What the NetCDF library leaves in cells that were never written. Bytes have no such value. */
    private static Optional<Double> defaultFill(SampleType type) {
        return switch (type) {
            case INT16 -> Optional.of(-32767.0);
            case UINT16 -> Optional.of(65535.0);
            case INT32 -> Optional.of(-2147483647.0);
            case UINT32 -> Optional.of(4294967295.0);
            case INT64 -> Optional.of(-0x1p63);
            case UINT64 -> Optional.of(0x1p64);
            case FLOAT32, FLOAT64 -> Optional.of(9.969209968386869e36);
            case INT8, UINT8, FLOAT16 -> Optional.empty();
        };
    }

    private List<Double> numbers(String attribute) {
        double wrap = Math.scalb(
                1.0, Byte.SIZE * Objects.requireNonNull(variable.type()).bytes());
        return variable.numbers(attribute).stream()
                .map(value -> unsigned && value < 0 ? value + wrap : value)
                .toList();
    }

    /** One end of the valid range, or NaN. A bound that is given as text does not count. */
    private double bound(String name, int end) {
        boolean both = variable.numbers("valid_range").size() == 2;
        String given = both ? "valid_range" : name;
        List<Double> numbers = realRange ? variable.numbers(given) : numbers(given);
        if (numbers.isEmpty() || !variable.text(given).isEmpty()) {
            return Double.NaN;
        }
        double bound = numbers.get(both ? end : 0);
        return storage.type() == SampleType.FLOAT32 ? (float) bound : bound;
    }

    /** The variable, with the map as its last two axes. */
    Variable variable() {
        return variable;
    }

    /** How its axes lie in the file, if in another order. */
    @Nullable
    Reordering order() {
        return order;
    }

    boolean realRange() {
        return realRange;
    }

    Storage storage() {
        return storage;
    }

    /** The legend of a slab, with the valid range in real units. */
    Legend legend(String name, Optional<Stamp> date, int channel) {
        double first = realRange ? range[0] : range[0] * storage.scale() + storage.offset();
        double second = realRange ? range[1] : range[1] * storage.scale() + storage.offset();
        return Legend.of(name, variable.text("units"), "", List.of())
                .at(date, channel)
                .within(first, second)
                .standingFor(variable.text("standard_name"));
    }

    /** Stored values in the file's order, with NaN for those outside a valid range of stored values. */
    double[] read(int slab, Window window) throws IOException {
        double[] values = variable.data().read(slab, window, storage.type());
        for (int i = 0; !realRange && i < values.length; i++) {
            values[i] = values[i] < range[0] || values[i] > range[1] ? Double.NaN : values[i];
        }
        return values;
    }
}
