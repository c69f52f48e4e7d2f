package dev.wold.predict.internal.dates;

import dev.wold.run.InputException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The times at which a stack's results are wanted. Dates are counted in days, in any one calendar.
 *
 * @param every the step between them, if they are even
 * @param at else the times themselves; with neither, they are the stack's own
 * @param from the first that they may have
 * @param to the last
 */
public record Schedule(Optional<TimeStep> every, Optional<List<Double>> at, OptionalDouble from, OptionalDouble to) {
    /** The stack's own times. */
    public static final Schedule NONE =
            new Schedule(Optional.empty(), Optional.empty(), OptionalDouble.empty(), OptionalDouble.empty());

    /** Fifty years of days. More is rather a slip in the step. */
    private static final int MOST_DATES = 20_000;

    private static final double SECONDS_IN_A_DAY = 86_400;
    /** Times within half a second are the same. */
    private static final double SAME = 0.5 / SECONDS_IN_A_DAY;

    /** A calendar's count of the day that lies some months after another. */
    @FunctionalInterface
    public interface Months {
        /** Those of the usual calendar. */
        Months ISO = (day, months) -> days(date(day).plusMonths(months));

        double after(double day, int months);
    }

    /** The days since 1970-01-01. */
    public static double days(LocalDateTime date) {
        return date.toEpochSecond(ZoneOffset.UTC) / SECONDS_IN_A_DAY;
    }

    /** The reverse, to the second. */
    public static LocalDateTime date(double days) {
        return LocalDateTime.ofEpochSecond(Math.round(days * SECONDS_IN_A_DAY), 0, ZoneOffset.UTC);
    }

    public Schedule withEvery(TimeStep step) {
        return new Schedule(Optional.of(step), at, from, to);
    }

    public Schedule withAt(List<Double> times) {
        return new Schedule(every, Optional.of(times), from, to);
    }

    public Schedule withFrom(double time) {
        return new Schedule(every, at, OptionalDouble.of(time), to);
    }

    public Schedule withTo(double time) {
        return new Schedule(every, at, from, OptionalDouble.of(time));
    }

    /** The times in order, given the stack's own, and its months if those are dates. */
    public double[] times(double[] own, Optional<Months> months) {
        if (every.isPresent() && at.isPresent()) {
            throw new InputException("{@every} and {@at} both say which dates to make. Leave one out.");
        }
        double[] listed = at.map(times -> times.stream().mapToDouble(time -> time))
                .orElse(Arrays.stream(own))
                .sorted()
                .distinct()
                .toArray();
        double first = from.orElse(listed.length == 0 ? 0 : listed[0]);
        double last = to.orElse(listed.length == 0 ? 0 : listed[listed.length - 1]);
        // A last day is meant whole, whatever the hour of the passes.
        boolean wholeDay = months.isPresent()
                && every.map(step -> step.longest() >= 1 && (to.isEmpty() || last % 1 == 0))
                        .orElse(last % 1 == 0);
        double end = wholeDay ? Math.floor(last) + 1 - SAME : last + SAME;
        double[] times = every.map(step -> steps(step, first, end, months)).orElseGet(() -> Arrays.stream(listed)
                .filter(time -> time >= first - SAME && time <= end)
                .toArray());
        if (times.length == 0) {
            throw new InputException(
                    every.isPresent()
                            ? "The first date lies after the last. Give both {@from} and {@to}, in that order."
                            : "No date lies between {@from} and {@to}. Widen them, or make new dates with {@every}.");
        }
        requireFew(times.length);
        return times;
    }

    private static double[] steps(TimeStep step, double first, double end, Optional<Months> months) {
        if (months.isPresent() == (step.unit() == TimeStep.Unit.PLAIN)) {
            throw new InputException(
                    months.isPresent()
                            ? "The layers have dates, so {@every} needs a unit, as in 5d or 1month."
                            : "The layers' times are plain numbers, so {@every} takes a plain number too.");
        }
        requireFew(Math.floor((end - first) / step.longest()) + 1);
        return IntStream.iterate(0, i -> i + 1)
                .mapToDouble(i -> step.unit() == TimeStep.Unit.MONTHS
                        ? months.orElseThrow().after(first, i * (int) step.size())
                        : first + i * step.size())
                .takeWhile(time -> time <= end)
                .toArray();
    }

    private static void requireFew(double dates) {
        if (dates > MOST_DATES) {
            throw new InputException("That would make " + (long) dates + " dates, and the limit is " + MOST_DATES
                    + ". Take a longer step for {@every}, or a part of the series with {@from} and {@to}.");
        }
    }

    /**
     * For each of some times in order, the place of a band's own layer that stands for it, or −1. Where both come at most
     * once a day, a layer stands for its whole day.
     */
    public static int[] matches(double[] times, double[] own, boolean dated) {
        DoubleUnaryOperator day = time -> Math.floor(time + SAME);
        boolean daily = dated
                && Stream.of(times, own)
                        .allMatch(all -> Arrays.stream(all).map(day).distinct().count()
                                == Arrays.stream(all).distinct().count());
        return Arrays.stream(times)
                .mapToInt(time -> IntStream.range(0, own.length)
                        .filter(i -> daily
                                ? day.applyAsDouble(own[i]) == day.applyAsDouble(time)
                                : Math.abs(own[i] - time) <= SAME)
                        .findFirst()
                        .orElse(-1))
                .toArray();
    }
}
