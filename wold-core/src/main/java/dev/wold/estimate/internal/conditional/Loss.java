package dev.wold.estimate.internal.conditional;

import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.space.ParameterSpace;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** How badly innovations fit, on the scale of a negative log-likelihood, with what each cell contributes. */
final class Loss {
    /** What is minimised. */
    enum Kind {
        /** The normal density of each error, given its conditional variance. */
        GAUSSIAN,
        /** The sum of the squared errors. */
        ERRORS,
        /** The sum of the squared differences between the squared errors and the conditional variances. */
        SQUARED_ERRORS
    }

    final double value;

    private final Kind kind;
    private final Innovations innovations;
    private final double[] byError;
    private final double[] byVariance;

    /** What scales each cell's error, or for {@code SQUARED_ERRORS} its miss, to the variance 1. */
    private final double[] standardising;

    Loss(Kind kind, Model model, Sample sample) {
        this.kind = kind;
        this.innovations = Innovations.of(model, sample);
        double[] errors = innovations.errors();
        int count = errors.length;
        this.byError = new double[count];
        this.byVariance = new double[count];
        this.standardising = new double[count];
        if (kind == Kind.GAUSSIAN) {
            double[] variances = innovations.variances();
            double sum = count * Math.log(2 * Math.PI);
            for (int i = 0; i < count; i++) {
                double precision = 1 / variances[i];
                standardising[i] = Math.sqrt(precision);
                byError[i] = errors[i] * precision;
                byVariance[i] = (1 - errors[i] * byError[i]) * precision / 2;
                sum += Math.log(variances[i]) + errors[i] * byError[i];
            }
            this.value = sum / 2;
        } else {
            boolean ofErrors = kind == Kind.ERRORS;
            double[] misses =
                    ofErrors ? errors : Vectors.plus(innovations.variances(), -1, Vectors.product(errors, errors));
            double meanSquare = Vectors.dot(misses, misses) / count;
            Vectors.addScaled(ofErrors ? byError : byVariance, 1 / meanSquare, misses);
            Arrays.fill(standardising, 1 / Math.sqrt(meanSquare));
            this.value = count * Math.log(meanSquare) / 2;
        }
    }

    double[] gradient(List<String> parameters) {
        return innovations.gradient(parameters, byError, byVariance);
    }

    /** The expected curvature, in which the parameters of the mean and those of the variance do not meet. */
    double[][] information(List<String> parameters) {
        double[][] weighted = new double[parameters.size()][];
        double[] forVariances = kind == Kind.GAUSSIAN
                ? Vectors.scaled(Vectors.product(standardising, standardising), Math.sqrt(0.5))
                : standardising;
        for (int p = 0; p < weighted.length; p++) {
            weighted[p] = innovations.slope(parameters.get(p));
            Vectors.multiply(weighted[p], innovations.movesVariances(parameters.get(p)) ? forVariances : standardising);
        }
        double[][] information = Matrices.gram(weighted);
        for (int p = 0; p < weighted.length; p++) {
            for (int q = 0; q < weighted.length; q++) {
                if (innovations.movesVariances(parameters.get(p)) != innovations.movesVariances(parameters.get(q))) {
                    information[p][q] = 0;
                }
            }
        }
        return information;
    }

    /**
     * How far each cell moves each estimate: the inverse information times its score. The inner products of the rows
     * are the sandwich covariance. Empty if the information is singular.
     */
    Optional<double[][]> influence(List<String> parameters) {
        return influence(
                parameters, information -> Cholesky.inPlace(information).map(Cholesky::inverse));
    }

    /** The same for the parameters of a space, at its start. Products move only with their factors. */
    Optional<double[][]> influence(ParameterSpace space) {
        double[][] jacobian = space.jacobian(space.start());
        return space.products().isEmpty()
                ? influence(space.names())
                : influence(space.names(), information -> Cholesky.inPlace(Matrices.sandwich(jacobian, information))
                        .map(factor -> Matrices.sandwich(Matrices.transpose(jacobian), factor.inverse())));
    }

    private Optional<double[][]> influence(
            List<String> parameters, Function<double[][], Optional<double[][]>> inverter) {
        if (parameters.isEmpty()) {
            return Optional.of(new double[0][]);
        }
        return inverter.apply(information(parameters)).map(inverse -> {
            double[][] scores = new double[parameters.size()][];
            for (int p = 0; p < scores.length; p++) {
                scores[p] = innovations.slope(parameters.get(p));
                Vectors.multiply(scores[p], innovations.movesVariances(parameters.get(p)) ? byVariance : byError);
            }
            return Matrices.multiply(inverse, scores);
        });
    }
}
