package dev.wold.io.internal.crs;

import dev.wold.grid.Georeference;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Translates coordinate reference systems, which travel as a code such as {@code EPSG:32633} or as well-known text. The
 * library and its tables are loaded only by a question that needs them.
 */
public final class Crs {
    /** The system of longitudes and latitudes that come without one. */
    public static final String WGS_84 = "EPSG:4326";

    private static final Pattern CODE = Pattern.compile("(?i)EPSG:+(\\d{1,9})");
    private static final Pattern SPELT_CODE = Pattern.compile(
            "(?i)(?:\\+init=|urn:ogc:def:crs:)?EPSG:(?:[\\d.]*:)? ?(\\d{1,9})(?: \\+no_defs| \\+type=crs)*");
    /** In well-known text, the identifier of the whole system is its last element. */
    private static final Pattern LAST_IDENTIFIER =
            Pattern.compile("(?:AUTHORITY|ID)\\[\"EPSG\", ?\"?(\\d{1,9})\"?]\\s*]\\s*$");

    private Crs() {}

    /** Whether a CRS is given as a code and not as well-known text. */
    public static boolean isCode(String crs) {
        return CODE.matcher(crs).matches();
    }

    /** The EPSG code that a CRS is, or that its text ends in. */
    public static OptionalInt code(String crs) {
        Matcher matcher = (isCode(crs) ? CODE : LAST_IDENTIFIER).matcher(crs);
        return matcher.find() ? OptionalInt.of(Integer.parseInt(matcher.group(1))) : OptionalInt.empty();
    }

    /** A short name for a message. */
    public static String label(String crs) {
        OptionalInt code = code(crs);
        return code.isPresent()
                ? "EPSG:" + code.getAsInt()
                : WktReader.name(crs).orElse(Datum.UNKNOWN);
    }

    /** A CRS as well-known text, unless it is a code that the tables lack. */
    public static Optional<String> wkt(String crs) {
        return isCode(crs) ? define(crs).map(WktWriter::write) : Optional.of(crs);
    }

    /** Whether a place's CRS says that its coordinates are longitude and latitude. */
    public static boolean isGeographic(Georeference place) {
        String crs = place.crs().orElse("");
        if (!isCode(crs)) {
            return !crs.isEmpty() && WktReader.isGeographic(crs);
        }
        double[] t = place.transform();
        // Most projected grids lie too far out to be angles, which spares them the table.
        if (Math.abs(t[0]) > 1000 || Math.abs(t[3]) > 1000) {
            return false;
        }
        // A code that is newer than the table can only be judged by its coordinates.
        return crs.equals(WGS_84)
                || Epsg.isGeographic(code(crs).orElseThrow()).orElse(Math.abs(t[3]) <= 100 && Math.abs(t[1]) < 1);
    }

    /** The metres in a unit of a projected system's coordinates, if it is understood. */
    public static OptionalDouble metresPerUnit(String crs) {
        return define(crs).filter(system -> !system.isGeographic()).stream()
                .mapToDouble(Definition::unit)
                .findFirst();
    }

    /**
     * The attributes of a CF grid mapping but {@code crs_wkt}, each a {@code String} or a {@code double[]}. There are none
     * if the system is not understood, or CF has no name for its projection.
     */
    public static Map<String, Object> gridMapping(String crs) {
        return define(crs).map(GridMapping::write).orElse(Map.of());
    }

    /**
     * The CRS that a CF grid mapping states by its parameters.
     *
     * @param text an attribute's text, empty if there is none
     * @param numbers an attribute's numbers, empty if there are none
     * @param metresPerUnit the unit of the projected axes: 1000 for kilometres
     */
    public static Optional<String> fromGridMapping(
            Function<String, String> text, Function<String, List<Double>> numbers, double metresPerUnit) {
        return GridMapping.read(text, numbers, metresPerUnit).map(Crs::spell);
    }

    /** The CRS that GeoTIFF's keys define without a code, given each key's numbers: none if it is absent. */
    public static Optional<String> fromGeoKeys(IntFunction<List<Double>> keys) {
        return new GeoTiffKeys(keys).read().map(Crs::spell);
    }

    /** The CRS in a {@code .prj} file or an attribute: a code, well-known text, PROJ's notation or ArcInfo's keywords. */
    public static Optional<String> fromPrj(String text) {
        String crs = text.strip();
        Matcher code = SPELT_CODE.matcher(crs);
        if (code.matches()) {
            return Optional.of("EPSG:" + code.group(1));
        }
        if (crs.startsWith("+")) {
            return Epsg.fromProj(crs).map(Crs::spell);
        }
        return Wkt.parse(crs).filter(root -> root.keyword().matches("\\w+")).isPresent()
                ? Optional.of(crs)
                : crs.isEmpty() ? Optional.empty() : new ArcInfo(crs).read().map(Crs::spell);
    }

    /** A text's own parameters come before its code, which may be stale or newer than the tables. */
    static Optional<Definition> define(String crs) {
        return (isCode(crs) ? Optional.<Definition>empty() : WktReader.read(crs))
                .or(() -> Epsg.find(code(crs).orElse(0)));
    }

    private static String spell(Definition system) {
        return system.code() > 0 ? "EPSG:" + system.code() : WktWriter.write(system);
    }
}
