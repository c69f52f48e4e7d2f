package dev.wold.internal.estimate;

import java.util.List;

/** The registry's lines for this group of estimators. */
final class CausalEstimators {
    static final List<Estimator> ALL = List.of();

    private CausalEstimators() {}
}
