package dev.wold.estimate.internal.conditional;

import dev.wold.grid.Lag;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.causal.CausalFamily;
import dev.wold.model.internal.causal.LagPolynomial;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * The score test of a constant conditional variance: {@code z = √n·corr(e(t)², Σ X(t−h)²)}. It is one-sided, since the
 * coefficients cannot be negative, and being a correlation it keeps its level when the noise is not normal.
 */
final class VarianceScore {
    private VarianceScore() {}

    /** The test as a detail of the fit, from a model whose mean is that of least squares; none at order 0. */
    static Map<String, Object> details(Model model, Sample sample) {
        CausalFamily.VarianceSeries series =
                Conditioning.family(model).varianceSeries().get(0);
        Set<Lag> lags = LagPolynomial.of(model, series.name(), 1).coefficients().keySet();
        double[] squares = new double[sample.values.length];
        double variance = sample.data.variance();
        Arrays.setAll(squares, at -> sample.observed[at] ? sample.squares[at] / variance : 1);
        double[] neighbours = new double[sample.count()];
        lags.forEach(lag -> Vectors.addScaled(neighbours, 1, sample.lagged(squares, lag, 1)));
        double[] errors = Vectors.scaled(Innovations.of(model, sample).errors(), 1 / Math.sqrt(variance));
        double z = Math.sqrt(sample.count()) * Vectors.dot(unit(Vectors.product(errors, errors)), unit(neighbours));
        if (!Double.isFinite(z)) {
            return Map.of();
        }
        Map<String, Object> test = new LinkedHashMap<>();
        test.put("z", z);
        test.put("p", NormalDistribution.of(0, 1).survivalProbability(z));
        return Map.of(series.test(), test);
    }

    /** The values centred, and scaled to length 1. */
    private static double[] unit(double[] values) {
        double mean = Vectors.sum(values) / values.length;
        double[] centred = new double[values.length];
        for (int i = 0; i < centred.length; i++) {
            centred[i] = values[i] - mean;
        }
        return Vectors.scaled(centred, 1 / Math.sqrt(Vectors.dot(centred, centred)));
    }
}
