package dev.wold.io.internal.gdal;

import dev.wold.io.internal.crs.Signature;
import dev.wold.io.internal.format.Header;
import dev.wold.io.internal.format.Source;
import dev.wold.predict.internal.scene.Window;
import java.io.IOException;
import java.util.List;

/**
 * The GeoTIFF copies of one or more datasets on one grid, whose bands follow one another.
 *
 * @param header what is known of the bands, which is more than a GeoTIFF holds
 */
record GdalSource(List<Source> copies, Header header) implements Source {
    @Override
    public double[] read(int band, Window window) throws IOException {
        int copy = 0;
        int own = band;
        while (own >= copies.get(copy).header().bands().size()) {
            own -= copies.get(copy++).header().bands().size();
        }
        return copies.get(copy).read(own, window);
    }

    @Override
    public Source underlying() {
        return copies.size() == 1 ? copies.get(0) : this;
    }

    @Override
    public String extension() {
        return "tif";
    }

    @Override
    public boolean windowed() {
        return true;
    }

    @Override
    public boolean hasPrivateCrs() {
        return copies.get(0).hasPrivateCrs();
    }

    @Override
    public Signature privateCrs() {
        return copies.get(0).privateCrs();
    }

    @Override
    public boolean hasPrivatePlace() {
        return copies.get(0).hasPrivatePlace();
    }
}
