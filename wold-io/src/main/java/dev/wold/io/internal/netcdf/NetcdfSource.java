package dev.wold.io.internal.netcdf;

import dev.wold.io.ReadOptions;
import dev.wold.io.internal.crs.Signature;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Limits;
import dev.wold.io.internal.format.Source;
import dev.wold.io.internal.table.Row;
import dev.wold.predict.internal.scene.Window;
import dev.wold.run.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One or more variables of a NetCDF file, north up. The bands are the slabs of their leading axes, such as time. */
final class NetcdfSource implements Source {
    private final Contents contents;
    private final List<Slab> slabs = new ArrayList<>();
    private final Placement placement;
    private final Header header;
    private final @Nullable HdfReader hdf;

    /** What a band is read from. */
    record Slab(GridVariable field, int index) {}

    /** The variables that the options choose, from a classic file or from the given one of version 4. */
    NetcdfSource(Contents contents, Input input, ReadOptions options, @Nullable HdfReader hdf, boolean topDown)
            throws IOException {
        this.contents = contents;
        this.hdf = hdf;
        List<Variable> chosen = options.variables().isEmpty()
                ? List.of(contents.choose(Optional.empty(), input))
                : options.variables().stream()
                        .map(name -> contents.choose(Optional.of(name), input))
                        .distinct()
                        .toList();
        List<Dimension> map = Placement.mapAxes(contents, chosen.get(0));
        boolean keepAll = options.nodata().map(values -> values.length == 0).orElse(false);
        List<GridVariable> fields = new ArrayList<>();
        for (Variable inFile : chosen) {
            Reordering order = Reordering.of(inFile, Placement.mapAxes(contents, inFile), input);
            GridVariable field = new GridVariable(inFile, order, keepAll);
            Variable variable = field.variable();
            if (!variable.mapAxes().equals(map)) {
                throw new InputException(Row.quote(chosen.get(0).name()) + " and " + Row.quote(variable.name())
                        + " lie on different grids. Give {@variable} one of them at a time.");
            }
            Limits.requireShape(map.get(0).length(), map.get(1).length(), variable.slabs());
            Limits.requireShape(1, 1, slabs.size() + variable.slabs());

            fields.add(field);
            IntStream.range(0, (int) variable.slabs()).forEach(index -> slabs.add(new Slab(field, index)));
        }
        placement = new Placement(contents, fields.get(0).variable(), topDown, input);
        header = new Header(
                (int) map.get(0).length(),
                (int) map.get(1).length(),
                slabs.stream().map(slab -> slab.field().storage()).toList(),
                placement.place(),
                Slabs.legends(contents, fields));
    }

    Contents contents() {
        return contents;
    }

    Slab slab(int band) {
        return slabs.get(band);
    }

    Placement placement() {
        return placement;
    }

    boolean isClassic() {
        return hdf == null;
    }

    @Override
    public Header header() {
        return header;
    }

    @Override
    public double[] read(int band, Window window) throws IOException {
        int width = window.width();
        Window inFile = bottomUp()
                ? new Window(header.rows() - window.bottom(), window.left(), window.height(), width)
                : window;
        double[] values = slab(band).field().read(slab(band).index(), inFile);
        for (int upper = 0, lower = values.length - width;
                bottomUp() && upper < lower;
                upper += width, lower -= width) {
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
    public boolean hasPrivateCrs() {
        return placement.privateCrs();
    }

    @Override
    public Signature privateCrs() {
        return placement.signature();
    }

    @Override
    public boolean hasPrivatePlace() {
        return placement.curvilinear();
    }

    @Override
    public boolean bottomUp() {
        return placement.bottomUp();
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
    public void close() {
        if (hdf != null) {
            hdf.close();
        }
    }
}
