package dev.wold.predict.internal.screen;

import dev.wold.grid.Cell;
import dev.wold.grid.Grid;
import dev.wold.internal.kriging.Distances;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Compares a layer's fills with its data, whole or strip by strip, and says where they are hard to believe. */
public final class Plausibility {
    /** A fill is far out if it passes the data by this share of their range. */
    private static final double FAR_OUT = 0.5;
    /** Errors below this share of that distance belong to a noise-free surface, which may be followed anywhere. */
    private static final double CERTAIN = 0.035;
    /** A gap is extrapolated beyond this distance in cells, which no gap of a regular sample of 1 in 25 reaches. */
    private static final double DEEP = 4;

    private double low = Double.POSITIVE_INFINITY;
    private double high = Double.NEGATIVE_INFINITY;
    private long negative;
    /** The lowest and the highest fill, each with its standard error. */
    private final double[][] farthest = {{Double.POSITIVE_INFINITY, 0}, {Double.NEGATIVE_INFINITY, 0}};

    /** Takes a part of the layer. */
    public void add(Grid input, Grid values, Grid errors, List<Cell> outliers) {
        double[] given = input.toArray();
        double[] filled = values.toArray();
        outliers.forEach(cell -> filled[cell.row() * input.cols() + cell.col()] = Double.NaN);
        for (int cell = 0; cell < given.length; cell++) {
            double value = filled[cell];
            if (Double.isNaN(given[cell])) {
                negative += value < 0 ? 1 : 0;
                if (value < farthest[0][0] || value > farthest[1][0]) {
                    double[] fill = {value, errors.get(cell / input.cols(), cell % input.cols())};
                    farthest[0] = value < farthest[0][0] ? fill : farthest[0];
                    farthest[1] = value > farthest[1][0] ? fill : farthest[1];
                }
            } else if (!Double.isNaN(value)) {
                low = value < low ? value : low;
                high = value > high ? value : high;
            }
        }
    }

    /** What the parts so far give cause to say. */
    public List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        if (negative > 0 && low >= 0 && low <= high) {
            warnings.add(new Warning(
                    "negative-fill",
                    "No observed value is negative, but " + negative + " of the filled cells "
                            + (negative == 1 ? "is" : "are")
                            + ". {@transform log} or sqrt keeps fills positive, and so does a {@range} from 0."));
        }
        if (strays()) {
            warnings.add(new Warning(
                    "beyond-data",
                    String.format(
                            Locale.ROOT,
                            "A fill reaches %.4g, far outside the observed values of %.4g to %.4g. If that cannot be,"
                                    + " give the limits with {@range}, or fill only near the data with {@max-distance}.",
                            worst()[0],
                            low,
                            high)));
        }
        return warnings;
    }

    private double[] worst() {
        return low - farthest[0][0] > farthest[1][0] - high ? farthest[0] : farthest[1];
    }

    /** Whether a fill lies far outside the observed values. */
    public boolean strays() {
        double beyond = Math.max(low - worst()[0], worst()[0] - high);
        return low < high
                && Double.isFinite(beyond)
                && beyond > FAR_OUT * (high - low)
                && worst()[1] > CERTAIN * beyond;
    }

    /** How many of a grid's gaps are extrapolated, where those are enough to matter. */
    public static int deep(Grid usable, int[] gaps) {
        if (3L * gaps.length < usable.observed() || usable.observed() == 0) {
            return usable.observed() == 0 ? gaps.length : 0;
        }
        double[] values = usable.toArray();
        int[] observed = IntStream.range(0, values.length)
                .filter(cell -> !Double.isNaN(values[cell]))
                .toArray();
        double[] depths = Distances.toNearest(usable.rows(), usable.cols(), observed);
        return (int) Arrays.stream(gaps).filter(cell -> depths[cell] > DEEP).count();
    }

    /** Says so if most of a layer's cells, observed or filled, are extrapolated, given their share. */
    public static List<Warning> extrapolation(double share) {
        return share <= 0.5
                ? List.of()
                : List.of(new Warning(
                        "extrapolated",
                        (int) (100 * share) + "% of the result lies more than " + (int) DEEP
                                + " cells from any observed cell, so it shows little more than the broad pattern."
                                + " Read it with its standard errors, or limit the fill with {@max-distance}."));
    }
}
