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
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.Registry;
import org.locationtech.proj4j.datum.Ellipsoid;
import org.locationtech.proj4j.datum.PrimeMeridian;

/** The EPSG's systems, from Proj4J's tables. They are searched as text, since its own reader drops the names. */
final class Epsg {
    /** For each system, a line {@code # name} and a line {@code <code> +key=value ... <>}. */
    private static final String SYSTEMS = resource("nad/epsg");

    /** NAD27 is defined by grids that are not bundled. This is its mean shift in the contiguous United States. */
    private static final List<Double> NAD27_SHIFT = List.of(-8.0, 160.0, 176.0);

    /** The table gives the first a false easting in the wrong unit, and omits that the others' axes point south and west. */
    private static final List<Integer> MISPRINTED = List.of(3167, 8044, 8045);

    private static final Map<String, Double> METRES =
            Map.of("m", 1.0, "ft", Definition.FOOT, "us-ft", Definition.US_FOOT);

    private static final Pattern PROJ_KEYS = Pattern.compile("|proj|zone|south|lat_[012]|lat_ts|lon_0|lonc|alpha|gamma"
            + "|k|k_0|[xy]_0|no_uoff|datum|ellps|[abR]|rf|towgs84|units|to_meter|no_defs|type|wktext");

    private static final double ARC_SECOND = Math.toRadians(1.0 / 3600);
    private static final double GRAD = 0.9;

    private Epsg() {}

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Epsg.class.getResourceAsStream("/proj4/" + name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    /** Whether a code stands for longitudes and latitudes, if the table has it. */
    static Optional<Boolean> isGeographic(int code) {
        return Optional.ofNullable(entry(SYSTEMS, code).get("proj")).map("longlat"::equals);
    }

    /** The system of a code, if the table has it and its projection is known. */
    static Optional<Definition> find(int code) {
        int end = SYSTEMS.indexOf("\n<" + code + ">");
        if (end < 0 || MISPRINTED.contains(code)) {
            return Optional.empty();
        }
        String name = SYSTEMS.substring(SYSTEMS.lastIndexOf("\n# ", end) + "\n# ".length(), end);
        // Of a system with heights, named "A + B", only the first part is taken, and the code is not that part's.
        String[] parts = name.split(" \\+ ", -1);
        return define(parts[0], entry(SYSTEMS, code)).map(found -> found.withCode(parts.length > 1 ? 0 : code));
    }

    /** A zone of the State Plane systems of NAD27 or NAD83, by its FIPS number. */
    static Optional<Definition> statePlane(boolean nad27, int zone) {
        String datum = nad27 ? "NAD27" : "NAD83";
        return define(datum + " / State Plane zone " + zone, entry(resource(nad27 ? "nad/nad27" : "nad/nad83"), zone));
    }

    /** The datum of a geographic system's code. */
    static Optional<Datum> datum(int code) {
        return find(code).filter(Definition::isGeographic).map(Definition::datum);
    }

    /** The datum that has one of these names, or whose geographic system has. */
    static Optional<Datum> datum(List<String> names) {
        List<String> keys = names.stream().map(Epsg::datumKey).toList();
        if (keys.contains("wgs1984")) {
            return Optional.of(Datum.WGS_84);
        }
        return geographicSystems().stream()
                .filter(row -> keys.contains(datumKey(row[1])) || keys.contains(datumKey(row[3])))
                .findFirst()
                .flatMap(row -> datum(Integer.parseInt(row[0])));
    }

    /** The name and code of the datum itself, such as "North American Datum 1983" and 6269 for NAD83. */
    static Map.Entry<String, Integer> identify(Datum datum) {
        return geographicSystems().stream()
                .filter(row -> row[0].equals(String.valueOf(datum.code())))
                .map(row -> Map.entry(row[3], (int) number(row[2])))
                .findFirst()
                .orElse(Map.entry(datum.name(), 0));
    }

    /** The name of a datum's ellipsoid. */
    static String ellipsoidName(Datum datum) {
        return Arrays.stream(Ellipsoid.ellipsoids)
                .filter(known -> known.getA() == datum.radius() && Math.abs(known.getB() - datum.polarRadius()) < 1e-5)
                .map(known -> known.getName().replaceFirst(" \\(IUGG.*", ""))
                .findFirst()
                .orElse(Datum.UNKNOWN);
    }

    /** Code, name, the datum's code and the datum's name. */
    private static List<String[]> geographicSystems() {
        return resource("gcs.csv")
                .lines()
                .map(line -> line.replace("\"", "").split(",", 5))
                .filter(row -> row.length == 5 && row[0].matches("\\d{4}"))
                .toList();
    }

    /** ESRI's names have prefixes, and leave out the word "Datum". */
    private static String datumKey(String name) {
        return Wkt.key(name.replaceFirst("^(D|GCS)_", "")).replace("datum", "");
    }

    private static Map<String, String> entry(String table, int code) {
        int from = table.indexOf("\n<" + code + ">");
        return from < 0 ? Map.of() : keys(table.substring(from, table.indexOf("<>", from)));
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
    static Optional<Definition> fromProj(String text) {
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
        return define(keys.containsKey("datum") ? keys.get("datum").replace("WGS84", "WGS 84") : Datum.UNKNOWN, keys)
                .map(found -> found.isGeographic() ? found : found.named(Datum.UNKNOWN));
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
        } else if (keys.containsKey("axis")) {
            method = Optional.of(ProjectionMethod.SOUTH_ORIENTATED);
        } else if (keys.containsKey("nadgrids")) {
            return Definition.of(name, Datum.WGS_84, ProjectionMethod.WEB_MERCATOR, Map.of(), 1);
        }
        return method.flatMap(found -> Definition.of(name, datum(name, keys), found, parameters, unit(keys)));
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
            // The table does not say so, but the systems that count from Paris do it in grads.
            return "paris".equals(keys.get("pm")) ? GRAD : 1;
        }
        return keys.containsKey("to_meter")
                ? number(keys.get("to_meter"))
                : METRES.getOrDefault(keys.getOrDefault("units", "m"), Double.NaN);
    }

