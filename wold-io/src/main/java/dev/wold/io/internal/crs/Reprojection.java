package dev.wold.io.internal.crs;

import java.util.Optional;
import org.locationtech.proj4j.BasicCoordinateTransform;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;

/** Turns the coordinates of one system into those of another. Safe for several threads. */
public final class Reprojection {
    private final MapProjector from;
    private final MapProjector to;
    private final DatumShifts fromShifts;
    private final DatumShifts toShifts;
    /** Whether the two datums are taken for one. */
    private final boolean same;

    private Reprojection(Definition from, Definition to) {
        this.from = new MapProjector(from);
        this.to = new MapProjector(to);
        Datum one = from.datum();
        Datum other = to.datum();
        fromShifts = new DatumShifts(one);
        toShifts = new DatumShifts(other);
        boolean known = fromShifts.known() && toShifts.known();
        boolean unnamed = one.code() == 0 || other.code() == 0;
        // By custom, a sphere takes the latitudes of whatever it meets.
        same = (!known && (one.inverseFlattening() == 0 || other.inverseFlattening() == 0))
                || (one.hasEllipsoidOf(other)
                        && ((!known && unnamed)
                                || (one.code() == other.code() && one.shift().equals(other.shift()))));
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

    /** Whether at a point the datums differ by an amount that is not known. It can be some hundred metres. */
    public boolean shiftUnknown(double x, double y) {
        ProjCoordinate point = new ProjCoordinate(x, y);
        try {
            from.toGlobe(point);
        } catch (Proj4jException | IllegalStateException outside) {
            return !same;
        }
        return !same && !(fromShifts.knownAt(point.x, point.y) && toShifts.knownAt(point.x, point.y));
    }

    /** The x and y of a point in the other system: NaN if it lies off the globe, and infinite if that map lacks it. */
    public double[] apply(double x, double y) {
        ProjCoordinate point = new ProjCoordinate(x, y);
        double failure = Double.NaN;
        try {
            from.toGlobe(point);
            if (Double.isFinite(point.x + point.y)) {
                failure = Double.POSITIVE_INFINITY;
                if (!same && fromShifts.known() && toShifts.known()) {
                    ProjCoordinate before = new ProjCoordinate(Math.IEEEremainder(point.x, 360), point.y);
                    new BasicCoordinateTransform(fromShifts.at(point.x, point.y), toShifts.at(point.x, point.y))
                            .transform(before, point);
                }
                to.toMap(point);
            }
        } catch (Proj4jException | IllegalStateException outside) {
            return new double[] {failure, failure};
        }
        return Double.isFinite(point.x + point.y) ? new double[] {point.x, point.y} : new double[] {failure, failure};
    }
}
