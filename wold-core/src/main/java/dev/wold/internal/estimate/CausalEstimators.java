package dev.wold.internal.estimate;

import dev.wold.internal.conditional.LeastSquaresEstimator;
import dev.wold.internal.conditional.QuasiLikelihoodEstimator;
import java.util.List;

/** The registry's lines for this group of estimators. */
final class CausalEstimators {
    static final List<Estimator> ALL = List.of(new QuasiLikelihoodEstimator(), new LeastSquaresEstimator());

    private CausalEstimators() {}
}
