package dev.wold.internal.estimate;

import dev.wold.estimate.Method;
import dev.wold.internal.border.BorderEstimator;
import dev.wold.internal.border.TorusEstimator;
import java.util.List;

/** The registry's lines for this group of estimators. */
final class RationalEstimators {
    static final List<Estimator> ALL =
            List.of(new TorusEstimator(), new BorderEstimator(Method.DIRICHLET), new BorderEstimator(Method.NEUMANN));

    private RationalEstimators() {}
}
