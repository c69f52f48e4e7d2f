package dev.wold.analyse.internal.trial;

import dev.wold.estimate.FTest;
import dev.wold.estimate.internal.CovarianceSlopes;
import dev.wold.estimate.internal.Wald;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.run.ComputationException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The errors of the treatments' means, allowing for the variances and correlations being estimates. This is Kenward and
 * Roger's (1997) method without its term in second derivatives, which would make it depend on how the model is written.
 *
 * <p>Their sums over pairs of parameters become single sums, over directions in which the estimates are independent with
 * variance 1.
 */
public final class MeanErrors {
    /** Edges lie at infinity in the coordinates, so the information about one that has gone there is next to none. */
    private static final double ON_EDGE = 1e-3;

    /** The covariance of the means if the model were known. */
    private final double[][] plain;

    private final double[][] adjusted;
    /** The change of the plain covariance along each direction. */
    private final List<double[][]> changes = new ArrayList<>();

    private final int residualFreedom;

    MeanErrors(MixedModel model, MixedModel.Derivatives at) {
        Terms terms = model.terms;
        double[][] withMeans = Matrices.multiply(at.covariance, Matrices.transpose(terms.means));
        double[][] estimator = model.solve(terms.incidence.times(withMeans));
        residualFreedom = terms.residualFreedom();
        plain = Matrices.multiply(terms.means, withMeans);
        adjusted = Matrices.copy(plain);
        for (double[] direction : directions(at.information)) {
            double[][] ofRandom = new double[withMeans.length][plain.length];
            for (int r = 0; r < at.random.length; r++) {
                add(ofRandom, direction[model.point.length + r], terms.only(at.random[r], withMeans));
            }
            // The means move by this matrix's transpose times the weights.
            double[][] moves = model.times(at.slopes.along(direction), estimator);
            add(moves, -1, terms.incidence.times(ofRandom));
            MixedModel.Derivatives.Projected projected = at.new Projected(moves);
            add(adjusted, 2, projected.squares);
            add(ofRandom, 1, projected.coefficients);
            changes.add(Matrices.multiply(terms.means, ofRandom));
        }
    }

    /** A parameter on the edge of its range, such as a nugget of 0, cannot err to both sides, and counts as known. */
    private static List<double[]> directions(double[][] information) {
        double[][] inside = Matrices.copy(information);
        for (int i = 0; i < inside.length; i++) {
            for (int j = 0; information[i][i] < ON_EDGE && j < inside.length; j++) {
                inside[i][j] = 0;
                inside[j][i] = 0;
            }
        }
        return CovarianceSlopes.independentDirections(inside);
    }

    private static void add(double[][] target, double factor, double[][] source) {
        for (int i = 0; i < target.length; i++) {
            Vectors.addScaled(target[i], factor, source[i]);
        }
    }

    private static double form(double[][] matrix, double[] left, double[] right) {
        double sum = 0;
        for (int i = 0; i < left.length; i++) {
            sum += left[i] == 0 ? 0 : left[i] * Vectors.dot(matrix[i], right);
        }
        return sum;
    }

    /**
     * The error of one combination of the means.
     *
     * @param adjusted its standard error
     * @param freedom Satterthwaite's degrees of freedom, which are Kenward and Roger's too
     * @param plain its standard error if the model were known
     */
    public record Spread(double adjusted, double freedom, double plain) {}

    /** The error of a weighted sum of the means. */
    public Spread of(double[] weights) {
        return spread(matrix -> form(matrix, weights, weights));
    }

    /** The error of each mean less the average of all. */
    public List<Spread> ofEffects() {
        IdentityHashMap<double[][], Double> totals = new IdentityHashMap<>();
        int count = plain.length;
        return IntStream.range(0, count)
                .mapToObj(t -> spread(matrix -> matrix[t][t]
                        - 2 * Vectors.sum(matrix[t]) / count
                        + totals.computeIfAbsent(matrix, all -> Arrays.stream(all)
                                        .mapToDouble(Vectors::sum)
                                        .sum())
                                / count
                                / count))
                .toList();
    }

    private Spread spread(ToDoubleFunction<double[][]> variance) {
        double known = variance.applyAsDouble(plain);
        double doubt = changes.stream()
                .mapToDouble(change -> Math.pow(variance.applyAsDouble(change) / known, 2))
                .sum();
        return new Spread(
                Math.sqrt(Math.max(0, variance.applyAsDouble(adjusted))),
                doubt > 0 ? Math.max(1, Math.min(residualFreedom, 2 / doubt)) : residualFreedom,
                Math.sqrt(Math.max(0, known)));
    }

    /** The mean over the pairs of treatments of the standard error of their difference. */
    public double averageSed() {
        return averageOfDifferences(adjusted, 0.5);
    }

    /** The mean over the pairs of a power of the variance of their difference, if the model were known. */
    double plainAverage(double power) {
        return averageOfDifferences(plain, power);
    }

    static double averageOfDifferences(double[][] covariance, double power) {
        double sum = 0;
        for (int i = 0; i < covariance.length; i++) {
            for (int j = 0; j < i; j++) {
                sum += Math.pow(Math.max(0, covariance[i][i] + covariance[j][j] - 2 * covariance[i][j]), power);
            }
        }
        return 2 * sum / covariance.length / (covariance.length - 1);
    }

    /** Wald's statistic that the means are equal, over its degrees of freedom, if the model were known. */
    double plainF(double[] means) {
        return wald(plain, means);
    }

    /** The test that the means are equal. */
    FTest test(double[] means) {
        int q = means.length - 1;
        double[][] inverse = factor(plain).inverse();
        double a1 = 0;
        double a2 = 0;
        for (double[][] change : changes) {
            double[][] relative = Matrices.multiply(inverse, ofDifferences(change));
            double[][] turned = Matrices.transpose(relative);
            a1 += Math.pow(
                    IntStream.range(0, q).mapToDouble(i -> relative[i][i]).sum(), 2);
            a2 += IntStream.range(0, q)
                    .mapToDouble(i -> Vectors.dot(relative[i], turned[i]))
                    .sum();
        }
        return Wald.matched(wald(adjusted, means), q, a1, a2, residualFreedom);
    }

    private static double wald(double[][] covariance, double[] means) {
        double[] differences = Arrays.stream(means, 1, means.length)
                .map(mean -> mean - means[0])
                .toArray();
        double[] white = factor(covariance).whiten(differences);
        return Vectors.dot(white, white) / white.length;
    }

    private static Cholesky factor(double[][] covariance) {
        return Cholesky.inPlace(ofDifferences(covariance))
                .orElseThrow(() -> new ComputationException(
                        "The differences between treatments have no error under this model. Add {@nugget}."));
    }

    /** The covariance of each mean less the first. */
    private static double[][] ofDifferences(double[][] covariance) {
        double[][] result = new double[covariance.length - 1][covariance.length - 1];
        for (int i = 1; i < covariance.length; i++) {
            for (int j = 1; j < covariance.length; j++) {
                result[i - 1][j - 1] = covariance[i][j] - covariance[i][0] - covariance[0][j] + covariance[0][0];
            }
        }
        return result;
    }
}
