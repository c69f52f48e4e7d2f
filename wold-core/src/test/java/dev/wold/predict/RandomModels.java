package dev.wold.predict;

import dev.wold.grid.Lag;
import dev.wold.grid.LagTable;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Short-range cepstral models, whose infinite pasts a modest window stands in for. */
final class RandomModels {
    private RandomModels() {}

    static Model next(Random random, boolean quarterPlane) {
        Map<String, Double> theta = new HashMap<>(Map.of("theta[0,0]", random.nextDouble(-3, 3)));
        theta.put("theta[1,0]", random.nextDouble(-0.5, 0.5));
        theta.put("theta[0,1]", random.nextDouble(-0.5, 0.5));
        theta.put("theta[1,1]", random.nextDouble(-0.2, 0.2));
        if (!quarterPlane) {
            theta.put("theta[1,-1]", random.nextDouble(0.05, 0.2));
        }
        return Model.of("exp", theta);
    }

    /** Weights of the cells, and then the error variance, of the projection of a target on them. */
    static double[] project(LagTable covariance, List<Lag> cells, Lag target) {
        double[][] matrix = new double[cells.size()][];
        Arrays.setAll(matrix, i -> between(covariance, cells, cells.get(i)));
        double[] cross = between(covariance, cells, target);
        double[] weights = Cholesky.inPlace(matrix).orElseThrow().solve(cross);
        double[] found = Arrays.copyOf(weights, weights.length + 1);
        found[weights.length] = covariance.get(0, 0) - Vectors.dot(weights, cross);
        return found;
    }

    static double[] between(LagTable covariance, List<Lag> cells, Lag other) {
        return cells.stream()
                .mapToDouble(cell -> covariance.get(cell.minus(other)))
                .toArray();
    }
}
