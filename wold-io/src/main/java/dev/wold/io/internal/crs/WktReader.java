package dev.wold.io.internal.crs;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a system from well-known text: OGC's first version, ESRI's dialect of it, or the second (ISO 19162). */
final class WktReader {
    static final String NOTATION = "well-known text";

    private static final String[] PROJECTED = {"PROJCS", "PROJCRS", "PROJECTEDCRS"};
    private static final String[] GEOGRAPHIC = {"GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS"};
    private static final String[] UNITS = {"UNIT", "ANGLEUNIT", "LENGTHUNIT", "SCALEUNIT"};
    /** These repeat the ellipsoid. */
    private static final List<String> IDLE_PARAMETERS = List.of("semimajor", "semiminor", "auxiliaryspheretype");

    private static final double BEHRMANN_PARALLEL = 30;

    private WktReader() {}

    /** The horizontal system, which may be the first part of a compound one or be bound to a transformation. */
    private static Optional<Wkt> horizontal(String text) {
        return Wkt.parse(text).flatMap(root -> root.find(PROJECTED).or(() -> root.find(GEOGRAPHIC)));
    }

    /** A system that is derived from a geographic one, as by a rotated pole, has no true longitudes. */
    private static boolean isGeographic(Wkt system) {
        return system.is(GEOGRAPHIC) && system.child("DERIVINGCONVERSION").isEmpty();
    }

    static boolean isGeographic(String text) {
        return horizontal(text).filter(WktReader::isGeographic).isPresent();
    }

    /** The system's name, or else that of its projection. */
    static Optional<String> name(String text) {
        return horizontal(text)
                .map(system -> system.name().matches("(?i)|unknown|unnamed")
                        ? system.find("PROJECTION", "METHOD").orElse(system).name()
                        : system.name());
    }

    static Optional<Definition> read(String text) {
        return horizontal(text).flatMap(system -> datum(system, boundShift(text))
                .flatMap(datum -> isGeographic(system)
                        ? Definition.of(system.name(), datum, ProjectionMethod.GEOGRAPHIC, Map.of(), degrees(system))
                        : projected(system, datum))
                .map(found -> found.withCode(system.code())));
    }

    private static Optional<Definition> projected(Wkt system, Datum datum) {
        Wkt conversion = system.child("CONVERSION").orElse(system);
        Optional<ProjectionMethod> method =
                conversion.child("PROJECTION", "METHOD").flatMap(name -> ProjectionMethod.ofWkt(name.name()));
        // GDAL states the web's Mercator as the true one, and corrects it in an extension.
        if (system.child("EXTENSION")
                .filter(extension -> String.join(" ", extension.values()).matches(".*=merc .*nadgrids=@null.*"))
                .isPresent()) {
            method = Optional.of(ProjectionMethod.WEB_MERCATOR);
        }
        double metres = unit(system).orElse(1.0);
        double degrees = system.child(GEOGRAPHIC).map(WktReader::degrees).orElse(1.0);
        Map<Parameter, Double> parameters = new EnumMap<>(Parameter.class);
        for (Wkt stated : conversion.children()) {
            if (!stated.is("PARAMETER") || IDLE_PARAMETERS.contains(Wkt.key(stated.name()))) {
                continue;
            }
            Parameter parameter = Parameter.named(stated.name()).orElse(null);
            if (parameter == null) {
                return Optional.empty();
            }
            double unit = parameter.isLength()
                    ? unit(stated).orElse(metres)
                    : parameter == Parameter.SCALE ? 1 : unit(stated).isPresent() ? degrees(stated) : degrees;
            parameters.put(parameter, stated.number(1) * unit);
        }
        // ESRI's name for this projection implies its parallel.
        if (conversion
                .child("PROJECTION", "METHOD")
                .filter(name -> name.name().equals("Behrmann"))
                .isPresent()) {
            parameters.put(Parameter.PARALLEL_1, BEHRMANN_PARALLEL);
        }
        return method.filter(found -> found == ProjectionMethod.SOUTH_ORIENTATED || !isMirrored(system))
                .flatMap(found -> Definition.of(system.name(), datum, found, parameters, metres));
    }

    /** Whether an axis counts westwards or southwards. At a pole both point south, and count as usual. */
    private static boolean isMirrored(Wkt system) {
        List<String> directions = system.children().stream()
                .filter(child -> child.is("AXIS") && child.values().size() > 1)
                .map(axis -> Wkt.key(axis.values().get(1)))
                .distinct()
                .toList();
        return directions.contains("west") || (directions.contains("south") && directions.contains("east"));
    }

