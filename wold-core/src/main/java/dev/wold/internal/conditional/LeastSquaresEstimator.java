package dev.wold.internal.conditional;

import dev.wold.estimate.Method;
import dev.wold.internal.causal.ArmaFamily;
import dev.wold.internal.causal.RcarFamily;
import dev.wold.internal.conditional.LossMinimiser.Minimum;
import dev.wold.internal.estimate.Problem;
import dev.wold.internal.estimate.Uncertainty;
import dev.wold.internal.mean.Observations;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Conditional least squares. For RCAR it has a second step (Saidi 2.4.2): the squared errors are regressed on the
 * squared neighbours, with no coefficient below 0.
 */
public final class LeastSquaresEstimator extends ConditionalEstimator {
    /** From this side on, a whole grid loses too little at its edges to be worth a slower likelihood. */
    private static final int AUTOMATIC_SIDE = 50;

    private static final int MAX_SWEEPS = 100_000;
    private static final double NEGLIGIBLE_GAIN = 1e-18;

    private static final Warning RESTARTS = new Warning(
            "ma-across-gaps",
            "Least squares restarts the moving average at every gap, which biases it. --method ml or vecchia does not.");
    private static final Warning NO_VARIANCE_LEFT = new Warning(
            "heavy-tails",
            "Least squares left nothing for the variance, as it can when the tails are heavy, so that parameter is by"
                    + " likelihood. --method ml is more reliable here.");

    /** The estimator for arma and rcar. */
    public LeastSquaresEstimator() {
        super(ArmaFamily.NAME, RcarFamily.NAME);
    }

    @Override
    public Method method() {
        return Method.LEAST_SQUARES;
    }

    @Override
    public boolean automatic(Problem problem) {
        Observations data = problem.data();
        return data.complete()
                && Math.min(data.rows, data.cols) >= AUTOMATIC_SIDE
                && problem.options().covariates().isEmpty();
    }

    @Override
    Raw search(Steps steps) {
        Minimum mean = steps.mean();
        Model start = steps.withStartingVariances(mean.model());
        if (start.family().equals(ArmaFamily.NAME)) {
            boolean restarts =
                    steps.hasMovingAverage() && !steps.problem().data().complete();
            return new Raw(start, mean.converged(), Map.of(), restarts ? List.of(RESTARTS) : List.of());
        }
        Map<String, Double> variances = regressSquaredErrors(steps, start);
        boolean noneLeft = variances.remove(ArmaFamily.VARIANCE, 0.0);
        Model model = start.with(variances);
        return new Raw(
                noneLeft
                        ? steps.minimise(Loss.Kind.GAUSSIAN, model, Steps.LEVEL).model()
                        : model,
                mean.converged(),
                VarianceScore.details(mean.model(), steps.sample()),
                noneLeft ? List.of(NO_VARIANCE_LEFT) : List.of());
    }

    /** Non-negative least squares by coordinate descent, on the quadratic that the gradient and information give. */
    private static Map<String, Double> regressSquaredErrors(Steps steps, Model start) {
        List<String> names = steps.names(Steps.MEAN.negate());
        Loss loss = new Loss(Loss.Kind.SQUARED_ERRORS, Innovations.of(start, steps.sample()));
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
        Innovations innovations = Innovations.of(model, steps.sample());
        List<String> names = new ArrayList<>(steps.names(Steps.MEAN));
        Optional<double[][]> first = new Loss(Loss.Kind.ERRORS, innovations).influence(names);
        List<String> variances = steps.names(Steps.MEAN.negate());
        Optional<double[][]> second = new Loss(Loss.Kind.SQUARED_ERRORS, innovations).influence(variances);
        if (first.isEmpty() || second.isEmpty()) {
            return Uncertainty.NONE;
        }
        names.addAll(variances);
        double[][] influence = Stream.concat(Arrays.stream(first.get()), Arrays.stream(second.get()))
                .toArray(double[][]::new);
        return new Uncertainty(names, Matrices.gram(influence));
    }
}
