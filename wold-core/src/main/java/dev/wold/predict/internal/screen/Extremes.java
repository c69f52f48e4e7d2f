package dev.wold.predict.internal.screen;

import dev.wold.grid.Grid;
import java.io.Serializable;

/**
 * The two ends of a layer's values, and how many cells sit on them. Those of its tiles add up to the layer's.
 *
 * @param floor the lowest values
 * @param ceiling the lowest values of minus the layer
 * @param count the observed cells
 */
public record Extremes(End floor, End ceiling, long count) implements Serializable {
    /** Those of no cells. */
    public static final Extremes NONE = new Extremes(End.NONE, End.NONE, 0);

    /** Fewer equal cells are chance, or the symmetry of a made-up surface. */
    private static final int LEAST_CELLS = 10;
    /** A limit that holds this share of the cells needs no other sign. */
    private static final double PLAIN_SHARE = 0.2;
    /** Rounded values crowd on 0 and on the next value alike, so a floor of 0 needs only this share. */
    private static final double ZERO_SHARE = 0.01;
    /** Any other limit holds this share, and several times the cells of the next value, as a plane's edge does not. */
    private static final double LEAST_SHARE = 0.002;

    private static final int HEAPED = 4;

    /**
     * The two lowest distinct values.
     *
     * @param value the lowest
     * @param cells how many hold it
     * @param next the one above
     * @param nextCells how many hold that
     */
    public record End(double value, long cells, double next, long nextCells) implements Serializable {
        static final End NONE = new End(Double.POSITIVE_INFINITY, 0, Double.POSITIVE_INFINITY, 0);

        End with(double other, long count) {
            if (other > next) {
                return this;
            }
            if (other <= value) {
                return other == value
                        ? new End(value, cells + count, next, nextCells)
                        : new End(other, count, value, cells);
            }
            return new End(value, cells, other, other == next ? nextCells + count : count);
        }

        End plus(End other) {
            return with(other.value, other.cells).with(other.next, other.nextCells);
        }
    }

    /** Those of a grid's observed cells. */
    public static Extremes of(Grid grid) {
        End floor = End.NONE;
        End ceiling = End.NONE;
        for (double value : grid.toArray()) {
            if (!Double.isNaN(value)) {
                floor = floor.with(value, 1);
                ceiling = ceiling.with(-value, 1);
            }
        }
        return new Extremes(floor, ceiling, grid.observed());
    }

    /** Those of both sets of cells. */
    public Extremes plus(Extremes other) {
        return new Extremes(floor.plus(other.floor), ceiling.plus(other.ceiling), count + other.count);
    }

    /** The lowest value. */
    public double low() {
        return floor.value();
    }

    /** The highest value. */
    public double high() {
        return -ceiling.value();
    }

    /** Whether so many cells sit on an end that the quantity cannot pass it, as with dry cells or full cover. */
    boolean isLimit(End end) {
        double share = (double) end.cells() / count;
        return end.cells() >= LEAST_CELLS
                && low() < high()
                && (share >= PLAIN_SHARE
                        || (end.value() == 0 && share >= ZERO_SHARE)
                        || (share >= LEAST_SHARE && end.cells() >= HEAPED * end.nextCells()));
    }
}
