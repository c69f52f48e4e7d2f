package dev.wold.io.internal;

import dev.wold.grid.Georeference;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The little that can be told of a coordinate reference system without a database of them. */
public final class Crs {
    private static final Pattern CODE = Pattern.compile("(?i)EPSG:+(\\d{1,9})");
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

    /** Whether coordinates are longitude and latitude. A bare code is judged by its range and by the coordinates. */
    public static boolean isGeographic(Georeference place) {
        String crs = place.crs().orElse("");
        if (!isCode(crs)) {
            return crs.startsWith("GEOG");
        }
        int code = code(crs).orElseThrow();
        double[] t = place.transform();
        return code >= 4000 && code < 20_000 && Math.abs(t[0]) <= 361 && Math.abs(t[3]) <= 100 && Math.abs(t[1]) <= 30;
    }

    /** The CRS of a product for a format other than GeoTIFF, with a warning if it has only GeoTIFF's keys. */
    public static Optional<String> portable(Product product) {
        Georeference place = product.header().place();
        if (place == null) {
            return Optional.empty();
        }
        if (place.crs().isEmpty() && place.geoKeys().isPresent()) {
            product.warn(
                    "crs-lost", "Its CRS has no EPSG code, so only a GeoTIFF output keeps it. Write .tif to keep it.");
        }
        return place.crs();
    }
}
