package dev.wold.model.internal.spectrum;

import dev.wold.run.Warning;

/** Fourier coefficients of a function of the spectrum. */
public interface Coefficients {
    /** The warning for a result that rests on coefficients that did not converge. */
    Warning UNRESOLVED = new Warning(
            "spectrum-unresolved",
            "The spectrum has a peak or trough too sharp for the finest frequency mesh, so results are approximate.");

    /** The coefficients by lag. Callers must not change them. */
    EvenTable table();

    /** False when the finest mesh still did not resolve the function, so that the table is only approximate. */
    boolean converged();

    /** Coefficients found some other way. */
    static Coefficients of(EvenTable table, boolean converged) {
        return Covariance.of(table, converged, (parameters, weights) -> new double[parameters.size()]);
    }
}
