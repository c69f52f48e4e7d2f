package dev.wold.io.internal.time;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the date in a band's description, a cell of a table or a file's name. The result is empty if nothing looks like
 * a date, and {@linkplain Stamp#readable unreadable} if something does and names no day, as {@code 2021-02-30}, or could
 * name two, as {@code 01/02/2021}. Texts that belong together are read by one instance, since {@code 31/01/2021} among
 * them settles that.
 */
public final class Dates {
    private static final String START = "(?<!\\d)";
    private static final String END = "(?!\\d)";
    /** Digits without separators are taken for a date only in the years of instruments. */
    private static final String YEAR = "(?<year>(?:19|20)\\d\\d)";

    private static final String MONTH_DAY = "(?<month>\\d\\d)(?<day>\\d\\d)";
    private static final String ORDINAL = "(?<ordinal>\\d{3})";
    private static final String MONTH_STARTS = "jan feb mar apr may jun jul aug sep oct nov dec";
    private static final String MONTH_NAME = "(?<![A-Za-z])(?<name>(?i:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?"
            + "|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?))(?![A-Za-z])";
    private static final String DAY = "(?<day>\\d\\d?)(?:st|nd|rd|th)?";
    private static final String BETWEEN = "[-_./, ]{0,2}";
    private static final String CLOCK = "(?<hour>[01]\\d|2[0-3])(?:(?<minute>[0-5]\\d)(?<second>[0-5]\\d)?)?";
    /** After a mere separator, two digits are more likely a version or a band than an hour. */
    private static final String THEN_CLOCK = "(?:(?:T|[-_.](?=\\d{4})|)" + CLOCK + ")?" + END;

    private static final String HALF_DAY = "\\h?(?<half>[AaPp])\\.?[Mm]\\.?(?![A-Za-z])";
    /** A time as people and ISO 8601 write it, and what becomes of that in file names. */
    private static final String THEN_TIME = "(?:(?:T|(?:,?\\h+(?:at )?|_)(?=\\d\\d?[:h]\\d\\d|\\d\\d?\\h?[AP]M\\b"
            + "|\\d\\d?\\h?[ap]\\.?m\\b|\\d\\d[-_.]\\d\\d(?!\\d))|[ _](?=\\d{6}(?!\\d)))(?<hour>\\d\\d?)"
            + "(?:[-_:.h]?(?<minute>\\d\\d)(?:[-_:.]?(?<second>\\d\\d(?:\\.\\d+)?))?)?(?:" + HALF_DAY + ")?"
            + "(?:Z| ?UTC| ?GMT)?"
            + "(?:(?<=:\\d\\d|:\\d\\d\\.\\d{1,9}|[ap]m|[AP]M|UTC|GMT) ?(?<zone>[-+]\\d\\d?(?::?\\d\\d)?))?)?" + END;

    /** Spellings of a day. Of those in one text the first counts, since products put the date of processing last. */
    private static final List<Pattern> DAYS = patterns(
            START + "(?<year>\\d{4})(?<mark>[-/]|(?<=(?:19|20)\\d\\d)[_.])(?<month>\\d\\d?)\\k<mark>(?<day>\\d\\d?)"
                    + THEN_TIME,
            // GOES and its kin, with tenths of a second; and the granules of VIIRS.
            "_s" + YEAR + ORDINAL + CLOCK + "\\d_e\\d",
            "_s" + YEAR + MONTH_DAY + CLOCK + "\\d_e\\d",
            "_d" + YEAR + MONTH_DAY + "_t" + CLOCK,
            // Landsat's collections, Sentinel, and YYYYMMDD at large.
            START + YEAR + MONTH_DAY + "(?=[T ]\\d\\d?:)" + THEN_TIME,
            START + YEAR + MONTH_DAY + THEN_CLOCK,
            // Landsat before its collections, and as ESPA delivers them.
            "L[CEMOT]\\d{7}" + YEAR + ORDINAL + "[A-Z]{3}",
            "L[CEMOT]0\\d{7}" + YEAR + MONTH_DAY + "\\d\\d[TR]",
            // MODIS and VIIRS, the ocean colour archive, AppEEARS and HLS.
            "(?:(?<![A-Za-z0-9])[ATSV]|doy_?|\\.)" + YEAR + ORDINAL + "(?:(?:19|20)\\d{5})?" + THEN_CLOCK,
            // The number in B4_Jan2020 is no day.
            "(?<![\\dA-Za-z])" + DAY + BETWEEN + MONTH_NAME + BETWEEN + YEAR + THEN_TIME,
            MONTH_NAME + BETWEEN + DAY + END + BETWEEN + YEAR + THEN_TIME,
            START + YEAR + BETWEEN + MONTH_NAME + BETWEEN + "(?<day>\\d\\d?)(?![\\dA-SU-Za-z])" + THEN_TIME);

    /** Sentinel-2's names of before December 2016 start with the time of processing. */
    private static final List<Pattern> SENSED = patterns("S2._OPER_.*_V" + YEAR + MONTH_DAY + THEN_CLOCK);

    private static final List<Pattern> DAY_OR_MONTH_FIRST = patterns(
            START + "(?<first>0?[1-9]|[1-3]\\d)(?<mark>[-/.])(?<next>0?[1-9]|[1-3]\\d)\\k<mark>" + YEAR + THEN_TIME);
    private static final List<Pattern> VAGUER = patterns(
            START + YEAR + "[-_]?(?<ordinal>(?!000)[0-2]\\d\\d|3[0-5]\\d|36[0-6])" + END,
            START + YEAR + "[-_/M]?(?<month>0[1-9]|1[0-2])" + END,
            MONTH_NAME + BETWEEN + YEAR + END,
            START + YEAR + BETWEEN + MONTH_NAME,
            "(?<![\\d/])(?<month>0?[1-9]|1[0-2])/" + YEAR + END);
    private static final List<Pattern> YEARS = patterns("(?<![\\dA-Za-z])" + YEAR + "(?![\\dA-Za-z])");

    private final Calendar calendar;
    private final boolean dayFirst;
    private final boolean monthFirst;

    /** A date, and the part of a text that spells it. */
    public record Found(Stamp stamp, int start, int end) {}

    private Dates(Calendar calendar, boolean dayFirst, boolean monthFirst) {
        this.calendar = calendar;
        this.dayFirst = dayFirst;
        this.monthFirst = monthFirst;
    }

    /** The reader of these texts. */
    public static Dates among(List<String> texts, Calendar calendar) {
        boolean dayFirst = false;
        boolean monthFirst = false;
        for (String text : texts) {
            Matcher found = DAY_OR_MONTH_FIRST.get(0).matcher(text);
            if (found.find()) {
                dayFirst |= number(found, "first", 0) > Calendar.MONTHS;
                monthFirst |= number(found, "next", 0) > Calendar.MONTHS;
            }
        }
        return new Dates(calendar, dayFirst, monthFirst);
    }

    private static List<Pattern> patterns(String... patterns) {
        return Stream.of(patterns).map(Pattern::compile).toList();
    }

    /** The day, with its time if it has one, or else the month that a text names. */
    public static Optional<Stamp> find(String text) {
        return find(text, Calendar.PROLEPTIC);
    }

    /** The same in any calendar. */
    public static Optional<Stamp> find(String text, Calendar calendar) {
        return among(List.of(text), calendar).in(text).map(Found::stamp);
    }

    /** Whether a text is the name of a month. */
    public static boolean isMonth(String text) {
        return text.matches(MONTH_NAME);
    }

    /** The day or month in one of the texts. */
    public Optional<Found> in(String text) {
        return first(SENSED, text)
                .or(() -> first(DAYS, text))
                .or(() -> first(DAY_OR_MONTH_FIRST, text))
                .or(() -> first(VAGUER, text));
    }

    /** The same where {@code 2010} and {@code 2010.11} count too, as in a file's name: elsewhere they are wavelengths. */
    public Optional<Found> orYearIn(String text) {
        return in(text).or(() -> first(VAGUER, text.replace('.', '-'))).or(() -> first(YEARS, text));
    }

    private Optional<Found> first(List<Pattern> spellings, String text) {
        return spellings.stream()
                .map(spelling -> spelling.matcher(text))
                .filter(Matcher::find)
                .min(Comparator.comparingInt(found -> found.start("year")))
                .map(found -> new Found(stamp(found), found.start(), found.end()));
    }

    private Stamp stamp(Matcher found) {
        int year = (int) number(found, "year", 0);
        int month = (int) number(found, "month", -1);
        int day = (int) number(found, "day", -1);
        if (!group(found, "name").isEmpty()) {
            month = 1
                    + MONTH_STARTS.indexOf(group(found, "name").substring(0, 3).toLowerCase(Locale.ROOT)) / 4;
        }
        if (!group(found, "first").isEmpty()) {
            month = (int) number(found, dayFirst ? "next" : "first", 0);
            day = (int) number(found, dayFirst ? "first" : "next", 0);
            if (dayFirst == monthFirst && day != month) {
                return Stamp.unreadable(found.group(), Stamp.From.TEXT);
            }
        }
        int ordinal = (int) number(found, "ordinal", -1);
        Stamp.Precision precision = day >= 0 || ordinal >= 0
                ? Stamp.Precision.DAY
                : month >= 0 ? Stamp.Precision.MONTH : Stamp.Precision.YEAR;
        Calendar.Day date = ordinal < 0
                ? new Calendar.Day(year, Math.abs(month), Math.abs(day))
                : calendar.day(calendar.count(year, 1, ordinal));
        double count = (double) calendar.count(date.year(), date.month(), date.day())
                + seconds(found) / Calendar.SECONDS_IN_DAY;
        return date.year() == year && calendar.has(date) && !Double.isNaN(count)
                ? Stamp.of(calendar, count, Stamp.From.TEXT, precision)
                : Stamp.unreadable(found.group(), Stamp.From.TEXT);
    }

    /** The seconds from midnight in UTC of the time that was matched, or NaN if no clock shows it. */
    static double seconds(Matcher found) {
        double hour = number(found, "hour", 0);
        double minute = number(found, "minute", 0);
        double second = number(found, "second", 0);
        String half = group(found, "half");
        if (!half.isEmpty()) {
            hour = hour > 12 ? Double.NaN : hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        }
        String zone = group(found, "zone");
        int digits = Integer.parseInt("0" + zone.replaceAll("\\D", ""));
        int ahead = zone.matches("[-+]?\\d\\d?") ? digits * 60 : digits / 100 * 60 + digits % 100;
        return hour > 24 || minute >= 60 || second >= 61
                ? Double.NaN
                : 3600 * hour + 60 * (minute - (zone.startsWith("-") ? -ahead : ahead)) + second;
    }

    static double number(Matcher found, String name, double absent) {
        return group(found, name).isEmpty() ? absent : Double.parseDouble(group(found, name));
    }

    /** Empty if the group was not matched, or if the spelling has none of that name. */
    private static String group(Matcher found, String name) {
        String text = found.pattern().pattern().contains("(?<" + name + ">") ? found.group(name) : null;
        return text == null ? "" : text;
    }
}
