package dev.wold.predict.internal.screen;

import dev.wold.internal.kriging.Offsets;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * What the observed cells around one cell say of it, without a model: a quadratic through the nearest of them, less any
 * that are far from the rest. Where they lie on one side, and a quadratic would swing, it is a plane or a constant.
 */
public final class Surroundings {
    /** The 5 × 5 box, in which a clump of 3 × 3 bad cells is still a minority. */
    private static final int NEIGHBOURS = 24;

    private static final int LEAST_NEIGHBOURS = 8;
    private static final int TERMS = 6;
    /** A neighbour is left out beyond so many median deviations: four standard deviations of a normal law. */
    private static final double TRIM = 6;
    /** Terms are added until the surface's variance at the cell would be this multiple of one neighbour's. */
    private static final double MOST_LEVERAGE = 3;
    /** Keeps the equations regular when the neighbours lie on a line. */
    private static final double RIDGE = 1e-6;

    private final double[] values;
    private final int cols;
    private final int centre;
    private final int[] around;
    private final double level;
    private final double spacing;
    private final double[] coefficients;
    private final double leverage;

    private Surroundings(double[] values, int cols, int centre, int[] around) {
        this.values = values;
        this.cols = cols;
        this.centre = centre;
        this.around = around;
        this.level = median(Vectors.pick(values, around));
        double[] deviations = new double[around.length];
        Arrays.setAll(deviations, k -> Math.abs(values[around[k]] - level));
        double farthest = TRIM * median(deviations);
        int[] kept = Arrays.stream(around)
                .filter(cell -> Math.abs(values[cell] - level) <= farthest)
                .toArray();
        this.spacing = (distance(kept[0]) + distance(kept[1]) + distance(kept[2])) / 3;
        double[][] gram = new double[TERMS][TERMS];
        double[] moments = new double[TERMS];
        for (int cell : kept) {
            double[] terms = terms(cell);
            for (int a = 0; a < TERMS; a++) {
                Vectors.addScaled(gram[a], terms[a], terms);
            }
            Vectors.addScaled(moments, values[cell] - level, terms);
        }
        for (int a = 1; a < TERMS; a++) {
            gram[a][a] += RIDGE * (1 + gram[a][a]);
        }
        Cholesky factor = Cholesky.inPlace(gram).orElseThrow();
        double[] own = factor.whiten(terms(centre));
        int used = Vectors.dot(own, own) <= MOST_LEVERAGE ? TERMS : Vectors.dot(own, own, 3) <= MOST_LEVERAGE ? 3 : 1;
        double[] white = factor.whiten(moments);
        Arrays.fill(white, used, TERMS, 0);
        this.coefficients = factor.backSolve(white);
        this.leverage = Vectors.dot(own, own, used);
    }

    /** The surroundings of a cell among values with gaps, row after row, unless too few cells are within reach. */
    static Optional<Surroundings> of(double[] values, int cols, int cell, Offsets offsets) {
        int rows = values.length / cols;
        int[] found = new int[NEIGHBOURS];
        int count = 0;
        for (int o = 1; o < offsets.rows.length && count < NEIGHBOURS; o++) {
            int row = cell / cols + offsets.rows[o];
            int col = cell % cols + offsets.cols[o];
            if (row >= 0 && row < rows && col >= 0 && col < cols && !Double.isNaN(values[row * cols + col])) {
                found[count++] = row * cols + col;
            }
        }
        return count < LEAST_NEIGHBOURS
                ? Optional.empty()
                : Optional.of(new Surroundings(values, cols, cell, Arrays.copyOf(found, count)));
    }

    /** The middle value, or the upper of the two. */
    public static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[sorted.length / 2];
    }

    private double distance(int cell) {
        int down = cell / cols - centre / cols;
        int across = cell % cols - centre % cols;
        return Math.sqrt(down * down + across * across);
    }

    private double[] terms(int cell) {
        double down = (cell / cols - centre / cols) / spacing;
        double across = (cell % cols - centre % cols) / spacing;
        return new double[] {1, down, across, down * down, down * across, across * across};
    }

    /** The neighbours, nearest first. */
    int[] cells() {
        return around;
    }

    /** The distance of the farthest of them. */
    double radius() {
        return distance(around[around.length - 1]);
    }

    /** Their median. */
    double level() {
        return level;
    }

    /** How far a cell lies above the surface. */
    double residual(int cell) {
        return values[cell] - level - Vectors.dot(coefficients, terms(cell));
    }

    /** The size of the centre's leave-one-out residual, scaled down where its neighbours are far or on one side. */
    double surprise() {
        return Math.abs(residual(centre)) / Math.sqrt((1 + leverage) * spacing);
    }
}
