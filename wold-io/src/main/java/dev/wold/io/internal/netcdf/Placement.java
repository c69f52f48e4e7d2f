package dev.wold.io.internal.netcdf;

import dev.wold.grid.Georeference;
import dev.wold.io.internal.crs.Crs;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Sidecars;
import dev.wold.io.internal.table.Row;
import dev.wold.run.InputException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a variable lies on the map, by the CF conventions as GDAL reads them.
 *
 * @param flipped whether the file's first row is the grid's last, as when latitude ascends or is not given
 * @param privateCrs whether the CRS is given only by CF's own parameters
 * @param turn the degrees by which the file's longitudes exceed the place's: 360 if they are all past 180, else 0
 * @param lonLat whether its axes are called longitude and latitude
 * @param unevenAxes the x of each column and the y of each row, if they make no even grid
 */
record Placement(
        @Nullable Georeference place,
        boolean flipped,
        boolean privateCrs,
        double turn,
        boolean lonLat,
        Optional<double[][]> unevenAxes) {
    /** How far, in steps, a coordinate may lie off an even spacing. Single precision alone can cost a few hundredths. */
    private static final double EVEN = 0.1;

    private static final double FULL_TURN = 360;

    private static final Pattern LONGITUDE = Pattern.compile("(?i)lon|longitude|degrees?_?e(ast)?");
    private static final Pattern X = Pattern.compile("(?i)x|lon|longitude|degrees?_?e(ast)?|projection_x_coordinate");
    private static final Pattern Y = Pattern.compile("(?i)y|lat|latitude|degrees?_?n(orth)?|projection_y_coordinate");

    static Placement of(Contents contents, Variable variable, Input input) throws IOException {
        List<Dimension> axes = variable.dimensions();
        Dimension down = axes.get(axes.size() - 2);
        Dimension across = axes.get(axes.size() - 1);
        for (Dimension leading : axes.subList(0, axes.size() - 2)) {
            if (leading.length() > 1 && (is(X, leading, contents) || is(Y, leading, contents))) {
                throw new InputException("The map's axes are not the last two of " + Row.quote(variable.name())
                        + ". Reorder them, for instance with ncpdq -a time,lat,lon.");
            }
        }
        double[] ys = positions(contents, down);
        double[] stored = positions(contents, across);
        boolean western = is(LONGITUDE, across, contents)
                && Arrays.stream(stored).allMatch(lon -> lon > FULL_TURN / 2 && lon <= 3 * FULL_TURN / 2);
        double turn = western ? FULL_TURN : 0;
        double[] xs = Arrays.stream(stored).map(x -> x - turn).toArray();
        Variable mapping =
                contents.listed(variable, "grid_mapping").stream().findFirst().orElse(null);
        Georeference stated = mapping == null || mapping.text("GeoTransform").isBlank()
                ? null
                : Sidecars.parseTransform(mapping.text("GeoTransform"));
        boolean flipped = ys.length < 2 || ys[0] < ys[ys.length - 1];
        Georeference place = xs.length == 0 || ys.length == 0 ? stated : null;
        Optional<double[][]> uneven = Optional.empty();
        if (even(xs) && even(ys)) {
            place = fromPositions(xs, ys, stated, is(X, down, contents) && is(Y, across, contents));
        } else if (xs.length > 0 && ys.length > 0) {
            double[] topDown = IntStream.range(0, ys.length)
                    .mapToDouble(i -> ys[flipped ? ys.length - 1 - i : i])
                    .toArray();
            uneven = Optional.of(new double[][] {xs, topDown}).filter(both -> !is(X, down, contents));
            input.warn(
                    "uneven-coordinates",
                    "Its coordinates are not evenly spaced, but its cells are modelled as if they were. Only a .nc output keeps them.");
        }
        boolean lonLat = is(LONGITUDE, across, contents) || is(LONGITUDE, down, contents);
        Optional<String> crs = mapping == null ? Optional.empty() : crs(mapping);
        return new Placement(
                place == null || crs.isEmpty() ? place : place.withCrs(crs.get()),
                flipped,
                mapping != null && crs.isEmpty(),
                turn,
                lonLat,
                uneven);
    }

    private static boolean is(Pattern names, Dimension axis, Contents contents) {
        return names.matcher(Variable.shortName(axis.name())).matches()
                || contents.coordinate(axis).stream()
                        .flatMap(coordinate ->
                                Stream.of("axis", "units", "standard_name").map(coordinate::text))
                        .anyMatch(text -> names.matcher(text).matches());
    }

    private static double[] positions(Contents contents, Dimension axis) throws IOException {
        Variable coordinate = contents.coordinate(axis).orElse(null);
        return coordinate == null ? new double[0] : coordinate.readReal();
    }

    private static double step(double[] positions, double otherwise) {
        return positions.length < 2
                ? otherwise
                : (positions[positions.length - 1] - positions[0]) / (positions.length - 1);
    }

    private static boolean even(double[] positions) {
        double step = step(positions, 1);
        return positions.length > 0
                && IntStream.range(0, positions.length)
                        .allMatch(i -> Math.abs(positions[i] - positions[0] - i * step) < EVEN * Math.abs(step));
    }

    /** GDAL's own attribute is more exact than the coordinates, but goes stale when another tool crops the file. */
    private static Georeference fromPositions(
            double[] xs, double[] ys, @Nullable Georeference stated, boolean transposed) {
        double width = step(xs, stated == null ? 1 : stated.transform()[1]);
        double height = Math.abs(step(ys, stated == null ? 1 : stated.transform()[5]));
        double left = xs[0] - width / 2;
        double top = Math.max(ys[0], ys[ys.length - 1]) + height / 2;
        Georeference found = transposed
                ? Georeference.of(top, 0, -height, left, width, 0)
                : Georeference.of(left, width, 0, top, 0, -height);
        boolean agrees = stated != null
                && IntStream.range(0, 6)
                        .allMatch(i -> Math.abs(stated.transform()[i] - found.transform()[i]) <= 1e-6 * height);
        return stated != null && agrees ? stated : found;
    }

    private static Optional<String> crs(Variable mapping) {
        Optional<String> text = Stream.of("crs_wkt", "spatial_ref")
                .map(mapping::text)
                .filter(wkt -> !wkt.isBlank())
                .findFirst();
        return text.or(() -> Stream.of("epsg_code", "srid")
                .map(name -> mapping.text(name).replace("urn:ogc:def:crs:", "").replace("::", ":"))
                .filter(Crs::isCode)
                .findFirst());
    }
}
