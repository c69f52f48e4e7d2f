package dev.wold.io.internal.time;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The dates of the data in the names of files, which often hold a date of processing too.
 *
 * @param dates one for each name
 * @param rival a year that stands before the first name's date, and that could as well be meant; or nothing
 */
public record NameDates(List<Optional<Stamp>> dates, String rival) {
    /** A date that is marked as one of creation, processing or a version. */
    private static final Pattern PROCESSED = Pattern.compile("(?<![A-Za-z\\d])(?:[cpv]|(?i:created|proc|processed|prod"
            + "|produced|generated|exported|downloaded|updated|version|ver|rev)[-_]?)"
            + "(?:19|20)\\d\\d(?:-?\\d\\d){2}(?:T?\\d+)?");
    /** These products put the date of the data first, whatever follows. */
    private static final Pattern KNOWN = Pattern.compile("L[CEMOT]0\\d_|S[123][A-D]_|M[OYC]D\\d|V(NP|J\\d)\\d|HLS\\.");

    /** The date in one name. */
    public static Optional<Stamp> of(String name) {
        return of(List.of(name)).dates().get(0);
    }

    /** The dates in the names of one series. Where each has two, the one that tells the files apart counts. */
    public static NameDates of(List<String> names) {
        Dates reader = Dates.among(names, Calendar.PROLEPTIC);
        List<String> plain = names.stream()
                .map(name -> {
                    String less = PROCESSED.matcher(name).replaceAll("");
                    return reader.orYearIn(less).isPresent() ? less : name;
                })
                .toList();
        List<Optional<Dates.Found>> found = plain.stream().map(reader::orYearIn).toList();
        List<Optional<Stamp>> usual = stamps(found);
        if (names.size() == 1
                || found.contains(Optional.<Dates.Found>empty())
                || names.stream().anyMatch(name -> KNOWN.matcher(name).lookingAt())) {
            return new NameDates(usual, "");
        }
        List<Optional<Stamp>> before = stamps(IntStream.range(0, names.size())
                .mapToObj(i -> reader.orYearIn(
                        plain.get(i).substring(0, found.get(i).orElseThrow().start())))
                .toList());
        List<Optional<Stamp>> after = stamps(IntStream.range(0, names.size())
                .mapToObj(i -> reader.orYearIn(
                        plain.get(i).substring(found.get(i).orElseThrow().end())))
                .toList());
        if (distinct(before) > distinct(usual)) {
            return new NameDates(before, "");
        }
        if (distinct(usual) == 1 && distinct(after) > 1) {
            return new NameDates(after, "");
        }
        boolean rivals = distinct(before) == names.size()
                && distinct(usual) == names.size()
                && !years(before).equals(years(usual));
        return new NameDates(usual, rivals ? years(before).get(0) : "");
    }

    private static List<Optional<Stamp>> stamps(List<Optional<Dates.Found>> found) {
        return found.stream().map(each -> each.map(Dates.Found::stamp)).toList();
    }

    private static List<String> years(List<Optional<Stamp>> dates) {
        return dates.stream()
                .map(date -> date.orElseThrow().period(Stamp.Precision.YEAR))
                .toList();
    }

    /** The number of different dates, or 0 unless all can be read. */
    private static long distinct(List<Optional<Stamp>> dates) {
        return dates.stream().allMatch(date -> date.filter(Stamp::readable).isPresent())
                ? dates.stream().distinct().count()
                : 0;
    }
}
