package dev.wold.io.internal.crs;

import static dev.wold.io.internal.crs.Parameter.AZIMUTH;
import static dev.wold.io.internal.crs.Parameter.LATITUDE;
import static dev.wold.io.internal.crs.Parameter.PARALLEL_1;
import static dev.wold.io.internal.crs.Parameter.PARALLEL_2;
import static dev.wold.io.internal.crs.Parameter.SCALE;
import static dev.wold.io.internal.crs.Parameter.SKEW;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/**
 * A coordinate reference system, whatever notation it came in.
 *
 * @param code its EPSG code, or 0
 * @param unit the metres in a unit of its coordinates, or the degrees if it is geographic
 */
record Definition(
        String name, int code, Datum datum, ProjectionMethod method, Map<Parameter, Double> parameters, double unit) {
    static final double US_FOOT = 1200.0 / 3937;
    static final double FOOT = 0.3048;
    static final double POLE = 90;

    /** Longitudes and latitudes in degrees. */
    static Definition geographic(Datum datum) {
        return new Definition(datum.name(), datum.code(), datum, ProjectionMethod.GEOGRAPHIC, Map.of(), 1);
    }

    /** The parameters of a UTM zone. */
    static Map<Parameter, Double> utm(int zone, boolean south) {
        return Map.of(
                Parameter.LONGITUDE,
                6.0 * zone - 183,
                SCALE,
                0.9996,
                Parameter.EASTING,
                500_000.0,
                Parameter.NORTHING,
                south ? 10_000_000.0 : 0);
    }

    /**
     * A system without a code, unless its numbers are unusable. The notations disagree on which variants of a projection
     * have names of their own, so the parameters decide the variant.
     */
    static Optional<Definition> of(
            String name, Datum datum, ProjectionMethod stated, Map<Parameter, Double> given, double unit) {
        Map<Parameter, Double> all = new EnumMap<>(Parameter.class);
        all.putAll(given);
        double latitude = all.getOrDefault(LATITUDE, all.getOrDefault(PARALLEL_1, 0.0));
        ProjectionMethod method = stated;
        if (stated == ProjectionMethod.POLAR
                || (stated == ProjectionMethod.STEREOGRAPHIC && Math.abs(latitude) == POLE)) {
            method = ProjectionMethod.POLAR;
            double trueScale = all.getOrDefault(PARALLEL_1, latitude);
            all.put(PARALLEL_1, trueScale);
            all.put(LATITUDE, Math.copySign(POLE, trueScale));
        } else if (stated == ProjectionMethod.LAMBERT_1SP
                || stated == ProjectionMethod.LAMBERT_2SP
                || stated == ProjectionMethod.ALBERS) {
            double first = all.computeIfAbsent(PARALLEL_1, absent -> latitude);
            double second = all.computeIfAbsent(PARALLEL_2, absent -> first);
            boolean one = first == second && first == all.getOrDefault(LATITUDE, 0.0);
            method = stated == ProjectionMethod.ALBERS
                    ? stated
                    : one ? ProjectionMethod.LAMBERT_1SP : ProjectionMethod.LAMBERT_2SP;
        } else if (stated == ProjectionMethod.MERCATOR_1SP || stated == ProjectionMethod.MERCATOR_2SP) {
            method = all.getOrDefault(PARALLEL_1, 0.0) == 0
                    ? ProjectionMethod.MERCATOR_1SP
                    : ProjectionMethod.MERCATOR_2SP;
        } else if (all.containsKey(AZIMUTH)) {
            all.putIfAbsent(SKEW, all.get(AZIMUTH));
        }
        Definition found = new Definition(name, 0, datum, method, all, unit);
        boolean usable = datum.isValid()
                && unit > 0
                && Double.isFinite(unit)
                && all.values().stream().allMatch(Double::isFinite)
                && (found.get(SCALE) == 1
                        || (found.get(SCALE) > 0 && method.parameters().contains(SCALE)));
        return usable ? Optional.of(found) : Optional.empty();
    }

    Definition withCode(int epsg) {
        return new Definition(name, epsg, datum, method, parameters, unit);
    }

    /** Whether another has the same projection and unit, to the digits that texts give. */
    boolean hasMapOf(Definition other) {
        return method == other.method
                && Math.abs(unit / other.unit - 1) < 1e-8
                && method.parameters().stream()
                        .allMatch(parameter ->
                                Math.abs(get(parameter) - other.get(parameter)) < (parameter.isLength() ? 0.1 : 1e-6));
    }

    boolean isGeographic() {
        return method == ProjectionMethod.GEOGRAPHIC;
    }

    /** A parameter in degrees or metres, or what it is when it is left out. */
    double get(Parameter parameter) {
        return parameters.getOrDefault(parameter, parameter == SCALE ? 1.0 : 0.0);
    }

    /** A parameter as files state it, with lengths in the unit of the coordinates. */
    double stated(Parameter parameter) {
        // Feet that were turned into metres come back with noise in their last digits.
        return parameter.isLength() ? Math.rint(1e6 * get(parameter) / unit) / 1e6 : get(parameter);
    }
}
