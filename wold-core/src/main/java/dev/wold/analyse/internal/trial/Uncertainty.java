package dev.wold.analyse.internal.trial;

import dev.wold.analyse.Trial;
import dev.wold.estimate.FTest;
import dev.wold.estimate.internal.CovarianceSlopes;
import dev.wold.estimate.internal.Wald;
import dev.wold.internal.numeric.Blocks;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.run.ComputationException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The errors of the terms' coefficients, allowing for the variances and correlations being estimates. This is Kenward and
 * Roger's (1997) method without its term in second derivatives, which would make it depend on how the model is written.
 *
 * <p>Their sums over pairs of parameters become single sums, over directions in which the estimates are independent with
 * variance 1. A variance that ended at 0 is among them: the data may say little of it, and it is no more known than another.
 */
final class Uncertainty {
    /** Up to so many plots Fisher's information is quick. Beyond, the average information is close to it. */
    private static final int MOST_PLOTS_FOR_FISHER = 600;
    /** Of the most that a random term's plots could tell. With less, the fixed terms span it. */
    private static final double ABSORBED = 1e-12;

    /** The groups whose variances follow the point's coordinates among the parameters. */
    final int[] random;

    final List<double[]> directions;
    /**
     * The covariance of the coefficients if the model were known, the adjusted covariance, and the change of the first along
     * each direction. The {@link #estimate variances} of an estimate are its quadratic forms in these.
     */
    final List<double[][]> matrices = new ArrayList<>();

    private final MixedModel model;
    private final double[][] plain;
    private final int residualFreedom;

    Uncertainty(MixedModel model) {
        this.model = model;
        Terms terms = model.terms;
        residualFreedom = terms.residualFreedom();
        plain = model.effects.covariance();
        // Treatments without a variance all get the same mean, which leaves nothing to be in doubt of.
        random = IntStream.of(terms.random())
                .filter(g -> g < terms.groups.size() - 1 || model.effects.variances[g] > 0)
                .toArray();
        Information source = new Information(
                model, IntStream.of(random).mapToObj(terms.factors::get).toList());
        double[][] information = terms.lines.length <= MOST_PLOTS_FOR_FISHER ? source.expected() : source.average();
        for (int r = 0; r < random.length; r++) {
            int at = model.point.length + r;
            double most = coefficients(random[r])
                    .mapToDouble(c -> model.gram[c][c] * model.gram[c][c])
                    .sum();
            if (model.effects.variances[random[r]] == 0 && information[at][at] < ABSORBED * most) {
                Arrays.fill(information[at], 0);
                Arrays.stream(information).forEach(row -> row[at] = 0);
            }
        }
        directions = CovarianceSlopes.independentDirections(information);
        matrices.add(plain);
        matrices.add(Matrices.copy(plain));
        directions.forEach(direction -> matrices.add(new double[plain.length][plain.length]));
        Blocks.map(plain.length, this::adjust);
    }

    private IntStream coefficients(int group) {
        return IntStream.range(model.terms.start(group), model.terms.start(group + 1));
    }