    /** A projected system's name starts with that of its geographic one, which gives its code. */
    private static Datum datum(String system, Map<String, String> keys) {
        String name = system.split(" / ", -1)[0];
        int code = 0;
        String heading = "\n# " + name + "\n<";
        for (int at = SYSTEMS.indexOf(heading); at >= 0 && code == 0; at = SYSTEMS.indexOf(heading, at + 1)) {
            int end = SYSTEMS.indexOf('>', at);
            boolean geographic = SYSTEMS.startsWith("> +proj=longlat", end);
            code = geographic ? Integer.parseInt(SYSTEMS.substring(at + heading.length(), end)) : 0;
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
                        .map(Epsg::number)
                        .toList()
                : known.map(Epsg::shift).orElse(List.of());
        return new Datum(
                name,
                code,
                major,
                Datum.inverseFlattening(major, minor),
                meridian(keys.getOrDefault("pm", "0")),
                shift);
    }

    private static double meridian(String nameOrDegrees) {
        ProjCoordinate origin = new ProjCoordinate(0, 0);
        PrimeMeridian.forName(nameOrDegrees).toGreenwich(origin);
        return Math.rint(1e10 * Math.toDegrees(origin.x)) / 1e10;
    }

    /** Proj4J keeps rotations in radians and the scale as a factor, where files have seconds and parts per million. */
    private static List<Double> shift(org.locationtech.proj4j.datum.Datum datum) {
        if (datum.getCode().equals("NAD27")) {
            return NAD27_SHIFT;
        }
        double[] kept = datum.getTransformToWGS84();
        List<Double> shift = new ArrayList<>();
        for (int i = 0; kept != null && i < kept.length; i++) {
            double stated = i < 3 ? kept[i] : i < 6 ? kept[i] / ARC_SECOND : (kept[i] - 1) * 1e6;
            shift.add(Math.rint(1e6 * stated) / 1e6);
        }
        return shift;
    }
}
