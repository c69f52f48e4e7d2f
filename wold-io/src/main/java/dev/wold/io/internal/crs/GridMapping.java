package dev.wold.io.internal.crs;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A system as the attributes of a grid mapping variable, by Appendix F of the CF conventions. */
final class GridMapping {
    private static final String PARALLELS = "standard_parallel";

    private GridMapping() {}

    /** The attribute of a parameter other than the standard parallels, or nothing if CF has none. */
    private static String attribute(Parameter parameter, ProjectionMethod method) {
        return switch (parameter) {
            case LATITUDE -> "latitude_of_projection_origin";
            case LONGITUDE ->
                switch (method) {
                    case TRANSVERSE_MERCATOR, LAMBERT_1SP, LAMBERT_2SP, ALBERS, CYLINDRICAL_EQUAL_AREA ->
                        "longitude_of_central_meridian";
                    case POLAR -> "straight_vertical_longitude_from_pole";
                    default -> "longitude_of_projection_origin";
                };
            case SCALE ->
                method == ProjectionMethod.TRANSVERSE_MERCATOR
                        ? "scale_factor_at_central_meridian"
                        : "scale_factor_at_projection_origin";
            case AZIMUTH -> "azimuth_of_central_line";
            case EASTING -> "false_easting";
            case NORTHING -> "false_northing";
            case PARALLEL_1, PARALLEL_2, SKEW -> "";
        };
    }

    /** Texts and arrays of numbers by name; none if CF has no name for the projection. */
    static Map<String, Object> write(Definition system) {
        Map<String, Object> attributes = new LinkedHashMap<>();
        ProjectionMethod method = system.method();
        if (method.cfName().isEmpty()
                || (system.isGeographic() && system.unit() != 1)
                || system.get(Parameter.SKEW) != system.get(Parameter.AZIMUTH)) {
            return attributes;
        }
        attributes.put("grid_mapping_name", method.cfName());
        double first = system.get(Parameter.PARALLEL_1);
        boolean trueScale = method == ProjectionMethod.POLAR && Math.abs(first) != Definition.POLE;
        for (Parameter parameter : system.isGeographic() ? List.<Parameter>of() : method.parameters()) {
            String name = attribute(parameter, method);
            if (!name.isEmpty() && !(trueScale && parameter == Parameter.SCALE)) {
                attributes.put(name, new double[] {system.stated(parameter)});
            }
        }
        if (method.parameters().contains(Parameter.PARALLEL_2)) {
            attributes.put(PARALLELS, new double[] {first, system.get(Parameter.PARALLEL_2)});
        } else if (trueScale
                || method == ProjectionMethod.LAMBERT_1SP
                || method.parameters().contains(Parameter.PARALLEL_1)) {
            attributes.put(PARALLELS, new double[] {first});
        }
        Datum datum = system.datum();
        if (datum.inverseFlattening() == 0) {
            attributes.put("earth_radius", new double[] {datum.radius()});
        } else {
            attributes.put("semi_major_axis", new double[] {datum.radius()});
            attributes.put("inverse_flattening", new double[] {datum.inverseFlattening()});
        }
        attributes.put("longitude_of_prime_meridian", new double[] {datum.meridian()});
        return attributes;
    }

    /** The system that attributes state, whose coordinates come in units of so many metres. */
    static Optional<Definition> read(
            Function<String, String> text, Function<String, List<Double>> numbers, double metres) {
        ProjectionMethod method =
                ProjectionMethod.ofCf(text.apply("grid_mapping_name").strip()).orElse(null);
        if (method == null) {
            return Optional.empty();
        }
        Datum datum = datum(text, numbers);
        if (method == ProjectionMethod.GEOGRAPHIC) {
            return Optional.of(Definition.geographic(datum)).filter(found -> datum.isValid());
        }
        Map<Parameter, Double> parameters = new EnumMap<>(Parameter.class);
        for (Parameter parameter : Parameter.values()) {
            // Files often use the name that another projection has for the same parameter.
            for (ProjectionMethod naming :
                    List.of(ProjectionMethod.SINUSOIDAL, ProjectionMethod.TRANSVERSE_MERCATOR, method)) {
                first(numbers, attribute(parameter, naming))
                        .ifPresent(value -> parameters.put(parameter, parameter.isLength() ? value * metres : value));
            }
        }
        List<Double> parallels = numbers.apply(PARALLELS);
        for (int i = 0; i < Math.min(2, parallels.size()); i++) {
            parameters.put(i == 0 ? Parameter.PARALLEL_1 : Parameter.PARALLEL_2, parallels.get(i));
        }
        return parameters.containsKey(Parameter.LONGITUDE)
                ? Definition.of(Datum.UNKNOWN, datum, method, parameters, metres)
                : Optional.empty();
    }

    /** Without a figure of the Earth, WGS 84 is assumed, as GDAL does. */
    private static Datum datum(Function<String, String> text, Function<String, List<Double>> numbers) {
        Datum stated = first(numbers, "semi_major_axis")
                .or(() -> first(numbers, "earth_radius"))
                .map(radius -> Datum.of(
                        radius,
                        first(numbers, "inverse_flattening")
                                .orElse(Datum.inverseFlattening(
                                        radius,
                                        first(numbers, "semi_minor_axis").orElse(radius)))))
                .orElse(Datum.WGS_84);
        boolean wgs84 =
                stated.hasEllipsoidOf(Datum.WGS_84) && stated.inverseFlattening() == Datum.WGS_84.inverseFlattening();
        Datum known = Epsg.datum(
                        List.of(text.apply("horizontal_datum_name"), text.apply("geographic_crs_name")), stated)
                .orElse(wgs84 ? Datum.WGS_84 : stated);
        double meridian = first(numbers, "longitude_of_prime_meridian").orElse(known.meridian());
        List<Double> shift = numbers.apply("towgs84");
        return (meridian == known.meridian() ? known : Datum.of(known.radius(), known.inverseFlattening()))
                .with(meridian, shift.isEmpty() ? known.shift() : shift);
    }

    private static Optional<Double> first(Function<String, List<Double>> numbers, String name) {
        return name.isEmpty() ? Optional.empty() : numbers.apply(name).stream().findFirst();
    }
}
