package dev.wold.io.internal.time;

/**
 * The date and time of a layer, or what was meant as one and cannot be read.
 *
 * @param count the days since 1970-01-01 in its own calendar, or NaN if it is unreadable
 * @param label its ISO spelling in its own calendar, or the text that is unreadable
 * @param precision the least unit that was given. A month or year is dated by its first day.
 */
public record Stamp(Calendar calendar, double count, String label, From from, Precision precision) {
    /** Past this many days, some five million years, a number is a fill value or a slip. */
    private static final double MAX_COUNT = 2e9;

    /** Where a date was found. */
    public enum From {
        /** A coordinate with CF's units of time. */
        TIME_AXIS,
        /** A band's description or a file's name. */
        TEXT
    }

    /** How closely a date is given. */
    public enum Precision {
        /** A day, with or without a time. */
        DAY,
        MONTH,
        YEAR
    }

    static Stamp of(Calendar calendar, double count, From from, Precision precision) {
        return Math.abs(count) < MAX_COUNT
                ? new Stamp(calendar, count, calendar.label(count), from, precision)
                : unreadable(String.valueOf(count), from);
    }

    /** A date of an axis that wold makes. */
    public static Stamp of(Calendar calendar, double count) {
        return of(calendar, count, From.TIME_AXIS, Precision.DAY);
    }

    static Stamp unreadable(String text, From from) {
        return new Stamp(Calendar.STANDARD, Double.NaN, text, from, Precision.DAY);
    }

    /** Whether it names a real date. */
    public boolean readable() {
        return !Double.isNaN(count);
    }

    /** The days since 1970-01-01, in which order, spacing and season hold for any calendar. NaN if it is unreadable. */
    public double days() {
        return calendar.realDays(count);
    }

    /** The part of its day that has passed, to the millisecond as in its label. */
    double timeOfDay() {
        long day = Calendar.SECONDS_IN_DAY * 1000L;
        return (double) Math.floorMod(Math.round(count * day), day) / day;
    }

    /** The start of the label that names its day, month or year. */
    String period(Precision unit) {
        int end = label.contains("T") ? label.indexOf('T') : label.length();
        return label.substring(
                0, end - (unit == Precision.YEAR ? "-01-01" : unit == Precision.MONTH ? "-01" : "").length());
    }
}
