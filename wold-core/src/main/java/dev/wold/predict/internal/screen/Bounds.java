package dev.wold.predict.internal.screen;

import dev.wold.predict.internal.recipe.Recipe;
import dev.wold.predict.internal.recipe.Stage;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.io.Serializable;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * What a quantity cannot pass, in the user's units.
 *
 * @param low the least value, or minus infinity
 * @param high the greatest value, or infinity
 * @param onLow whether many observed cells sit on the least
 * @param onHigh whether many sit on the greatest
 * @param statedLow the least value that the user or the file gave
 * @param statedHigh the greatest
 * @param data the ends of the observed values
 * @param automatic whether they belong to the default fit, which a transform may not take far past the data
 * @param circle that of angles, which have no ends
 */
public record Bounds(
        double low,
        double high,
        boolean onLow,
        boolean onHigh,
        double statedLow,
        double statedHigh,
        Extremes data,
        boolean automatic,
        @Nullable Circle circle)
        implements Serializable {
    /** The largest value of any other quantity lies so near below 1 or 100 about once in a thousand scenes. */
    private static final double NEARLY = 1e-3;

    private static final int LEAST_CELLS = 100;

    /** The bounds of a quantity of which nothing is known but these values. */
    public static Bounds none(Extremes data) {
        return open(data, false, null);
    }

    private static Bounds open(Extremes data, boolean automatic, @Nullable Circle circle) {
        return new Bounds(
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                false,
                false,
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                data,
                automatic,
                circle);
    }

    /** The options' range, and under the default fit any floor or ceiling that the data show at an end that it leaves open. */
    public static Bounds of(Extremes data, Recipe recipe) {
        double low = recipe.options().rangeLow();
        double high = recipe.options().rangeHigh();
        if (recipe.period() > 0) {
            return open(data, recipe.automatic(), Circle.of(data, recipe.period(), low));
        }
        if (data.count() > 0 && (data.low() > high || data.high() < low)) {
            throw new InputException("The observed values, from " + data.low() + " to " + data.high()
                    + ", all lie outside the range " + text(low, high) + ". Give another {@range}.");
        }
        boolean looks = recipe.has(Stage.BOUNDS);
        boolean onLow = looks && (Double.isInfinite(low) || low == data.low()) && data.isLimit(data.floor());
        boolean onHigh = looks && (Double.isInfinite(high) || high == data.high()) && data.isLimit(data.ceiling());
        double whole = looks ? whole(data) : 0;
        double floor = onLow ? data.low() : whole > 0 && Double.isInfinite(low) && data.low() >= 0 ? 0 : low;
        double ceiling = onHigh ? data.high() : whole > 0 && Double.isInfinite(high) ? whole : high;
        return new Bounds(floor, ceiling, onLow, onHigh, low, high, data, recipe.automatic(), null);
    }

    /** 1 or 100, if the values are fractions or percentages that come all but up to it; else 0. */
    private static double whole(Extremes data) {
        return DoubleStream.of(1, 100)
                .filter(whole -> data.high() <= whole && data.high() >= (1 - NEARLY) * whole && data.low() >= -whole)
                .filter(whole -> data.count() >= LEAST_CELLS && data.high() - data.low() > whole / 2)
                .findFirst()
                .orElse(0);
    }

    /** The same without the ends that were only found in the data. */
    public Bounds stated() {
        return new Bounds(
                statedLow,
                statedHigh,
                onLow && low == statedLow,
                onHigh && high == statedHigh,
                statedLow,
                statedHigh,
                data,
                automatic,
                circle);
    }

    /** Whether an end was found in the data. */
    public boolean detected() {
        return low != statedLow || high != statedHigh;
    }

    private static String text(double low, double high) {
        return Double.isInfinite(low)
                ? "up to " + high
                : "from " + low + (Double.isInfinite(high) ? "" : " to " + high);
    }

    /** Whether either end is finite. */
    public boolean any() {
        return Double.isFinite(low) || Double.isFinite(high);
    }

    /** Says so if the data themselves pass the bounds. */
    public List<Warning> warnings() {
        if (circle != null) {
            return circle.warnings(data);
        }
        return data.low() >= low && data.high() <= high
                ? List.of()
                : List.of(new Warning(
                        "outside-range",
                        "The observed values run from " + data.low() + " to " + data.high() + ", past the range "
                                + text(low, high) + ". They come back unchanged; only the fills are kept inside."));
    }
}
