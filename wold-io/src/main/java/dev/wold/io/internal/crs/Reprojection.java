package dev.wold.io.internal.crs;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.locationtech.proj4j.BasicCoordinateTransform;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;

/** Turns the coordinates of one system into those of another. Safe for several threads. */
public final class Reprojection {
    private final MapProjector from;
    private final MapProjector to;
    private final @Nullable List<CoordinateReferenceSystem> datums;
    private final boolean shiftUnknown;

    private Reprojection(Definition from, Definition to) {
        this.from = new MapProjector(from);
        this.to = new MapProjector(to);
        Datum one = from.datum();
        Datum other = to.datum();
        boolean known = !one.likelyShift().isEmpty() && !other.likelyShift().isEmpty();
        boolean same = one.hasEllipsoidOf(other) && (!known || one.likelyShift().equals(other.likelyShift()));
        datums = known && !same ? List.of(globe(one), globe(other)) : null;
        // By custom, a sphere takes the latitudes of whatever it meets.
        shiftUnknown = !known && !same && one.inverseFlattening() != 0 && other.inverseFlattening() != 0;
    }

    /** Between two systems given as codes or well-known text, if both are understood. */
    public static Optional<Reprojection> between(String from, String to) {
        try {
            return Crs.define(from).filter(MapProjector::handles).flatMap(one -> Crs.define(to)
                    .filter(MapProjector::handles)
                    .map(other -> new Reprojection(one, other)));
        } catch (Proj4jException impossible) {
            return Optional.empty();
        }
    }

    private static CoordinateReferenceSystem globe(Datum datum) {
        String shift = datum.likelyShift().stream().map(String::valueOf).collect(Collectors.joining(","));
        return new CRSFactory()
                .createFromParameters(
                        datum.name(),
                        "+proj=longlat +a=" + datum.radius() + " +b=" + datum.polarRadius() + " +towgs84=" + shift);
    }

    /** Whether the datums differ by an amount that is not known, and is left out. It can be some hundred metres. */
    public boolean shiftUnknown() {
        return shiftUnknown;
    }

    /** The x and y of a point in the other system: NaN if it lies off the globe, and infinite if that map lacks it. */
    public double[] apply(double x, double y) {
        ProjCoordinate point = new ProjCoordinate(x, y);
        double failure = Double.NaN;
        try {
            from.toGlobe(point);
            if (Double.isFinite(point.x + point.y)) {
                failure = Double.POSITIVE_INFINITY;
                if (datums != null) {
                    ProjCoordinate before = new ProjCoordinate(Math.IEEEremainder(point.x, 360), point.y);
                    new BasicCoordinateTransform(datums.get(0), datums.get(1)).transform(before, point);
                }
                to.toMap(point);
            }
        } catch (Proj4jException | IllegalStateException outside) {
            return new double[] {failure, failure};
        }
        return Double.isFinite(point.x + point.y) ? new double[] {point.x, point.y} : new double[] {failure, failure};
    }
}
