package dev.wold.predict.internal.screen;

import dev.wold.grid.Grid;
import dev.wold.run.Warning;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/**
 * The values of an angle.
 *
 * @param period a full turn, such as 360
 * @param start the least value that a result is given, such as 0 or −180
 */
public record Circle(double period, double start) implements Serializable {
    /** Single precision puts π so far, in turns, past itself. */
    private static final double ROUNDING = 1e-6;

    /** The turn that starts at the low end of a range, or else the first of the usual ones that holds the data. */
    static Circle of(Extremes data, double period, double low) {
        return DoubleStream.of(low, 0, -period / 2, -period / 4, -period)
                .mapToObj(start -> new Circle(period, start))
                .filter(circle -> circle.holds(data))
                .findFirst()
                .orElse(new Circle(period, data.low() < -period / 4 ? -period / 2 : 0));
    }

    private boolean holds(Extremes data) {
        return Double.isFinite(start)
                && data.low() >= start - ROUNDING * period
                && data.high() <= start + (1 + ROUNDING) * period;
    }

    /** The cosine (0) or the sine (1) of a grid of angles. The two share the variance of a known error. */
    public static Grid component(Grid angles, double period, int part) {
        double radians = 2 * Math.PI / period;
        Grid values = angles.withValues(component(angles.toArray(), period, part));
        return angles.errors()
                .map(errors -> values.withErrors(errors.map(error -> radians * error / Math.sqrt(2))))
                .orElse(values);
    }

    /** The same of some angles. */
    public static double[] component(double[] angles, double period, int part) {
        return Arrays.stream(angles)
                .map(angle -> 2 * Math.PI * angle / period)
                .map(part == 0 ? Math::cos : Math::sin)
                .toArray();
    }

    /** The same angle, within the turn from the start. */
    public double wrapped(double angle) {
        return Math.max(start, angle - period * Math.floor((angle - start) / period));
    }

    /** The same angle, within half a turn of another. */
    public double near(double angle, double other) {
        return other + Math.IEEEremainder(angle - other, period);
    }

    /** Says so if the data do not look like angles of this period. */
    List<Warning> warnings(Extremes data) {
        double span = data.high() - data.low();
        String found = String.format(Locale.ROOT, "The angles run from %.4g to %.4g", data.low(), data.high());
        if (span > (1 + ROUNDING) * period) {
            return List.of(new Warning(
                    "odd-angles",
                    found + ", which is more than a turn. If a value such as -1 or 999 stands for no direction, name it"
                            + " with {@nodata}; if a turn is longer, give it with {@circular}."));
        }
        boolean radians = period == 360 && span > 6 && span < 2 * Math.PI + ROUNDING && data.high() < 6.3;
        return radians
                ? List.of(new Warning("odd-angles", found + ". If they are radians, use {@circular 6.283185307}."))
                : List.of();
    }
}
