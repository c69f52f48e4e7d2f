package dev.wold.estimate.internal.problem;

import dev.wold.internal.kriging.Convolution;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.run.WoldException;
import java.util.Arrays;

/** The trend by least squares under a weight matrix that need not be the field's precision. */
public final class LinearTrend {
    private final Observations data;
    /** Row {@code b} times the values is the coefficient of basis vector {@code b}. */
    private final double[][] weights;

    private LinearTrend(Observations data, double[][] weights) {
        this.data = data;
        this.weights = weights;
    }

    /** Ordinary least squares. */
    public static LinearTrend ordinary(Observations data) {
        return new LinearTrend(data, data.design.basis());
    }

    /** McElroy and Holan's (22): the matrix of inverse autocovariances stands in for the precision. */
    public static LinearTrend weighted(Observations data, Model model) {
        double[][] basis = data.design.basis();
        EvenTable inverse = Families.uncheckedSpectrum(model)
                .inverseCovariance(data.rows - 1, data.cols - 1)
                .table();
        double[][] filtered = times(inverse, data, basis);
        return Cholesky.inPlace(products(filtered, basis))
                .map(factor -> new LinearTrend(data, Matrices.multiply(factor.inverse(), filtered)))
                .orElseGet(() -> ordinary(data));
    }

    /** The matrix of a table over the observed cells, times each vector. */
    public static double[][] times(EvenTable table, Observations data, double[][] vectors) {
        Convolution convolution = new Convolution(table, data.rows, data.cols);
        double[][] products = new double[vectors.length][];
        for (int b = 0; b < vectors.length; b++) {
            double[] grid = data.spread(vectors[b], 0);
            convolution.apply(grid);
            products[b] = Vectors.pick(grid, data.cells);
        }
        return products;
    }

    /** The inner product of each left vector with each right one. */
    public static double[][] products(double[][] left, double[][] right) {
        return Arrays.stream(left).map(row -> Matrices.multiply(right, row)).toArray(double[][]::new);
    }

    /** The coefficients along the design's basis. */
    public double[] coefficients() {
        return Matrices.multiply(weights, data.values);
    }

    /** Their covariance under a model; none if that is not stationary. */
    public Uncertainty uncertainty(Model model) {
        if (weights.length == 0) {
            return Uncertainty.NONE;
        }
        try {
            EvenTable table = Families.spectrum(model)
                    .covariance(data.rows - 1, data.cols - 1)
                    .table();
            return new Uncertainty(
                    data.design.names(), data.design.covariance(products(times(table, data, weights), weights)));
        } catch (WoldException noCovariances) {
            return Uncertainty.NONE;
        }
    }
}
