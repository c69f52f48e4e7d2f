package dev.wold.predict.internal.dates;

import dev.wold.run.InputException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A span of time as users write it, such as {@code 6h}, {@code 5d} or {@code 1month}.
 *
 * @param size in its unit
 */
public record TimeStep(double size, Unit unit) {
    private static final Pattern SPELLING = Pattern.compile("\\s*(\\d*\\.?\\d+)?\\s*([a-z]*)\\s*");

    /** What a step counts. */
    public enum Unit {
        DAYS,
        /** Those of the calendar, which differ in length. */
        MONTHS,
        /** Whatever a stack's times count, if they are no dates. */
        PLAIN
    }

    /** Reads one, or refuses it in the name of an option. A lone {@code m} is refused, since it may mean two things. */
    public static TimeStep parse(String text, String option) {
        Matcher parts = SPELLING.matcher(text.toLowerCase(Locale.ROOT));
        double count = !parts.matches() || text.isBlank()
                ? 0
                : parts.group(1) == null ? 1 : Double.parseDouble(parts.group(1));
        TimeStep step =
                switch (count > 0 ? parts.group(2) : "?") {
                    case "" -> new TimeStep(count, Unit.PLAIN);
                    case "s", "sec", "second", "seconds" -> new TimeStep(count / 86_400, Unit.DAYS);
                    case "min", "minute", "minutes" -> new TimeStep(count / 1440, Unit.DAYS);
                    case "h", "hr", "hour", "hours" -> new TimeStep(count / 24, Unit.DAYS);
                    case "d", "day", "days" -> new TimeStep(count, Unit.DAYS);
                    case "w", "week", "weeks" -> new TimeStep(count * 7, Unit.DAYS);
                    case "mo", "month", "months" -> new TimeStep(count, Unit.MONTHS);
                    case "y", "yr", "year", "years" -> new TimeStep(count * 12, Unit.MONTHS);
                    default -> null;
                };
        if (step == null || step.size > 1e6 || (step.unit == Unit.MONTHS && step.size != Math.rint(step.size))) {
            throw new InputException(
                    option + " takes a span such as 30min, 6h, 5d, 2w, 1month or 1year, not '" + text + "'.");
        }
        return step;
    }

    /** The most days that it may last. */
    public double longest() {
        return unit == Unit.MONTHS ? Math.ceil(size * 30.5) : size;
    }
}
