package dev.wold.io.internal.format;

import java.util.Locale;
import java.util.regex.Pattern;

/** Tells from a file's own words whether its values are directions. */
public final class Directions {
    /** CF's standard names for directions. A spread, or a name with a modifier such as an error, is no direction. */
    private static final Pattern NAMES = Pattern.compile("\\w*_(from|to)_direction(_at_\\w+)?|direction_of_\\w+"
            + "|\\w*azimuth_angle|ground_slope_direction|platform_(course|orientation)");

    private Directions() {}

    /** A full turn in the unit, if the standard name is that of a direction; else 0. CF's unit for them is the degree. */
    public static double period(String standardName, String unit) {
        String word = unit.strip().toLowerCase(Locale.ROOT);
        if (!NAMES.matcher(standardName.strip()).matches()) {
            return 0;
        }
        return word.startsWith("rad")
                ? 2 * Math.PI
                : word.isEmpty() || word.contains("deg") || word.equals("°") ? 360 : 0;
    }
}
