package dev.wold.io.internal.crs;

import java.util.List;

/**
 * The longitudes and latitudes that a system is built on.
 *
 * @param name the name of their geographic system, such as {@code WGS 84}
 * @param code the EPSG code of that system, or 0
 * @param radius the ellipsoid's semi-major axis in metres
 * @param inverseFlattening 0 for a sphere
 * @param meridian the prime meridian, in degrees east of Greenwich
 * @param shift Helmert's three or seven parameters towards WGS 84, or none if they are not stated
 */
record Datum(String name, int code, double radius, double inverseFlattening, double meridian, List<Double> shift) {
    static final String UNKNOWN = "unknown";
    static final Datum WGS_84 = new Datum("WGS 84", 4326, 6_378_137, 298.257223563, 0, List.of(0.0, 0.0, 0.0));

    /** WGS 84 and GRS 80 differ by 1.5e-6 in their inverse flattening. */
    private static final double SAME_FLATTENING = 1e-4;

    /** A datum of which only the ellipsoid is known. */
    static Datum of(double radius, double inverseFlattening) {
        return new Datum(UNKNOWN, 0, radius, inverseFlattening, 0, List.of());
    }

    /** The inverse flattening of two semi-axes, without the noise of their difference. */
    static double inverseFlattening(double major, double minor) {
        return major == minor ? 0 : Math.rint(1e9 * major / (major - minor)) / 1e9;
    }

    Datum with(double otherMeridian, List<Double> otherShift) {
        return new Datum(name, code, radius, inverseFlattening, otherMeridian, otherShift);
    }

    double polarRadius() {
        return inverseFlattening == 0 ? radius : radius * (1 - 1 / inverseFlattening);
    }

    Datum coded(int system) {
        return new Datum(name, system, radius, inverseFlattening, meridian, shift);
    }

    boolean hasEllipsoidOf(Datum other) {
        return Math.abs(radius - other.radius) < 0.01
                && Math.abs(inverseFlattening - other.inverseFlattening) < SAME_FLATTENING;
    }

    boolean isValid() {
        return radius > 0
                && Double.isFinite(radius + inverseFlattening + meridian)
                && (inverseFlattening == 0 || inverseFlattening > 1)
                && List.of(0, 3, 7).contains(shift.size())
                && shift.stream().allMatch(Double::isFinite);
    }
}
