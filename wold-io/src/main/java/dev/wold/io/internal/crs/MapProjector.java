package dev.wold.io.internal.crs;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.proj.Projection;

/** Turns a system's coordinates into longitudes east of Greenwich and latitudes, and back. Points change in place. */
final class MapProjector {
    /** In metres. Past the rim of a map, inverse formulas still answer, but with a place that does not project back. */
    private static final double ROUND_TRIP = 100;

    private final Definition system;
    private final @Nullable Projection projection;
    private final double xScale;
    private final double yScale;
    private final double xOrigin;
    private final double yOrigin;

    MapProjector(Definition system) {
        this.system = system;
        ProjectionMethod method = system.method();
        projection = system.isGeographic()
                ? null
                : new CRSFactory()
                        .createFromParameters(system.name(), parameters(system).toArray(new String[0]))
                        .getProjection();
        // Proj4J ignores the parallel of true scale of these cylinders.
        double parallel = Math.toRadians(system.get(Parameter.PARALLEL_1));
        double ratio = system.datum().polarRadius() / system.datum().radius();
        double mercator = Math.cos(parallel) / Math.hypot(Math.cos(parallel), ratio * Math.sin(parallel));
        yScale = method == ProjectionMethod.SOUTH_ORIENTATED
                ? -1
                : method == ProjectionMethod.MERCATOR_2SP ? mercator : 1;
        xScale = method == ProjectionMethod.EQUIRECTANGULAR ? Math.cos(parallel) : yScale;
        // It also misplaces the origin of these, so that is found by projecting it.
        ProjCoordinate origin = new ProjCoordinate(0, 0);
        if (projection != null
                && List.of(
                                ProjectionMethod.EQUIRECTANGULAR,
                                ProjectionMethod.HOTINE_CENTRE,
                                ProjectionMethod.NEW_ZEALAND)
                        .contains(method)) {
            double longitude = method == ProjectionMethod.NEW_ZEALAND ? system.get(Parameter.LONGITUDE) : 0;
            projection.project(new ProjCoordinate(longitude, system.get(Parameter.LATITUDE)), origin);
        }
        xOrigin = system.get(Parameter.EASTING) - origin.x;
        yOrigin = system.get(Parameter.NORTHING) - origin.y;
    }

    /** Whether Proj4J gets a system right. On an ellipsoid, three of its projections are kilometres from PROJ's. */
    static boolean handles(Definition system) {
        return system.method() != ProjectionMethod.POLYCONIC
                && (system.method() != ProjectionMethod.STEREOGRAPHIC
                        || system.get(Parameter.LATITUDE) != 0
                        || system.datum().inverseFlattening() == 0)
                && (system.method() != ProjectionMethod.SINUSOIDAL
                        || system.datum().inverseFlattening() == 0);
    }

    /** The projection about the meridian 0, in metres and without a false origin, which are all applied here. */
    private static List<String> parameters(Definition system) {
        ProjectionMethod method = system.method();
        Datum datum = system.datum();
        boolean sphere = datum.inverseFlattening() == 0 || method == ProjectionMethod.WEB_MERCATOR;
        String name = method.projName();
        if (name.equals("tmerc") && !sphere) {
            name = "etmerc";
        } else if (method == ProjectionMethod.HOTINE_CENTRE
                && system.get(Parameter.AZIMUTH) == Definition.POLE
                && system.get(Parameter.SKEW) == Definition.POLE) {
            name = "somerc";
        }
        List<String> words = new ArrayList<>(List.of(
                "+proj=" + name, "+a=" + datum.radius(), "+b=" + (sphere ? datum.radius() : datum.polarRadius())));
        system.parameters().forEach((parameter, value) -> {
            if (!parameter.isLength() && parameter != Parameter.LONGITUDE) {
                words.add("+" + parameter.projKey() + "=" + Numerals.plain(value));
            }
        });
        if (method == ProjectionMethod.POLAR || method == ProjectionMethod.CYLINDRICAL_EQUAL_AREA) {
            words.add("+lat_ts=" + Numerals.plain(system.get(Parameter.PARALLEL_1)));
        }
        if (name.equals("omerc")) {
            words.add("+lonc=0");
        }
        if (method == ProjectionMethod.HOTINE) {
            words.add("+no_uoff");
        }
        return words;
    }

    private double centralMeridian() {
        boolean fixed = system.method() == ProjectionMethod.NEW_ZEALAND;
        return system.datum().meridian() + (fixed ? 0 : system.get(Parameter.LONGITUDE));
    }

    /** A point that lies off the globe becomes NaN. */
    void toGlobe(ProjCoordinate point) {
        double x = point.x * system.unit();
        double y = point.y * system.unit();
        if (projection == null) {
            point.setValue(x + centralMeridian(), y);
            return;
        }
        ProjCoordinate flat = new ProjCoordinate((x - xOrigin) / xScale, (y - yOrigin) / yScale);
        projection.inverseProject(flat, point);
        ProjCoordinate back = projection.project(point, new ProjCoordinate());
        boolean onGlobe = Math.hypot(back.x - flat.x, back.y - flat.y) < ROUND_TRIP;
        point.setValue(onGlobe ? point.x + centralMeridian() : Double.NaN, point.y);
    }

    void toMap(ProjCoordinate point) {
        double longitude = Math.IEEEremainder(point.x - centralMeridian(), 360);
        if (projection == null) {
            point.setValue(longitude / system.unit(), point.y / system.unit());
            return;
        }
        projection.project(new ProjCoordinate(longitude, point.y), point);
        point.setValue((point.x * xScale + xOrigin) / system.unit(), (point.y * yScale + yOrigin) / system.unit());
    }
}
