package dev.wold.io.internal.time;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the date in a band's description, a line of text or a file's name. The result is empty if nothing looks like a
 * date, and {@linkplain Stamp#readable unreadable} if something does and names no day, as {@code 2021-02-30}, or could
 * name two, as {@code 01/02/2021}.
 */
public final class Dates {
    private static final String START = "(?<!\\d)";
    private static final String END = "(?!\\d)";
    /** Digits without separators are taken for a date only in the years of instruments. */
    private static final String YEAR = "(?<year>(?:19|20)\\d\\d)";

    private static final String MONTH_DAY = "(?<month>\\d\\d)(?<day>\\d\\d)";
    private static final String ORDINAL = "(?<ordinal>\\d{3})";
    private static final String CLOCK = "(?<hour>[01]\\d|2[0-3])(?:(?<minute>[0-5]\\d)(?<second>[0-5]\\d)?)?";
    /** After a mere separator, two digits are more likely a version or a band than an hour. */
    private static final String THEN_CLOCK = "(?:(?:T|[-_.](?=\\d{4})|)" + CLOCK + ")?" + END;

    /** Spellings of a day. Of those in one text the first counts, since products put the date of processing last. */
    private static final List<Pattern> DAYS = patterns(
            // ISO 8601, and what becomes of it in file names.
            START + "(?<year>\\d{4})(?<mark>[-/]|(?<=(?:19|20)\\d\\d)[_.])(?<month>\\d\\d?)\\k<mark>(?<day>\\d\\d?)"
                    + "(?:(?:T|[ _](?=\\d\\d[-_:.]\\d\\d(?!\\d))|_(?=\\d{6}(?!\\d)))(?<hour>\\d\\d)"
                    + "(?:[-_:.]?(?<minute>\\d\\d)(?:[-_:.]?(?<second>\\d\\d(?:\\.\\d+)?))?)?"
                    + "(?:(?<=:\\d\\d|:\\d\\d\\.\\d{1,9}) ?(?<zone>[-+]\\d\\d(?::?\\d\\d)?))?)?" + END,
            // Landsat's collections, Sentinel, and YYYYMMDD at large.
            START + YEAR + MONTH_DAY + THEN_CLOCK,
            // Landsat before its collections, and as ESPA delivers them.
            "L[CEMOT]\\d{7}" + YEAR + ORDINAL + "[A-Z]{3}",
            "L[CEMOT]0\\d{7}" + YEAR + MONTH_DAY + "\\d\\d[TR]",
            // MODIS and VIIRS, the ocean colour archive, AppEEARS and HLS.
            "(?:(?<![A-Za-z0-9])[ATSV]|doy_?|\\.)" + YEAR + ORDINAL + "(?:(?:19|20)\\d{5})?" + THEN_CLOCK);

    /** Sentinel-2's names of before December 2016 start with the time of processing. */
    private static final List<Pattern> SENSED = patterns("S2._OPER_.*_V" + YEAR + MONTH_DAY + THEN_CLOCK);

    private static final Pattern DAY_OR_MONTH_FIRST =
            Pattern.compile(START + "(?:0?[1-9]|[1-3]\\d)([-/.])(?:0?[1-9]|[1-3]\\d)\\1(?:19|20)\\d\\d" + END);
    private static final List<Pattern> VAGUER = patterns(
            START + YEAR + "[-_]?(?<ordinal>(?!000)[0-2]\\d\\d|3[0-5]\\d|36[0-6])" + END,
            START + YEAR + "[-_/]?(?<month>0[1-9]|1[0-2])" + END);
    private static final List<Pattern> YEARS = patterns("(?<![\\dA-Za-z])" + YEAR + "(?![\\dA-Za-z])");

    private Dates() {}

    private static List<Pattern> patterns(String... patterns) {
        return Stream.of(patterns).map(Pattern::compile).toList();
    }

    /** The day, with its time if it has one, or else the month that a text names. */
    public static Optional<Stamp> find(String text) {
        return find(text, Calendar.PROLEPTIC);
    }

    /** The same in any calendar. */
    public static Optional<Stamp> find(String text, Calendar calendar) {
        return first(SENSED, text, calendar)
                .or(() -> first(DAYS, text, calendar))
                .or(() -> DAY_OR_MONTH_FIRST
                        .matcher(text)
                        .results()
                        .findFirst()
                        .map(found -> Stamp.unreadable(found.group(), Stamp.From.TEXT)))
                .or(() -> first(VAGUER, text, calendar));
    }

    /** The same for a file's name, where {@code 2010} and {@code 2010.11} count too: elsewhere they are wavelengths. */
    public static Optional<Stamp> inFileName(String name) {
        return find(name)
                .or(() -> first(VAGUER, name.replace('.', '-'), Calendar.PROLEPTIC))
                .or(() -> first(YEARS, name, Calendar.PROLEPTIC));
    }

    private static Optional<Stamp> first(List<Pattern> spellings, String text, Calendar calendar) {
        return spellings.stream()
                .map(spelling -> spelling.matcher(text))
                .filter(Matcher::find)
                .min(Comparator.comparingInt(found -> found.start("year")))
                .map(found -> stamp(found, calendar));
    }

    private static Stamp stamp(Matcher found, Calendar calendar) {
        int year = (int) number(found, "year", 0);
        double ordinal = number(found, "ordinal", Double.NaN);
        Calendar.Day day = Double.isNaN(ordinal)
                ? new Calendar.Day(year, (int) number(found, "month", 1), (int) number(found, "day", 1))
                : calendar.day(calendar.count(year, 1, (int) ordinal));
        double count =
                (double) calendar.count(day.year(), day.month(), day.day()) + seconds(found) / Calendar.SECONDS_IN_DAY;
        return day.year() == year && calendar.has(day) && !Double.isNaN(count)
                ? Stamp.of(calendar, count, Stamp.From.TEXT)
                : Stamp.unreadable(found.group(), Stamp.From.TEXT);
    }

    /** The seconds from midnight in UTC of the time that was matched, or NaN if no clock shows it. */
    static double seconds(Matcher found) {
        double hour = number(found, "hour", 0);
        double minute = number(found, "minute", 0);
        double second = number(found, "second", 0);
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
