package dev.wold.io.internal.format;

import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.io.WriteOptions;
import dev.wold.io.internal.crs.Crs;
import dev.wold.run.InputException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All about a file to be written but its values.
 *
 * @param header its shape, place and legends, and the storage that it is to have if its format allows
 * @param quantities what its values are: the bands are all layers of the first, then all of the next
 * @param origin the file whose form it takes, if any
 * @param options what the user asked for
 */
public record Product(
        Header header, List<Quantity> quantities, @Nullable Origin origin, WriteOptions options) {
    /**
     * The file that results were computed from, and which of its bands.
     *
     * @param redated whether the results have dates of their own, so that what the file says of time does not hold
     */
    public record Origin(Source source, List<Integer> bands, Input input, boolean redated) {
        /** That of results at the file's own dates. */
        public Origin(Source source, List<Integer> bands, Input input) {
            this(source, bands, input, false);
        }
    }

    /** A product with the default options. */
    public Product(Header header, Raster.Content content, @Nullable Origin origin) {
        this(header, List.of(Quantity.of(content)), origin, WriteOptions.defaults());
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
        return new Template(header, null, options).product(Raster.Content.VALUES);
    }

    /** The same with each band stored in another way. */
    public Product stored(List<Storage> bands) {
        return new Product(
                new Header(header.rows(), header.cols(), bands, header.place(), header.legends()),
                quantities,
                origin,
                options);
    }

    /** The same where the input's values are classes. */
    public Product ofClasses() {
        return new Product(header, quantities.stream().map(Quantity::ofClasses).toList(), origin, options);
    }

    /** What the first bands hold. */
    public Raster.Content content() {
        return quantities.get(0).content();
    }

    /** The number of bands of each quantity. */
    public int layers() {
        return header.bands().size() / quantities.size();
    }

    /** What a band holds. */
    public Quantity quantity(int band) {
        return quantities.get(band / layers());
    }

    /** The origin's source if it is of the given format, else null. So it is at other dates, which its metadata would belie. */
    public <S extends Source> @Nullable S source(Class<S> type) {
        return origin != null && type.isInstance(origin.source().underlying()) && hasDatesOf(origin)
                ? type.cast(origin.source().underlying())
                : null;
    }

    private boolean hasDatesOf(Origin file) {
        List<Legend> own = file.source().header().legends();
        return IntStream.range(0, layers()).allMatch(layer -> header.legends()
                .get(layer)
                .date()
                .equals(own.get(file.bands().get(layer)).date()));
    }

    /** The origin's band for each layer. */
    public List<Integer> bands() {
        return origin == null ? IntStream.range(0, layers()).boxed().toList() : origin.bands();
    }

    /** Whether its layers have other dates than its origin's. */
    public boolean redated() {
        return origin != null && origin.redated();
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
