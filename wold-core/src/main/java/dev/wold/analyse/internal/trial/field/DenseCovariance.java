package dev.wold.analyse.internal.trial.field;

import dev.wold.estimate.internal.CovarianceSlopes;
import dev.wold.internal.kriging.VecchiaChain;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.run.ComputationException;
import java.util.stream.IntStream;

/** Any stationary covariance on one field, as a dense matrix. */
final class DenseCovariance implements FieldCovariance {
    /** Up to so many plots a product with the matrix is quicker than a convolution. */
    private static final int MOST_MULTIPLIED = 500;

    private final Field field;
    private final CovarianceSlopes slopes;
    private final int[] positions;
    private final double logDeterminant;
    private final double[][] inverse;

    DenseCovariance(Field field, CovarianceSlopes slopes) {
        this.field = field;
        this.slopes = slopes;
        positions = slopes.covariance.positions(field.cells, field.cols);
        double[][] matrix = slopes.covariance.between(positions, positions);
        for (int i = 0; i < matrix.length; i++) {
            matrix[i][i] *= 1 + VecchiaChain.JITTER;
        }
        Cholesky factor = Cholesky.inPlace(matrix)
                .orElseThrow(() -> new ComputationException("The model's covariance is singular. Add {@nugget}."));
        logDeterminant = factor.logDeterminant();
        inverse = factor.inverse();
    }

    @Override
    public double logDeterminant() {
        return logDeterminant;
    }

    @Override
    public double[][] solve(double[][] byPlot) {
        return Matrices.multiply(inverse, byPlot);
    }

    @Override
    public double[] inverseDiagonal() {
        return IntStream.range(0, inverse.length)
                .mapToDouble(i -> inverse[i][i])
                .toArray();
    }

    @Override
    public double[] traces() {
        return bySlope((i, j) -> inverse[i][j]);
    }

    @Override
    public double[] forms(double[][] byPlot) {
        return bySlope((i, j) -> Vectors.dot(byPlot[i], byPlot[j]));
    }

    private interface Symmetric {
        double at(int i, int j);
    }

    /** The trace of a matrix times each derivative, through its sums by lag. */
    private double[] bySlope(Symmetric matrix) {
        double[] byLag = new double[slopes.covariance.values.length];
        for (int i = 0; i < positions.length; i++) {
            for (int j = 0; j <= i; j++) {
                byLag[Math.abs(positions[i] - positions[j])] += (i == j ? 1 : 2) * matrix.at(i, j);
            }
        }
        return slopes.derivatives.stream()
                .mapToDouble(derivative -> Vectors.dot(derivative.values, byLag))
                .toArray();
    }

    @Override
    public double[][] change(double[] direction, double[][] byPlot) {
        EvenTable table = slopes.along(direction);
        return positions.length <= MOST_MULTIPLIED
                ? Matrices.multiply(table.between(positions, positions), byPlot)
                : field.times(table, byPlot);
    }
}
