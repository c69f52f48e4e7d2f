package dev.wold.io.internal.scene;

import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.table.Row;
import dev.wold.io.internal.time.Calendar;
import dev.wold.io.internal.time.Dates;
import dev.wold.io.internal.time.NameDates;
import dev.wold.io.internal.time.Stamp;
import dev.wold.run.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the time in each line of a text. Empty lines, comments after {@code #} and headings are passed over. */
final class TimesTable {
    /** The most cells that a date falls into, as {@code Jan 5, 2024 at 1:00 PM UTC} does. */
    private static final int LONGEST_DATE = 7;

    private static final Pattern NOT_OF_THE_DATA =
            Pattern.compile("(?i).*(proc|creat|modif|publi|updat|download|end).*");
    /** What is left of a time that was not understood: a number, or a zone by its name. */
    private static final Pattern STRAY_TIME = Pattern.compile("[T ]?\\d+[:h]\\d.*|[AaPp]\\.?[Mm]\\.?");

    private static final Pattern ZONE = Pattern.compile("[A-Z]{1,3}[SD]T|[CEW]ET");

    private final String name;
    private final List<Line> lines = new ArrayList<>();
    private final Dates reader;

    /** The cells of a line that is not empty. {@code spaced} says whether mere blanks part them. */
    private record Line(int number, String text, List<String> cells, boolean spaced) {}

    TimesTable(String name, String text) {
        this.name = name;
        List<String> all = text.lines()
                .map(line -> line.replaceAll("(^|[\\h,;])#.*|(?<=\\d)#.*|^sep=.$", ""))
                .toList();
        reader = Dates.among(all, Calendar.PROLEPTIC);
        // A comma is the last resort, as it may be a decimal mark.
        String marks = List.of("\t", ";", "|", ",").stream()
                .filter(mark -> all.stream().anyMatch(line -> line.strip().contains(mark)))
                .findFirst()
                .orElse("\\h");
        Pattern cell = Pattern.compile("\\h*+\"[^\"]*+\"|[^" + marks + "]++");
        for (int i = 0; i < all.size(); i++) {
            List<String> cells = cell.matcher(all.get(i))
                    .results()
                    .map(MatchResult::group)
                    .map(found -> found.replaceAll("[\"']", "")
                            .replaceAll("\\h+", " ")
                            .strip())
                    .filter(found -> !found.isEmpty())
                    .toList();
            if (!cells.isEmpty()) {
                lines.add(new Line(i + 1, all.get(i).strip(), joined(cells, marks.equals("\\h")), marks.equals("\\h")));
            }
        }
    }

    /** The cells, with those joined that are one date together, as a day and its time are. */
    private List<String> joined(List<String> cells, boolean spaced) {
        List<String> joined = new ArrayList<>();
        for (int from = 0; from < cells.size(); ) {
            int to = Math.min(cells.size(), from + LONGEST_DATE);
            while (to > from + 1 && !isOneDate(cells.subList(from, to), spaced)) {
                to--;
            }
            joined.add(String.join(" ", cells.subList(from, to)));
            from = to;
        }
        return joined;
    }

    /** A number in the column after a date, such as 20.25, is no time of day. */
    private boolean isOneDate(List<String> cells, boolean spaced) {
        int last = cells.size() - 1;
        return date(String.join(" ", cells)).isPresent()
                && (spaced
                        || !isNumber(cells.get(last))
                        || date(String.join(" ", cells.subList(0, last))).isEmpty());
    }

    /** The date that is all of a cell, but for the day of the week. */
    private Optional<Stamp> date(String cell) {
        String text = cell.replaceFirst("^(?i)(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? ", "");
        return reader.in(text)
                .filter(found -> found.start() == 0 && found.end() == text.length())
                .map(Dates.Found::stamp);
    }

    private static double number(String cell) {
        return Decimals.parse(cell.matches("-?\\d+,(\\d{1,2}|\\d{4,})") ? cell.replace(',', '.') : cell);
    }

    private static boolean isNumber(String cell) {
        return !Double.isNaN(number(cell));
    }

    List<TimesFile.Entry> entries() {
        if (lines.size() == 1
                && lines.get(0).cells().stream().allMatch(cell -> date(cell).isPresent() && !isNumber(cell))) {
            Line only = lines.remove(0);
            only.cells().forEach(cell -> lines.add(new Line(only.number(), cell, List.of(cell), false)));
        }
        // As numbers, 202012 and 202101 would lie 89 months apart. A few that look like dates by chance are numbers.
        boolean spelt = lines.stream()
                .flatMap(line -> line.cells().stream())
                .anyMatch(cell -> !isNumber(cell) && date(cell).isPresent());
        long inDigits = lines.stream()
                .filter(line -> line.cells().stream()
                        .anyMatch(cell -> date(cell).filter(Stamp::readable).isPresent()))
                .count();
        long numeric = lines.stream()
                .filter(line -> line.cells().stream().anyMatch(TimesTable::isNumber))
                .count();
        boolean dated = spelt
                || 2 * inDigits > numeric
                || (numeric == 0
                        && lines.stream()
                                .anyMatch(line -> reader.in(line.text()).isPresent()));
        int first = 0;
        while (first < lines.size() - 1 && isHeading(lines.get(first), lines.get(first + 1), dated)) {
            first++;
        }
        List<String> heading = first > 0 ? lines.get(first - 1).cells() : List.of();
        List<Line> body = lines.subList(first, lines.size());
        return dated ? body.stream().map(line -> dated(line, heading)).toList() : numbers(body, heading);
    }

    /** pandas heads a column that has no name with 0. */
    private boolean isHeading(Line line, Line next, boolean dated) {
        boolean narrower = line.cells().size() < next.cells().size();
        return dated
                ? line.cells().stream()
                        .noneMatch(cell -> date(cell).isPresent() || cell.matches(".*\\d[-/.]\\d.*|.*\\d{6}.*"))
                : line.cells().stream().noneMatch(TimesTable::isNumber)
                        || (narrower && line.cells().equals(List.of("0")));
    }

    private TimesFile.Entry dated(Line line, List<String> heading) {
        List<String> cells = line.cells();
        int shift = heading.size() - cells.size();
        List<Integer> columns = IntStream.range(0, cells.size())
                .filter(c -> date(cells.get(c)).isPresent())
                .boxed()
                .toList();
        Optional<Integer> column = columns.stream()
                .filter(c -> !isNumber(cells.get(c)) || columns.stream().allMatch(other -> isNumber(cells.get(other))))
                .filter(c -> columns.size() == 1
                        || c + shift < 0
                        || !NOT_OF_THE_DATA.matcher(heading.get(c + shift)).matches())
                .findFirst();
        List<String> others = new ArrayList<>(cells);
        Optional<Stamp> date;
        if (column.isPresent()) {
            int at = column.get();
            date = date(others.remove(at));
            String next = at < others.size() ? others.get(at) : "";
            if (STRAY_TIME.matcher(next).matches()
                    || (line.spaced() && (isNumber(next) || ZONE.matcher(next).matches()))) {
                date = Optional.empty();
            }
        } else {
            // A list of products' names has its dates inside them.
            date = cells.size() == 1 && cells.get(0).matches("\\S*([A-Za-z_]{2}|\\.[A-Za-z])\\S*")
                    ? NameDates.of(cells.get(0))
                    : Optional.empty();
        }
        return TimesFile.Entry.of(
                date.filter(Stamp::readable).orElseThrow(() -> refusal(line, "is no date, or could be two")), others);
    }

    /** Of two columns of numbers under a heading, one may merely count the lines, as pandas and R write them. */
    private List<TimesFile.Entry> numbers(List<Line> body, List<String> heading) {
        double start = body.isEmpty() ? 0 : number(body.get(0).cells().get(0));
        boolean counted = !heading.isEmpty()
                && (start == 0 || start == 1)
                && IntStream.range(0, body.size())
                        .allMatch(i -> number(body.get(i).cells().get(0)) == start + i
                                && body.get(i).cells().stream()
                                                .filter(TimesTable::isNumber)
                                                .count()
                                        == 2
                                && (heading.size() > 1
                                        || !body.get(i).text().matches("\\d+,\\d+")
                                        || heading.get(0).equals("0")));
        boolean years = heading.stream().anyMatch("year"::equalsIgnoreCase);
        List<TimesFile.Entry> entries = new ArrayList<>();
        for (Line line : body) {
            List<String> others = new ArrayList<>(
                    line.cells().subList(counted ? 1 : 0, line.cells().size()));
            List<String> numbers = others.stream().filter(TimesTable::isNumber).toList();
            if (numbers.size() != 1 || !Double.isFinite(number(numbers.get(0)))) {
                throw refusal(line, numbers.size() > 1 ? "has several numbers and no date" : "is no date or number");
            }
            String cell = numbers.get(0);
            others.remove(cell);
            entries.add(reader.orYearIn(cell)
                    .filter(unused -> years && cell.matches("\\d{4}"))
                    .map(year -> TimesFile.Entry.of(year.stamp(), others))
                    .orElse(new TimesFile.Entry(number(cell), cell, Optional.empty(), others)));
        }
        if (entries.stream().map(entry -> entry.date().isPresent()).distinct().count() > 1) {
            return numbers(body, heading.stream().map(unused -> "").toList());
        }
        return entries;
    }

    private InputException refusal(Line line, String fault) {
        return new InputException(name + ", line " + line.number() + ": " + Row.quote(line.text()) + " " + fault
                + ". Write one to a line, all as 2024-01-31 or 2024-01-31T12:00, or all as numbers.");
    }
}
