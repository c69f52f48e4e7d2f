package dev.wold.io.internal.crs;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a system from well-known text: OGC's first version, ESRI's dialect of it, or the second (ISO 19162). */
final class WktReader {
    private static final String[] PROJECTED = {"PROJCS", "PROJCRS", "PROJECTEDCRS"};
    private static final String[] GEOGRAPHIC = {"GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS"};
    private static final String[] UNITS = {"UNIT", "ANGLEUNIT", "LENGTHUNIT", "SCALEUNIT"};
    /** These repeat the ellipsoid. */
    private static final List<String> IDLE_PARAMETERS = List.of("semimajor", "semiminor", "auxiliaryspheretype");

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
        return horizontal(text).flatMap(system -> datum(system)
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
        return method.flatMap(found -> Definition.of(system.name(), datum, found, parameters, metres));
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

    /** Texts seldom give the shift to WGS 84, so it is looked up by the datum's code or name. */
    private static Optional<Datum> datum(Wkt system) {
        Wkt base = system.child("GEOGCS", "BASEGEOGCRS", "BASEGEODCRS").orElse(system);
        return base.find("SPHEROID", "ELLIPSOID").map(ellipsoid -> {
            Datum stated = new Datum(
                    base.name(),
                    0,
                    ellipsoid.number(1) * unit(ellipsoid).orElse(1.0),
                    ellipsoid.number(2),
                    0,
                    List.of());
            String name = base.child("DATUM", "ENSEMBLE").map(Wkt::name).orElse(base.name());
            Datum known = Epsg.datum(base.code())
                    .or(() -> Epsg.datum(List.of(name, base.name())))
                    .filter(stated::hasEllipsoidOf)
                    .orElse(stated);
            return known.with(
                    base.child("PRIMEM")
                            .map(meridian -> meridian.number(1) * degrees(meridian))
                            .orElse(0.0),
                    base.find("TOWGS84")
                            .map(shift ->
                                    shift.values().stream().map(Numerals::parse).toList())
                            .orElse(known.shift()));
        });
    }
}
