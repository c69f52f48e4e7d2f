package dev.wold.predict.internal.sites;

import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.run.ComputationException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Every site's effect from dense matrices, with the uncertainty of an estimated trend. A sketch is the response itself. */
final class DenseNetwork implements Network {
    private final boolean drop;
    private final double[] variances;
    private final double[][] couplings;
    /** When dropping, each observed cell's weight at the gaps. */
    private final double[][] weights;

    DenseNetwork(Whitening whitening, int[] gaps, boolean drop) {
        this.drop = drop;
        EvenTable covariance = whitening.covariance;
        double jitter = whitening.factor.jitter();
        int[] positions = covariance.positions(gaps, whitening.data.cols);
        Cholesky factor = Cholesky.inPlace(whitening.dense())
                .orElseThrow(() -> new ComputationException(
                        "The model's covariance is singular on this grid. Add a nugget to the model."));
        double[][] whiteBasis =
                Arrays.stream(whitening.data.design.basis()).map(factor::whiten).toArray(double[][]::new);
        double[][] trendCovariance = Whitening.invertInformation(whiteBasis);
        double[][] cross = covariance.between(whitening.positions, positions);
        factor.whitenColumns(cross);
        double[][] misses = whitening.data.design.basisAt(gaps);
        add(misses, -1, Matrices.multiply(whiteBasis, cross));
        double[][] weightedMisses = Matrices.multiply(trendCovariance, misses);

        this.variances = new double[gaps.length];
        Arrays.fill(variances, covariance.values[0] + jitter);
        for (double[] row : cross) {
            Vectors.addScaled(variances, -1, Vectors.product(row, row));
        }
        for (int b = 0; b < misses.length; b++) {
            Vectors.addScaled(variances, 1, Vectors.product(misses[b], weightedMisses[b]));
        }
        if (drop) {
            double[][] solvedBasis =
                    Arrays.stream(whiteBasis).map(factor::backSolve).toArray(double[][]::new);
            this.couplings = factor.inverse();
            this.weights = Matrices.multiply(couplings, covariance.between(whitening.positions, positions));
            addProducts(weights, 1, solvedBasis, weightedMisses);
            addProducts(couplings, -1, solvedBasis, Matrices.multiply(trendCovariance, solvedBasis));
        } else {
            this.couplings = jittered(covariance, positions, jitter);
            this.weights = new double[0][];
            add(couplings, -1, Matrices.multiply(Matrices.transpose(cross), cross));
            addProducts(couplings, 1, misses, weightedMisses);
        }
    }

    private static double[][] jittered(EvenTable covariance, int[] positions, double jitter) {
        double[][] matrix = covariance.between(positions, positions);
        for (int i = 0; i < matrix.length; i++) {
            matrix[i][i] += jitter;
        }
        return matrix;
    }

    private static void add(double[][] target, double factor, double[][] source) {
        for (int i = 0; i < target.length; i++) {
            Vectors.addScaled(target[i], factor, source[i]);
        }
    }

    /** {@code target += factor·leftᵀ·right}. */
    static void addProducts(double[][] target, double factor, double[][] left, double[][] right) {
        for (int b = 0; b < left.length; b++) {
            for (int i = 0; i < target.length; i++) {
                Vectors.addScaled(target[i], factor * left[b][i], right[b]);
            }
        }
    }

    private double[] response(int site) {
        if (!drop) {
            return couplings[site].clone();
        }
        double[] response = new double[couplings.length + variances.length];
        response[site] = 1;
        System.arraycopy(weights[site], 0, response, couplings.length, variances.length);
        return response;
    }

    @Override
    public double[] variances() {
        return variances;
    }

    @Override
    public double[] pivots() {
        return IntStream.range(0, couplings.length)
                .mapToDouble(k -> couplings[k][k])
                .toArray();
    }

    @Override
    public double[][] sketches() {
        return IntStream.range(0, couplings.length).mapToObj(this::response).toArray(double[][]::new);
    }

    @Override
    public List<Effect> effects(int[] sites) {
        return Arrays.stream(sites)
                .mapToObj(site -> {
                    double[] response = response(site);
                    return new Effect(drop ? couplings[site].clone() : response, response);
                })
                .toList();
    }

    @Override
    public int shortlist() {
        return 1;
    }

    @Override
    public double leastRemainder() {
        return 0;
    }
}