    static Optional<Double> metresPerUnit(String text) {
        return horizontal(text)
                .filter(system -> system.is(PROJECTED))
                .flatMap(WktReader::unit)
                .filter(metres -> metres > 0);
    }

    /** The size of an element's unit, or of that of its first axis. */
    private static Optional<Double> unit(Wkt element) {
        return element.child(UNITS)
                .or(() -> element.child("AXIS").flatMap(axis -> axis.child(UNITS)))
                .map(unit -> unit.number(1));
    }

    /** Texts give the radians in a degree to various digits. */
    private static double degrees(Wkt element) {
        return unit(element)
                .map(radians -> Math.rint(1e8 * Math.toDegrees(radians)) / 1e8)
                .orElse(1.0);
    }

    /** The datum as a text gives it, without a code. */
    static Optional<Datum> statedDatum(Wkt system) {
        Wkt base = base(system);
        return base.find("SPHEROID", "ELLIPSOID")
                .map(ellipsoid -> new Datum(
                        base.name(),
                        0,
                        ellipsoid.number(1) * unit(ellipsoid).orElse(1.0),
                        ellipsoid.number(2),
                        base.child("PRIMEM")
                                .map(meridian -> meridian.number(1) * degrees(meridian))
                                .orElse(0.0),
                        base.find("TOWGS84")
                                .map(shift -> shift.values().stream()
                                        .map(Numerals::parse)
                                        .toList())
                                .orElse(List.of())));
    }

    private static Wkt base(Wkt system) {
        return system.child("GEOGCS", "BASEGEOGCRS", "BASEGEODCRS").orElse(system);
    }

    /** Texts seldom give the shift to WGS 84, so the datum is looked up by its code or name. */
    private static Optional<Datum> datum(Wkt system, List<Double> bound) {
        Wkt base = base(system);
        String name = base.child("DATUM", "ENSEMBLE").map(Wkt::name).orElse(base.name());
        return statedDatum(system).map(stated -> {
            Datum known = (base.code() == Datum.WGS_84.code() ? Optional.of(Datum.WGS_84) : Epsg.datum(base.code()))
                    .filter(stated::hasEllipsoidOf)
                    .or(() -> Epsg.datum(List.of(name, base.name()), stated))
                    .orElse(stated);
            return known.with(
                    stated.meridian(),
                    !bound.isEmpty() ? bound : stated.shift().isEmpty() ? known.shift() : stated.shift());
        });
    }

    /** The second version's spelling of {@code TOWGS84}, in which the scale is a factor. */
    private static List<Double> boundShift(String text) {
        Wkt shift = Wkt.parse(text)
                .flatMap(root -> root.child("ABRIDGEDTRANSFORMATION"))
                .orElse(null);
        String method = shift == null
                ? ""
                : shift.child("METHOD").map(Wkt::name).map(Wkt::key).orElse("");
        if (shift == null || !method.matches("(geocentrictranslations|positionvector|coordinateframe).*")) {
            return List.of();
        }
        List<Wkt> given =
                shift.children().stream().filter(child -> child.is("PARAMETER")).toList();
        double turn = method.startsWith("coordinateframe") ? -1 : 1;
        return IntStream.range(0, given.size())
                .mapToObj(i -> i < 3
                        ? given.get(i).number(1)
                        : i < 6
                                ? turn * given.get(i).number(1)
                                : 1e6 * (given.get(i).number(1) - 1))
                .toList();
    }

    /** The projection and its numbers, whether or not it is one that is converted. */
    static Signature signature(String text) {
        return horizontal(text)
                .map(system -> {
                    Wkt conversion =
                            system.child("CONVERSION", "DERIVINGCONVERSION").orElse(system);
                    Stream<Double> parameters = conversion.children().stream()
                            .filter(child -> child.is("PARAMETER"))
                            .sorted(Comparator.comparing(child -> Wkt.key(child.name())))
                            .map(child -> child.number(1));
                    Stream<Double> extension = system.child("EXTENSION").stream()
                            .flatMap(words ->
                                    Stream.of(String.join(" ", words.values()).split("[ =]", -1)))
                            .map(Numerals::parse)
                            .filter(Double::isFinite);
                    Stream<Double> figure = statedDatum(system).stream()
                            .flatMap(datum -> Stream.of(
                                    datum.radius(),
                                    datum.meridian(),
                                    unit(system).orElse(1.0)));
                    return Signature.of(
                            NOTATION,
                            conversion
                                    .child("PROJECTION", "METHOD")
                                    .map(method -> Wkt.key(method.name()))
                                    .orElse(""),
                            Stream.of(parameters, extension, figure).flatMap(numbers -> numbers));
                })
                .orElse(Signature.NONE);
    }
}
