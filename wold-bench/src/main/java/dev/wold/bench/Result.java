package dev.wold.bench;

import dev.wold.grid.Grid;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;

/** How one filler did on one grid. The scores that need standard errors are NaN if it gives none. */
record Result(double rmse, double crps, double intervalScore, double coverage, double seconds) {
    static Result of(Grid gappy, Grid truth, Grid filled, @Nullable Grid errors, double seconds) {
        NormalDistribution n = NormalDistribution.of(0, 1);
        double[] g = gappy.toArray(), t = truth.toArray(), f = filled.toArray();
        double[] s = errors == null ? null : errors.toArray();
        double sq = 0, crps = 0, is = 0, cover = 0, count = 0, q = n.inverseCumulativeProbability(0.975);
        for (int i = 0; i < g.length; i++) {
            if (Double.isNaN(g[i]) && !Double.isNaN(t[i])) {
                double e = t[i] - f[i], se = s == null ? Double.NaN : s[i], z = e / se;
                count++;
                sq += e * e;
                crps += s == null
                        ? se
                        : se * (z * (2 * n.cumulativeProbability(z) - 1) + 2 * n.density(z) - 1 / Math.sqrt(Math.PI));
                is += 2 * q * se + 40 * Math.max(0, Math.abs(e) - q * se);
                cover += s == null ? se : Math.abs(z) <= q ? 1 : 0;
            }
        }
        return new Result(Math.sqrt(sq / count), crps / count, is / count, cover / count, seconds);
    }

    static Result mean(List<Result> results) {
        return new Result(
                mean(results, Result::rmse),
                mean(results, Result::crps),
                mean(results, Result::intervalScore),
                mean(results, Result::coverage),
                mean(results, Result::seconds));
    }

    private static double mean(List<Result> results, ToDoubleFunction<Result> part) {
        return results.stream().mapToDouble(part).average().orElseThrow();
    }
}
