package dev.wold.model;

/** A constraint on a family's coefficients by lag. */
public enum Symmetry {
    /** Every half-plane lag has its own coefficient. */
    NONE,
    /** Lags {@code k,l} and {@code k,−l} share a coefficient. */
    REFLECTION,
    /** As reflection, and {@code k,l} also shares with {@code l,k}. */
    COMPLETE,
    /** Only lags along the two axes have coefficients of their own. For arma, the others are their products. */
    SEPARABLE,
    /** Lags with {@code k·l < 0} have none, so that a cepstral model factors on the quarter plane. */
    QUADRANT
}
