package dev.wold.estimate.internal.conditional;

import dev.wold.estimate.Method;
import dev.wold.estimate.internal.conditional.LossMinimiser.Minimum;
import dev.wold.estimate.internal.problem.Uncertainty;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.causal.ArmaFamily;
import dev.wold.model.internal.causal.RandomCoefficients;
import dev.wold.model.internal.causal.RcarFamily;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Two-step least squares for RCAR (Saidi 2.4.2): cells are regressed on their neighbours, and then the squared errors on
 * the squared neighbours, with no coefficient below 0, or on all their products if the coefficients are correlated.
 * The second step has normal errors only if the field has an eighth
 * moment, and converges only if it has a fourth.
 */
public final class TwoStepEstimator extends ConditionalEstimator {
    private static final int MAX_SWEEPS = 100_000;
    private static final double NEGLIGIBLE_GAIN = 1e-18;

    private static final Warning HEAVY_TAILS = new Warning(
            "heavy-tails",
            "The tails of this field are too heavy for least squares, whose variances may be far off, and further than"
                    + " their standard errors say. Use {@method ml}.");

    /** The estimator for rcar. */
    public TwoStepEstimator() {
        super(RcarFamily.NAME);
    }

    @Override
    public Method method() {
        return Method.LEAST_SQUARES;
    }

    @Override
    Raw search(Steps steps) {
        Minimum mean = steps.mean();
        Model start = steps.withStartingVariances(mean.model());
        Map<String, Double> variances = RandomCoefficients.of(start).correlated()
                ? new LinkedHashMap<>(steps.minimise(Loss.Kind.SQUARED_ERRORS, start, Steps.MEAN.negate())
                        .model()
                        .parameters())
                : regressSquaredErrors(steps, start);
        // A model needs some variance, so where the regression leaves none the likelihood supplies it.
        boolean noneLeft = variances.remove(ArmaFamily.VARIANCE, 0.0);
        Model model = start.with(variances);
        return new Raw(
                noneLeft
                        ? steps.minimise(Loss.Kind.GAUSSIAN, model, Steps.LEVEL).model()
                        : model,
                mean.converged(),
                VarianceScore.details(mean.model(), steps.sample()),
                noneLeft || !RcarFamily.hasEighthMoment(model) ? List.of(HEAVY_TAILS) : List.of());
    }

    /** Non-negative least squares by coordinate descent, on the quadratic that the gradient and information give. */
    private static Map<String, Double> regressSquaredErrors(Steps steps, Model start) {
        List<String> names = steps.names(Steps.MEAN.negate());
        Loss loss = new Loss(Loss.Kind.SQUARED_ERRORS, start, steps.sample());
        double[] gradient = loss.gradient(names);
        double[][] curvature = loss.information(names);
        double[] values = names.stream().mapToDouble(start::parameter).toArray();
        double gain = Double.POSITIVE_INFINITY;
        for (int sweep = 0; sweep < MAX_SWEEPS && gain > NEGLIGIBLE_GAIN; sweep++) {
            gain = 0;
            for (int i = 0; i < values.length; i++) {
                double step = curvature[i][i] > 0 ? Math.max(-values[i], -gradient[i] / curvature[i][i]) : 0;
                values[i] += step;
                Vectors.addScaled(gradient, step, curvature[i]);
                gain += step * step * curvature[i][i];
            }
        }
        Map<String, Double> estimates = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            estimates.put(names.get(i), values[i]);
        }
        return estimates;
    }

    @Override
    Uncertainty uncertainty(Steps steps, Model model) {
        List<String> names = new ArrayList<>(steps.names(Steps.MEAN));
        List<String> variances = steps.names(Steps.MEAN.negate());
        Optional<double[][]> first = new Loss(Loss.Kind.ERRORS, model, steps.sample()).influence(names);
        Optional<double[][]> second = new Loss(Loss.Kind.SQUARED_ERRORS, model, steps.sample()).influence(variances);
        if (first.isEmpty() || second.isEmpty()) {
            return Uncertainty.NONE;
        }
        names.addAll(variances);
        double[][] influence = Stream.concat(Arrays.stream(first.get()), Arrays.stream(second.get()))
                .toArray(double[][]::new);
        return new Uncertainty(names, Matrices.gram(influence));
    }
}
