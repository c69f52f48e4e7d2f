package dev.wold.io.internal.netcdf;

import dev.wold.io.internal.crs.Crs;
import dev.wold.io.internal.crs.Signature;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the variable that states a CRS, and the unit of the axes that go with it. */
final class GridMappings {
    private static final Pattern MULTIPLE = Pattern.compile("(\\d*\\.?\\d+(?:e[-+]?\\d+)?)?[ *]*(.*)");
    private static final Pattern PLACING = Pattern.compile(
            "(?!_|.*prime_meridian).*(pole|longitude|latitude|meridian|parallel|height|false_|scale_factor|azimuth).*");

    private GridMappings() {}

    /** The CRS, by its text or code, or else by its parameters, whose lengths are in units of so many metres. */
    static Optional<String> crs(Variable mapping, double metresPerUnit) {
        return stated(mapping, "crs_wkt", "spatial_ref", "esri_pe_string", "epsg_code", "srid")
                .or(() -> Crs.fromGridMapping(mapping::text, mapping::numbers, metresPerUnit))
                .or(() -> stated(mapping, "proj4", "proj4text", "proj4_params", "proj4string"));
    }

    private static Optional<String> stated(Variable mapping, String... attributes) {
        return Stream.of(attributes)
                .flatMap(name -> Crs.fromPrj(mapping.text(name)).stream())
                .findFirst();
    }

    /** The metres in an axis's unit as UDUNITS spells it; 1 if it is no length. A satellite's angles count at its height. */
    static double metresIn(String unit, Variable mapping) {
        Matcher parts = MULTIPLE.matcher(unit.strip().toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            return 1;
        }
        double metres = (parts.group(1) == null ? 1 : Double.parseDouble(parts.group(1)))
                * switch (parts.group(2)
                        .replaceAll("[-_. ]", "")
                        .replace("feet", "foot")
                        .replace("metre", "meter")
                        .replaceFirst("(meter|radian|yard|mile)s$", "$1")) {
                    case "m", "meter" -> 1;
                    case "km", "kilometer" -> 1000;
                    case "cm", "centimeter" -> 0.01;
                    case "ft", "foot", "internationalfoot" -> 0.3048;
                    case "ussurveyfoot", "surveyfoot", "usft", "ftus", "footus", "usfoot" -> 1200.0 / 3937;
                    case "yd", "yard" -> 0.9144;
                    case "mi", "mile" -> 1609.344;
                    case "rad", "radian" -> mapping.number("perspective_point_height", 0);
                    case "microradian" -> mapping.number("perspective_point_height", 0) / 1e6;
                    default -> 0;
                };
        return metres > 0 && Double.isFinite(metres) ? metres : 1;
    }

    /** The kind of mapping, and the numbers that place it. */
    static Signature signature(Variable mapping) {
        String kind = mapping.text("grid_mapping_name").strip();
        return kind.isEmpty()
                ? Signature.NONE
                : Signature.of(
                        "CF",
                        kind,
                        mapping.attributes().keySet().stream()
                                .filter(PLACING.asMatchPredicate())
                                .sorted()
                                .flatMap(name -> mapping.numbers(name).stream()
                                        .map(value ->
                                                name.contains("longitude") ? Math.IEEEremainder(value, 360) : value))
                                .filter(Double::isFinite));
    }
}