    /**
     * Fills some columns of the matrices. Along a direction with the derivative {@code V′}, and {@code D} that of the random
     * coefficients' variances, the coefficients move by {@code Mᵀ·P·y}. Here {@code M = V′·V⁻¹·T·C − T·R} and {@code R =
     * D·(I − Tᵀ·V⁻¹·T·C)}. The covariance grows by twice the sum of {@code Mᵀ·P·M}.
     */
    private int adjust(int from, int to) {
        SparseRows terms = model.terms.incidence;
        int size = plain.length;
        double[][] estimator = model.solve(terms.times(Blocks.columns(plain, from, to)));
        double[][] shrunk = Blocks.add(Blocks.identity(size, from, to), -1, terms.transposedTimes(estimator, size));
        double[][] byPlot = new double[estimator.length][to - from];
        double[][] byCoefficient = new double[size][to - from];
        for (int d = 0; d < directions.size(); d++) {
            double[] direction = directions.get(d);
            double[][] ofRandom = ofRandom(direction, shrunk);
            double[][] solved = model.solve(Blocks.add(model.change(direction, estimator), -1, terms.times(ofRandom)));
            double[][] moved = Matrices.multiply(plain, terms.transposedTimes(solved, size));
            double[][] projected = Blocks.add(solved, -1, model.solve(terms.times(moved)));
            Blocks.add(byPlot, 1, model.change(direction, projected));
            Blocks.add(byCoefficient, 1, ofRandom(direction, terms.transposedTimes(projected, size)));
            Blocks.put(matrices.get(2 + d), from, Blocks.add(moved, 1, ofRandom));
        }
        double[][] totals = terms.transposedTimes(model.solve(Blocks.add(byPlot, 1, terms.times(byCoefficient))), size);
        double[][] growth = Blocks.add(Matrices.multiply(plain, totals), -1, byCoefficient);
        Blocks.put(matrices.get(1), from, Blocks.add(Blocks.columns(plain, from, to), 2, growth));
        return to;
    }

    /** {@code D} times a matrix. */
    private double[][] ofRandom(double[] direction, double[][] byCoefficient) {
        double[][] product = new double[byCoefficient.length][byCoefficient[0].length];
        for (int r = 0; r < random.length; r++) {
            double change = direction[model.point.length + r];
            coefficients(random[r]).forEach(c -> Vectors.addScaled(product[c], change, byCoefficient[c]));
        }
        return product;
    }

    /**
     * An estimate with Satterthwaite's degrees of freedom, which are Kenward and Roger's too.
     *
     * @param variances its quadratic form in each of the {@link #matrices}
     * @param further a variance that is not the coefficients'
     */
    Trial.Estimate estimate(double value, double[] variances, double further) {
        double doubt = Arrays.stream(variances, 2, variances.length)
                .map(change -> change * change)
                .sum();
        return new Trial.Estimate(
                value,
                Math.sqrt(Math.max(0, variances[1] + further)),
                freedom(variances[0], doubt),
                Math.sqrt(Math.max(0, variances[0] + further)));
    }

    /** The degrees of freedom of a variance, from the sum of the squares of its changes. */
    double freedom(double variance, double doubt) {
        return doubt > 0 && variance > 0
                ? Math.max(1, Math.min(residualFreedom, 2 * variance * variance / doubt))
                : residualFreedom;
    }

    /** Wald's statistic that some combinations of the coefficients are 0, over their number, if the model were known. */
    double plainF(SparseRows rows) {
        return wald(factor(rows.covariance(plain)), rows);
    }

    /** The test that they are 0. */
    FTest test(SparseRows rows) {
        double[][] inverse = factor(rows.covariance(plain)).inverse();
        double a1 = 0;
        double a2 = 0;
        for (double[][] change : matrices.subList(2, matrices.size())) {
            double[][] relative = Matrices.multiply(inverse, rows.covariance(change));
            a1 += Math.pow(
                    IntStream.range(0, inverse.length)
                            .mapToDouble(i -> relative[i][i])
                            .sum(),
                    2);
            a2 += Blocks.dot(relative, Matrices.transpose(relative));
        }
        double f = wald(factor(rows.covariance(matrices.get(1))), rows);
        return Wald.matched(f, inverse.length, a1, a2, residualFreedom);
    }

    private double wald(Cholesky covariance, SparseRows rows) {
        double[] white = covariance.whiten(rows.times(model.effects.coefficients));
        return Vectors.dot(white, white) / white.length;
    }

    private static Cholesky factor(double[][] covariance) {
        return Cholesky.inPlace(covariance)
                .orElseThrow(() -> new ComputationException(
                        "The differences between treatments have no error under this model. Add {@nugget}."));
    }
}
