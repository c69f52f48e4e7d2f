package dev.wold.analyse.internal.predictability;

import dev.wold.grid.Lag;
import dev.wold.grid.LagTable;
import dev.wold.internal.kriging.VecchiaChain;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.run.ComputationException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * {@code R²(h)} from the nearer cells of a past. The far ones add little and move less, so this serves for derivatives,
 * at a small part of the cost of the infinite past.
 */
public final class NearPast {
    /** The cells that stand in for an infinite past in derivatives: the cost grows as the sixth power. */
    private static final int REACH = 10;

    private final List<Lag> cells = new ArrayList<>();
    private final List<Lag> horizons;
    private final int span;

    /** The cells of a past that lie near the horizons, which are up to so many rows down and columns right. */
    public NearPast(Predicate<Lag> past, List<Lag> horizons, int lags) {
        this.horizons = horizons;
        this.span = 2 * REACH + lags;
        for (int row = -REACH; row <= REACH + lags; row++) {
            for (int col = -REACH; col <= REACH + lags; col++) {
                if (past.test(new Lag(row, col))) {
                    cells.add(new Lag(row, col));
                }
            }
        }
    }

    /** The share of the variance that these cells explain at each horizon. */
    public double[] rSquared(Model model) {
        LagTable covariance = model.autocovariance(span, span);
        double[][] between =
                cells.stream().map(cell -> withCells(cell, covariance)).toArray(double[][]::new);
        for (int i = 0; i < between.length; i++) {
            between[i][i] *= 1 + VecchiaChain.JITTER;
        }
        Cholesky factor = Cholesky.inPlace(between)
                .orElseThrow(() -> new ComputationException("The model's covariance is singular. Add {@nugget}."));
        return horizons.stream()
                .map(horizon -> factor.whiten(withCells(horizon, covariance)))
                .mapToDouble(explained -> Vectors.dot(explained, explained) / covariance.get(0, 0))
                .toArray();
    }

    private double[] withCells(Lag cell, LagTable covariance) {
        return cells.stream()
                .mapToDouble(other -> covariance.get(cell.minus(other)))
                .toArray();
    }
}
