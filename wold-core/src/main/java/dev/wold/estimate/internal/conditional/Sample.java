package dev.wold.estimate.internal.conditional;

import dev.wold.grid.Grid;
import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.causal.RecursionFrame;
import dev.wold.model.internal.mean.Observations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/** Observations in a frame, and those of them that have the past which a conditional density needs. */
final class Sample {
    private static final List<Lag> NEAREST = List.of(new Lag(0, 1), new Lag(1, 0));

    /** No neighbour explains more of a cell's variance than this, so that a flat edge has a finite density. */
    private static final double MOST_EXPLAINED = 1 - 1e-6;

    final Observations data;
    final RecursionFrame frame;

    /** The values less their mean, and 0 in gaps and margins. */
    final double[] values;

    final double[] squares;
    final boolean[] observed;

    /** The positions of the cells with a whole past, in reading order. */
    final int[] scored;

    /** Their places in the list of observed cells. */
    final int[] scoredIndices;

    private final int[] positions;

    /** A sample for recursions over some lags, whose scored cells have an observation at each of the needed ones. */
    Sample(Observations data, Collection<Lag> lags, Collection<Lag> needed) {
        List<Lag> all = new ArrayList<>(NEAREST);
        all.addAll(lags);
        all.addAll(needed);
        this.data = data;
        this.frame = new RecursionFrame(data.rows, data.cols, all);
        this.positions = frame.positions(data.cells);
        this.values = frame.spread(positions, data.values);
        this.squares = Vectors.product(values, values);
        this.observed = new boolean[frame.size()];
        for (int position : positions) {
            observed[position] = true;
        }
        int[] steps = needed.stream().mapToInt(frame::step).toArray();
        int[] indices = new int[positions.length];
        int count = 0;
        for (int i = 0; i < positions.length; i++) {
            indices[count] = i;
            count += allObserved(positions[i], steps) ? 1 : 0;
        }
        this.scoredIndices = Arrays.copyOf(indices, count);
        this.scored = new int[count];
        Arrays.setAll(scored, i -> positions[indices[i]]);
    }

    boolean allObserved(int position, int[] steps) {
        for (int step : steps) {
            if (!observed[position - step]) {
                return false;
            }
        }
        return true;
    }

    /** The number of scored cells. */
    int count() {
        return scored.length;
    }

    /** Values at the scored cells as a grid. Without gaps those cells make a rectangle. */
    Grid rectangle(double[] perCell) {
        int rows = scoredIndices[scored.length - 1] / data.cols - scoredIndices[0] / data.cols + 1;
        return Grid.of(rows, scored.length / rows, perCell);
    }

    /** {@code factor·field(t−h)} at the scored cells. */
    double[] lagged(double[] field, Lag lag, double factor) {
        int step = frame.step(lag);
        double[] lagged = new double[scored.length];
        for (int i = 0; i < lagged.length; i++) {
            lagged[i] = factor * field[scored[i] - step];
        }
        return lagged;
    }

    /**
     * The log-density of the cells that are not scored, each regressed on the cell to its left, or failing that on the
     * one above. It does not depend on the model, and completes a conditional likelihood to a density of all the data.
     */
    double logDensityOfTheRest() {
        double variance = data.variance();
        double[] correlations = NEAREST.stream().mapToDouble(this::correlation).toArray();
        double sum = 0;
        for (int i = 0, next = 0; i < positions.length; i++) {
            if (next < scored.length && scoredIndices[next] == i) {
                next++;
                continue;
            }
            int which = observed[positions[i] - frame.step(NEAREST.get(0))] ? 0 : 1;
            int neighbour = positions[i] - frame.step(NEAREST.get(which));
            double slope = observed[neighbour] ? correlations[which] : 0;
            double left = variance * (1 - Math.min(MOST_EXPLAINED, slope * slope));
            double error = values[positions[i]] - slope * values[neighbour];
            sum -= (Math.log(2 * Math.PI * left) + error * error / left) / 2;
        }
        return sum;
    }

    /** The correlation of the observed pairs at a lag within the frame; 0 if there is none. */
    double correlation(Lag lag) {
        int step = frame.step(lag);
        double products = 0;
        double squares = 0;
        for (int position : positions) {
            if (observed[position - step]) {
                products += 2 * values[position] * values[position - step];
                squares += values[position] * values[position] + values[position - step] * values[position - step];
            }
        }
        return squares > 0 ? products / squares : 0;
    }

    /** The larger correlation of a cell with its left or upper neighbour, without its sign. */
    double neighbourCorrelation() {
        return Vectors.maxAbs(NEAREST.stream().mapToDouble(this::correlation).toArray());
    }
}
