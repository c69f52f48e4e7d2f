package dev.wold.io.internal.crs;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/** Reads a system that a GeoTIFF defines key by key, as MODIS's sinusoidal grid and many Albers grids do. */
final class GeoTiffKeys {
    private static final int MODEL_TYPE = 1024;
    private static final int GEOGRAPHIC_MODEL = 2;
    private static final int GEOGRAPHIC_CRS = 2048;
    private static final int DATUM = 2050;
    private static final int ANGULAR_UNIT = 2054;
    private static final int SEMI_MAJOR_AXIS = 2057;
    private static final int SEMI_MINOR_AXIS = 2058;
    private static final int INVERSE_FLATTENING = 2059;
    private static final int PRIME_MERIDIAN = 2061;
    private static final int TO_WGS_84 = 2062;
    private static final int PROJECTION = 3074;
    private static final int METHOD = 3075;
    private static final int LINEAR_UNIT = 3076;
    private static final int LINEAR_UNIT_SIZE = 3077;
    private static final int DEGREE = 9102;
    private static final int METRE = 9001;
    /** The EPSG numbers the older datums 2000 above their geographic systems. */
    private static final int DATUM_ABOVE_SYSTEM = 2000;

    private static final Map<Integer, Double> METRES =
            Map.of(METRE, 1.0, 9002, Definition.FOOT, 9003, Definition.US_FOOT, 9036, 1000.0);

    private final IntFunction<List<Double>> keys;

    GeoTiffKeys(IntFunction<List<Double>> keys) {
        this.keys = keys;
    }

    Optional<Definition> read() {
        Datum datum = datum().orElse(null);
        if (datum == null || number(ANGULAR_UNIT).orElse((double) DEGREE) != DEGREE) {
            return Optional.empty();
        }
        if (code(MODEL_TYPE) == GEOGRAPHIC_MODEL) {
            return Optional.of(Definition.geographic(datum));
        }
        double metres = code(LINEAR_UNIT) == 0 ? 1 : statedUnit().orElse(Double.NaN);
        // The projections of UTM's zones are 16001 to 16060 in the north, and 16101 to 16160 in the south.
        int hemisphere = code(PROJECTION) / 100;
        int zone = code(PROJECTION) % 100;
        if ((hemisphere == 160 || hemisphere == 161) && zone >= 1 && zone <= 60) {
            return Definition.of(
                    Datum.UNKNOWN,
                    datum,
                    ProjectionMethod.TRANSVERSE_MERCATOR,
                    Definition.utm(zone, hemisphere == 161),
                    metres);
        }
        Map<Parameter, Double> parameters = new EnumMap<>(Parameter.class);
        for (Parameter parameter : Parameter.values()) {
            parameter.geoKeys().stream()
                    .flatMap(key -> number(key).stream())
                    .findFirst()
                    .ifPresent(value -> parameters.put(parameter, parameter.isLength() ? value * metres : value));
        }
        return ProjectionMethod.ofGeoTiff(code(METHOD))
                .flatMap(method -> Definition.of(Datum.UNKNOWN, datum, method, parameters, metres));
    }

    /** The metres in the unit that the keys name, if it is one of the usual ones or its size is given. */
    Optional<Double> statedUnit() {
        return Optional.ofNullable(METRES.get(code(LINEAR_UNIT)))
                .or(() -> number(LINEAR_UNIT_SIZE))
                .filter(metres -> metres > 0);
    }

    private Optional<Datum> datum() {
        return Epsg.datum(code(GEOGRAPHIC_CRS))
                .or(() -> code(DATUM) / 1000 == 6 ? Epsg.datum(code(DATUM) - DATUM_ABOVE_SYSTEM) : Optional.empty())
                .or(() -> number(SEMI_MAJOR_AXIS).map(radius -> Datum.of(
                                radius,
                                number(INVERSE_FLATTENING)
                                        .orElse(Datum.inverseFlattening(
                                                radius, number(SEMI_MINOR_AXIS).orElse(radius))))
                        .with(number(PRIME_MERIDIAN).orElse(0.0), keys.apply(TO_WGS_84))))
                .filter(Datum::isValid);
    }

    private Optional<Double> number(int key) {
        return keys.apply(key).stream().findFirst();
    }

    private int code(int key) {
        return number(key).orElse(0.0).intValue();
    }
}
