package dev.wold.grid;

import dev.wold.run.InputException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Layers of one place and shape: dates, bands, depths, or several bands on each of several dates. Without times, the
 * layers are taken as even steps. Immutable.
 */
public final class Stack {
    private static final double SECONDS_IN_A_DAY = 86_400;

    private final List<Grid> layers;
    private final double[] times;
    private final int[] bands;
    private final boolean dated;

    private Stack(List<Grid> layers, double[] times, int[] bands, boolean dated) {
        if (layers.isEmpty()) {
            throw new InputException("A stack needs at least one layer.");
        }
        if (times.length != layers.size() || bands.length != layers.size()) {
            throw new InputException("A stack of " + layers.size() + " layers needs a time and a band for each, not "
                    + times.length + " times and " + bands.length + " bands.");
        }
        Grid first = layers.get(0);
        for (int i = 0; i < times.length; i++) {
            Grid layer = layers.get(i);
            if (layer.rows() != first.rows() || layer.cols() != first.cols()) {
                throw new InputException("Layer " + (i + 1) + " has " + layer.rows() + " × " + layer.cols()
                        + " cells, but the first has " + first.rows() + " × " + first.cols() + ".");
            }
            if (!Double.isFinite(times[i]) || bands[i] < 0) {
                throw new InputException("Layer " + (i + 1) + " needs a finite time, and a band of at least 0.");
            }
        }
        this.layers = List.copyOf(layers);
        this.times = times;
        this.bands = bands;
        this.dated = dated;
    }

    /** A stack of grids of one shape. */
    public static Stack of(List<Grid> layers) {
        return new Stack(
                layers, IntStream.range(0, layers.size()).asDoubleStream().toArray(), new int[layers.size()], false);
    }

    /** Sets a time or position for each layer, in any unit and order. */
    public Stack withTimes(double... times) {
        return new Stack(layers, times.clone(), bands, false);
    }

    /** Sets a date for each layer, in any order. Layers of the same season then help each other too. */
    public Stack withDates(List<LocalDateTime> dates) {
        double[] days = dates.stream()
                .mapToDouble(date -> date.toEpochSecond(ZoneOffset.UTC) / SECONDS_IN_A_DAY)
                .toArray();
        return new Stack(layers, days, bands, true);
    }

    /** Sets which band each layer is, from 0. Layers of one band measure the same thing at different times. */
    public Stack withBands(int... bands) {
        return new Stack(layers, times, bands.clone(), dated);
    }

    /** Other layers, at the same times and of the same bands. */
    public Stack withLayers(List<Grid> others) {
        return new Stack(others, times, bands, dated);
    }

    /** The layers. */
    public List<Grid> layers() {
        return layers;
    }

    /** The number of rows of each layer. */
    public int rows() {
        return layers.get(0).rows();
    }

    /** The number of columns of each layer. */
    public int cols() {
        return layers.get(0).cols();
    }

    /** The time of a layer: in a {@link #dated} stack, its days since 1970-01-01. */
    public double time(int layer) {
        return times[layer];
    }

    /**
     * The date of a layer, to the second.
     *
     * @throws InputException if the stack has no dates
     */
    public LocalDateTime date(int layer) {
        if (!dated) {
            throw new InputException("This stack has no dates. Give it some with withDates.");
        }
        return LocalDateTime.ofEpochSecond(Math.round(times[layer] * SECONDS_IN_A_DAY), 0, ZoneOffset.UTC);
    }

    /** The band of a layer. */
    public int band(int layer) {
        return bands[layer];
    }

    /** Whether the times are dates. */
    public boolean dated() {
        return dated;
    }

    @Override
    public String toString() {
        return "stack of " + layers.size() + " layers of " + rows() + " × " + cols();
    }
}
