package dev.wold.analyse.internal.validate;

import dev.wold.grid.Grid;
import java.util.Arrays;
import java.util.List;

/**
 * The simplest filler of a series: a straight line between each cell's values before and after, or its nearest value
 * past either end, or the mean of the series where it has none. Its standard error is the error that it makes on the
 * observed cells.
 */
public final class LinearInTime {
    private final List<double[]> layers;
    private final double[] times;
    private final Grid shape;
    private final double mean;

    /** Takes the layers of one band, and a time for each. */
    public LinearInTime(List<Grid> series, double[] times) {
        this.layers = series.stream().map(Grid::toArray).toList();
        this.times = times;
        this.shape = series.get(0);
        this.mean = layers.stream()
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .average()
                .orElse(0);
    }

    /** Each cell of a layer, predicted from the other layers. */
    public Grid values(int layer) {
        double[] values = new double[shape.size()];
        Arrays.setAll(values, cell -> at(layer, cell));
        return shape.withValues(values);
    }

    private double at(int layer, int cell) {
        int before = -1;
        int after = -1;
        for (int other = 0; other < times.length; other++) {
            if (other == layer || Double.isNaN(layers.get(other)[cell])) {
                continue;
            }
            if (times[other] <= times[layer]) {
                before = before < 0 || times[other] > times[before] ? other : before;
            } else {
                after = after < 0 || times[other] < times[after] ? other : after;
            }
        }
        if (before < 0 || after < 0) {
            return before < 0 && after < 0 ? mean : layers.get(Math.max(before, after))[cell];
        }
        double share = (times[layer] - times[before]) / (times[after] - times[before]);
        return (1 - share) * layers.get(before)[cell] + share * layers.get(after)[cell];
    }

    /** The root mean squared miss at a layer's observed cells, or at those of all layers if it has none. */
    public double error(int layer) {
        double[] sums = misses(layer);
        boolean empty = sums[1] == 0;
        for (int other = 0; empty && other < times.length; other++) {
            double[] more = misses(other);
            sums[0] += more[0];
            sums[1] += more[1];
        }
        return Math.sqrt(sums[0] / Math.max(1, sums[1]));
    }

    private double[] misses(int layer) {
        double[] sums = new double[2];
        double[] values = layers.get(layer);
        for (int cell = 0; cell < values.length; cell++) {
            if (!Double.isNaN(values[cell])) {
                sums[0] += Math.pow(values[cell] - at(layer, cell), 2);
                sums[1]++;
            }
        }
        return sums;
    }
}
