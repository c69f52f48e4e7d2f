package dev.wold.io.internal.crs;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;

/** A datum's shifts to WGS 84. An old datum has one for each region, and they differ by up to some hundred metres. */
final class DatumShifts {
    private static final int BOUNDS = 4;
    private static final List<Double> WHOLE_GLOBE = List.of(-180.0, -90.0, 180.0, 90.0);
    /** In metres. A shift that is shorter than this does no harm outside its region. */
    private static final double SLIGHT = 10;

    private final List<Region> regions;

    /** Where a shift holds, and the longitudes and latitudes that it starts from. */
    private record Region(List<Double> bounds, double length, CoordinateReferenceSystem globe) {
        /** The degrees by which a point lies outside. */
        double distance(double longitude, double latitude) {
            double width = bounds.get(2) - bounds.get(0) + (bounds.get(2) < bounds.get(0) ? 360 : 0);
            double across = Math.abs(Math.IEEEremainder(longitude - bounds.get(0) - width / 2, 360)) - width / 2;
            return Math.max(0, Math.max(across, Math.max(bounds.get(1) - latitude, latitude - bounds.get(3))));
        }
    }

    /** The shift that a datum states, or else those that are published for it. */
    DatumShifts(Datum datum) {
        List<List<Double>> published = datum.shift().isEmpty() ? Epsg.shifts(datum.code()) : List.of();
        if (!published.isEmpty()) {
            regions = published.stream()
                    .map(shift -> region(datum, shift.subList(0, BOUNDS), shift.subList(BOUNDS, shift.size())))
                    .toList();
        } else {
            // Nearly all datums on the ellipsoid of WGS 84 or GRS 80 are centred on the Earth, and agree within two
            // metres.
            List<Double> shift = datum.shift().isEmpty() && datum.hasEllipsoidOf(Datum.WGS_84)
                    ? Datum.WGS_84.shift()
                    : datum.shift();
            regions = shift.isEmpty() ? List.of() : List.of(region(datum, WHOLE_GLOBE, shift));
        }
    }

    private static Region region(Datum datum, List<Double> bounds, List<Double> shift) {
        String numbers = shift.stream().map(Numerals::plain).collect(Collectors.joining(","));
        return new Region(
                bounds,
                Math.hypot(Math.hypot(shift.get(0), shift.get(1)), shift.get(2)),
                new CRSFactory()
                        .createFromParameters(
                                datum.name(),
                                "+proj=longlat +a=" + datum.radius() + " +b=" + datum.polarRadius() + " +towgs84="
                                        + numbers));
    }

    /** Whether there is any. */
    boolean known() {
        return !regions.isEmpty();
    }

    /** Whether one holds at a point. */
    boolean knownAt(double longitude, double latitude) {
        return known()
                && (nearest(longitude, latitude).distance(longitude, latitude) == 0
                        || nearest(longitude, latitude).length() < SLIGHT);
    }

    /** The datum with the best shift that holds at a point, or else with that of the nearest region. */
    CoordinateReferenceSystem at(double longitude, double latitude) {
        return nearest(longitude, latitude).globe();
    }

    private Region nearest(double longitude, double latitude) {
        return regions.size() == 1
                ? regions.get(0)
                : regions.stream()
                        .min(Comparator.comparingDouble(region -> region.distance(longitude, latitude)))
                        .orElseThrow();
    }
}
