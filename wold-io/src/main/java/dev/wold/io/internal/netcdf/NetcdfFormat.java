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

/** NetCDF. Classic files are simple enough to read and write directly; the one Java library for them is old and large. */
public final class NetcdfFormat implements Format.Streamed {
    @Override
    public Source open(Input input, ReadOptions options) throws IOException {
        if (input.start(3).equals("CDF")) {
            return new NetcdfSource(ClassicReader.read(input), input, options, null);
        }
        HdfReader reader = new HdfReader(input);
        try {
            return new NetcdfSource(reader.contents(), input, options, reader);
        } catch (IOException | RuntimeException problem) {
            reader.close();
            throw problem;
        }
    }

    @Override
    public void check(Product product) {
        Georeference place = product.header().place();
        if (place != null
                && product.source(NetcdfSource.class) == null
                && (place.transform()[2] != 0 || place.transform()[4] != 0)) {
            throw new InputException("NetCDF coordinates cannot hold a rotated grid. Write .tif instead.");
        }
    }

    /** Bands from another format become one variable, and so are stored alike. */
    @Override
    public List<Storage> storage(Product product) {
        List<Storage> bands = product.header().bands();
        if (product.source(NetcdfSource.class) != null || bands.stream().allMatch(bands.get(0)::equals)) {
            return bands;
        }
        List<Storage> real = bands.stream().map(Storage::unpacked).toList();
        return Collections.nCopies(bands.size(), Storage.of(Storage.commonType(real)));
    }

    @Override
    public boolean assumesMarkers() {
        return true;
    }

    @Override
    public Rows start(Product product, FileChannel out) throws IOException {
        return new ResultVariables(product, out);
    }
}
