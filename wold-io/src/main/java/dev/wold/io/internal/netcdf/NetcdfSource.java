package dev.wold.io.internal.netcdf;

import dev.wold.io.ReadOptions;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Limits;
import dev.wold.io.internal.format.SampleType;
import dev.wold.io.internal.format.Source;
import dev.wold.io.internal.format.Storage;
import dev.wold.predict.internal.scene.Window;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** One variable of a NetCDF file, north up. Its bands are the slabs of its leading axes, such as time. */
final class NetcdfSource implements Source {
    private final Contents contents;
    private final Variable variable;
    private final Placement placement;
    private final Header header;
    private final Closeable file;
    private final double validMin;
    private final double validMax;

    NetcdfSource(Contents contents, Input input, ReadOptions options, Closeable file) throws IOException {
        this.contents = contents;
        this.file = file;
        variable = contents.choose(options.variable());
        long rows = Variable.rows(variable.dimensions());
        long cols = Variable.cols(variable.dimensions());
        Limits.requireShape(rows, cols, variable.slabs());
        placement = Placement.of(contents, variable, input);
        SampleType stored = Objects.requireNonNull(variable.type());
        boolean unsigned = !stored.floating() && variable.text("_Unsigned").equalsIgnoreCase("true");
        SampleType type = unsigned ? SampleType.of('u', stored.bytes()).orElseThrow() : stored;
        List<Double> nodata = new ArrayList<>(numbers("_FillValue", unsigned));
        nodata.addAll(numbers("missing_value", unsigned));
        if (!variable.attributes().containsKey("_FillValue")) {
            defaultFill(type).ifPresent(nodata::add);
        }
        Storage storage =
                new Storage(type, variable.number("scale_factor", 1), variable.number("add_offset", 0), nodata);
        header = Header.of(rows, cols, variable.slabs(), storage, placement.place());
        boolean keepAll = options.nodata().map(values -> values.length == 0).orElse(false);
        validMin = keepAll ? Double.NaN : bound("valid_min", 0, storage, unsigned);
        validMax = keepAll ? Double.NaN : bound("valid_max", 1, storage, unsigned);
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

    private List<Double> numbers(String attribute, boolean unsigned) {
        double wrap = Math.scalb(
                1.0, Byte.SIZE * Objects.requireNonNull(variable.type()).bytes());
        return variable.numbers(attribute).stream()
                .map(value -> unsigned && value < 0 ? value + wrap : value)
                .toList();
    }

    /** One end of the valid range in stored units, or NaN. A floating-point range over packed integers is in real units. */
    private double bound(String name, int end, Storage storage, boolean unsigned) {
        String attribute = variable.numbers("valid_range").size() == 2 ? "valid_range" : name;
        List<Double> numbers = numbers(attribute, unsigned);
        SampleType type = numbers.isEmpty()
                ? null
                : Objects.requireNonNull(variable.attributes().get(attribute)).type();
        if (type == null
                || (storage.packed() && type.floating() && !storage.type().floating())) {
            return Double.NaN;
        }
        double bound = numbers.get(attribute.equals(name) ? 0 : end);
        return storage.type() == SampleType.FLOAT32 ? (float) bound : bound;
    }

    Contents contents() {
        return contents;
    }

    Variable variable() {
        return variable;
    }

    boolean flipped() {
        return placement.flipped();
    }

    double turn() {
        return placement.turn();
    }

    @Override
    public Header header() {
        return header;
    }

    @Override
    public double[] read(int band, Window window) throws IOException {
        int width = window.width();
        Window inFile =
                flipped() ? new Window(header.rows() - window.bottom(), window.left(), window.height(), width) : window;
        double[] values =
                variable.data().read(band, inFile, header.bands().get(band).type());
        for (int upper = 0, lower = values.length - width; flipped() && upper < lower; upper += width, lower -= width) {
            double[] row = Arrays.copyOfRange(values, upper, upper + width);
            System.arraycopy(values, lower, values, upper, width);
            System.arraycopy(row, 0, values, lower, width);
        }
        for (int i = 0; i < values.length; i++) {
            values[i] = values[i] < validMin || values[i] > validMax ? Double.NaN : values[i];
        }
        return values;
    }

    @Override
    public String extension() {
        return "nc";
    }

    @Override
    public boolean windowed() {
        return true;
    }

    @Override
    public boolean hasPrivateCrs() {
        return placement.privateCrs();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
