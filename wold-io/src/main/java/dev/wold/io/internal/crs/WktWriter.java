package dev.wold.io.internal.crs;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Spells a system in the first version of well-known text as GDAL writes it, which every program reads. */
final class WktWriter {
    private static final String WEB_MERCATOR = "+proj=merc +a=6378137 +b=6378137 +lat_ts=0 +lon_0=0 +x_0=0 +y_0=0 +k=1"
            + " +units=m +nadgrids=@null +wktext +no_defs";

    private WktWriter() {}

    static String write(Definition system) {
        if (system.isGeographic()) {
            return geographic(system.datum(), system.unit(), system.code());
        }
        Datum datum = system.datum();
        ProjectionMethod method =
                system.method() == ProjectionMethod.WEB_MERCATOR ? ProjectionMethod.MERCATOR_1SP : system.method();
        List<String> parts = new ArrayList<>();
        // The code of a system that counts from another meridian may imply another unit of angles.
        parts.add(geographic(datum, 1, datum.meridian() == 0 ? datum.code() : 0));
        parts.add(element("PROJECTION", method.wktName(), List.of()));
        for (Parameter parameter : method.parameters()) {
            boolean trueScale = method == ProjectionMethod.POLAR && parameter == Parameter.LATITUDE;
            double value = system.stated(trueScale ? Parameter.PARALLEL_1 : parameter);
            parts.add(numbers("PARAMETER", parameter.wktName(method.centred()), value));
        }
        parts.add(numbers("UNIT", unitName(system.unit()), system.unit()));
        if (method == ProjectionMethod.SOUTH_ORIENTATED) {
            parts.add("AXIS[\"Westing\",WEST],AXIS[\"Southing\",SOUTH]");
        }
        if (system.method() == ProjectionMethod.WEB_MERCATOR) {
            parts.add(element("EXTENSION", "PROJ4", List.of(quote(WEB_MERCATOR))));
        }
        return identified("PROJCS", system.name(), parts, system.code());
    }

    private static String geographic(Datum datum, double degrees, int code) {
        List<String> figure = new ArrayList<>();
        figure.add(numbers("SPHEROID", Epsg.ellipsoidName(datum), datum.radius(), datum.inverseFlattening()));
        if (datum.code() == 0 && !datum.shift().isEmpty()) {
            List<String> shift = datum.shift().stream().map(Numerals::plain).toList();
            figure.add("TOWGS84[" + String.join(",", shift) + (shift.size() == 3 ? ",0,0,0,0]" : "]"));
        }
        List<String> parts = new ArrayList<>();
        Map.Entry<String, Integer> known = Epsg.identify(datum);
        String name = datum.code() == Datum.WGS_84.code()
                ? "WGS_1984"
                : known.getKey().replace(' ', '_');
        parts.add(identified("DATUM", name, figure, known.getValue()));
        parts.add(numbers("PRIMEM", datum.meridian() == 0 ? "Greenwich" : Datum.UNKNOWN, datum.meridian()));
        parts.add(numbers("UNIT", degrees == 1 ? "degree" : Datum.UNKNOWN, Math.toRadians(degrees)));
        return identified("GEOGCS", datum.name(), parts, code);
    }

    private static String unitName(double metres) {
        if (metres == Definition.US_FOOT) {
            return "US survey foot";
        }
        return metres == 1
                ? "metre"
                : metres == Definition.FOOT ? "foot" : metres == 1000 ? "kilometre" : Datum.UNKNOWN;
    }

    private static String identified(String keyword, String name, List<String> parts, int code) {
        if (code > 0) {
            parts.add(element("AUTHORITY", "EPSG", List.of(quote(String.valueOf(code)))));
        }
        return element(keyword, name, parts);
    }

    private static String numbers(String keyword, String name, double... values) {
        List<String> parts = new ArrayList<>();
        for (double value : values) {
            parts.add(Numerals.plain(value));
        }
        return element(keyword, name, parts);
    }

    private static String element(String keyword, String name, List<String> parts) {
        return keyword + "[" + quote(name) + (parts.isEmpty() ? "" : ",") + String.join(",", parts) + "]";
    }

    private static String quote(String text) {
        return '"' + text.replace("\"", "") + '"';
    }
}
