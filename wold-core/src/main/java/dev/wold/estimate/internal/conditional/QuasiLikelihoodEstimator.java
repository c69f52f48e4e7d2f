package dev.wold.estimate.internal.conditional;

import dev.wold.estimate.Method;
import dev.wold.estimate.internal.conditional.LossMinimiser.Minimum;
import dev.wold.estimate.internal.problem.Problem;
import dev.wold.model.Model;
import dev.wold.model.internal.causal.GarchFamily;
import dev.wold.model.internal.causal.RcarFamily;
import dev.wold.run.Warning;
import java.util.List;
import java.util.Locale;

/**
 * Maximises the product of each cell's normal density given its past (Saidi 2.3.1). The estimates are consistent
 * whatever the law of the noise, and their standard errors allow for it.
 */
public final class QuasiLikelihoodEstimator extends ConditionalEstimator {
    /** A correlation between neighbours that is too large both to be chance and to be harmless. */
    private static final double NOTABLE_CORRELATION = 0.1;

    private static final double CHANCE_IN_STANDARD_ERRORS = 6;

    /** The estimator for rcar and garch. */
    public QuasiLikelihoodEstimator() {
        super(RcarFamily.NAME, GarchFamily.NAME);
    }

    @Override
    public Method method() {
        return Method.ML;
    }

    @Override
    public boolean automatic(Problem problem) {
        return true;
    }

    @Override
    Raw search(Steps steps) {
        Model mean = steps.mean().model();
        Minimum best = steps.minimise(Loss.Kind.GAUSSIAN, steps.withStartingVariances(mean), coordinate -> true);
        return new Raw(
                best.model(),
                best.converged(),
                VarianceScore.details(mean, steps.sample()),
                Conditioning.family(mean).hasAutoregression() ? List.of() : correlatedCells(steps.sample()));
    }

    private static List<Warning> correlatedCells(Sample sample) {
        double correlation = sample.neighbourCorrelation();
        if (correlation < Math.max(NOTABLE_CORRELATION, CHANCE_IN_STANDARD_ERRORS / Math.sqrt(sample.count()))) {
            return List.of();
        }
        return List.of(new Warning(
                "correlated-cells",
                String.format(
                        Locale.ROOT,
                        "A garch field has uncorrelated cells, but neighbours here have a correlation of %.2f."
                                + " Fit it to the {@residuals} that one-step gives under arma instead.",
                        correlation)));
    }
}
