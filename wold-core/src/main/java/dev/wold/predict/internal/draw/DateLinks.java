package dev.wold.predict.internal.draw;

import dev.wold.grid.Grid;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * How a cell's errors on successive dates of a band go together. Layers that are filled alone err alike as far as their
 * detail is alike. Layers that guide each other err as a random walk does between the dates with data on either side:
 * by a correlation of a half at even steps, and less if their detail has little in common.
 */
public final class DateLinks {
    /** Detail is the difference between cells so far apart, which is about the depth of a usual gap. */
    private static final int LAG = 4;

    private static final int MOST_PAIRS = 12;
    private static final int LEAST_DIFFERENCES = 30;
    /** The likeness of dates that share no observed cells. */
    private static final double USUAL_LIKENESS = 0.7;
    /** No link reaches further back. */
    private static final int LONGEST = 64;

    private final List<Date> dates;
    /** Each date's with the one before. */
    private final double[] correlations;

    /**
     * A layer of the band.
     *
     * @param layer its place in the user's stack
     * @param time when it was taken
     * @param empty whether it has next to no data
     * @param sample its values in a window that all the dates share
     */
    public record Date(int layer, double time, boolean empty, Supplier<Grid> sample) {}

    /**
     * A layer and the dates before it.
     *
     * @param layers their places in the user's stack, the latest first
     * @param correlations that of each with the next in this list
     * @param empty whether the layer has next to no data
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Past(int[] layers, double[] correlations, boolean empty) {
        /** That of a grid alone. */
        public static final Past NONE = new Past(new int[1], new double[0], false);
    }

    /** Takes the dates of a band in order of time, and whether they guided each other. */
    public DateLinks(List<Date> dates, boolean joint) {
        this.dates = dates;
        double likeness = likeness(dates.stream().filter(date -> !date.empty).toList());
        this.correlations = IntStream.range(0, dates.size())
                .mapToDouble(t -> t == 0 ? 0 : joint ? bridge(t, likeness) : likeness)
                .toArray();
    }

    /** The past of one of the layers. */
    public Past of(int layer) {
        int own = IntStream.range(0, dates.size())
                .filter(t -> dates.get(t).layer == layer)
                .findFirst()
                .orElseThrow();
        int length = Math.min(LONGEST, own);
        return new Past(
                IntStream.rangeClosed(0, length)
                        .map(back -> dates.get(own - back).layer)
                        .toArray(),
                IntStream.range(0, length)
                        .mapToDouble(back -> correlations[own - back])
                        .toArray(),
                dates.get(own).empty);
    }

    /** The correlation of a Brownian bridge at dates {@code t − 1} and {@code t}, given the nearest others with data. */
    private double bridge(int t, double likeness) {
        double step = dates.get(t).time - dates.get(t - 1).time;
        double correlation = Math.sqrt(1 / (1 + step / toData(t - 1, -1, step)) / (1 + step / toData(t, 1, step)));
        boolean unobserved = dates.get(t).empty && dates.get(t - 1).empty;
        // The second factor is the partial correlation of an autoregression, over that of a random walk.
        return (step > 0 ? correlation : 1) * (unobserved ? 1 : 2 * likeness / (1 + likeness * likeness));
    }

    private double toData(int from, int direction, double step) {
        for (int t = from + direction; t >= 0 && t < dates.size(); t += direction) {
            if (!dates.get(t).empty) {
                return Math.abs(dates.get(t).time - dates.get(from).time);
            }
        }
        return step * dates.size();
    }

    /** The mean correlation of the detail of successive dates, over some pairs of them. */
    private static double likeness(List<Date> dates) {
        int pairs = Math.min(MOST_PAIRS, dates.size() - 1);
        double mean = IntStream.range(0, pairs)
                .map(pair -> (int) ((long) pair * (dates.size() - 1) / pairs))
                .mapToDouble(t -> likeness(
                        dates.get(t).sample.get(), dates.get(t + 1).sample.get()))
                .filter(Double::isFinite)
                .average()
                .orElse(USUAL_LIKENESS);
        return Math.max(0, mean);
    }

    private static double likeness(Grid one, Grid other) {
        double[] a = one.toArray();
        double[] b = other.toArray();
        double[] sums = new double[3];
        int count = 0;
        for (int step : new int[] {LAG, LAG * one.cols()}) {
            for (int cell = step; cell < a.length; cell++) {
                double x = a[cell] - a[cell - step];
                double y = b[cell] - b[cell - step];
                if (!Double.isNaN(x + y) && (step > LAG || cell % one.cols() >= LAG)) {
                    sums[0] += x * y;
                    sums[1] += x * x;
                    sums[2] += y * y;
                    count++;
                }
            }
        }
        return count < LEAST_DIFFERENCES ? Double.NaN : sums[0] / Math.sqrt(sums[1]) / Math.sqrt(sums[2]);
    }
}
