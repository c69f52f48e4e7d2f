package dev.wold.io.internal.crs;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Spells a system that has no code in the first version of well-known text as GDAL writes it, which every program reads. */
final class WktWriter {
    private static final String WEB_MERCATOR = "+proj=merc +a=6378137 +b=6378137 +lat_ts=0 +lon_0=0 +x_0=0 +y_0=0 +k=1"
            + " +units=m +nadgrids=@null +wktext +no_defs";

    private WktWriter() {}

    static String write(Definition system) {
        if (system.isGeographic()) {
            return geographic(system.datum(), system.unit());
        }
        Datum datum = system.datum();
        ProjectionMethod method =
                system.method() == ProjectionMethod.WEB_MERCATOR ? ProjectionMethod.MERCATOR_1SP : system.method();
        List<String> parts = new ArrayList<>();
        parts.add(geographic(datum, 1));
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
        return element("PROJCS", system.name(), parts);
    }

    /** A datum with a code is spelt as the EPSG spells it, or other programs would not find its shift. */
    private static String geographic(Datum datum, double degrees) {
        Optional<String> known = Epsg.text(datum.code())
                .filter(text -> text.startsWith("GEOGCS")
                        && Epsg.datum(datum.code())
                                .filter(own -> Math.abs(own.meridian() - datum.meridian()) < 1e-6)
                                .isPresent());
        String unit = numbers("UNIT", degrees == 1 ? "degree" : Datum.UNKNOWN, Math.toRadians(degrees));
        String shift = datum.shift().isEmpty() || datum.code() == Datum.WGS_84.code()
                ? ""
                : ",TOWGS84["
                        + String.join(
                                ",", datum.shift().stream().map(Numerals::plain).toList())
                        + (datum.shift().size() == 3 ? ",0,0,0,0]" : "]");
        if (known.isPresent()) {
            String text = known.get().replaceFirst("(SPHEROID\\[.*?]])", "$1" + shift);
            return degrees == 1 && text.contains("UNIT[\"degree\"")
                    ? text
                    : text.substring(0, text.lastIndexOf("UNIT[")) + unit + "]";
        }
        String figure = numbers("SPHEROID", Datum.UNKNOWN, datum.radius(), datum.inverseFlattening());
        return element(
                "GEOGCS",
                datum.name(),
                List.of(
                        element(
                                "DATUM",
                                datum.code() == 0 ? datum.name().replace(' ', '_') : Datum.UNKNOWN,
                                List.of(figure + shift)),
                        numbers("PRIMEM", datum.meridian() == 0 ? "Greenwich" : Datum.UNKNOWN, datum.meridian()),
                        unit));
    }

    private static String unitName(double metres) {
        if (metres == Definition.US_FOOT) {
            return "US survey foot";
        }
        return metres == 1
                ? "metre"
                : metres == Definition.FOOT ? "foot" : metres == 1000 ? "kilometre" : Datum.UNKNOWN;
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
