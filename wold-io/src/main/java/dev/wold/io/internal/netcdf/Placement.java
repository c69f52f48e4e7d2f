package dev.wold.io.internal.netcdf;

import dev.wold.grid.Cell;
import dev.wold.grid.Georeference;
import dev.wold.io.internal.crs.Crs;
import dev.wold.io.internal.crs.Signature;
import dev.wold.io.internal.format.Input;
import dev.wold.io.internal.format.Sidecars;
import dev.wold.io.internal.table.Row;
import dev.wold.io.internal.time.TimeUnits;
import dev.wold.run.InputException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a variable lies on the map, by the CF conventions as GDAL and rioxarray read them. */
final class Placement {
    /** How far, in steps, a coordinate may lie off an even spacing. Single precision alone can cost a few hundredths. */
    private static final double EVEN = 0.1;

    private static final double FULL_TURN = 360;
    /** Files say "ft" for the survey foot too, which is two millionths longer. */
    private static final double SAME_UNIT = 3e-6;

    private static final Pattern LONGITUDE = Pattern.compile("(?i)lon|longitude|degrees?_?e(ast)?");
    private static final Pattern LATITUDE = Pattern.compile("(?i)lat|latitude|degrees?_?n(orth)?");
    private static final Pattern X = Pattern.compile(LONGITUDE + "|x|projection_x_coordinate");
    private static final Pattern Y = Pattern.compile(LATITUDE + "|y|projection_y_coordinate");
    private static final Pattern MEASURED = Pattern.compile("(?i)k?m|(kilo)?met(er|re)s?|degree.*|.*f(oo|ee)?t");

    private final Contents contents;
    private final double[] xs;
    private final double[] ys;
    /** The degrees by which the file's longitudes exceed the place's. */
    private final double turn;
    /** The units of the CRS in one unit of the coordinates. */
    private final double stretch;

    private final boolean lonLat;
    private final boolean transposed;
    private final boolean curvilinear;
    private final boolean bottomUp;
    private final boolean privateCrs;
    private final Signature signature;
    private final @Nullable Georeference place;

    /** Rows that nothing places are taken from the bottom up, as GDAL takes NetCDF's, unless {@code topDown}. */
    Placement(Contents contents, Variable variable, boolean topDown, Input input) throws IOException {
        this.contents = contents;
        Dimension down = variable.mapAxes().get(0);
        Dimension across = variable.mapAxes().get(1);
        Optional<Variable> mapping = contents.mapping(variable);
        String unit =
                contents.coordinate(across).map(axis -> axis.text("units")).orElse("");
        double metres = mapping.map(found -> GridMappings.metresIn(unit, found)).orElse(1.0);
        Optional<String> crs = mapping.flatMap(found -> GridMappings.crs(found, metres));
        // GDAL calls any unit "m" that it has no word for, so only another word overrides the CRS.
        double ratio = metres == 1 || crs.isEmpty()
                ? 1
                : metres / Crs.metresPerUnit(crs.get()).orElse(metres);
        stretch = Math.abs(ratio - 1) < SAME_UNIT ? 1 : ratio;
        signature = mapping.map(GridMappings::signature).orElse(Signature.NONE);
        transposed = is(X, down, contents) && is(Y, across, contents);
        double[] stored = positions(across);
        double[] unwound = is(LONGITUDE, across, contents) ? unwound(stored) : stored;
        turn = is(LONGITUDE, across, contents) && isWestern(unwound, stored) ? FULL_TURN : 0;
        xs = Arrays.stream(unwound).map(x -> (x - turn) * stretch).toArray();
        ys = Arrays.stream(positions(down)).map(y -> y * stretch).toArray();
        Georeference stated = mapping.flatMap(found -> Sidecars.transform(found.text("GeoTransform")))
                .orElse(null);
        curvilinear = stated == null
                && (xs.length == 0 || (mapping.isEmpty() && counts(across, xs) && counts(down, ys)))
                && contents.listed(variable, "coordinates").stream()
                        .anyMatch(other -> other.dimensions().containsAll(variable.mapAxes()));
        lonLat = !curvilinear
                && !signature.kind().startsWith("rotated")
                && is(LONGITUDE, transposed ? down : across, contents)
                && is(LATITUDE, transposed ? across : down, contents);
        bottomUp = ys.length < 2 ? stated == null && !topDown && !HdfReader.isBare(down) : ys[0] < ys[ys.length - 1];
        Georeference found = xs.length == 0 || ys.length == 0 ? stated : null;
        if (!curvilinear && even(xs) && even(ys)) {
            found = fromPositions(stated);
        } else if (!curvilinear && xs.length > 0 && ys.length > 0 && !input.isHelper()) {
            input.warn(
                    "uneven-coordinates",
                    "Its coordinates are not evenly spaced, but its cells are modelled as if they were. Only a .nc output keeps them.");
        }
        place = found == null || crs.isEmpty() ? found : found.withCrs(crs.get());
        privateCrs = mapping.isPresent() && crs.isEmpty();
    }

