package dev.wold.io.internal.crs;

import dev.wold.grid.Georeference;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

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

    /** The EPSG code that a CRS is, or that its text ends in, unless the text has since been given another unit or map. */
    public static OptionalInt code(String crs) {
        int code = statedCode(crs);
        boolean stale = !isCode(crs) && contradicts(crs, code);
        return code > 0 && !stale ? OptionalInt.of(code) : OptionalInt.empty();
    }

    private static int statedCode(String crs) {
        Matcher matcher = (isCode(crs) ? CODE : LAST_IDENTIFIER).matcher(crs);
        return matcher.find() ? Integer.parseInt(matcher.group(1)) : 0;
    }

    /** A withdrawn code stands for the system that replaced it, which may be another. */
    private static boolean contradicts(String text, int code) {
        return Epsg.text(code).filter(own -> statedCode(own) != code).isPresent()
                || Epsg.find(code)
                        .flatMap(coded -> WktReader.read(text)
                                .filter(own ->
                                        !own.hasMapOf(coded) || !own.datum().hasEllipsoidOf(coded.datum())))
                        .isPresent();
    }

    /** The codes by which GeoTIFF can state a CRS: that of its map, and then that of its heights if it has them. */
    public static List<Integer> codes(String crs) {
        Wkt compound = isCommon(crs)
                ? null
                : wkt(crs).flatMap(Wkt::parse)
                        .filter(root -> root.is("COMPD_CS", "COMPOUNDCRS"))
                        .orElse(null);
        if (compound == null) {
            return code(crs).stream().boxed().toList();
        }
        if (!isCode(crs) && code(crs).isPresent() && Epsg.text(statedCode(crs)).isPresent()) {
            return codes("EPSG:" + statedCode(crs));
        }
        List<Integer> codes =
                compound.children().stream().limit(2).map(Wkt::code).toList();
        return codes.size() < 2 || codes.contains(0) || contradicts(wkt(crs).orElseThrow(), codes.get(0))
                ? List.of()
                : codes;
    }

    /** WGS 84 and its UTM zones, which most files are in, need no table to be told. */
    private static boolean isCommon(String crs) {
        return crs.matches("EPSG:(4326|32[67]\\d\\d)");
    }

    /** What tells a system apart from others of its kind. */
    public static Signature signature(String crs) {
        return wkt(crs).map(WktReader::signature).orElse(Signature.of("code", crs, Stream.of()));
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
        return isCode(crs) ? Epsg.text(statedCode(crs)) : Optional.of(crs);
    }

    /** The same in the first version, if it can be, since GDAL reads no other from a {@code .prj}. */
    public static Optional<String> firstWkt(String crs) {
        Predicate<String> first = text -> text.matches("(?s)(PROJCS|GEOGCS|COMPD_CS|LOCAL_CS)\\b.*");
        return wkt(crs).filter(first)
                .or(() -> Epsg.text(code(crs).orElse(0)).filter(first))
                .or(() -> define(crs).map(WktWriter::write));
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
                || wkt(crs).map(WktReader::isGeographic).orElse(Math.abs(t[3]) <= 100 && Math.abs(t[1]) < 1);
    }

    /** The metres in a unit of a projected system's coordinates. */
    public static OptionalDouble metresPerUnit(String crs) {
        return wkt(crs).flatMap(WktReader::metresPerUnit).stream()
                .mapToDouble(Double::doubleValue)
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

    /** The CRS of a projected system's code, to which GeoTIFF's keys may give another unit. */
    public static String fromGeoKeys(int code, IntFunction<List<Double>> keys) {
        String crs = "EPSG:" + code;
        double metres = new GeoTiffKeys(keys).statedUnit().orElse(Double.NaN);
        if (Double.isNaN(metres) || (metres == 1 && isCommon(crs))) {
            return crs;
        }
        return Epsg.find(code)
                .filter(coded -> !coded.isGeographic() && Math.abs(coded.unit() / metres - 1) > 1e-8)
                .map(coded -> WktWriter.write(
                        new Definition(coded.name(), 0, coded.datum(), coded.method(), coded.parameters(), metres)))
                .orElse(crs);
    }

    /** The CRS in a {@code .prj} file or an attribute: a code, well-known text, PROJ's notation or ArcInfo's keywords. */
    public static Optional<String> fromPrj(String text) {
        String crs = text.strip();
        Matcher code = SPELT_CODE.matcher(crs);
        if (code.matches()) {
            return Optional.of("EPSG:" + code.group(1));
        }
        if (crs.startsWith("+")) {
            return ProjNotation.read(crs).map(Crs::spell);
        }
        return Wkt.parse(crs).filter(root -> root.keyword().matches("\\w+")).isPresent()
                ? Optional.of(crs)
                : crs.isEmpty() ? Optional.empty() : new ArcInfo(crs).read().map(Crs::spell);
    }

    /** A text's own parameters come before its code, which may be stale or newer than the tables. */
    static Optional<Definition> define(String crs) {
        return (isCode(crs) ? Optional.<Definition>empty() : WktReader.read(crs)).or(() -> Epsg.find(statedCode(crs)));
    }

    private static String spell(Definition system) {
        Optional<Definition> coded =
                system.code() == Datum.WGS_84.code() ? Optional.of(system) : Epsg.find(system.code());
        return coded.filter(known -> known.hasMapOf(system) && known.datum().equals(system.datum()))
                        .isPresent()
                ? "EPSG:" + system.code()
                : WktWriter.write(system);
    }
}
