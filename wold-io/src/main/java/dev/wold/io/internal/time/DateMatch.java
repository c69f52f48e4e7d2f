package dev.wold.io.internal.time;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Which of a helper's dates is meant for each of the data's. Products stamp one day at midnight, at noon or at the time
 * of the pass, and one month at its start, middle or end, so dates meet by their day or month unless that is ambiguous.
 */
public final class DateMatch {
    private DateMatch() {}

    /** For each of the data's dates, the index of the helper's, or -1. All dates are readable, and none is repeated. */
    public static int[] of(List<Stamp> data, List<Stamp> helper) {
        Stamp.Precision own = precision(data);
        Stamp.Precision other = precision(helper);
        boolean monthly = data.size() > 1 && helper.size() > 1 && isMonthly(data) && isMonthly(helper);
        Stamp.Precision unit = own == Stamp.Precision.YEAR || other == Stamp.Precision.YEAR
                ? Stamp.Precision.YEAR
                : own != other || own == Stamp.Precision.MONTH || monthly ? Stamp.Precision.MONTH : Stamp.Precision.DAY;
        Map<String, List<Integer>> offered = byPeriod(helper, unit);
        Map<String, List<Integer>> wanting = byPeriod(data, unit);
        boolean wholeDays = helper.stream().allMatch(date -> date.count() == Math.rint(date.count()));
        int[] match = new int[data.size()];
        for (int i = 0; i < match.length; i++) {
            Stamp date = data.get(i);
            List<Integer> near = offered.getOrDefault(date.period(unit), List.of());
            if (unit != Stamp.Precision.DAY || wholeDays) {
                match[i] = near.size() == 1 ? near.get(0) : -1;
            } else {
                int best = nearest(date, helper, near);
                boolean mutual = best >= 0
                        && nearest(helper.get(best), data, wanting.getOrDefault(date.period(unit), List.of())) == i;
                match[i] = mutual && apart(date, helper.get(best)) < leastStep(helper, near) / 2 ? best : -1;
            }
        }
        return match;
    }

    private static Stamp.Precision precision(List<Stamp> dates) {
        return dates.stream()
                .map(Stamp::precision)
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** Whether there is one date to a month, and all lie at its start, all at its middle or all at its end. */
    private static boolean isMonthly(List<Stamp> dates) {
        List<Integer> days = dates.stream()
                .map(date ->
                        date.calendar().day((long) Math.floor(date.count())).day())
                .toList();
        return byPeriod(dates, Stamp.Precision.MONTH).size() == dates.size()
                && (days.stream().allMatch(day -> day == 1)
                        || days.stream().allMatch(day -> day >= 14 && day <= 16)
                        || days.stream().allMatch(day -> day >= 28));
    }

    private static Map<String, List<Integer>> byPeriod(List<Stamp> dates, Stamp.Precision unit) {
        return IntStream.range(0, dates.size()).boxed().collect(Collectors.groupingBy(i -> dates.get(i)
                .period(unit)));
    }

    private static int nearest(Stamp date, List<Stamp> dates, List<Integer> among) {
        return among.stream()
                .min(Comparator.comparingDouble(i -> apart(date, dates.get(i))))
                .orElse(-1);
    }

    private static double leastStep(List<Stamp> dates, List<Integer> among) {
        double[] counts =
                among.stream().mapToDouble(i -> dates.get(i).count()).sorted().toArray();
        return IntStream.range(1, counts.length)
                .mapToDouble(i -> counts[i] - counts[i - 1])
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The days between two times of one day, whatever their calendars. */
    private static double apart(Stamp one, Stamp other) {
        return Math.abs(one.timeOfDay() - other.timeOfDay());
    }
}
