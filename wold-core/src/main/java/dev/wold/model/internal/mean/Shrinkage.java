package dev.wold.model.internal.mean;

import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.run.ComputationException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The regression of whitened values on whitened {@link Regressors}, in which each shrunk group has the variance that
 * maximises the restricted likelihood. A group that the evidence does not support gets the variance 0, and is out.
 *
 * <p>All follows from the Gram matrix of the columns with the values as one more, last column, so the cost does not grow
 * with the cells. Centre values that lie far from 0 first. The arrays are shared: callers must not change them.
 */
public final class Shrinkage {
    private static final double ROUGH_TOLERANCE = 0.2;

    /** What is known of the variance of the whitened noise. */
    public enum Noise {
        /** It is 1: the covariance that whitened the values has the right scale. */
        UNIT,
        /** It is estimated, so that covariance need only have the right shape. */
        ESTIMATED
    }

    /** The coefficient of every column, group after group. */
    public final double[] coefficients;
    /** The variance of each group's coefficients: 0 for one that is out, and infinite for a free one. */
    public final double[] variances;

    public final double noiseVariance;
    /** The restricted log-likelihood of the whitened values with its constants, but without {@code ½·log det XᵀX}. */
    public final double logLikelihood;

    private final double[] scales;
    private final Cholesky factor;

    private Shrinkage(
            List<Regressors> groups, double[][] gram, int count, Noise noise, double[] start, double tolerance) {
        int[] groupOf = IntStream.range(0, groups.size())
                .flatMap(g -> IntStream.generate(() -> g).limit(groups.get(g).size()))
                .toArray();
        int size = groupOf.length;
        int[] shrunk = IntStream.range(0, size)
                .filter(c -> groups.get(groupOf[c]).shrunk())
                .toArray();
        int[] free = IntStream.range(0, size)
                .filter(c -> !groups.get(groupOf[c]).shrunk())
                .toArray();
        int freedom = count - free.length;
        double[] ratios = shrunk.length == 0
                ? new double[groups.size()]
                : new GroupVariances(gram, free, shrunk, groupOf, groups.size(), freedom, noise)
                        .search(start, tolerance);
        scales = new double[size];
        Arrays.setAll(scales, c -> groups.get(groupOf[c]).shrunk() ? Math.sqrt(ratios[groupOf[c]]) : 1);
        double[][] system = scaled(gram, scales);
        for (int c : shrunk) {
            system[c][c] += 1;
        }
        factor = factored(system);
        double[] white = factor.whiten(Vectors.product(scales, gram[size]));
        coefficients = Vectors.product(factor.backSolve(white), scales);
        double squares = remainder(gram[size][size], white);
        noiseVariance = noise == Noise.UNIT ? 1 : squares / freedom;
        logLikelihood =
                -(freedom * Math.log(2 * Math.PI * noiseVariance) + factor.logDeterminant() + squares / noiseVariance)
                        / 2;
        variances = new double[groups.size()];
        Arrays.setAll(variances, g -> groups.get(g).shrunk() ? ratios[g] * noiseVariance : Double.POSITIVE_INFINITY);
    }

    /** From the whitened columns, group after group, and the whitened values. */
    public static Shrinkage of(List<Regressors> groups, double[][] whiteColumns, double[] whiteValues, Noise noise) {
        double[][] all = Arrays.copyOf(whiteColumns, whiteColumns.length + 1);
        all[whiteColumns.length] = whiteValues;
        return ofGram(groups, Matrices.gram(all), whiteValues.length, noise, new double[0]);
    }

    /**
     * From the Gram matrix of those over {@code count} cells, which must be more than the free columns.
     *
     * @param start each group's variance over the noise's, from a fit like this one; or empty
     */
    public static Shrinkage ofGram(List<Regressors> groups, double[][] gram, int count, Noise noise, double[] start) {
        return new Shrinkage(groups, gram, count, noise, start, GroupVariances.TOLERANCE);
    }

    /** The same with the noise estimated, in a few steps: a prediction hardly depends on the last digits of a variance. */
    public static Shrinkage roughly(List<Regressors> groups, double[][] gram, int count, double[] start) {
        return new Shrinkage(groups, gram, count, Noise.ESTIMATED, start, ROUGH_TOLERANCE);
    }

    /** The covariance of the coefficients' errors, given the variances. */
    public double[][] covariance() {
        return scaled(factor.inverse(), Vectors.scaled(scales, Math.sqrt(noiseVariance)));
    }

    /** A matrix {@code R} for which {@code Rᵀ·R} is that covariance. */
    public double[][] covarianceRoot() {
        double[][] root = new double[scales.length][scales.length];
        IntStream.range(0, root.length).forEach(c -> root[c][c] = scales[c] * Math.sqrt(noiseVariance));
        factor.whitenColumns(root);
        return root;
    }

    /** The leading block of a matrix, with its rows and its columns multiplied by the scales. */
    static double[][] scaled(double[][] matrix, double[] scales) {
        double[][] scaled = new double[scales.length][];
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = Vectors.scaled(scales, scales[i]);
            Vectors.multiply(scaled[i], matrix[i]);
        }
        return scaled;
    }

    static Cholesky factored(double[][] system) {
        return Cholesky.inPlace(system)
                .orElseThrow(() -> new ComputationException("The terms of the mean cannot be told apart. Use fewer."));
    }

    /** What is left of a sum of squares, which is never less than its rounding error. */
    static double remainder(double squares, double[] explained) {
        return Math.max(squares - Vectors.dot(explained, explained), Math.max(Math.ulp(squares), Double.MIN_NORMAL));
    }
}
