package dev.wold.io.internal.scene;

import dev.wold.io.internal.format.Decimals;
import dev.wold.io.internal.table.Row;
import dev.wold.io.internal.time.Calendar;
import dev.wold.io.internal.time.Dates;
import dev.wold.io.internal.time.Stamp;
import dev.wold.predict.internal.dates.Schedule;
import dev.wold.predict.internal.dates.TimeStep;
import dev.wold.run.InputException;
import java.util.List;
import java.util.Optional;

/** The dates that a user asks results for, as typed: they are read in the calendar of the stack. */
public record AskedDates(Optional<String> every, Optional<String> from, Optional<String> to, Optional<TimesFile> at) {
    /** Whether anything was asked for. */
    public boolean any() {
        return every.isPresent() || from.isPresent() || to.isPresent() || at.isPresent();
    }

    /** The schedule in a calendar's count of days, or in plain numbers if there is none. */
    Schedule in(Optional<Calendar> calendar) {
        return new Schedule(
                every.map(text -> TimeStep.parse(text, "{@every}")),
                at.map(file -> file.entries().stream()
                        .map(entry -> count(entry.label(), file.name(), calendar, false))
                        .toList()),
                from.stream()
                        .mapToDouble(text -> count(text, "{@from}", calendar, false))
                        .findAny(),
                to.stream()
                        .mapToDouble(text -> count(text, "{@to}", calendar, true))
                        .findAny());
    }

    /** A month or year stands for its first day, or at the end of a span for its last. */
    private static double count(String typed, String where, Optional<Calendar> calendar, boolean end) {
        String text = typed.strip();
        if (calendar.isEmpty()) {
            double number = Decimals.parse(text);
            if (!Double.isFinite(number)) {
                throw new InputException("The layers' times are plain numbers, but " + where + " has " + Row.quote(text)
                        + ". Give it numbers, or give the layers dates with {@times}.");
            }
            return number;
        }
        Stamp date = Dates.among(List.of(text), calendar.get())
                .orYearIn(text)
                .filter(found -> found.start() == 0
                        && found.end() == text.length()
                        && found.stamp().readable())
                .orElseThrow(() -> new InputException(
                        where + " has " + Row.quote(text) + ", which is no date of the layers' calendar ("
                                + calendar.get().cfName() + "). Write it as in 2024-06-30 or 2024-06-30T12:00."))
                .stamp();
        return end && date.precision() != Stamp.Precision.DAY
                ? calendar.get().monthsAfter(date.count(), date.precision() == Stamp.Precision.YEAR ? 12 : 1) - 1
                : date.count();
    }
}
