package dev.wold.estimate.internal.conditional;

import dev.wold.describe.internal.SampleCovariances;
import dev.wold.estimate.Method;
import dev.wold.estimate.internal.conditional.CepstralMatch.Window;
import dev.wold.estimate.internal.conditional.LossMinimiser.Minimum;
import dev.wold.grid.Grid;
import dev.wold.grid.Lag;
import dev.wold.grid.LagTable;
import dev.wold.internal.numeric.Cholesky;
import dev.wold.internal.numeric.Matrices;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.causal.ArmaFamily;
import dev.wold.model.internal.mean.Observations;
import dev.wold.model.internal.space.ParameterSpace;
import dev.wold.model.internal.spectrum.EvenTable;
import dev.wold.run.ComputationException;
import dev.wold.run.Warning;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The Yule-Walker equations (Saidi 2.2.2). The classical estimate divides every sum of products by the number of cells,
 * which biases it by as much as its standard error. Dividing by the number of pairs takes off that bias at any order,
 * and at the first it takes off her (2.10). A model with moving averages is matched to a long autoregression.
 */
public final class YuleWalkerEstimator extends ConditionalEstimator {
    /** A long autoregression has at most one coefficient for so many cells. */
    private static final int CELLS_PER_LAG = 25;

    /** The squared distance from least squares, in standard errors per parameter, beyond which a warning is given. */
    private static final double SPOILT = 5;

    private static final Warning UNCORRECTED = new Warning(
            "bias-uncorrected",
            "The field is too smooth for the correction of the Yule-Walker bias, so the estimate is the classical one,"
                    + " which lies too near 0. Use {@method least-squares} or ml.");
    private static final Warning ROUGH = new Warning(
            "edge-effects",
            "Edges and gaps disturb the sample covariances of this field, so the Yule-Walker estimate is further off"
                    + " than its standard errors say. Use {@method least-squares} or ml.");

    /** The estimator for arma. */
    public YuleWalkerEstimator() {
        super(ArmaFamily.NAME);
    }

    @Override
    public Method method() {
        return Method.YULE_WALKER;
    }

    @Override
    Raw search(Steps steps) {
        steps.requireNoise();
        Observations data = steps.problem().data();
        Window window = Window.of(steps.problem(), data.rows, data.cols);
        SampleCovariances covariances = SampleCovariances.of(
                Grid.of(data.rows, data.cols, data.spread(data.values, Double.NaN)),
                window.maxRow(),
                2 * window.maxCol());
        Minimum classical = solve(steps, window, covariances.biased())
                .orElseThrow(() -> new ComputationException(
                        "The Yule-Walker equations are singular on this grid. Use a lower order, or {@method ml}."));
        Optional<Minimum> corrected = solve(steps, window, covariances.unbiased());
        Minimum best = corrected.orElse(classical);
        Map<String, Double> uncorrected = new LinkedHashMap<>();
        steps.names(Steps.MEAN)
                .forEach(name -> uncorrected.put(name, classical.model().parameter(name)));
        List<Warning> warnings =
                corrected.isEmpty() ? List.of(UNCORRECTED) : isSpoilt(steps, best.model()) ? List.of(ROUGH) : List.of();
        return new Raw(
                steps.withStartingVariances(best.model()),
                best.converged(),
                Map.of("uncorrected", uncorrected),
                warnings);
    }

    private static Optional<Minimum> solve(Steps steps, Window window, EvenTable sample) {
        Model template = steps.problem().space().template();
        LagTable covariance = sample.toLagTable(1);
        List<Lag> lags = Conditioning.family(template).lags(template);
        if (steps.space(template, Steps.MEAN).size() == lags.size()
                && ArmaFamily.movingAverage(template).coefficients().isEmpty()) {
            return YuleWalker.solve(lags, covariance::get)
                    .map(solution ->
                            new Minimum(template.with(solution.autoregression().named(ArmaFamily.AR, -1)), true));
        }
        return YuleWalker.solve(longLags(lags, window, steps.problem().data().count()), covariance::get)
                .map(solution -> CepstralMatch.of(
                        steps, template, window, Vectors.scaled(window.logarithm(solution.autoregression()), -1)));
    }

    /** The model's own lags and those that follow from them, as far out as the number of cells bears. */
    private static List<Lag> longLags(List<Lag> own, Window window, int cells) {
        List<Lag> lags = new ArrayList<>(own);
        int most = Math.max(3 * own.size(), cells / CELLS_PER_LAG);
        for (int i = 0; i < lags.size(); i++) {
            for (Lag step : own) {
                Lag next = lags.get(i).plus(step);
                boolean inside = next.row() <= window.maxRow() && Math.abs(next.col()) <= window.maxCol();
                if (inside && lags.size() < most && !lags.contains(next)) {
                    lags.add(next);
                }
            }
        }
        return lags;
    }

    /** The score statistic of least squares at the estimate, which is near 0 when the two agree. */
    private static boolean isSpoilt(Steps steps, Model model) {
        ParameterSpace space = steps.space(model, Steps.MEAN);
        Loss loss = new Loss(Loss.Kind.ERRORS, model, steps.sample());
        double[] gradient = space.chain(space.start(), loss.gradient(space.names()));
        return space.size() > 0
                && Cholesky.inPlace(Matrices.sandwich(space.jacobian(space.start()), loss.information(space.names())))
                        .map(factor -> Vectors.dot(gradient, factor.solve(gradient)) > SPOILT * space.size())
                        .orElse(false);
    }
}
