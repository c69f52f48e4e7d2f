package dev.wold.grid;

import dev.wold.run.InputException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a grid lies on a map: an affine transform from cell positions to map coordinates, and the coordinate reference
 * system (CRS) of those coordinates. Immutable.
 */
public final class Georeference {
    private final double[] transform;
    private final @Nullable String crs;
    private final @Nullable String geoKeys;

    private Georeference(double[] transform, @Nullable String crs, @Nullable String geoKeys) {
        this.transform = transform;
        this.crs = crs;
        this.geoKeys = geoKeys;
    }

    /** From GDAL's six numbers: x of the top-left corner, x per column, x per row, then the same three for y. */
    public static Georeference of(double x, double xPerCol, double xPerRow, double y, double yPerCol, double yPerRow) {
        double[] transform = {x, xPerCol, xPerRow, y, yPerCol, yPerRow};
        for (int i = 0; i < transform.length; i++) {
            if (!Double.isFinite(transform[i])) {
                throw new InputException(
                        "A georeference needs six finite numbers, not " + Arrays.toString(transform) + ".");
            }
            transform[i] += 0.0; // Turns -0.0 into 0.0, so that equal places compare equal.
        }
        return new Georeference(transform, null, null);
    }

    /** The six numbers, in the order of {@link #of}. */
    public double[] transform() {
        return transform.clone();
    }

    /** The CRS as a code such as {@code EPSG:32633} or as well-known text, if it is known in either form. */
    public Optional<String> crs() {
        return Optional.ofNullable(crs);
    }

    /** The same transform in another CRS, given as for {@link #crs}. Nothing is reprojected. */
    public Georeference withCrs(String codeOrText) {
        return new Georeference(transform, codeOrText, null);
    }

    /** The CRS exactly as a GeoTIFF stated it, which may have no code. The text is only for {@link #withGeoKeys}. */
    public Optional<String> geoKeys() {
        return Optional.ofNullable(geoKeys);
    }

    /** The same place, with the keys that a GeoTIFF is to state its CRS in. */
    public Georeference withGeoKeys(String keys) {
        return new Georeference(transform, crs, keys);
    }

    /** The map x of a cell's centre. */
    public double x(Cell cell) {
        return transform[0] + transform[1] * (cell.col() + 0.5) + transform[2] * (cell.row() + 0.5);
    }

    /** The map y of a cell's centre. */
    public double y(Cell cell) {
        return transform[3] + transform[4] * (cell.col() + 0.5) + transform[5] * (cell.row() + 0.5);
    }

    /** The georeference of a grid whose top-left cell is at {@code row}, {@code col} of this one. */
    public Georeference shifted(int row, int col) {
        double[] moved = transform.clone();
        moved[0] += transform[1] * col + transform[2] * row;
        moved[3] += transform[4] * col + transform[5] * row;
        return new Georeference(moved, crs, geoKeys);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Georeference that
                && Arrays.equals(transform, that.transform)
                && Objects.equals(crs, that.crs)
                && Objects.equals(geoKeys, that.geoKeys);
    }

    @Override
    public int hashCode() {
        return Objects.hash(Arrays.hashCode(transform), crs, geoKeys);
    }

    @Override
    public String toString() {
        return Arrays.toString(transform) + (crs == null ? "" : " in " + crs);
    }
}
