package dev.wold.io.internal.format;

import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.io.WriteOptions;
import dev.wold.io.internal.crs.Crs;
import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All about a file to be written but its values.
 *
 * @param header its shape, place and legends, and the storage that it is to have if its format allows
 * @param content what its values are
 * @param origin the file whose form it takes, if any
 * @param options what the user asked for
 */
public record Product(
        Header header, Raster.Content content, @Nullable Origin origin, WriteOptions options) {
    /** The file that results were computed from, and which of its bands. */
    public record Origin(Source source, List<Integer> bands, Input input) {}

    /** A product with the default options. */
    public Product(Header header, Raster.Content content, @Nullable Origin origin) {
        this(header, content, origin, WriteOptions.defaults());
    }

    /** The product of a grid that comes from no file. */
    public static Product of(Grid grid) {
        return of(grid, WriteOptions.defaults());
    }

    /** The same with options. */
    public static Product of(Grid grid, WriteOptions options) {
        Header header = Header.of(
                grid.rows(),
                grid.cols(),
                1,
                Storage.DOUBLES,
                grid.georeference().orElse(null));
        return of(header, List.of(0), Raster.Content.VALUES, null, options);
    }

    /** The product of an origin's bands, where {@code storage} says how each of the file's bands was read. */
    public static Product of(Origin origin, List<Storage> storage, Raster.Content content, WriteOptions options) {
        Header own = origin.source().header();
        Header header = new Header(own.rows(), own.cols(), storage, own.place(), own.legends());
        return of(header, origin.bands(), content, origin, options);
    }

    private static Product of(
            Header input, List<Integer> bands, Raster.Content content, @Nullable Origin origin, WriteOptions options) {
        List<Storage> storage = new ArrayList<>();
        List<Legend> legends = new ArrayList<>();
        for (int band : bands) {
            Legend legend = input.legends().get(band);
            storage.add(storage(input.bands().get(band), legend, content, options));
            legends.add(content == Raster.Content.VALUES ? legend : legend.ofErrors());
        }
        return new Product(
                new Header(input.rows(), input.cols(), storage, input.place(), legends), content, origin, options);
    }

    /** A colour table is of use only with the integers that it colours. */
    private static Storage storage(Storage stored, Legend legend, Raster.Content content, WriteOptions options) {
        WriteOptions.Type asked = options.type().orElse(legend.palette().isEmpty() ? null : WriteOptions.Type.KEEP);
        boolean real = asked == WriteOptions.Type.FLOAT32 || asked == WriteOptions.Type.FLOAT64;
        SampleType type = stored.type().widened();
        if (real) {
            type = asked == WriteOptions.Type.FLOAT32 ? SampleType.FLOAT32 : SampleType.FLOAT64;
        }
        if (content != Raster.Content.VALUES) {
            Storage errors = Storage.of(type).withNodata(stored.in(type).nodata());
            return content == Raster.Content.RESIDUALS || errors.marker() >= 0 ? Storage.of(type) : errors;
        }
        boolean keep = asked == WriteOptions.Type.KEEP && !stored.type().floating();
        return (real ? stored.unpacked() : stored).in(keep ? stored.type() : type);
    }

    /** The same with each band stored in another way. */
    public Product stored(List<Storage> bands) {
        return new Product(
                new Header(header.rows(), header.cols(), bands, header.place(), header.legends()),
                content,
                origin,
                options);
    }

    /** The same in the shape and place of the given grids, one for each band. */
    public Product shapedLike(List<Grid> grids) {
        if (grids.size() != header.bands().size()) {
            throw new InputException(
                    "Give one grid for each of the " + header.bands().size() + " bands, not " + grids.size() + ".");
        }
        Grid first = grids.get(0);
        for (Grid grid : grids) {
            if (grid.rows() != first.rows() || grid.cols() != first.cols()) {
                throw new InputException("The bands of one file must all have the same shape.");
            }
        }
        boolean sameShape = first.rows() == header.rows() && first.cols() == header.cols();
        Georeference place = first.georeference().orElse(sameShape ? header.place() : null);
        return new Product(
                new Header(first.rows(), first.cols(), header.bands(), place, header.legends()),
                content,
                origin,
                options);
    }

    /** The origin's source if it is of the given format, else null. */
    public <S extends Source> @Nullable S source(Class<S> type) {
        return origin != null && type.isInstance(origin.source()) ? type.cast(origin.source()) : null;
    }

    /** The origin's bands that are written. */
    public List<Integer> bands() {
        return origin == null
                ? IntStream.range(0, header.bands().size()).boxed().toList()
                : origin.bands();
    }

    /** Whether the product has the very cells of its origin. */
    public boolean coversOrigin() {
        if (origin == null) {
            return false;
        }
        Header other = origin.source().header();
        return other.rows() == header.rows()
                && other.cols() == header.cols()
                && Objects.equals(other.place(), header.place());
    }

    /** Refuses several bands, for a format that holds one. */
    public void requireOneBand(String format) {
        if (header.bands().size() > 1) {
            throw new InputException(format + " holds one band, not "
                    + header.bands().size() + ". Choose one with {@band}, or write .tif, .nc or .npy.");
        }
    }

    /** Warns if the origin's CRS cannot be taken over by another format. */
    public void warnIfCrsLost() {
        if (origin != null && origin.source().hasPrivateCrs()) {
            warn(
                    "crs-lost",
                    "Its CRS is of a kind that wold cannot restate, and was not carried into the output. Write ."
                            + origin.source().extension() + " to keep it.");
        }
    }

    /** The CRS, for another format than the origin's. Longitudes and latitudes that have none get WGS 84. */
    public Optional<String> portableCrs() {
        warnIfCrsLost();
        Georeference place = header.place();
        boolean angles =
                origin != null && origin.source().lonLat() && !origin.source().hasPrivateCrs();
        return place == null
                ? Optional.empty()
                : place.crs().or(() -> Optional.of(Crs.WGS_84).filter(assumed -> angles));
    }

    /** Adds to the origin's warnings. */
    public void warn(String code, String message) {
        if (origin != null) {
            origin.input().warn(code, message);
        }
    }
}
