package dev.wold.io.internal.format;

import dev.wold.io.internal.align.Frame;
import dev.wold.io.internal.align.UnevenAxes;
import dev.wold.io.internal.crs.Signature;
import dev.wold.predict.internal.scene.Window;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;

/** An open file of one format. Safe for several threads. */
public interface Source extends Closeable {
    /**
     * The standard errors of cells that hold the weighted mean of their points.
     *
     * @param factors each cell's error over that of one point, row after row
     * @param listed whether each point has its own in a column, so that the factors are the errors themselves
     */
    @SuppressWarnings("ArrayRecordComponent")
    record PointErrors(double[] factors, boolean listed) {}

    /** The shape, storage and place of the bands. */
    Header header();

    /** A new array of the values as stored, before NoData, scale and offset. The window lies inside the grid. */
    double[] read(int band, Window window) throws IOException;

    /** The extension under which results keep this file's form, or {@code csv} if they cannot. */
    String extension();

    /** The source whose own metadata a result may take over. */
    default Source underlying() {
        return this;
    }

    /** Whether a window costs memory in proportion to its own size. */
    default boolean windowed() {
        return false;
    }

    /** Whether the file states a CRS in terms that only its own format can take over. */
    default boolean hasPrivateCrs() {
        return false;
    }

    /** What tells such a CRS from others. */
    default Signature privateCrs() {
        return Signature.NONE;
    }

    /** Whether the cells are placed by what only this format can hold: a coordinate for each, or control points. */
    default boolean hasPrivatePlace() {
        return false;
    }

    /** Whether the file stores the grid's last row first. */
    default boolean bottomUp() {
        return false;
    }

    /** Whether the file calls its coordinates longitude and latitude, with or without a CRS. */
    default boolean lonLat() {
        return false;
    }

    /** The x of each column's centre and the y of each row's, if the file has them but they make no even grid. */
    default Optional<double[][]> unevenAxes() {
        return Optional.empty();
    }

    /** The errors of the cells, if they are means of points whose errors are known. */
    default Optional<PointErrors> pointErrors() {
        return Optional.empty();
    }

    /** Where the cells lie. */
    default Frame frame() {
        Header header = header();
        return new Frame(
                header.rows(),
                header.cols(),
                header.place(),
                unevenAxes().flatMap(axes -> UnevenAxes.of(axes[0], axes[1])).orElse(null),
                lonLat(),
                bottomUp(),
                hasPrivateCrs() && !lonLat(),
                privateCrs());
    }

    @Override
    default void close() throws IOException {}
}
