package dev.wold.io.internal.netcdf;

import dev.wold.grid.Georeference;
import dev.wold.io.ReadOptions;
import dev.wold.io.internal.format.Format;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Product;
import dev.wold.io.internal.format.Source;
import dev.wold.io.internal.format.Storage;
import dev.wold.run.InputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** NetCDF. Classic files are simple enough to read and write directly; the one Java library for them is old and large. */
public final class NetcdfFormat implements Format.Streamed {
    /** How the name of the format starts in a message. */
    public static final String NAME = "NetCDF";

    private final boolean topDown;

    /** Unless coordinates say otherwise, the last row comes first, as in GDAL. */
    public NetcdfFormat() {
        this(false);
    }

    private NetcdfFormat(boolean topDown) {
        this.topDown = topDown;
    }

    /** The same with the first row first, for a file that stands in for Zarr. */
    public static NetcdfFormat topDown() {
        return new NetcdfFormat(true);
    }

    @Override
    public Source open(Input input, ReadOptions options) throws IOException {
        if (input.start(3).equals("CDF")) {
            return new NetcdfSource(ClassicReader.read(input), input, options, null, topDown);
        }
        HdfReader reader = new HdfReader(input);
        try {
            NetcdfSource source =
                    new NetcdfSource(HdfEos.placed(reader.contents(), input), input, options, reader, topDown);
            for (int band = 0; band < source.header().bands().size(); band++) {
                reader.requireFilters(source.slab(band).field().variable().name());
            }
            return source;
        } catch (IOException | RuntimeException problem) {
            reader.close();
            throw problem;
        }
    }

    @Override
    public void check(Product product) {
        Georeference place = product.header().place();
        if (place != null
                && InheritedForm.sourceOf(product) == null
                && (place.transform()[2] != 0 || place.transform()[4] != 0)) {
            throw new InputException("NetCDF coordinates cannot hold a rotated grid. Write .tif instead.");
        }
    }

    /** Bands from another format that become one variable are stored alike. */
    @Override
    public List<Storage> storage(Product product) {
        List<Storage> all = product.header().bands();
        if (InheritedForm.sourceOf(product) != null) {
            return all;
        }
        int slabs = FreshForm.slabs(product).size();
        return IntStream.range(0, all.size() / slabs)
                .mapToObj(number -> all.subList(number * slabs, (number + 1) * slabs))
                .flatMap(bands -> Collections.nCopies(bands.size(), common(bands)).stream())
                .toList();
    }

    private static Storage common(List<Storage> bands) {
        return bands.stream().allMatch(bands.get(0)::equals)
                ? bands.get(0)
                : Storage.of(
                        Storage.commonType(bands.stream().map(Storage::unpacked).toList()));
    }

    @Override
    public boolean holdsQuantities() {
        return true;
    }

    @Override
    public boolean assumesMarkers() {
        return true;
    }

    @Override
    public Rows start(Product product, FileChannel out) throws IOException {
        return new ResultVariables(product, out, topDown);
    }
}
