package dev.wold.analyse;

import dev.wold.predict.internal.draw.JointLaw;
import dev.wold.predict.internal.law.UserUnits;
import dev.wold.run.Settings;
import dev.wold.run.internal.Draft;
import java.util.Optional;
import java.util.OptionalDouble;

/** What {@link ZonalStatistics} reports. Immutable: each {@code with} method returns a changed copy. */
public final class ZonalOptions {
    private final Values values;

    /** The dates that are averaged over. */
    public enum Period {
        /** Those of each month of each year. */
        MONTH,
        /** Those of each year. */
        YEAR,
        /** All of them. */
        ALL
    }

    private static final class Values extends Draft<Values> {
        OptionalDouble above = OptionalDouble.empty();
        double level = 0.95;
        Optional<Period> period = Optional.empty();
        Settings settings = Settings.defaults();
    }

    private ZonalOptions(Values values) {
        this.values = values;
    }

    /** Means and totals for each layer, with 95% intervals. */
    public static ZonalOptions defaults() {
        return new ZonalOptions(new Values());
    }

    /** Adds the area that is above a finite limit. */
    public ZonalOptions withAbove(double limit) {
        JointLaw.requireLimit(limit);
        return new ZonalOptions(values.with(copy -> copy.above = OptionalDouble.of(limit)));
    }

    /** Sets the level of the intervals, between 0 and 1. */
    public ZonalOptions withLevel(double level) {
        UserUnits.requireLevel(level);
        return new ZonalOptions(values.with(copy -> copy.level = level));
    }

    /** Averages over the dates of each period, band by band. Every date counts alike. */
    public ZonalOptions withPeriod(Period period) {
        return new ZonalOptions(values.with(copy -> copy.period = Optional.of(period)));
    }

    /** Sets the seed of the draws, and the threads. */
    public ZonalOptions withSettings(Settings settings) {
        return new ZonalOptions(values.with(copy -> copy.settings = settings));
    }

    /** The limit, if there is one. */
    public OptionalDouble above() {
        return values.above;
    }

    /** The level of the intervals. */
    public double level() {
        return values.level;
    }

    /** The period, if dates are averaged. */
    public Optional<Period> period() {
        return values.period;
    }

    /** The seed and threads. */
    public Settings settings() {
        return values.settings;
    }
}
