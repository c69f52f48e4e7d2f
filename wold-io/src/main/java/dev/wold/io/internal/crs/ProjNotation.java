package dev.wold.io.internal.crs;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.locationtech.proj4j.Registry;
import org.locationtech.proj4j.datum.Ellipsoid;

/** Reads a system from words such as {@code +proj=utm +zone=33}, which Proj4J's own reader does not give back. */
final class ProjNotation {
    private static final Map<String, Integer> DATUMS = Map.of("WGS84", 4326, "NAD83", 4269, "NAD27", 4267);
    private static final Map<String, Double> METRES =
            Map.of("m", 1.0, "ft", Definition.FOOT, "us-ft", Definition.US_FOOT, "km", 1000.0);

    private static final Pattern PROJ_KEYS = Pattern.compile("|proj|zone|south|lat_[012]|lat_ts|lon_0|lonc|alpha|gamma"
            + "|k|k_0|[xy]_0|no_uoff|datum|ellps|[abR]|rf|towgs84|units|to_meter|no_defs|type|wktext");

    private static final double ARC_SECOND = Math.toRadians(1.0 / 3600);

    private ProjNotation() {}

    /** A zone of the State Plane systems of NAD27 or NAD83, by its FIPS number, from Proj4J's tables. */
    static Optional<Definition> statePlane(boolean nad27, int zone) {
        String file = nad27 ? "/proj4/nad/nad27" : "/proj4/nad/nad83";
        try (InputStream in = Objects.requireNonNull(ProjNotation.class.getResourceAsStream(file), file)) {
            String table = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            int from = table.indexOf("\n<" + zone + ">");
            return from < 0
                    ? Optional.empty()
                    : define(
                            (nad27 ? "NAD27" : "NAD83") + " / State Plane zone " + zone,
                            keys(table.substring(from, table.indexOf("<>", from))));
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    private static Map<String, String> keys(String text) {
        Map<String, String> keys = new HashMap<>();
        for (String word : text.split("(^|\\s)+\\+?", -1)) {
            String[] pair = word.split("=", 2);
            keys.put(pair[0], pair.length == 2 ? pair[1] : "");
        }
        return keys;
    }

    /** The system of a text in PROJ's notation, unless it has a word that is not understood. */
    static Optional<Definition> read(String text) {
        Map<String, String> keys = keys(text);
        if (!keys.keySet().stream().allMatch(PROJ_KEYS.asMatchPredicate())) {
            return Optional.empty();
        }
        if (keys.containsKey("R")) {
            keys.put("a", keys.get("R"));
        }
        if (keys.containsKey("a")) {
            double flattening = keys.containsKey("rf") ? 1 / number(keys.get("rf")) : 0;
            keys.putIfAbsent("b", String.valueOf(number(keys.get("a")) * (1 - flattening)));
        }
        keys.computeIfPresent("proj", (key, name) -> name.replaceAll("^(latlong?|lonlat)$", "longlat"));
        return define(Datum.UNKNOWN, keys)
                .map(found -> found.isGeographic() ? Definition.geographic(found.datum()) : found);
    }

    private static Optional<Definition> define(String name, Map<String, String> keys) {
        String proj = keys.getOrDefault("proj", "");
        Map<Parameter, Double> parameters = new EnumMap<>(Parameter.class);
        for (Parameter parameter : Parameter.values()) {
            String text = keys.getOrDefault(parameter.projKey(), keys.get(synonym(parameter)));
            if (text != null) {
                parameters.put(parameter, number(text));
            }
        }
        Optional<ProjectionMethod> method = ProjectionMethod.ofProj(proj);
        if (proj.equals("utm")) {
            method = Optional.of(ProjectionMethod.TRANSVERSE_MERCATOR);
            parameters.putAll(Definition.utm((int) number(keys.getOrDefault("zone", "")), keys.containsKey("south")));
        } else if (proj.equals("somerc")) {
            method = Optional.of(ProjectionMethod.HOTINE_CENTRE);
            parameters.put(Parameter.AZIMUTH, Definition.POLE);
        } else if (keys.containsKey("no_uoff")) {
            method = Optional.of(ProjectionMethod.HOTINE);
        }
        return method.flatMap(found -> Definition.of(name, datum(keys), found, parameters, unit(keys)));
    }

    private static String synonym(Parameter parameter) {
        return switch (parameter) {
            case LONGITUDE -> "lonc";
            case PARALLEL_1 -> "lat_ts";
            case SCALE -> "k";
            default -> parameter.projKey();
        };
    }

    /** A number, or an angle such as {@code -85d50}. */
    private static double number(String text) {
        String[] parts = text.split("[d'\"]", -1);
        double minutes = parts.length > 1 && !parts[1].isEmpty() ? Numerals.parse(parts[1]) : 0;
        double seconds = parts.length > 2 && !parts[2].isEmpty() ? Numerals.parse(parts[2]) : 0;
        return Numerals.parse(parts[0]) + (text.startsWith("-") ? -1 : 1) * (minutes / 60 + seconds / 3600);
    }

    private static double unit(Map<String, String> keys) {
        if ("longlat".equals(keys.get("proj"))) {
            return 1;
        }
        return keys.containsKey("to_meter")
                ? number(keys.get("to_meter"))
                : METRES.getOrDefault(keys.getOrDefault("units", "m"), Double.NaN);
    }

    private static Datum datum(Map<String, String> keys) {
        Optional<Datum> coded = Epsg.datum(DATUMS.getOrDefault(keys.getOrDefault("datum", ""), 0));
        if (coded.isPresent() && !keys.containsKey("towgs84") && !keys.containsKey("a")) {
            return coded.get();
        }
        Optional<org.locationtech.proj4j.datum.Datum> known = Arrays.stream(Registry.datums)
                .filter(datum -> datum.getCode().equals(keys.get("datum")))
                .findFirst();
        Ellipsoid ellipsoid = known.map(org.locationtech.proj4j.datum.Datum::getEllipsoid)
                .or(() -> Arrays.stream(Ellipsoid.ellipsoids)
                        .filter(other -> other.getShortName().equals(keys.get("ellps")))
                        .findFirst())
                .orElse(null);
        double major = ellipsoid == null ? number(keys.getOrDefault("a", "")) : ellipsoid.getA();
        double minor = ellipsoid == null ? number(keys.getOrDefault("b", "")) : ellipsoid.getB();
        List<Double> shift = keys.containsKey("towgs84")
                ? Arrays.stream(keys.get("towgs84").split(",", -1))
                        .map(ProjNotation::number)
                        .toList()
                : known.map(ProjNotation::shift).orElse(List.of());
        return Datum.of(major, Datum.inverseFlattening(major, minor)).with(0, shift);
    }

    /** Proj4J keeps rotations in radians and the scale as a factor, where files have seconds and parts per million. */
    private static List<Double> shift(org.locationtech.proj4j.datum.Datum datum) {
        double[] kept = datum.getTransformToWGS84();
        List<Double> shift = new ArrayList<>();
        for (int i = 0; kept != null && i < kept.length; i++) {
            double stated = i < 3 ? kept[i] : i < 6 ? kept[i] / ARC_SECOND : (kept[i] - 1) * 1e6;
            shift.add(Math.rint(1e6 * stated) / 1e6);
        }
        return shift;
    }
}
