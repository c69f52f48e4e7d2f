package dev.wold.model.internal.mean;

import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The search of {@link Shrinkage}: Fisher scoring on each group's variance over the noise's, after the free columns are
 * projected out. It steps in the ratios themselves, not in their logarithms, so that a group goes out in one step and can
 * come back.
 */
final class GroupVariances {
    /** Ratios are in units at which a column weighs as much as the noise. Below this one a group is out. */
    private static final double LEAST = 1e-7;
    /** Above this the ridge would be lost to rounding, and collinear columns could not be factored. */
    private static final double MOST = 1e11;
    /** A group with less than this share of its squares outside the free columns has no evidence of its own. */
    private static final double ABSORBED = 1e-11;
    /** A gain in log-likelihood well below the tolerance of any search that calls this one. */
    static final double TOLERANCE = 1e-8;

    private static final int MOST_STEPS = 100;
    private static final int MOST_HALVINGS = 12;
    private static final int SWEEPS = 200;

    /** Of the shrunk columns and the values, less their projections on the free columns. */
    private final double[][] gram;

    private final int[] groupOf;
    /** The ratio that counts as 1 for each group; 0 for one that takes no part. */
    private final double[] units;

    private final int freedom;
    private final Shrinkage.Noise noise;

    GroupVariances(
            double[][] whole, int[] free, int[] shrunk, int[] groupOf, int groups, int freedom, Shrinkage.Noise noise) {
        int[] rest = IntStream.concat(IntStream.of(shrunk), IntStream.of(whole.length - 1))
                .toArray();
        this.gram = block(whole, rest, rest);
        if (free.length > 0) {
            double[][] cross = block(whole, free, rest);
            Shrinkage.factored(block(whole, free, free)).whitenColumns(cross);
            double[][] projected = Matrices.multiply(Matrices.transpose(cross), cross);
            IntStream.range(0, rest.length).forEach(i -> Vectors.addScaled(gram[i], -1, projected[i]));
        }
        this.groupOf = IntStream.of(shrunk).map(c -> groupOf[c]).toArray();
        this.freedom = freedom;
        this.noise = noise;
        double[] sizes = new double[groups];
        double[] before = new double[groups];
        double[] after = new double[groups];
        for (int c = 0; c < shrunk.length; c++) {
            sizes[this.groupOf[c]]++;
            before[this.groupOf[c]] += whole[shrunk[c]][shrunk[c]];
            after[this.groupOf[c]] += gram[c][c];
        }
        this.units = new double[groups];
        Arrays.setAll(units, g -> after[g] > ABSORBED * before[g] ? sizes[g] / after[g] : 0);
    }

    private static double[][] block(double[][] matrix, int[] rows, int[] cols) {
        return IntStream.of(rows)
                .mapToObj(row -> Vectors.pick(matrix[row], cols))
                .toArray(double[][]::new);
    }

    /** The best ratios, from a start that may be empty, until a step gains less than the tolerance. */
    double[] search(double[] start, double tolerance) {
        double[] first = new double[units.length];
        Arrays.setAll(first, g -> start.length == 0 || units[g] == 0 ? 1 : bounded(start[g] / units[g]));
        Point point = new Point(first);
        for (int step = 0; step < MOST_STEPS; step++) {
            Point next = point.improved();
            double gain = (point.deviance - next.deviance) / 2;
            point = next;
            if (gain < tolerance) {
                break;
            }
        }
        double[] ratios = point.ratios.clone();
        Arrays.setAll(ratios, g -> ratios[g] < 2 * LEAST ? 0 : ratios[g] * units[g]);
        return ratios;
    }

    private static double bounded(double ratio) {
        return Math.max(LEAST, Math.min(MOST, ratio));
    }

    /** The fit at some ratios, in coefficients that are scaled to the prior variance 1. */
    private final class Point {
        final double[] ratios;
        final Cholesky factor;
        final double[] white;
        final double noiseVariance;
        final double deviance;

        Point(double[] ratios) {
            this.ratios = ratios;
            int size = groupOf.length;
            double[] scales = new double[size];
            Arrays.setAll(scales, c -> Math.sqrt(ratios[groupOf[c]] * units[groupOf[c]]));
            double[][] system = Shrinkage.scaled(gram, scales);
            IntStream.range(0, size).forEach(c -> system[c][c] += 1);
            factor = Shrinkage.factored(system);
            white = factor.whiten(Vectors.product(scales, gram[size]));
            double squares = Shrinkage.remainder(gram[size][size], white);
            noiseVariance = noise == Shrinkage.Noise.UNIT ? 1 : squares / freedom;
            deviance = freedom * Math.log(noiseVariance) + factor.logDeterminant() + squares / noiseVariance;
        }

        /** The point after one step, which is halved until it gains; this one if it never does. */
        Point improved() {
            double[] step = step();
            for (int halving = 0; halving < MOST_HALVINGS; halving++) {
                double[] moved = new double[ratios.length];
                Arrays.setAll(moved, g -> bounded(ratios[g] * (1 + step[g])));
                Point next = new Point(moved);
                if (next.deviance < deviance + TOLERANCE) {
                    return next;
                }
                Vectors.scale(step, 0.5);
            }
            return this;
        }

        /**
         * The relative change of each ratio. With {@code M = I − system⁻¹} and coefficients {@code u}, twice the score is
         * {@code |u|²/σ² − tr M} over a group, and twice the information is {@code ΣM²} over a pair of groups.
         */
        private double[] step() {
            double[][] inverse = factor.inverse();
            double[] coefficients = factor.backSolve(white);
            double[] traces = new double[ratios.length];
            double[] score = new double[ratios.length];
            double[][] information = new double[ratios.length][ratios.length];
            for (int i = 0; i < inverse.length; i++) {
                inverse[i][i] -= 1;
                traces[groupOf[i]] -= inverse[i][i];
                score[groupOf[i]] += coefficients[i] * coefficients[i] / noiseVariance + inverse[i][i];
                for (int j = 0; j < inverse.length; j++) {
                    information[groupOf[i]][groupOf[j]] += inverse[i][j] * inverse[i][j];
                }
            }
            for (int g = 0; noise == Shrinkage.Noise.ESTIMATED && g < traces.length; g++) {
                Vectors.addScaled(information[g], -traces[g] / freedom, traces);
            }
            // Gauss-Seidel keeps each ratio in its bounds, and needs no inverse where two groups say the same.
            double[] step = new double[ratios.length];
            for (int turn = 0; turn < SWEEPS * step.length; turn++) {
                int g = turn % step.length;
                if (information[g][g] > 0) {
                    double wanted = step[g] + (score[g] - Vectors.dot(information[g], step)) / information[g][g];
                    step[g] = bounded(ratios[g] * (1 + wanted)) / ratios[g] - 1;
                }
            }
            return step;
        }
    }
}
