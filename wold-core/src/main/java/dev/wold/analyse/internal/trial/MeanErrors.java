package dev.wold.analyse.internal.trial;

import dev.wold.estimate.FTest;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.spectrum.EvenTable;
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
    /** A direction with less than this share of its information left by the others is one of them again. */
    private static final double REPEATED = 1e-8;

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
        for (double[] direction : independentDirections(at.information)) {
            EvenTable byLag = new EvenTable(model.table.maxRow, model.table.maxCol);
            for (int i = 0; i < at.tables.size(); i++) {
                Vectors.addScaled(byLag.values, direction[i], at.tables.get(i).values);
            }
            double[][] ofRandom = new double[withMeans.length][plain.length];
            for (int r = 0; r < at.random.length; r++) {
                add(ofRandom, direction[at.tables.size() + r], terms.only(at.random[r], withMeans));
            }
            // The means move by this matrix's transpose times the weights.
            double[][] moves = model.times(byLag, estimator);
            add(moves, -1, terms.incidence.times(ofRandom));
            MixedModel.Derivatives.Projected projected = at.new Projected(moves);
            add(adjusted, 2, projected.squares);
            add(ofRandom, 1, projected.coefficients);
            changes.add(Matrices.multiply(terms.means, ofRandom));
        }
    }

    private static void add(double[][] target, double factor, double[][] source) {
        for (int i = 0; i < target.length; i++) {
            Vectors.addScaled(target[i], factor, source[i]);
        }
    }

    /** Gram-Schmidt under the information, which is singular where the field is no more than noise. */
    private static List<double[]> independentDirections(double[][] information) {
        List<double[]> directions = new ArrayList<>();
        for (int i = 0; i < information.length; i++) {
            double[] direction = new double[information.length];
            direction[i] = 1;
            for (double[] earlier : directions) {
                Vectors.addScaled(direction, -form(information, earlier, direction), earlier);
            }
            double left = form(information, direction, direction);
            if (left > REPEATED * Math.abs(information[i][i])) {
                directions.add(Vectors.scaled(direction, 1 / Math.sqrt(left)));
            }
        }
        return directions;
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

    /** The test that the means are equal: an F law is matched to the first two moments of Wald's statistic. */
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
        double b = (a1 + 6 * a2) / (2 * q);
        double g = ((q + 1) * a1 - (q + 4) * a2) / ((q + 2) * a2);
        double share = b / (3 * q + 2 * (1 - g));
        double ratio = Math.pow((1 - a2 / q) / (1 - (q - g) * share), 2) * (1 + g * share) / (1 - (q + 2 - g) * share);
        double freedom = 4 + (q + 2) / (ratio - 1);
        double scale = (1 - a2 / q) * freedom / (freedom - 2);
        // With a few degrees of freedom the moments do not exist, and those of an average contrast serve.
        return freedom > 4 && Double.isFinite(freedom) && scale > 0
                ? new FTest(scale * wald(adjusted, means), q, freedom)
                : new FTest(wald(adjusted, means), q, Math.max(1, Math.min(residualFreedom, 2 * q / a2)));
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
