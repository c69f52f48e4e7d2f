package dev.wold.estimate.internal.border;

import dev.wold.estimate.internal.problem.Estimate;
import dev.wold.estimate.internal.problem.Maximiser;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.estimate.internal.problem.Uncertainty;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Minimiser;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Observations;
import dev.wold.run.ComputationException;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * The trend that is best under one precision matrix, from that matrix's inner products among the design's basis vectors
 * and, last, the values.
 */
final class Profile {
    /** The trend along the basis. */
    final double[] trend;

    final double[][] trendCovariance;
    /** The combination of basis vectors and values that is the residuals. */
    final double[] residual;

    Profile(double[][] products) {
        int count = products.length - 1;
        double[][] information = new double[count][];
        Arrays.setAll(information, b -> Arrays.copyOf(products[b], count));
        this.trendCovariance = Cholesky.inPlace(information)
                .orElseThrow(
                        () -> new ComputationException("The model leaves the trend undetermined. Use {@trend none}."))
                .inverse();
        this.trend = Matrices.multiply(trendCovariance, Arrays.copyOf(products[count], count));
        this.residual = Arrays.copyOf(Vectors.scaled(trend, -1), count + 1);
        residual[count] = 1;
    }

    /** The design's basis vectors and then the values. */
    static double[][] columns(Observations data) {
        double[][] columns = Arrays.copyOf(data.design.basis(), data.design.basis().length + 1);
        columns[columns.length - 1] = data.values;
        return columns;
    }

    /** The quadratic form of the residuals, given any matrix's inner products. */
    double form(double[][] products) {
        return Vectors.dot(residual, Matrices.multiply(products, residual));
    }

    /** The estimate at the maximum where this profile was taken. */
    Estimate estimate(Problem problem, Maximiser maximiser, Minimiser.Result best) {
        Observations data = problem.data();
        return Estimate.of(
                problem.space().model(best.point).with(data.mean(trend)),
                OptionalDouble.of(maximiser.penalty(best.point) - best.value),
                best.converged,
                () -> maximiser
                        .uncertainty(best.point)
                        .and(new Uncertainty(data.design.names(), data.design.covariance(trendCovariance))));
    }
}
