package dev.wold.estimate.internal.conditional;

import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.internal.causal.LagPolynomial;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * The solution of {@code γ(h) = Σ ar[j]·γ(h−j)} over some lags: the best linear predictor from the cells there.
 *
 * @param autoregression {@code 1 − Σ ar[j]·z^j}
 * @param variance the variance of its error
 */
record YuleWalker(LagPolynomial autoregression, double variance) {
    /** Solves the equations; empty unless the covariances of the cell and those neighbours are positive definite. */
    static Optional<YuleWalker> solve(List<Lag> lags, ToDoubleFunction<Lag> covariance) {
        double[] withCell = lags.stream().mapToDouble(covariance).toArray();
        double[][] between = lags.stream()
                .map(lag -> lags.stream()
                        .mapToDouble(other -> covariance.applyAsDouble(lag.minus(other)))
                        .toArray())
                .toArray(double[][]::new);
        return Cholesky.inPlace(between)
                .map(factor -> {
                    double[] weights = factor.solve(withCell);
                    SortedMap<Lag, Double> coefficients = new TreeMap<>();
                    for (int i = 0; i < weights.length; i++) {
                        coefficients.put(lags.get(i), -weights[i]);
                    }
                    return new YuleWalker(
                            new LagPolynomial(coefficients),
                            covariance.applyAsDouble(Lag.ZERO) - Vectors.dot(weights, withCell));
                })
                .filter(solution -> solution.variance > 0);
    }
}
