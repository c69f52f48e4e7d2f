package dev.wold.analyse.internal.trial;

import dev.wold.analyse.internal.trial.field.FieldCovariance;
import dev.wold.analyse.internal.trial.field.FieldModels;
import dev.wold.internal.numeric.Blocks;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.mean.Shrinkage;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A trial at one point of its fields' models, with the random terms' variances at their best.
 *
 * <p>{@code V} is the covariance of the plots about the terms {@code T}, and {@code C} that of the errors of the terms'
 * coefficients. {@code P = V⁻¹ − V⁻¹·T·C·Tᵀ·V⁻¹} turns the values into their weights.
 */
final class MixedModel {
    final Terms terms;
    final FieldModels models;
    final double[] point;
    final List<FieldCovariance> fields;
    /** {@code Tᵀ·V⁻¹·T}, with the values as a last column of {@code T}. */
    final double[][] gram;

    final Shrinkage effects;
    final double logLikelihood;
    /** {@code P·y}, as one column. */
    final double[][] weights;
    /** {@code L}, with {@code L·Lᵀ = C}, and its transpose. */
    private final double[][] root;

    private final double[][] rootTurned;

    /** @param start the random terms' variances at a point nearby, or empty */
    MixedModel(Terms terms, FieldModels models, double[] point, double[] start) {
        this.terms = terms;
        this.models = models;
        this.point = point.clone();
        this.fields = models.at(point, terms.fields);
        SparseRows all = terms.incidence;
        this.gram = Blocks.joined(
                Blocks.map(all.width, (from, to) -> all.transposedTimes(solve(all.columns(from, to)), all.width)));
        this.effects = Shrinkage.ofGram(terms.groups, gram, all.size(), Shrinkage.Noise.UNIT, start);
        this.logLikelihood = effects.logLikelihood
                - fields.stream().mapToDouble(FieldCovariance::logDeterminant).sum() / 2;
        this.weights = solve(terms.residuals(effects.coefficients));
        this.rootTurned = effects.covarianceRoot();
        this.root = Matrices.transpose(rootTurned);
    }

    private double[][] byField(double[][] byPlot, BiFunction<Integer, double[][], double[][]> product) {
        return IntStream.range(0, fields.size())
                .mapToObj(f -> product.apply(f, terms.fields.get(f).part(byPlot)))
                .flatMap(Arrays::stream)
                .toArray(double[][]::new);
    }

    /** {@code V⁻¹} times a matrix, which may be overwritten. */
    double[][] solve(double[][] byPlot) {
        return byField(byPlot, (f, part) -> fields.get(f).solve(part));
    }

    /** The derivative of {@code V} along a direction, times a matrix. Entries beyond the point's are passed over. */
    double[][] change(double[] direction, double[][] byPlot) {
        return byField(byPlot, (f, part) -> {
            double[] own = models.of(f, direction);
            return Vectors.maxAbs(own) == 0
                    ? new double[part.length][part[0].length]
                    : fields.get(f).change(own, part);
        });
    }

    /** The random terms whose variance is not 0. */
    List<Factor> varying() {
        return IntStream.of(terms.random())
                .filter(g -> effects.variances[g] > 0)
                .mapToObj(terms.factors::get)
                .toList();
    }

    /** {@code P} times a matrix. */
    double[][] project(double[][] byPlot) {
        double[][] solved = solve(Matrices.copy(byPlot));
        double[][] totals = terms.incidence.transposedTimes(solved, root.length);
        double[][] coefficients = Matrices.multiply(root, Matrices.multiply(rootTurned, totals));
        return Blocks.add(solved, -1, solve(terms.incidence.times(coefficients)));
    }

    /** The sum of a function over the blocks of columns of {@code V⁻¹·T·L}, whose outer product is {@code V⁻¹ − P}. */
    double[] sumOverExplained(Function<double[][], double[]> ofBlock) {
        return Blocks.map(
                        root.length,
                        (from, to) -> ofBlock.apply(solve(terms.incidence.times(Blocks.columns(root, from, to)))))
                .stream()
                .reduce((sum, part) -> Vectors.plus(sum, 1, part))
                .orElseThrow();
    }

    /** Of the negative log-likelihood, by the point's coordinates. */
    double[] gradient() {
        double[] explained = Vectors.plus(sumOverExplained(this::forms), 1, forms(weights));
        return Vectors.scaled(Vectors.plus(gathered(f -> fields.get(f).traces()), -1, explained), 0.5);
    }

    private double[] forms(double[][] byPlot) {
        return gathered(f -> fields.get(f).forms(terms.fields.get(f).part(byPlot)));
    }

    /** Adds up what each field has for its coordinates. */
    private double[] gathered(IntFunction<double[]> ofField) {
        double[] sums = new double[point.length];
        for (int f = 0; f < fields.size(); f++) {
            double[] own = ofField.apply(f);
            for (int i = 0; i < own.length; i++) {
                sums[models.first(f) + i] += own[i];
            }
        }
        return sums;
    }

    /** The diagonal of {@code P}: the variance of each weight. */
    double[] weightVariances() {
        return Vectors.plus(
                fields.stream()
                        .flatMapToDouble(field -> Arrays.stream(field.inverseDiagonal()))
                        .toArray(),
                -1,
                sumOverExplained(block -> Arrays.stream(block)
                        .mapToDouble(row -> Vectors.dot(row, row))
                        .toArray()));
    }
}
