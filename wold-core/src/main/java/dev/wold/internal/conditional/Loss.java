package dev.wold.internal.conditional;

import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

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

    /** The variances, where they weigh the cells; else the one mean square that scales the sum. */
    private final double[] scales;

    Loss(Kind kind, Innovations innovations) {
        double[] errors = innovations.errors();
        int count = errors.length;
        this.kind = kind;
        this.innovations = innovations;
        this.byError = new double[count];
        this.byVariance = new double[count];
        if (kind == Kind.GAUSSIAN) {
            this.scales = innovations.variances();
            double sum = count * Math.log(2 * Math.PI);
            for (int i = 0; i < count; i++) {
                byError[i] = errors[i] / scales[i];
                byVariance[i] = (1 - errors[i] * byError[i]) / (2 * scales[i]);
                sum += Math.log(scales[i]) + errors[i] * byError[i];
            }
            this.value = sum / 2;
        } else {
            double[] misses = kind == Kind.ERRORS
                    ? errors
                    : Vectors.plus(innovations.variances(), -1, Vectors.product(errors, errors));
            this.scales = new double[] {Vectors.dot(misses, misses) / count};
            Vectors.addScaled(kind == Kind.ERRORS ? byError : byVariance, 1 / scales[0], misses);
            this.value = count * Math.log(scales[0]) / 2;
        }
    }

    double[] gradient(List<String> parameters) {
        return innovations.gradient(parameters, byError, byVariance);
    }

    /** The expected curvature, in which the parameters of the mean and those of the variance do not meet. */
    double[][] information(List<String> parameters) {
        double[][] weighted = new double[parameters.size()][];
        double[] forErrors = new double[byError.length];
        Arrays.setAll(forErrors, i -> 1 / Math.sqrt(scales[kind == Kind.GAUSSIAN ? i : 0]));
        double[] forVariances = kind == Kind.GAUSSIAN
                ? Vectors.scaled(Vectors.product(forErrors, forErrors), Math.sqrt(0.5))
                : forErrors;
        for (int p = 0; p < weighted.length; p++) {
            weighted[p] = innovations.slope(parameters.get(p));
            Vectors.multiply(weighted[p], innovations.movesVariances(parameters.get(p)) ? forVariances : forErrors);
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
        if (parameters.isEmpty()) {
            return Optional.of(new double[0][]);
        }
        return Cholesky.inPlace(information(parameters)).map(factor -> {
            double[][] scores = new double[parameters.size()][];
            for (int p = 0; p < scores.length; p++) {
                scores[p] = innovations.slope(parameters.get(p));
                Vectors.multiply(scores[p], innovations.movesVariances(parameters.get(p)) ? byVariance : byError);
            }
            return Matrices.multiply(factor.inverse(), scores);
        });
    }
}
