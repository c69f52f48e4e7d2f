package dev.wold.io.internal.netcdf;

import dev.wold.io.ReadOptions;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Limits;
import dev.wold.io.internal.format.Source;
import dev.wold.predict.internal.scene.Window;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** One variable of a NetCDF file, north up. Its bands are the slabs of its leading axes, such as time. */
final class NetcdfSource implements Source {
    private final Contents contents;
    private final Variable variable;
    private final Placement placement;
    private final Header header;
    private final Closeable file;
    private final Field field;

    NetcdfSource(Contents contents, Input input, ReadOptions options, Closeable file) throws IOException {
        this.contents = contents;
        this.file = file;
        variable = contents.choose(options.variable(), input);
        long rows = Variable.rows(variable.dimensions());
        long cols = Variable.cols(variable.dimensions());
        Limits.requireShape(rows, cols, variable.slabs());
        placement = Placement.of(contents, variable, input);
        field = new Field(
                variable, options.nodata().map(values -> values.length == 0).orElse(false));
        header = new Header(
                (int) rows,
                (int) cols,
                Collections.nCopies((int) variable.slabs(), field.storage()),
                placement.place(),
                Slabs.legends(contents, List.of(field)));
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
        double[] values = field.read(band, inFile);
        for (int upper = 0, lower = values.length - width; flipped() && upper < lower; upper += width, lower -= width) {
            double[] row = Arrays.copyOfRange(values, upper, upper + width);
            System.arraycopy(values, lower, values, upper, width);
            System.arraycopy(row, 0, values, lower, width);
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
    public boolean bottomUp() {
        return placement.flipped();
    }

    @Override
    public boolean lonLat() {
        return placement.lonLat();
    }

    @Override
    public Optional<double[][]> unevenAxes() {
        return placement.unevenAxes();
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
