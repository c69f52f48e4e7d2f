package dev.wold.io.internal.format;

import dev.wold.grid.Georeference;
import dev.wold.grid.Grid;
import dev.wold.io.Raster;
import dev.wold.run.InputException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All about a file to be written but its values.
 *
 * @param header its shape and place, and floating-point storage that keeps the observed values exactly
 * @param content what its values are
 * @param origin the file whose form it takes, if any
 */
public record Product(
        Header header, Raster.Content content, @Nullable Origin origin) {
    /** The file that results were computed from, and which of its bands. */
    public record Origin(Source source, List<Integer> bands, Input input) {}

    /** The product of a grid that comes from no file. */
    public static Product of(Grid grid) {
        return new Product(
                Header.of(
                        grid.rows(),
                        grid.cols(),
                        1,
                        Storage.DOUBLES,
                        grid.georeference().orElse(null)),
                Raster.Content.VALUES,
                null);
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
        return new Product(new Header(first.rows(), first.cols(), header.bands(), place), content, origin);
    }

    /** The origin's source if it is of the given format, else null. */
    public <S extends Source> @Nullable S source(Class<S> type) {
        return origin != null && type.isInstance(origin.source()) ? type.cast(origin.source()) : null;
    }

    /** The origin's bands that are written. */
    public List<Integer> bands() {
        return origin == null ? List.of(0) : origin.bands();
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
                    "Its CRS has no EPSG code and was not carried into the output. Write ."
                            + origin.source().extension() + " to keep it.");
        }
    }

    /** The CRS, for another format than the origin's. */
    public Optional<String> portableCrs() {
        warnIfCrsLost();
        Georeference place = header.place();
        return place == null ? Optional.empty() : place.crs();
    }

    /** Adds to the origin's warnings. */
    public void warn(String code, String message) {
        if (origin != null) {
            origin.input().warn(code, message);
        }
    }
}
