package dev.wold.analyse.internal.trial;

import dev.wold.estimate.internal.CovarianceSlopes;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Shrinkage;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.run.internal.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A trial at one point of its spatial model, with the random terms' variances at their best.
 *
 * <p>{@code V} is the covariance of the plots about the terms {@code T}, and {@code C} that of the errors of the terms'
 * coefficients. {@code P = V⁻¹ − V⁻¹·T·C·Tᵀ·V⁻¹} turns the values into their weights. The <em>parameters</em> are the
 * spatial coordinates and then the logarithm of each random term's variance, where that is not 0.
 */
final class MixedModel {
    /** Columns of {@code P} that are worked on together: few enough to stay in the cache. */
    private static final int COLUMNS_PER_TASK = 256;

    final Terms terms;
    final SpatialModel spatial;
    final double[] point;
    final EvenTable table;
    final Shrinkage effects;
    final double logLikelihood;

    private final List<Precision> precisions;

    /** @param start the random terms' variances at a point nearby, or empty */
    MixedModel(Terms terms, SpatialModel spatial, double[] point, double[] start) {
        this.terms = terms;
        this.spatial = spatial;
        this.point = point.clone();
        this.table = spatial.table(point);
        this.precisions = terms.fields.stream()
                .map(field -> spatial.precision(point, table, field))
                .toList();
        Incidence all = terms.incidence;
        double[][] gram = all.transposedTimes(solve(all.dense()), all.width);
        this.effects = Shrinkage.ofGram(terms.groups, gram, all.plots(), Shrinkage.Noise.UNIT, start);
        this.logLikelihood = effects.logLikelihood
                - precisions.stream().mapToDouble(Precision::logDeterminant).sum() / 2;
    }

    /** {@code V⁻¹} times a matrix. */
    double[][] solve(double[][] byPlot) {
        return IntStream.range(0, precisions.size())
                .mapToObj(
                        f -> precisions.get(f).times().apply(terms.fields.get(f).part(byPlot)))
                .flatMap(Arrays::stream)
                .toArray(double[][]::new);
    }

    /** The matrix of a table over the plots, times a matrix. */
    double[][] times(EvenTable byLag, double[][] byPlot) {
        return terms.fields.stream()
                .flatMap(field -> Arrays.stream(field.times(byLag, byPlot)))
                .toArray(double[][]::new);
    }

    /** What the search and the errors need beyond the likelihood. It costs several times as much. */
    final class Derivatives {
        /** {@code C}. */
        final double[][] covariance = effects.covariance();
        /** {@code P·y}. */
        final double[] weights;
        /** The diagonal of {@code P}: the variance of each weight. */
        final double[] weightVariances = new double[terms.incidence.plots()];

        final CovarianceSlopes slopes = new CovarianceSlopes(spatial::table, point, true);
        /** The random terms that are among the parameters. */
        final int[] random = IntStream.range(0, terms.groups.size())
                .filter(g -> terms.groups.get(g).shrunk() && effects.variances[g] > 0)
                .toArray();
        /** Of the negative log-likelihood, by the spatial coordinates. */
        final double[] gradient;
        /** The average information about the parameters (Gilmour, Thompson and Cullis), with that of any priors. */
        final double[][] information;

        Derivatives() {
            double[][] solved = solve(terms.residuals(effects.coefficients));
            weights = Matrices.transpose(solved)[0];
            double[] byLag = slopesByLag();
            gradient = slopes.derivatives.stream()
                    .mapToDouble(derivative -> Vectors.dot(derivative.values, byLag))
                    .toArray();
            List<double[]> changes = new ArrayList<>();
            slopes.derivatives.forEach(derivative -> changes.add(Matrices.transpose(times(derivative, solved))[0]));
            for (int group : random) {
                double[][] coefficients = Matrices.transpose(new double[][] {effects.coefficients});
                changes.add(Matrices.transpose(terms.incidence.times(terms.only(group, coefficients)))[0]);
            }
            double[][] byPlot = Matrices.transpose(changes.toArray(double[][]::new));
            information = new Projected(byPlot).squares;
            for (int i = 0; i < information.length; i++) {
                Vectors.scale(information[i], 0.5);
                information[i][i] += i < point.length ? spatial.priors().get(i).precision() : 0;
            }
        }

        /** For a matrix {@code B} with a row for each plot: {@code Bᵀ·P·B}, and the coefficients that it would have as values. */
        final class Projected {
            final double[][] squares;
            final double[][] coefficients;

            Projected(double[][] byPlot) {
                double[][] solved = solve(byPlot);
                double[][] totals = terms.incidence.transposedTimes(solved, covariance.length);
                coefficients = Matrices.multiply(covariance, totals);
                squares = Matrices.multiply(Matrices.transpose(byPlot), solved);
                double[][] explained = Matrices.multiply(Matrices.transpose(totals), coefficients);
                IntStream.range(0, squares.length).forEach(i -> Vectors.addScaled(squares[i], -1, explained[i]));
            }
        }

        /** The sum of {@code (P − weights·weightsᵀ)/2} over the pairs of plots at each lag. */
        private double[] slopesByLag() {
            double[][] estimator = solve(terms.incidence.times(covariance));
            double[] sums = new double[table.values.length];
            for (int f = 0; f < precisions.size(); f++) {
                Field field = terms.fields.get(f);
                Precision precision = precisions.get(f);
                Parallel.map(
                                (field.cells.length + COLUMNS_PER_TASK - 1) / COLUMNS_PER_TASK,
                                task -> slopesByLag(field, precision, estimator, task * COLUMNS_PER_TASK))
                        .forEach(part -> Vectors.addScaled(sums, 0.5, part));
            }
            return sums;
        }

        /** Some columns of {@code P} are those of {@code V⁻¹·(I − T·estimatorᵀ)}. */
        private double[] slopesByLag(Field field, Precision precision, double[][] estimator, int from) {
            int count = Math.min(COLUMNS_PER_TASK, field.cells.length - from);
            int first = field.first + from;
            double[][] fitted = terms.incidence.times(
                    Matrices.transpose(Arrays.copyOfRange(estimator, first, first + count)),
                    field.first,
                    field.cells.length);
            IntStream.range(0, count).forEach(j -> fitted[from + j][j] -= 1);
            double[][] negated = precision.times().apply(fitted);
            int[] positions = table.positions(field.cells, field.cols);
            double[] sums = new double[table.values.length];
            for (int i = 0; i < negated.length; i++) {
                for (int j = 0; j < count; j++) {
                    sums[Math.abs(positions[i] - positions[from + j])] -=
                            negated[i][j] + weights[field.first + i] * weights[first + j];
                }
            }
            IntStream.range(0, count).forEach(j -> weightVariances[first + j] = -negated[from + j][j]);
            return sums;
        }
    }
}
