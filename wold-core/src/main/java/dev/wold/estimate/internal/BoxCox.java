package dev.wold.estimate.internal;

import dev.wold.grid.Grid;
import dev.wold.internal.kriging.Whitening;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.Transform;
import dev.wold.model.internal.Families;
import dev.wold.model.internal.mean.Mean;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.mean.Scale;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Chooses a Box-Cox power by profile likelihood under one fixed, rough correlation. Powers run from 0 to 2: a negative
 * one would leave predictions without a mean in the user's units.
 */
final class BoxCox {
    /** Powers 0.05 apart, finer than the data can tell them. */
    private static final int STEPS = 40;

    private static final double HIGHEST_POWER = 2;
    private static final Model WORKING_MODEL = Model.of("tempered", Map.of("alpha", 1.0, "kappa", 0.3));

    private BoxCox() {}

    static Scale choose(Grid grid, long seed) {
        Observations logs = new Observations(
                new Scale(Transform.BOXCOX, 0).forward(grid), Map.of(), List.of(Mean.INTERCEPT), List.of());
        Whitening whitening = Whitening.of(logs, Families.spectrum(WORKING_MODEL), seed);
        double best = 0;
        double leastSquares = Double.POSITIVE_INFINITY;
        for (int step = 0; step <= STEPS; step++) {
            // The logs are centred, so the geometric mean is 1 and the Jacobian drops out.
            double power = HIGHEST_POWER * step / STEPS;
            double[] values = Arrays.stream(logs.values)
                    .map(log -> power == 0 ? log : Math.expm1(power * log) / power)
                    .toArray();
            double[] white = whitening.factor.whiten(logs.design.residuals(values, whitening.trend(values)));
            if (Vectors.dot(white, white) < leastSquares) {
                leastSquares = Vectors.dot(white, white);
                best = power;
            }
        }
        return new Scale(Transform.BOXCOX, best);
    }
}