    /** The axes of a variable's map, in the file's order: those that say so, or else the last two before any time. */
    static List<Dimension> mapAxes(Contents contents, Variable variable) {
        List<Dimension> axes = variable.dimensions();
        List<Dimension> named = axes.stream()
                .filter(axis -> is(X, axis, contents) || is(Y, axis, contents))
                .toList();
        Dimension last = axes.get(axes.size() - 1);
        boolean timeLast = axes.size() > 2
                && (Variable.shortName(last.name()).equalsIgnoreCase("time")
                        || contents.coordinate(last)
                                .filter(time -> TimeUnits.isTime(time.text("units")))
                                .isPresent());
        List<Dimension> usual = timeLast ? axes.subList(axes.size() - 3, axes.size() - 1) : variable.mapAxes();
        if (named.stream().allMatch(axis -> usual.contains(axis) || axis.length() == 1)) {
            return usual;
        }
        if (named.size() != 2) {
            throw new InputException("The map's axes are not the last two of " + Row.quote(variable.name())
                    + ", nor both named. Reorder them, for instance with ncpdq -a time,lat,lon.");
        }
        return named;
    }

    @Nullable
    Georeference place() {
        return place;
    }

    /** Whether the file's first row is the grid's last, as when latitude ascends or nothing places the rows. */
    boolean bottomUp() {
        return bottomUp;
    }

    /** Whether there is a grid mapping that is not understood. */
    boolean privateCrs() {
        return privateCrs;
    }

    Signature signature() {
        return signature;
    }

    /** Whether each cell has coordinates of its own, and the axes merely count. */
    boolean curvilinear() {
        return curvilinear;
    }

    boolean lonLat() {
        return lonLat;
    }

    Optional<double[][]> unevenAxes() {
        if (place != null || curvilinear || transposed || xs.length == 0 || ys.length == 0) {
            return Optional.empty();
        }
        double[] fromTop = new double[ys.length];
        Arrays.setAll(fromTop, row -> ys[bottomUp ? ys.length - 1 - row : row]);
        return Optional.of(new double[][] {xs.clone(), fromTop});
    }

    /** What the file's coordinate along the rows or the columns would be for a cell of a grid that lies at a place. */
    double coordinate(Georeference other, Cell cell, boolean rows) {
        return (rows == transposed ? other.x(cell) : other.y(cell)) / stretch + (rows ? 0 : turn);
    }

    private static boolean is(Pattern names, Dimension axis, Contents contents) {
        return names.matcher(Variable.shortName(axis.name())).matches()
                || contents.coordinate(axis).stream()
                        .flatMap(coordinate ->
                                Stream.of("axis", "units", "standard_name").map(coordinate::text))
                        .anyMatch(text -> names.matcher(text).matches());
    }

    private boolean counts(Dimension axis, double[] positions) {
        return Math.abs(step(positions, 1)) == 1
                && Arrays.stream(positions).allMatch(at -> at == Math.rint(at))
                && contents.coordinate(axis).stream().noneMatch(coordinate -> MEASURED.matcher(coordinate.text("units"))
                        .matches());
    }

    private double[] positions(Dimension axis) throws IOException {
        Variable coordinate = contents.coordinate(axis).orElse(null);
        return coordinate == null ? new double[0] : coordinate.readReal();
    }

    /** Longitudes that go on where the given ones start again, at 360° or at the date line. */
    private static double[] unwound(double[] longitudes) {
        double[] unwound = longitudes.clone();
        for (int i = 1; i < unwound.length; i++) {
            unwound[i] -= FULL_TURN * Math.rint((unwound[i] - unwound[i - 1]) / FULL_TURN);
        }
        return even(longitudes) ? longitudes : unwound;
    }

    /** Whether longitudes are better told a turn less: all are past 180°, or they started again at 360°. */
    private static boolean isWestern(double[] unwound, double[] stored) {
        boolean past = Arrays.stream(unwound).allMatch(lon -> lon > FULL_TURN / 2 && lon <= 3 * FULL_TURN / 2);
        return past || (!Arrays.equals(unwound, stored) && unwound[0] >= FULL_TURN / 2 && step(unwound, 1) > 0);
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
    private Georeference fromPositions(@Nullable Georeference stated) {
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
}
