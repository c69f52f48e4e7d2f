package dev.wold.io.internal.time;

import java.time.LocalDate;
import java.util.Locale;
import java.util.Optional;

/** The calendars of the CF conventions. Each counts its own days from its own 1 January 1970. */
public enum Calendar {
    /** Julian up to 4 October 1582, and Gregorian from the next day, which is the 15th. */
    STANDARD("standard", 0),
    PROLEPTIC("proleptic_gregorian", 0),
    JULIAN("julian", 0),
    NO_LEAP("noleap", 365),
    ALL_LEAP("all_leap", 366),
    EVEN_MONTHS("360_day", 360);

    static final int MONTHS = 12;
    static final int SECONDS_IN_DAY = 86_400;
    private static final int EPOCH = 1970;
    private static final double MEAN_YEAR = 365.2425;
    private static final int[] DAYS_BEFORE_MONTH = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334};
    /** By 1970 the Julian calendar had fallen this many days behind. */
    private static final int JULIAN_LAG = 13;

    private static final long REFORM = LocalDate.of(1582, 10, 15).toEpochDay();

    private final String cfName;
    /** The days in every year, or 0 if there are leap years. */
    private final int yearLength;

    /** A day by its name. */
    record Day(int year, int month, int day) {}

    Calendar(String cfName, int yearLength) {
        this.cfName = cfName;
        this.yearLength = yearLength;
    }

    /** The calendar that a {@code calendar} attribute names, which is the standard one if it is blank. */
    public static Optional<Calendar> named(String name) {
        return switch (name.strip().toLowerCase(Locale.ROOT)) {
            case "", "standard", "gregorian", "utc", "tai" -> Optional.of(STANDARD);
            case "proleptic_gregorian" -> Optional.of(PROLEPTIC);
            case "julian" -> Optional.of(JULIAN);
            case "noleap", "no_leap", "365_day", "365" -> Optional.of(NO_LEAP);
            case "all_leap", "366_day", "366" -> Optional.of(ALL_LEAP);
            case "360_day", "360" -> Optional.of(EVEN_MONTHS);
            default -> Optional.empty();
        };
    }

    /** The name in CF. */
    public String cfName() {
        return cfName;
    }

    /** The count of a day. Months and days past their ends run on into the next. */
    long count(int year, int month, int day) {
        int y = year + Math.floorDiv(month - 1, MONTHS);
        int m = Math.floorMod(month - 1, MONTHS);
        long years = (long) y - EPOCH;
        int leapDay = m > 1 ? 1 : 0;
        long inYear = DAYS_BEFORE_MONTH[m] + day - 1L;
        return switch (this) {
            case PROLEPTIC -> LocalDate.of(y, m + 1, 1).toEpochDay() + day - 1;
            case JULIAN -> 365 * years + Math.floorDiv(years + 1 + leapDay, 4) + inYear;
            case NO_LEAP -> yearLength * years + inYear;
            case ALL_LEAP -> yearLength * years + inYear + leapDay;
            case EVEN_MONTHS -> yearLength * years + 30L * m + day - 1;
            case STANDARD -> {
                long gregorian = PROLEPTIC.count(year, month, day);
                yield gregorian >= REFORM ? gregorian : JULIAN.count(year, month, day) + JULIAN_LAG;
            }
        };
    }

    /** The day of a count. */
    Day day(long count) {
        if (this == STANDARD) {
            return count >= REFORM ? PROLEPTIC.day(count) : JULIAN.day(count - JULIAN_LAG);
        }
        double meanYear = yearLength > 0 ? yearLength : this == JULIAN ? 365.25 : MEAN_YEAR;
        int year = EPOCH + (int) Math.floor((double) count / meanYear) - 1;
        int month = 1;
        while (count(year, month + 1, 1) <= count) {
            month++;
        }
        return new Day(
                year + (month - 1) / MONTHS, (month - 1) % MONTHS + 1, (int) (count - count(year, month, 1)) + 1);
    }

    /** The same time of day so many months later, on the month's last day if it is too short. */
    public double monthsAfter(double count, int months) {
        long whole = (long) Math.floor(count);
        Day day = day(whole);
        long last = count(day.year(), day.month() + months + 1, 1) - 1;
        return Math.min(last, count(day.year(), day.month() + months, day.day())) + (count - whole);
    }

    /** Whether the calendar has this day. */
    boolean has(Day day) {
        return day(count(day.year(), day.month(), day.day())).equals(day);
    }

    /** A count in the world's own days. A model's years are stretched to the mean year, so that its seasons stay put. */
    double realDays(double count) {
        return yearLength > 0 ? count * MEAN_YEAR / yearLength : count + (this == JULIAN ? JULIAN_LAG : 0);
    }

    /** A count in ISO's spelling, with the time of day unless it is midnight. */
    String label(double count) {
        long millis = Math.round(count * SECONDS_IN_DAY * 1000);
        Day day = day(Math.floorDiv(millis, SECONDS_IN_DAY * 1000L));
        int time = Math.floorMod(millis, SECONDS_IN_DAY * 1000);
        String date = String.format(Locale.ROOT, "%04d-%02d-%02d", day.year(), day.month(), day.day());
        String clock =
                String.format(Locale.ROOT, "T%02d:%02d:%02d", time / 3_600_000, time / 60_000 % 60, time / 1000 % 60);
        String fraction = time % 1000 == 0 ? "" : String.format(Locale.ROOT, ".%03d", time % 1000);
        return time == 0 ? date : date + clock + fraction;
    }
}
