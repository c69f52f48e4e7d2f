package dev.wold.estimate.internal.conditional;

import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.model.Model;
import dev.wold.model.internal.causal.RandomCoefficients;
import dev.wold.model.internal.space.ParameterSpace;
import java.util.List;
import java.util.Optional;

/** Keeps the covariance matrix {@code Π} of random coefficients positive definite in a search: {@code −weight·log det Π}. */
final class CovarianceBarrier {
    /**
     * The weights of successive searches. The last bounds what each lag loses of the log-likelihood, and the others let
     * Newton's steps follow the edge.
     */
    static final double[] WEIGHTS = {1, 3e-2, 1e-3, 3e-5};

    private final List<Lag> lags;
    private final double weight;

    /** The row and column that each coordinate sets; negative for one outside the matrix. */
    private final int[][] places;

    private double[][] inverse = new double[0][];

    CovarianceBarrier(ParameterSpace space, double weight) {
        RandomCoefficients start = RandomCoefficients.of(space.template());
        start.check();
        this.lags = start.lags();
        this.weight = weight;
        this.places = space.coordinates().stream()
                .map(coordinate -> start.entries().get(coordinate.name()))
                .map(entry -> entry == null
                        ? new int[] {-1, -1}
                        : new int[] {lags.indexOf(entry.first()), lags.indexOf(entry.second())})
                .toArray(int[][]::new);
    }

    /** Whether a space moves the entries of a matrix that has covariances. */
    static boolean suits(ParameterSpace space) {
        RandomCoefficients coefficients = RandomCoefficients.of(space.template());
        return coefficients.correlated() && space.names().stream().anyMatch(coefficients.entries()::containsKey);
    }

    /** The barrier's value, infinite outside, adding its derivatives to a gradient. */
    double add(Model model, double[] gradient) {
        Optional<Cholesky> factor =
                Cholesky.inPlace(RandomCoefficients.of(model).matrix(lags));
        if (factor.isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        double value = -weight * factor.get().logDeterminant();
        inverse = factor.get().inverse();
        for (int i = 0; i < places.length; i++) {
            gradient[i] -= count(i) == 0 ? 0 : weight * count(i) * inverse[places[i][0]][places[i][1]];
        }
        return value;
    }

    /** The second derivative by two coordinates, where it was last evaluated. */
    double curvature(int i, int j) {
        if (count(i) == 0 || count(j) == 0) {
            return 0;
        }
        double[] first = inverse[places[i][0]];
        double[] second = inverse[places[i][1]];
        int[] other = places[j];
        return weight
                * count(i)
                * count(j)
                / 2
                * (first[other[0]] * second[other[1]] + first[other[1]] * second[other[0]]);
    }

    /** How often a coordinate occurs in the matrix. */
    private int count(int i) {
        return places[i][0] < 0 || places[i][1] < 0 ? 0 : places[i][0] == places[i][1] ? 1 : 2;
    }
}
