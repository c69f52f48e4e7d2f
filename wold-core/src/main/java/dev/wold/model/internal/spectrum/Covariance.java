package dev.wold.model.internal.spectrum;

import java.util.List;
import java.util.function.BiFunction;

/** Autocovariances, with the way back from them to the parameters. */
public interface Covariance extends Coefficients {
    /** {@code Σ weights(h)·∂γ(h)/∂parameter} over the stored lags, for each parameter. The tables match in shape. */
    double[] gradient(List<String> parameters, EvenTable weights);

    /** Autocovariances found some other way than by quadrature. */
    static Covariance of(EvenTable table, boolean converged, BiFunction<List<String>, EvenTable, double[]> gradient) {
        return new Covariance() {
            @Override
            public EvenTable table() {
                return table;
            }

            @Override
            public boolean converged() {
                return converged;
            }

            @Override
            public double[] gradient(List<String> parameters, EvenTable weights) {
                return gradient.apply(parameters, weights);
            }
        };
    }
}
