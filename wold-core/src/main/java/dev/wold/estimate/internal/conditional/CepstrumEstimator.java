package dev.wold.estimate.internal.conditional;

import dev.wold.describe.internal.Periodogram;
import dev.wold.estimate.Method;
import dev.wold.estimate.internal.conditional.CepstralMatch.Window;
import dev.wold.estimate.internal.conditional.LossMinimiser.Minimum;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.grid.Grid;
import dev.wold.internal.numeric.Vectors;
import dev.wold.model.Model;
import dev.wold.model.internal.causal.ArmaFamily;
import dev.wold.model.internal.causal.CausalFamily;
import dev.wold.model.internal.spectrum.EvenTable;
import java.util.Optional;

/**
 * ARMA coefficients from the cepstrum of the periodogram, after Kizilkaya and Kayran (Kohli 3.5.1). A sharp peak leaks
 * over the whole periodogram, so the cepstrum is estimated anew from the residuals of each fit, whose spectrum is nearly
 * flat, and that of the filter is added back.
 */
public final class CepstrumEstimator extends ConditionalEstimator {
    /** Each pass flattens the residuals further, and costs a transform and a match. */
    private static final int PASSES = 4;

    /** The variance of the logarithm of a periodogram value, where a likelihood would have 1. */
    private static final double LOG_VARIANCE = Math.PI * Math.PI / 6;

    /** A frequency with less than this share of the mean power is empty, and has no logarithm. */
    private static final double EMPTY = 1e-12;

    /** The estimator for arma. */
    public CepstrumEstimator() {
        super(ArmaFamily.NAME);
    }

    @Override
    public Method method() {
        return Method.CEPSTRUM;
    }

    @Override
    public Optional<String> objection(Problem problem) {
        return super.objection(problem)
                .or(() -> problem.data().complete() ? Optional.empty() : Optional.of("it needs a grid without gaps"));
    }

    @Override
    double varianceInflation() {
        return LOG_VARIANCE;
    }

    @Override
    Raw search(Steps steps) {
        steps.requireNoise();
        Minimum best = new Minimum(steps.problem().space().template(), true);
        for (int pass = 0; pass < PASSES; pass++) {
            Model filter = steps.keepingFixed(CausalFamily.damped(best.model(), EDGE));
            Grid residuals = steps.sample()
                    .rectangle(Innovations.of(filter, steps.sample()).errors());
            Window window = Window.of(steps.problem(), residuals.rows(), residuals.cols());
            double[] target = Vectors.plus(window.cepstrum(filter), 1, sampleCepstrum(residuals, window));
            best = CepstralMatch.of(steps, steps.problem().space().template(), window, target);
        }
        return Raw.of(steps.withStartingVariances(best.model()), best.converged());
    }

    private static double[] sampleCepstrum(Grid residuals, Window window) {
        // A window of one frequency changes only the origin, which taking out the mean has emptied.
        Periodogram periodogram = Periodogram.of(residuals, 0).smoothed(1, 1);
        double mean = Vectors.sum(periodogram.power) / periodogram.power.length;
        EvenTable cepstrum = periodogram
                .map(power -> power > EMPTY * mean ? Math.log(power / mean) : 0)
                .coefficients(window.maxRow(), window.maxCol());
        return window.tabulate(lag -> cepstrum.get(lag.row(), lag.col()));
    }
}
