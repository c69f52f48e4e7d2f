package dev.wold.internal.estimate;

import dev.wold.internal.conditional.CepstrumEstimator;
import dev.wold.internal.conditional.FirstOrderEstimator;
import dev.wold.internal.conditional.LeastSquaresEstimator;
import dev.wold.internal.conditional.QuasiLikelihoodEstimator;
import dev.wold.internal.conditional.TwoStepEstimator;
import dev.wold.internal.conditional.YuleWalkerEstimator;
import java.util.List;

/** The registry's lines for this group of estimators. */
final class CausalEstimators {
    static final List<Estimator> ALL = List.of(
            new FirstOrderEstimator(),
            new QuasiLikelihoodEstimator(),
            new TwoStepEstimator(),
            new LeastSquaresEstimator(),
            new YuleWalkerEstimator(),
            new CepstrumEstimator());

    private CausalEstimators() {}
}
