package dev.wold.predict.internal.law;

import dev.wold.internal.numeric.Vectors;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Draws the errors of some cells together, as normal scores: each has variance 1, and its {@link Margin} makes a value of
 * it. A member depends only on the seed and its number.
 */
@FunctionalInterface
public interface JointErrors {
    /** So many members are drawn at once: enough for vector loops, and few enough to hold for every gap. */
    int BLOCK = 32;

    /** Does the work that members {@code 0} to {@code members − 1} share. */
    Sampler sampler(long seed, int members);

    /**
     * Members that are ready to be drawn, from any thread.
     *
     * @param cells the cells, numbered row after row
     * @param blocks gives for a block, counted from 0, a new array of {@link #BLOCK} scores for each cell
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Sampler(int[] cells, IntFunction<double[][]> blocks) {
        /** Where each cell of a grid of a size lies among the cells, or −1. */
        public int[] places(int size) {
            int[] places = new int[size];
            Arrays.fill(places, -1);
            for (int place = 0; place < cells.length; place++) {
                places[cells[place]] = place;
            }
            return places;
        }
    }

    /** Where a cell's error goes. */
    @FunctionalInterface
    interface Route {
        /** Calls the target for each cell that takes it. */
        void from(int cell, Target target);
    }

    /** Takes a cell's error with a weight above 0. */
    @FunctionalInterface
    interface Target {
        void take(int cell, double weight);
    }

    /** The number of blocks that hold so many members. */
    static int blocks(int members) {
        return (members + BLOCK - 1) / BLOCK;
    }

    /** The same with the cells numbered anew, and without those that are given a negative number. */
    default JointErrors moved(IntUnaryOperator number) {
        return (seed, members) -> {
            Sampler all = sampler(seed, members);
            int[] numbers = Arrays.stream(all.cells).map(number).toArray();
            int[] kept = IntStream.range(0, numbers.length)
                    .filter(place -> numbers[place] >= 0)
                    .toArray();
            return new Sampler(Arrays.stream(kept).map(place -> numbers[place]).toArray(), block -> {
                double[][] scores = all.blocks.apply(block);
                return Arrays.stream(kept).mapToObj(place -> scores[place]).toArray(double[][]::new);
            });
        };
    }

    /** Weighted sums of these errors on a grid of a size, scaled to variance 1 as if those in a sum were independent. */
    default JointErrors blended(int size, Route route) {
        return (seed, members) -> {
            Sampler all = sampler(seed, members);
            double[] squares = new double[size];
            Arrays.stream(all.cells).forEach(cell -> route.from(cell, (to, weight) -> squares[to] += weight * weight));
            int[] cells =
                    IntStream.range(0, size).filter(cell -> squares[cell] > 0).toArray();
            int[] places = new Sampler(cells, all.blocks).places(size);
            return new Sampler(cells, block -> {
                double[][] sums = new double[cells.length][BLOCK];
                double[][] scores = all.blocks.apply(block);
                for (int place = 0; place < scores.length; place++) {
                    double[] own = scores[place];
                    route.from(
                            all.cells[place],
                            (to, weight) -> Vectors.addScaled(sums[places[to]], weight / Math.sqrt(squares[to]), own));
                }
                return sums;
            });
        };
    }
}
