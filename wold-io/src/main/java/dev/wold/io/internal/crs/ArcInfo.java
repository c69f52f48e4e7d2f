package dev.wold.io.internal.crs;

import static dev.wold.io.internal.crs.Parameter.EASTING;
import static dev.wold.io.internal.crs.Parameter.LATITUDE;
import static dev.wold.io.internal.crs.Parameter.LONGITUDE;
import static dev.wold.io.internal.crs.Parameter.NORTHING;
import static dev.wold.io.internal.crs.Parameter.PARALLEL_1;
import static dev.wold.io.internal.crs.Parameter.PARALLEL_2;
import static dev.wold.io.internal.crs.Parameter.SCALE;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Reads ArcInfo's {@code .prj}: lines such as {@code Projection UTM}, then {@code Parameters} and a number on each line. */
final class ArcInfo {
    private static final Map<String, Integer> DATUMS = Map.of(
            "WGS84", 4326, "NAD83", 4269, "NAD27", 4267, "WGS72", 4322, "GDA94", 4283, "ED50", 4230, "EUR", 4230);
    private static final Map<String, Datum> SPHEROIDS = Map.of(
            "WGS84", Datum.WGS_84,
            "GRS80", Datum.of(6_378_137, 298.257222101),
            "GRS1980", Datum.of(6_378_137, 298.257222101),
            "CLARKE1866", Datum.of(6_378_206.4, 294.978698214),
            "INT1909", Datum.of(6_378_388, 297),
            "BESSEL", Datum.of(6_377_397.155, 299.1528128),
            "AIRY", Datum.of(6_377_563.396, 299.3249646),
            "KRASOVSKY", Datum.of(6_378_245, 298.3));
    /** By geographic system, the code from which those of its northern UTM zones count. */
    private static final Map<Integer, Integer> UTM_CODES = Map.of(4326, 32_600, 4269, 26_900, 4267, 26_700);

    private static final double SOUTHERN_SHIFT = 10_000_000;

    private final Map<String, String> words = new HashMap<>();
    private final List<Double> numbers = new ArrayList<>();

    ArcInfo(String text) {
        for (String line : text.toUpperCase(Locale.ROOT).lines().toList()) {
            String[] parts = line.replaceFirst("/\\*.*", "").strip().split("\\s+", -1);
            double first = Numerals.parse(parts[0]);
            if (Double.isNaN(first)) {
                words.put(parts[0], parts.length > 1 ? parts[1] : "");
            } else if (parts.length == 3) {
                double rest = Numerals.parse(parts[1]) / 60 + Numerals.parse(parts[2]) / 3600;
                numbers.add(first + (parts[0].startsWith("-") ? -rest : rest));
            } else {
                numbers.add(first);
            }
        }
    }

    Optional<Definition> read() {
        return Epsg.datum(DATUMS.getOrDefault(word("DATUM"), 0))
                .or(() -> Optional.ofNullable(SPHEROIDS.get(word("SPHEROID"))))
                .flatMap(this::read);
    }

    private Optional<Definition> read(Datum datum) {
        return switch (word("PROJECTION")) {
            case "GEOGRAPHIC" ->
                Optional.of(Definition.geographic(datum))
                        .filter(found -> List.of("", "DD").contains(word("UNITS")));
            case "UTM" -> utm(datum);
            case "STATEPLANE" ->
                ProjNotation.statePlane(word("DATUM").equals("NAD27"), (int) Numerals.parse(word("FIPSZONE")))
                        .flatMap(zone -> Definition.of(zone.name(), datum, zone.method(), zone.parameters(), unit()));
            case "ALBERS" -> listed(datum, ProjectionMethod.ALBERS, PARALLEL_1, PARALLEL_2, LONGITUDE, LATITUDE);
            case "LAMBERT" -> listed(datum, ProjectionMethod.LAMBERT_2SP, PARALLEL_1, PARALLEL_2, LONGITUDE, LATITUDE);
            case "TRANSVERSE" -> listed(datum, ProjectionMethod.TRANSVERSE_MERCATOR, SCALE, LONGITUDE, LATITUDE);
            case "LAMBERT_AZIMUTHAL" -> listed(datum, ProjectionMethod.LAMBERT_AZIMUTHAL, LONGITUDE, LATITUDE);
            case "POLAR" -> listed(datum, ProjectionMethod.POLAR, LONGITUDE, PARALLEL_1);
            case "MERCATOR" -> listed(datum, ProjectionMethod.MERCATOR_2SP, LONGITUDE, PARALLEL_1);
            default -> Optional.empty();
        };
    }

    private Optional<Definition> utm(Datum datum) {
        int zone = (int) Numerals.parse(word("ZONE"));
        boolean south = zone < 0 || shift("YSHIFT") == SOUTHERN_SHIFT;
        if (zone == 0 || Math.abs(zone) > 60 || shift("XSHIFT") != 0 || (shift("YSHIFT") != 0 && !south)) {
            return Optional.empty();
        }
        String name = datum.name() + " / UTM zone " + Math.abs(zone) + (south ? "S" : "N");
        Optional<Definition> coded = Epsg.find(
                        UTM_CODES.getOrDefault(datum.code(), 0) + Math.abs(zone) + (south ? 100 : 0))
                .filter(found -> found.name().equals(name) && unit() == 1);
        return coded.or(() -> Definition.of(
                name, datum, ProjectionMethod.TRANSVERSE_MERCATOR, Definition.utm(Math.abs(zone), south), unit()));
    }

    /** The false easting and northing, in metres, follow the projection's own parameters. */
    private Optional<Definition> listed(Datum datum, ProjectionMethod method, Parameter... own) {
        if (numbers.size() != own.length + 2) {
            return Optional.empty();
        }
        Map<Parameter, Double> parameters = new EnumMap<>(Parameter.class);
        for (int i = 0; i < own.length; i++) {
            parameters.put(own[i], numbers.get(i));
        }
        parameters.put(EASTING, numbers.get(own.length) + shift("XSHIFT") * unit());
        parameters.put(NORTHING, numbers.get(own.length + 1) + shift("YSHIFT") * unit());
        return Definition.of(Datum.UNKNOWN, datum, method, parameters, unit());
    }

    /** A number there counts the units in a metre. */
    private double unit() {
        return switch (word("UNITS")) {
            case "", "METERS" -> 1;
            case "FEET" -> Definition.US_FOOT;
            default -> 1 / Numerals.parse(word("UNITS"));
        };
    }

    private double shift(String key) {
        return words.containsKey(key) ? Numerals.parse(word(key)) : 0;
    }

    private String word(String key) {
        return words.getOrDefault(key, "");
    }
}
