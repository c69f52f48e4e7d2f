package dev.wold.analyse.internal.validate;

import dev.wold.grid.Grid;
import dev.wold.internal.kriging.Distances;
import dev.wold.internal.kriging.Pyramid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Observations;
import dev.wold.predict.internal.holdout.HoldOut;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Fillers without a model. They have no standard errors of their own, so each gets the errors that it makes on
 * cells hidden within its training grid, by distance from the data.
 */
public enum Baseline {
    /** The mean of all cells. */
    MEAN(0),
    /** The nearest cell. */
    NEAREST(1),
    /** The twelve nearest cells, weighted by one over the squared distance. */
    INVERSE_DISTANCE(12);

    /** Each class of distances holds this many cells' worth of the class before it, which matters when it is empty. */
    private static final double BORROWED_CELLS = 5;

    private final int neighbours;

    Baseline(int neighbours) {
        this.neighbours = neighbours;
    }

    /**
     * Predicts the hidden cells of a hold-out.
     *
     * @param inner its training grid with more cells hidden
     */
    public List<HoldOut.Outcome> against(HoldOut outer, HoldOut inner) {
        int[] more = inner.hidden();
        double[][] tried = predict(inner.training(), more);
        double[] variances =
                variances(Vectors.plus(tried[0], -1, Vectors.pick(inner.truth().toArray(), more)), tried[1]);
        double[][] found = predict(outer.training(), outer.hidden());
        return outer.against(
                found[0],
                Arrays.stream(found[1])
                        .map(distance -> Math.sqrt(variances[distanceClass(distance)]))
                        .toArray());
    }

    private int distanceClass(double distance) {
        return this == MEAN ? 0 : Math.getExponent(distance);
    }

    private double[] variances(double[] misses, double[] distances) {
        double[] variances = new double[Integer.SIZE];
        int[] counts = new int[variances.length];
        for (int t = 0; t < misses.length; t++) {
            variances[distanceClass(distances[t])] += misses[t] * misses[t];
            counts[distanceClass(distances[t])]++;
        }
        double before = Vectors.dot(misses, misses) / misses.length;
        for (int c = 0; c < variances.length; c++) {
            variances[c] = (variances[c] + BORROWED_CELLS * before) / (counts[c] + BORROWED_CELLS);
            before = variances[c];
        }
        return variances;
    }

    /** The predictions, and the distances from the data. */
    private double[][] predict(Grid grid, int[] gaps) {
        Observations data = new Observations(grid, Map.of(), List.of(), List.of());
        double[] distances = Vectors.pick(Distances.toNearest(data.rows, data.cols, data.cells), gaps);
        double[] predictions = new double[gaps.length];
        if (this == MEAN) {
            Arrays.fill(predictions, Vectors.sum(data.values) / data.count());
            return new double[][] {predictions, distances};
        }
        Pyramid pyramid = new Pyramid(data.rows, data.cols, data.cells, 0);
        int[] found = new int[neighbours];
        for (int t = 0; t < gaps.length; t++) {
            int count = pyramid.nearest(gaps[t], 0, Math.floor(distances[t]) - 1, found, 0, neighbours);
            double total = 0;
            for (int i = 0; i < count; i++) {
                int down = data.cells[found[i]] / data.cols - gaps[t] / data.cols;
                int across = data.cells[found[i]] % data.cols - gaps[t] % data.cols;
                double weight = 1 / ((double) down * down + (double) across * across);
                predictions[t] += weight * data.values[found[i]];
                total += weight;
            }
            predictions[t] /= total;
        }
        return new double[][] {predictions, distances};
    }
}
