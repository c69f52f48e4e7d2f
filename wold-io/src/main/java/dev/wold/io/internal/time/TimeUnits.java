package dev.wold.io.internal.time;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the numbers on a CF time axis, with units such as {@code hours since 1900-01-01 00:00:0.0}, into dates. */
public final class TimeUnits {
    private static final Pattern SINCE = Pattern.compile("(?is)\\s*(\\w+)\\s+(?:since|after|from|ref)\\s+(.*)");
    private static final Pattern START =
            Pattern.compile("(?i)(?<year>-?\\d{1,4})(?:-(?<month>\\d\\d?)(?:-(?<day>\\d\\d?))?)?"
                    + "(?:[T\\s]+(?<hour>\\d\\d?)(?::(?<minute>\\d\\d?)(?::(?<second>\\d\\d?(?:\\.\\d*)?))?)?)?"
                    + "\\s*(?:Z|UTC|GMT)?\\s*(?<zone>[-+]?\\d\\d?(?::?\\d\\d)?)?\\s*");

    private TimeUnits() {}

    /** Whether units count from a date. */
    public static boolean isTime(String units) {
        return SINCE.matcher(units).matches();
    }

    /** The date of a number, which is unreadable if its units or calendar are. */
    public static Stamp stamp(double value, String units, String calendarName) {
        Matcher since = SINCE.matcher(units);
        Matcher start = START.matcher(since.matches() ? since.group(2) : "");
        Optional<Calendar> calendar = Calendar.named(calendarName);
        double count = calendar.isPresent() && start.matches()
                ? count(value, since.group(1).toLowerCase(Locale.ROOT), start, calendar.get())
                : Double.NaN;
        return calendar.isPresent() && !Double.isNaN(count)
                ? Stamp.of(calendar.get(), count, Stamp.From.TIME_AXIS, Stamp.Precision.DAY)
                : Stamp.unreadable(
                        value + " " + units + (calendar.isPresent() ? "" : " in the calendar " + calendarName),
                        Stamp.From.TIME_AXIS);
    }

    private static double count(double value, String unit, Matcher start, Calendar calendar) {
        Calendar.Day day =
                new Calendar.Day((int) Dates.number(start, "year", 0), (int) Dates.number(start, "month", 1), (int)
                        Dates.number(start, "day", 1));
        if (!calendar.has(day)) {
            return Double.NaN;
        }
        double clock = Dates.seconds(start);
        double first = (double) calendar.count(day.year(), day.month(), day.day());
        double seconds =
                switch (unit.length() > 2 ? unit.replaceFirst("s$", "") : unit) {
                    case "nanosecond", "ns" -> value / 1e9;
                    case "microsecond", "us" -> value / 1e6;
                    case "millisecond", "msec", "ms" -> value / 1e3;
                    case "second", "sec", "s" -> value;
                    case "minute", "min" -> value * 60;
                    case "hour", "hr", "h" -> value * 3600;
                    case "day", "d" -> value * Calendar.SECONDS_IN_DAY;
                    case "week" -> value * 7 * Calendar.SECONDS_IN_DAY;
                    case "month" -> secondsIn(value, day, calendar);
                    case "year", "yr", "common_year" -> secondsIn(value * Calendar.MONTHS, day, calendar);
                    default -> Double.NaN;
                };
        return first + (clock + seconds) / Calendar.SECONDS_IN_DAY;
    }

    /** Files that count in months mean the calendar's, and not the twelfth of a year that UDUNITS defines. */
    private static double secondsIn(double months, Calendar.Day day, Calendar calendar) {
        if (!(Math.abs(months) < 1e7)) {
            return Double.NaN;
        }
        int whole = (int) Math.floor(months);
        long before = calendar.count(day.year(), day.month() + whole, day.day());
        long after = calendar.count(day.year(), day.month() + whole + 1, day.day());
        double days = (double) (before - calendar.count(day.year(), day.month(), day.day()));
        return (days + (months - whole) * (double) (after - before)) * Calendar.SECONDS_IN_DAY;
    }
}
