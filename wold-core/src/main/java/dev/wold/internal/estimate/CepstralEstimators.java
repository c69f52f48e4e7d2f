package dev.wold.internal.estimate;

import dev.wold.estimate.Method;
import dev.wold.internal.spectral.BandEstimator;
import dev.wold.internal.spectral.DebiasedEstimator;
import dev.wold.internal.spectral.WhittleEstimator;
import java.util.List;

/** The registry's lines for this group of estimators. */
final class CepstralEstimators {
    static final List<Estimator> ALL = List.of(
            new WhittleEstimator(Method.WHITTLE),
            new WhittleEstimator(Method.WHITTLE_MESH),
            new DebiasedEstimator(),
            new BandEstimator(Method.REGRESSION),
            new BandEstimator(Method.GPH),
            new BandEstimator(Method.LOCAL_WHITTLE),
            new BandEstimator(Method.AVERAGED_PERIODOGRAM),
            new BayesEstimator());

    private CepstralEstimators() {}
}
