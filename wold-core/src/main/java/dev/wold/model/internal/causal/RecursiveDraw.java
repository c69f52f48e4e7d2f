package dev.wold.model.internal.causal;

import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Vectors;
import java.util.Collection;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** A field drawn cell by cell, on a grid enlarged until its empty start is forgotten. */
final class RecursiveDraw {
    /** The share of the variance that the start may still lack. */
    private static final double FORGOTTEN = 1e-4;

    /** Bounds the memory of a draw next to a unit root, whose variance then falls a little short. */
    private static final int MAX_BURN_IN = 1000;

    final RecursionFrame frame;

    /** The field, which the recursion fills. */
    final double[] values;

    private final int rows;
    private final int cols;
    private final int top;
    private final int left;
    private final int right;

    /** A draw whose memory shrinks by the given factors, one after the other, each time the lags are followed. */
    RecursiveDraw(int rows, int cols, Collection<Lag> lags, double... factors) {
        double generations = 1;
        for (double factor : factors) {
            generations += Math.log(FORGOTTEN) / Math.log(Math.min(factor, Math.nextDown(1.0)));
        }
        this.rows = rows;
        this.cols = cols;
        this.top = burnIn(lags.stream().mapToInt(Lag::row), generations);
        this.left = burnIn(lags.stream().mapToInt(Lag::col), generations);
        this.right = burnIn(lags.stream().mapToInt(lag -> -lag.col()), generations);
        this.frame = new RecursionFrame(top + rows, left + cols + right, lags);
        this.values = new double[frame.size()];
    }

    private static int burnIn(IntStream reaches, double generations) {
        return (int) Math.min(MAX_BURN_IN, Math.ceil(reaches.reduce(0, Math::max) * generations));
    }

    /** Visits every position in reading order, and returns the cells that were asked for. */
    double[] run(IntConsumer recursion) {
        for (int row = 0; row < top + rows; row++) {
            for (int col = 0; col < left + cols + right; col++) {
                recursion.accept(frame.position(row, col));
            }
        }
        return Vectors.pick(
                values,
                IntStream.range(0, rows * cols)
                        .map(cell -> frame.position(top + cell / cols, left + cell % cols))
                        .toArray());
    }
}
