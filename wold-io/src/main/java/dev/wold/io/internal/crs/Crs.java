package dev.wold.io.internal.crs;

import dev.wold.grid.Georeference;
import java.util.Locale;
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

    private static final String WGS_84 =
            "GEOGCS[\"GCS_WGS_1984\",DATUM[\"D_WGS_1984\",SPHEROID[\"WGS_1984\",6378137.0,298.257223563]],"
                    + "PRIMEM[\"Greenwich\",0.0],UNIT[\"Degree\",0.0174532925199433]]";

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

    /** A CRS as well-known text. Of the bare codes, only WGS 84 and its UTM zones can be spelt out. */
    public static Optional<String> wkt(String crs) {
        if (!isCode(crs)) {
            return Optional.of(crs);
        }
        int code = code(crs).orElseThrow();
        int zone = code % 100;
        boolean north = code / 100 == 326;
        if ((!north && code / 100 != 327) || zone < 1 || zone > 60) {
            return code == 4326 ? Optional.of(WGS_84) : Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "PROJCS[\"WGS_1984_UTM_Zone_%d%s\",%s,PROJECTION[\"Transverse_Mercator\"],"
                        + "PARAMETER[\"False_Easting\",500000.0],PARAMETER[\"False_Northing\",%d.0],"
                        + "PARAMETER[\"Central_Meridian\",%d.0],PARAMETER[\"Scale_Factor\",0.9996],"
                        + "PARAMETER[\"Latitude_Of_Origin\",0.0],UNIT[\"Meter\",1.0]]",
                zone,
                north ? "N" : "S",
                WGS_84,
                north ? 0 : 10_000_000,
                6 * zone - 183));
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
}
